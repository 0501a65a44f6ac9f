//! The input to the layout: an automaton's states and edges, their sizes, and layout options.

use std::collections::BTreeMap;

use kurbo::{Point, Size};

use super::budget::Budget;
use super::geometry::{Bend, Compass, Outline};
use crate::automaton::{EdgeSide, StateId};

/// The default page width in ems: 16 cm with a 10-point font.
pub(crate) const PAGE_WIDTH: f64 = 45.5;

/// The direction in which the figure runs from its start state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Direction {
    #[default]
    Right,
    Down,
    Left,
    Up,
}

impl Direction {
    /// Maps a point of a left-to-right figure to a figure that runs in this direction.
    pub fn apply(self, Point { x, y }: Point) -> Point {
        match self {
            Direction::Right => Point::new(x, y),
            Direction::Down => Point::new(-y, -x),
            Direction::Left => Point::new(-x, y),
            Direction::Up => Point::new(-y, x),
        }
    }

    /// Swaps the width and height of `size` if this direction is vertical. The resulting width is
    /// therefore measured along this direction.
    pub fn along(self, size: Size) -> Size {
        if matches!(self, Direction::Down | Direction::Up) {
            Size::new(size.height, size.width)
        } else {
            size
        }
    }

    /// Whether [`apply`](Self::apply) turns left bends into right ones.
    pub fn is_mirrored(self) -> bool {
        matches!(self, Direction::Down | Direction::Left)
    }

    /// Returns the compass direction in which the figure runs from its start state. For example, a
    /// top-to-bottom figure gives `Compass::Below`.
    pub fn ahead(self) -> Compass {
        Compass::of(self.apply(Point::new(1.0, 0.0)).to_vec2())
    }
}

/// All transitions from one state to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GraphEdge {
    pub from: StateId,
    pub to: StateId,
    /// The index of this edge's label in the sorted list of the figure's distinct labels. Edges
    /// with the same label have the same index.
    pub label: usize,
    pub label_size: Size,
    pub wish: EdgeOverrides,
}

/// The user's choices for an edge. The router chooses any field that is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct EdgeOverrides {
    pub bend: Option<Bend>,
    pub label_side: Option<EdgeSide>,
}

/// An automaton to lay out. Only the sizes of its names and labels are stored, not their text.
#[derive(Clone)]
pub(crate) struct Graph {
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
    pub edges: Vec<GraphEdge>,
    /// The value that [`GraphEdge::label`] has for edges labelled only `ε`, or `None` if there are
    /// no such edges.
    pub epsilon: Option<usize>,
    /// If every state is named like `(p,q)`, as in a product automaton, this holds each state's two
    /// components as numeric IDs. Otherwise it is `None`.
    pub pairs: Option<Vec<[usize; 2]>>,
    pub outline: Outline,
    /// The size of the text at each start arrow's tail.
    pub start_text: Size,
    pub direction: Direction,
    /// The page width in ems. Wider figures are penalized.
    pub page_width: f64,
    /// Whether to place states as close together as arrowheads and labels allow.
    pub is_tight: bool,
    /// The work limit for the current phase of the layout.
    pub budget: Budget,
}

/// A self-loop, or all the edges between two states: `p → q`, `q → p` or both. Opposite edges are
/// kept in one `Link` so that their curves are chosen together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    /// The index in `Graph::edges` of the edge from `from` to `to`.
    pub edge: usize,
    /// The index of the edge from `to` to `from`, if there is one.
    pub reverse: Option<usize>,
    /// Whether `edge` must be drawn as a wide arc, around any states that are drawn between `from`
    /// and `to`. For example, the back edge in Thompson's NFA for `(a|b)*` must go around both
    /// branches instead of running between them.
    ///
    /// The router ignores this field if there is a `reverse` edge.
    pub goes_around: bool,
    /// The curve shapes of `edge` and `reverse`, if they are decided in advance. `None` lets the
    /// router choose them.
    pub bends: Option<[Bend; 2]>,
}

impl Link {
    pub fn is_loop(self) -> bool {
        self.from == self.to
    }

    pub fn touches(self, state: usize) -> bool {
        self.from == state || self.to == state
    }

    pub fn other_end(self, state: usize) -> usize {
        self.from + self.to - state
    }

    pub fn edges(self) -> impl Iterator<Item = usize> + Clone {
        [self.edge].into_iter().chain(self.reverse)
    }
}

impl Graph {
    /// Returns a copy of the graph with a new budget of `units` units of work.
    pub fn with_budget(&self, units: u64) -> Graph {
        Graph {
            budget: self.budget.renewed(units),
            ..self.clone()
        }
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// Returns the shape of a state before the figure is rotated.
    ///
    /// A layout is always computed from left to right, and is then rotated to the requested
    /// direction. If that direction is up or down, the returned shape has its width and height
    /// swapped.
    pub fn outline_along(&self) -> Outline {
        Outline {
            size: self.direction.along(self.outline.size),
            ..self.outline
        }
    }

    /// Groups each edge with its reverse edge, if any, into a [`Link`]. Self-loops come last.
    ///
    /// `around` lists the edges to draw as wide arcs. Such an arc goes around any states that lie
    /// between the edge's endpoints.
    pub fn links(&self, around: &[usize]) -> Vec<Link> {
        let mut links = BTreeMap::new();
        for (edge, GraphEdge { from, to, .. }) in self.edges.iter().enumerate() {
            let (from, to) = (from.index(), to.index());
            links
                .entry((from == to, from.min(to), from.max(to)))
                .and_modify(|link: &mut Link| link.reverse = Some(edge))
                .or_insert(Link {
                    from,
                    to,
                    edge,
                    reverse: None,
                    goes_around: around.contains(&edge),
                    bends: None,
                });
        }
        links.into_values().collect()
    }
}
