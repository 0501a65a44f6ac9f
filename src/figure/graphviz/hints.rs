//! Computes hints that make Graphviz's `dot` draw a figure much as the built-in layout would.
//!
//! The hints say:
//!
//! - Which edges to keep straight, by giving them a high `weight`. The highest weight goes to the
//!   *main line*, a long path that should form one row of the figure.
//! - Which states to put in the same *rank*. A rank, or layer, is a column in a left-to-right
//!   drawing.
//! - On which side of its state to draw each self-loop.

use kurbo::Point;
use petgraph::unionfind::UnionFind;

use super::sets_any;
use crate::figure::layout::{Direction, Flow, Graph, Group, Role, evident_groups};
use crate::support::collections::Index;
use crate::{StateId, WriteOptions};

/// The Graphviz `weight` of edges that should be drawn in a straight row, such as those on the path
/// from the start state to an accepting state.
const MAIN_LINE_WEIGHT: u32 = 100;
/// The Graphviz `weight` of an edge on an unbranched path. `dot` tries harder to straighten an edge
/// with a higher weight. The default weight is 1, and `MAIN_LINE_WEIGHT` is the highest.
const CHAIN_WEIGHT: u32 = 10;

#[derive(Clone)]
pub(crate) struct Hints {
    pub edges: Vec<EdgeHint>,
    /// Groups of states that `dot` should put in the same rank (layer).
    pub layers: Vec<Vec<StateId>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct EdgeHint {
    /// Graphviz's `weight`. A higher value keeps the edge straighter, and the default is 1.
    pub weight: u32,
    /// Graphviz's `constraint`: whether the edge takes part in assigning states to ranks.
    pub constrains: bool,
    /// The compass point at which a self-loop attaches, or `None` for the default at the top.
    pub port: Option<&'static str>,
}

const USUAL: EdgeHint = EdgeHint {
    weight: 1,
    constrains: true,
    port: None,
};
const FREE: EdgeHint = EdgeHint {
    weight: 0,
    constrains: false,
    port: None,
};

impl Hints {
    /// Computes the hints that guide Graphviz's layout. Returns neutral hints if the user has set
    /// `weight`, `minlen` or `constraint` on edges, so that the user's values take effect.
    pub(in crate::figure) fn unless_overruled(graph: &Graph, options: &WriteOptions) -> Self {
        if sets_any(
            &options.edge_attributes,
            &["weight", "minlen", "constraint"],
        ) {
            Hints::none(graph.edges.len())
        } else {
            Hints::new(graph)
        }
    }

    pub(in crate::figure) fn none(edge_count: usize) -> Self {
        Hints {
            edges: vec![USUAL; edge_count],
            layers: Vec::new(),
        }
    }

    pub(super) fn new(graph: &Graph) -> Self {
        let flow = Flow::new(graph);
        let groups = evident_groups(graph, &flow);
        let mut hints = Hints::by_flow(&flow, &groups);
        for group in &groups {
            hints.show(group, &flow);
        }
        if groups.is_empty() || !hints.keeps_neighbours_together(graph, &flow) {
            hints = Hints::by_flow(&flow, &[]);
            let mut attempt = |change: &dyn Fn(&mut Hints)| {
                let mut changed = hints.clone();
                change(&mut changed);
                if changed.keeps_neighbours_together(graph, &flow) {
                    hints = changed;
                }
            };
            attempt(&|hints| hints.show_squares(&flow));
            for trap in (0..graph.state_count()).filter(|&state| flow.is_trap[state]) {
                attempt(&|hints| hints.take_off_the_main_line(trap, &flow));
            }
        }
        if graph.direction != Direction::Right {
            hints.edges.iter_mut().for_each(|edge| edge.port = None);
        }
        hints
    }

    /// Returns true if `dot` is sure to put nothing between the two ends of any vertical edge. An
    /// edge is vertical if `self.layers` puts both of its ends in one column.
    ///
    /// If a state or another edge comes between the ends, `dot` draws the vertical edge badly.
    /// After drawing such a graph, Graphviz 2.43 also crashes on the next graph in the same run.
    fn keeps_neighbours_together(&self, graph: &Graph, flow: &Flow) -> bool {
        self.layers.iter().all(|layer| {
            let index = |state: usize| layer.iter().position(|own| own.index() == state);
            let spans = flow
                .ends
                .iter()
                .filter_map(|&(from, to)| Some(index(from)?.abs_diff(index(to)?)));
            let longest = spans.max().unwrap_or(0);
            longest == 0 || longest == 1 && !is_bypassed(layer, graph, flow)
        })
    }

    /// Builds Graphviz hints that keep unbranched paths straight and align states in columns.
    ///
    /// A state's column is its entry in `flow.ranks`. That is the length of the longest path from
    /// the start to the state, ignoring edges that close a cycle.
    fn by_flow(flow: &Flow, groups: &[Group]) -> Self {
        let has_edge = |from: usize, to: usize| flow.ends.contains(&(from, to));
        let weight = |(&role, &(from, to)): (&Role, &(usize, usize))| match role {
            // A `SquareSide` edge lies on an unbranched cycle of four states. If `show_squares`
            // later arranges the cycle as a square, it replaces this weight.
            Role::Chain | Role::SquareSide => CHAIN_WEIGHT,
            // A back edge `p → q` closes a cycle. To straighten the edge, `dot` could pull `p` or
            // `q` out of its row. Weight 0 tells `dot` not to straighten the edge. Only one-way
            // back edges get this weight, so there must be no edge `q → p`.
            Role::BackEdge if !has_edge(to, from) => 0,
            _ => 1,
        };
        let weights = flow.roles.iter().zip(&flow.ends).map(weight);
        let mut edges: Vec<_> = weights.map(|weight| EdgeHint { weight, ..USUAL }).collect();
        // Collect the states of recognized structures, such as trees. They have their own
        // arrangement, so their edges must not get the high weight that straightens the main path.
        let bound: Vec<_> = groups
            .iter()
            .filter(|group| !matches!(group, Group::OnAxis(_)))
            .flat_map(Group::states)
            .collect();
        for edge in extended_main_line(flow) {
            if !bound.contains(&flow.ends[edge].0) && !bound.contains(&flow.ends[edge].1) {
                edges[edge].weight = MAIN_LINE_WEIGHT;
            }
        }

        let mut layers = vec![Vec::new(); flow.ranks.len()];
        for state in
            (0..flow.ranks.len()).filter(|&state| !flow.is_trap[state] && !bound.contains(&state))
        {
            layers[flow.ranks[state]].push(StateId::new(state));
        }
        // Do not force a set of states into one column if an edge joins two of the states. The edge
        // would be vertical. `dot` draws self-loops above their states, so a vertical edge could
        // cross a loop.
        let are_joined = |a: &StateId, b: &StateId| a != b && has_edge(a.index(), b.index());
        layers.retain(|layer| {
            layer.len() > 1 && !layer.iter().any(|a| layer.iter().any(|b| are_joined(a, b)))
        });
        Hints { edges, layers }
    }

    fn show(&mut self, group: &Group, flow: &Flow) {
        match *group {
            Group::Mirrored(one, other) => {
                self.show_positions(&[(one, Point::new(0.0, 1.0)), (other, Point::ZERO)], flow)
            }
            Group::Rigid(ref members) => self.show_positions(members, flow),
            Group::Free(_) | Group::OnAxis(_) => {}
        }
    }

    /// Adds hints that make Graphviz arrange the states as in `members`, a list of (state,
    /// position). States with equal x share a rank (column), and edges between neighbours in a row
    /// stay straight.
    fn show_positions(&mut self, members: &[(usize, Point)], flow: &Flow) {
        let position = |state: usize| {
            members
                .iter()
                .find(|(own, _)| *own == state)
                .map(|&(_, position)| position)
        };
        for (hint, &(from, to)) in self
            .edges
            .iter_mut()
            .zip(&flow.ends)
            .filter(|(_, (from, to))| from != to)
        {
            let (Some(from), Some(to)) = (position(from), position(to)) else {
                continue;
            };
            let is_between = |&(_, other): &(usize, Point)| {
                (other - from).dot(other - to) < 0.0 && (other - from).cross(to - from) == 0.0
            };
            hint.weight = match members.iter().any(is_between) {
                false if from.y == to.y && from.x < to.x => MAIN_LINE_WEIGHT,
                true if from.x >= to.x => 0,
                _ => 1,
            };
            // Within a rank (column), `dot` puts an edge's source above its target unless the edge
            // has `constraint=false`. So turn the constraint off for edges that must point up.
            hint.constrains = from.x != to.x || from.y > to.y;
        }
        self.turn_loops_aside(members, flow);
        let mut by_column = members.to_vec();
        by_column.sort_by(|a, b| a.1.x.total_cmp(&b.1.x).then(b.1.y.total_cmp(&a.1.y)));
        let columns = by_column
            .chunk_by(|a, b| a.1.x == b.1.x)
            .filter(|column| column.len() > 1);
        self.layers.extend(columns.map(|column| {
            column
                .iter()
                .map(|&(state, _)| StateId::new(state))
                .collect()
        }));
    }

    /// Moves self-loops out of the way of vertical edges.
    ///
    /// By default, `dot` draws a loop above its state. If a vertical edge attaches there too, this
    /// function moves the loop below the state. If vertical edges attach both above and below, this
    /// function moves the loop to the right.
    fn turn_loops_aside(&mut self, members: &[(usize, Point)], flow: &Flow) {
        for &(state, own) in members {
            let is_joined = |other: usize| {
                flow.ends.contains(&(state, other)) || flow.ends.contains(&(other, state))
            };
            let has_edge_to = |side: f64| {
                members.iter().any(|&(other, at)| {
                    at.x == own.x && (at.y - own.y) * side > 0.0 && is_joined(other)
                })
            };
            if let Some(edge) = flow
                .ends
                .iter()
                .position(|&ends| ends == (state, state))
                .filter(|_| has_edge_to(1.0))
            {
                self.edges[edge].port = Some(if has_edge_to(-1.0) { "e" } else { "s" });
            }
        }
    }

    /// Adds hints that draw each cycle in `flow.squares` as a square: two ranks of two states.
    fn show_squares(&mut self, flow: &Flow) {
        for &square in &flow.squares {
            self.layers
                .retain(|layer| layer.iter().all(|state| !square.contains(&state.index())));
            let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, -1.0), (0.0, -1.0)].map(Point::from);
            self.show_positions(&square.into_iter().zip(corners).collect::<Vec<_>>(), flow);
        }
    }

    /// Makes `dot` draw a trap state near the middle of its predecessors, instead of at the far end
    /// of the figure.
    ///
    /// `dot` normally puts a state in a later column than all its predecessors. Suppose that a trap
    /// has predecessors in columns 0, 1 and 4. The trap would then go in column 5. This function
    /// takes the median column, 1, and tells `dot` to ignore the edges from later columns when
    /// placing the trap. The trap then goes in column 2.
    ///
    /// Does nothing if the new column would give the trap a vertical edge that `dot` might draw
    /// badly.
    fn take_off_the_main_line(&mut self, trap: usize, flow: &Flow) {
        let mut entries: Vec<_> = flow
            .edges(|role| role == Role::ToTrap)
            .filter(|&edge| flow.ends[edge].1 == trap)
            .collect();
        entries.sort_by_key(|&edge| flow.ranks[flow.ends[edge].0]);
        let rank = |edge: usize| flow.ranks[flow.ends[edge].0];
        let middle = rank(entries[(entries.len() - 1) / 2]);
        let has_long_edge = rank(entries[0]) < middle;
        entries.retain(|&edge| rank(edge) > middle);
        // The trap will go in column `middle + 1`. If a predecessor is in that column too, its edge
        // to the trap will be vertical.
        let vertical_edge = entries
            .iter()
            .copied()
            .find(|&edge| rank(edge) == middle + 1);
        // Do not move the trap if it would get a vertical edge that `dot` might draw badly. There
        // are two such cases:
        // - The trap also has a predecessor left of column `middle`. The long edge from that
        //   predecessor could cross the vertical edge's label.
        // - The trap's column might hold a state besides the two ends of the vertical edge. `dot`
        //   could put that state between the ends. Any other trap might land in this column.
        let others = (0..flow.ranks.len()).filter(|&state| {
            state != trap && (flow.is_trap[state] || flow.ranks[state] == middle + 1)
        });
        if vertical_edge.is_some() && (has_long_edge || others.count() > 1) {
            return;
        }
        for &edge in &entries {
            self.edges[edge] = FREE;
        }
        // `dot` draws the vertical edge downwards, so the edge enters the trap from above. Move the
        // trap's self-loop to the bottom, out of that edge's way.
        if let Some(edge) = vertical_edge {
            self.edges[edge] = USUAL;
            self.layers
                .push([flow.ends[edge].0, trap].map(StateId::new).into());
            if let Some(own_loop) = flow.ends.iter().position(|&ends| ends == (trap, trap)) {
                self.edges[own_loop].port = Some("s");
            }
        }
    }
}

/// Returns true if some path might cross the column that holds the states in `layer`, without
/// visiting any of them. We want these states drawn next to each other, but `dot` might draw such a
/// path between them.
///
/// For example, take `s → p → t` and `s → t`, with `p` in `layer`. The edge `s → t` has to cross
/// the column of `p`.
fn is_bypassed(layer: &[StateId], graph: &Graph, flow: &Flow) -> bool {
    let is_inside = |state: usize| layer.contains(&StateId::new(state));
    // Find the connected components that remain without `layer`, ignoring the edges' directions.
    let mut joined = UnionFind::<usize>::new(graph.state_count());
    for &(from, to) in flow
        .ends
        .iter()
        .filter(|&&(from, to)| !is_inside(from) && !is_inside(to))
    {
        joined.union(from, to);
    }
    // Take an edge that leaves `layer` and is not a back edge. Its target normally lies to the
    // right of `layer`. Suppose that a path joins a start state to this target and avoids `layer`.
    // That path must cross the column of `layer`, so the result is true.
    let mut onward = flow
        .edges(|role| role != Role::BackEdge)
        .map(|edge| flow.ends[edge]);
    onward.any(|(from, to)| {
        is_inside(from)
            && !is_inside(to)
            && graph
                .starts
                .iter()
                .any(|start| joined.equiv(start.index(), to))
    })
}

/// Returns the edges of the path that should be drawn as one straight row.
///
/// Takes the longest path from the start to an accepting state. Then extends that path for as long
/// as its last state has an outgoing edge. Edges that close a cycle or enter a trap state are never
/// used.
fn extended_main_line(flow: &Flow) -> Vec<usize> {
    let mut line = flow.main_line.clone();
    while let Some(&last) = line.last() {
        let leads_on = |role: Role| role.is_step() || role == Role::SquareSide;
        let onward = flow
            .edges(leads_on)
            .filter(|&edge| flow.ends[edge].0 == flow.ends[last].1);
        match onward.min_by_key(|&edge| flow.ranks[flow.ends[edge].1]) {
            Some(edge) => line.push(edge),
            None => break,
        }
    }
    line
}
