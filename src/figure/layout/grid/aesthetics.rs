//! Scores state positions by how far they depart from the conventions of textbook figures.
//!
//! All constants are costs unless stated otherwise. A cost of 1 is as bad as making an edge one
//! grid step longer than necessary.
//!
//! This file uses these terms:
//!
//! - A *forward edge* leads away from the start. A *back edge* closes a cycle.
//! - The *main line* is the longest path of forward edges from the start to an accepting state.
//! - A *trap* is a rejecting state that cannot be left.

use super::cell::{Cell, STEP};
use crate::figure::layout::flow::{Flow, Role};
use crate::figure::layout::graph::{Graph, Link};

/// The longer an edge is, the more it adds to a layout's cost. This factor reduces that cost for
/// edges that are drawn as curves along a row. A long curve looks better than a long straight line.
///
/// The factor applies if both ends are in one row, and the edge closes a cycle or skips a state.
const ARC_LENGTH: f64 = 0.7;
/// The factor applied to the length and angle costs of an edge into a trap state.
const TRAP_LENGTH: f64 = 0.6;
/// The cost of an edge at 45°.
const DIAGONAL: f64 = 0.35;
/// The cost of an edge that is not horizontal, vertical or at 45°.
const ODD_ANGLE: f64 = 1.3;
/// A slanted edge counts as almost horizontal or vertical, and gets the `CROOKED` penalty, if
/// `max(dx, dy) / min(dx, dy)` exceeds this value.
const CROOKED_SLOPE: i32 = 5;
/// The cost of an edge that is almost, but not exactly, horizontal or vertical.
const CROOKED: f64 = 4.0;
/// An edge that leads away from the start state should point right. This is the cost if the edge
/// points left instead.
const POINTS_LEFT: f64 = 2.5;
/// An edge that leads away from the start state should point right. This is the cost if the edge
/// points straight down instead.
const POINTS_DOWN: f64 = 0.35;
/// An edge that leads away from the start state should point right. This is the cost if the edge
/// points straight up instead.
const POINTS_UP: f64 = 0.85;
/// An unbranched path should run straight to the right. This is the cost of each of its edges that
/// points in another direction.
const BROKEN_CHAIN: f64 = 2.0;
/// The *main line* is the longest path from the start to an accepting state, ignoring edges that
/// close a cycle. Its edges should point straight to the right. Each edge that points in another
/// direction adds this cost.
const BROKEN_MAIN_LINE: f64 = 0.5;
/// A trap state should be drawn below its predecessors. This is the cost for each predecessor in
/// the same row as the trap, or in a lower row.
const TRAP_NOT_BELOW: f64 = 1.5;
/// The penalty for each column by which a start state lies to the right of the leftmost state.
const START_NOT_FIRST: f64 = 3.0;
/// The cost of a self-loop whose state has neighbours both directly above and directly below.
const LOOP_WITHOUT_ROOM: f64 = 0.7;
/// The penalty for each row of the figure's height.
const ROW: f64 = 0.45;
/// The penalty for each column of the figure's width.
const COLUMN: f64 = 0.05;
/// The cost per em by which the figure is wider than the page.
const PAST_PAGE: f64 = 0.06;
/// The cost reduction when two branches leave or enter a state symmetrically, one above and one
/// below.
const MIRRORED: f64 = 0.5;
/// The cost reduction for drawing the two branches of an alternation symmetrically, one above and
/// one below. An example is the two ε-edges that begin `a|b` in a Thompson NFA (see
/// `Fork::is_choice`). Other pairs of branches get the smaller reduction `MIRRORED`.
const MIRRORED_CHOICE: f64 = 2.6;

/// The two edges that begin or end an alternation should slant, one up and one down. This is the
/// cost if either edge is vertical. An example is the two ε-edges that begin `a|b`.
const UPRIGHT_CHOICE: f64 = 1.2;
/// Where paths split or join, the branches should be drawn from top to bottom in order of state
/// index. For example, with `q0 → q1` and `q0 → q2`, `q1` should be above `q2`. This is the penalty
/// for the opposite order. The penalty is tiny, so it only breaks ties between layouts.
const BRANCHES_OUT_OF_ORDER: f64 = 0.02;
/// If long paths split at state `p` and rejoin at state `q`, then `p` and `q` should be in the same
/// row. This is the cost of placing `p` and `q` in different rows.
const MEETING_OFF_LINE: f64 = 1.0;

/// The edges between two states, scored as one edge.
///
/// If both `p → q` and `q → p` exist, the fields describe just one of the two edges. An edge that
/// leads away from the start is chosen over an edge that leads back.
struct GridEdge {
    from: usize,
    to: usize,
    role: Role,
    is_on_main_line: bool,
}

/// A state where two branches split or join, such as `p` in `p → q` and `p → r`. The branches
/// should be drawn symmetrically, with one going up and the other going down.
///
/// A state with three branches also counts as a fork. Its middle branch is ignored.
struct Fork {
    state: usize,
    /// The neighbour of `state` on each branch. For `p → q` and `p → r`, this is `[q, r]`.
    /// The neighbour with the smaller state index comes first.
    branches: [usize; 2],
    /// Whether this looks like the start or the end of an alternation in a Thompson NFA. With
    /// `branches = [p, q]`, there are two cases:
    ///
    /// - The branches split at `state`. The edges `state → p` and `state → q` must have the same
    ///   label.
    /// - The branches join at `state`. The edges `p → state` and `q → state` must have the same
    ///   label, and must be the only edges out of `p` and `q`.
    is_choice: bool,
}

pub(super) struct Aesthetics {
    edges: Vec<GridEdge>,
    forks: Vec<Fork>,
    /// Pairs of states `(p, q)` that should be drawn in the same row. Typically, paths split at `p`
    /// and rejoin at `q`. More precisely, `q` is the nearest state that all paths from `p` go
    /// through. These paths use only ordinary forward edges (see `Role::is_step`).
    meetings: Vec<(usize, usize)>,
    starts: Vec<usize>,
    /// The column width and the page width, in ems.
    widths: [f64; 2],
    /// Each state that has a self-loop, paired with that state's neighbours.
    loops: Vec<(usize, Vec<usize>)>,
}

impl Aesthetics {
    /// Precomputes what is needed to score placements of `graph`. `links` must not contain
    /// self-loops, and `step` is the cell size in ems.
    pub fn new(graph: &Graph, flow: &Flow, links: &[Link], step: kurbo::Size) -> Self {
        let grid_edge = |link: &Link| {
            let edge = link
                .edges()
                .find(|&edge| flow.roles[edge] != Role::BackEdge)
                .unwrap_or(link.edge);
            let (from, to) = (graph.edges[edge].from.index(), graph.edges[edge].to.index());
            GridEdge {
                from,
                to,
                role: flow.roles[edge],
                is_on_main_line: flow.main_line.contains(&edge),
            }
        };
        let neighbours = |state| {
            links
                .iter()
                .filter(|link| link.touches(state))
                .map(|link| link.other_end(state))
                .collect()
        };
        let looping = graph
            .edges
            .iter()
            .filter(|edge| edge.from == edge.to)
            .map(|edge| edge.from.index());
        let meetings = flow
            .post_dominators()
            .into_iter()
            .enumerate()
            .filter_map(|(state, meeting)| Some((state, meeting?)));
        Aesthetics {
            widths: [step.width, graph.page_width],
            edges: links.iter().map(grid_edge).collect(),
            forks: forks(graph, flow, links),
            // Paths from `state` rejoin at `meeting`. Ask for the two to share a row only if they
            // are at least three ranks apart. A state's rank is the length of the longest path to
            // that state, ignoring edges that close a cycle.
            meetings: meetings
                .filter(|&(state, meeting)| flow.ranks[meeting] >= flow.ranks[state] + 3)
                .collect(),
            starts: graph.starts.iter().map(|start| start.index()).collect(),
            loops: looping.map(|state| (state, neighbours(state))).collect(),
        }
    }

    /// Returns the total penalty for the state positions in `cells`, where `cells[s]` is the grid
    /// cell of state `s`. States that have no cell yet are ignored.
    pub fn cost(&self, cells: &[Option<Cell>]) -> f64 {
        let steps = |from: usize, to: usize| {
            cells[from]
                .zip(cells[to])
                .map(|(from, to)| (to.x - from.x, to.y - from.y))
        };
        let mut cost = extent_cost(cells, self.widths);
        for grid_edge in &self.edges {
            if let Some((x, y)) = steps(grid_edge.from, grid_edge.to) {
                cost +=
                    shape_cost(grid_edge.role, x.abs(), y.abs()) + direction_cost(grid_edge, x, y);
            }
        }
        for Fork {
            state,
            branches,
            is_choice,
        } in &self.forks
        {
            if let [Some(first), Some(second)] = branches.map(|branch| steps(*state, branch)) {
                let gain = if *is_choice {
                    MIRRORED_CHOICE
                } else {
                    MIRRORED
                };
                cost -= gain * mirror_share(first, second);
                if *is_choice && first.0 * second.0 == 0 {
                    cost += UPRIGHT_CHOICE;
                }
                if first.1 < second.1 {
                    cost += BRANCHES_OUT_OF_ORDER;
                }
            }
        }
        for &(fork, meeting) in &self.meetings {
            if steps(fork, meeting).is_some_and(|(_, y)| y != 0) {
                cost += MEETING_OFF_LINE;
            }
        }
        for (state, neighbours) in &self.loops {
            let is_taken = |side: i32| {
                neighbours
                    .iter()
                    .filter_map(|&other| steps(*state, other))
                    .any(|(x, y)| x == 0 && y * side > 0)
            };
            if is_taken(1) && is_taken(-1) {
                cost += LOOP_WITHOUT_ROOM;
            }
        }
        let first_column = cells.iter().flatten().map(|cell| cell.x).min().unwrap_or(0);
        let columns = self
            .starts
            .iter()
            .filter_map(|&start| cells[start])
            .map(|cell| cell.x - first_column);
        cost + START_NOT_FIRST * in_steps(columns.sum())
    }
}

fn forks(graph: &Graph, flow: &Flow, links: &[Link]) -> Vec<Fork> {
    let is_one_way = |edge: usize| {
        links
            .iter()
            .any(|link| link.edge == edge && link.reverse.is_none())
    };
    let mut forks = Vec::new();
    for state in 0..graph.state_count() {
        for (edges, is_meeting) in [
            (flow.steps_from(state), false),
            (flow.steps_into(state), true),
        ] {
            let ([first, second] | [first, _, second]) = edges[..] else {
                continue;
            };
            if !is_one_way(first) || !is_one_way(second) {
                continue;
            }
            let edges = [graph.edges[first], graph.edges[second]];
            let branches = edges.map(|edge| {
                if is_meeting {
                    edge.from.index()
                } else {
                    edge.to.index()
                }
            });
            let ways_out = |branch: usize| {
                graph
                    .edges
                    .iter()
                    .filter(|edge| edge.from.index() == branch)
                    .count()
            };
            let is_choice = edges[0].label == edges[1].label
                && (!is_meeting || branches.map(ways_out) == [1, 1]);
            forks.push(Fork {
                state,
                branches,
                is_choice,
            });
        }
    }
    forks
}

/// Scores how symmetric two branches are. Each argument is a branch's (x, y) offset from the state
/// where the branches split or join.
///
/// - Mirror images, such as (1, 1) and (1, -1), score 1.
/// - A rough match, such as (1, 1) and (2, -1), scores 0.6. One branch must go up and the other
///   down. Both must go right, or both must go left.
/// - Any other pair scores 0.
fn mirror_share(first: (i32, i32), second: (i32, i32)) -> f64 {
    match first.1 * second.1 < 0 && first.0 * second.0 > 0 {
        true if first == (second.0, -second.1) => 1.0,
        true => 0.6,
        false => 0.0,
    }
}

fn in_steps(cells: i32) -> f64 {
    f64::from(cells) / f64::from(STEP)
}

/// Returns the cost of the placement's overall width and height.
fn extent_cost(cells: &[Option<Cell>], [column_width, page_width]: [f64; 2]) -> f64 {
    let span = |axis: fn(&Cell) -> i32| {
        let values = cells.iter().flatten().map(axis);
        values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
    };
    let (width, height) = (in_steps(span(|cell| cell.x)), in_steps(span(|cell| cell.y)));
    let excess = ((width + 1.0) * column_width - page_width).max(0.0);
    ROW * height + COLUMN * width + PAST_PAGE * excess
}

/// Returns the cost of an edge's length and angle, given its horizontal and vertical extents.
fn shape_cost(role: Role, across: i32, up: i32) -> f64 {
    let extra_length = f64::from(across * across + up * up).sqrt() / f64::from(STEP) - 1.0;
    let weight = match role {
        Role::BackEdge | Role::Shortcut if up == 0 => ARC_LENGTH,
        Role::ToTrap => TRAP_LENGTH,
        _ => 1.0,
    };
    let (shorter, longer) = (across.min(up), across.max(up));
    let angle = match shorter {
        0 => 0.0,
        _ if shorter == longer => DIAGONAL,
        _ if longer > CROOKED_SLOPE * shorter => CROOKED,
        _ => ODD_ANGLE,
    };
    weight * (extra_length + angle)
}

/// Returns the cost of the direction of an edge whose target is at offset `(x, y)` from its source.
fn direction_cost(grid_edge: &GridEdge, x: i32, y: i32) -> f64 {
    if grid_edge.role == Role::ToTrap && y >= 0 {
        return TRAP_NOT_BELOW;
    }
    if !grid_edge.role.is_step() || x > 0 && y == 0 {
        return 0.0;
    }
    let direction = match x {
        ..0 => POINTS_LEFT,
        0 if y < 0 => POINTS_DOWN,
        0 => POINTS_UP,
        _ => 0.0,
    };
    let chain = if grid_edge.role == Role::Chain {
        BROKEN_CHAIN
    } else {
        0.0
    };
    direction
        + chain
        + if grid_edge.is_on_main_line {
            BROKEN_MAIN_LINE
        } else {
            0.0
        }
}
