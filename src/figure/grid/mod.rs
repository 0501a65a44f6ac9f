//! Placing states on a square grid, in a figure that reads to the right.
//!
//! `habits` says what is wrong with a placement, and `board` what is wrong with its edges. A beam
//! search builds good placements state by state, and simulated annealing untangles them.

mod anneal;
mod beam;
mod board;
mod cell;
mod habits;

use board::{Board, Setting};
pub(super) use cell::Cell;

use super::flow::Flow;
use super::geometry::{Course, Point};
use super::graph::Graph;
use crate::figure::graph::Link;

/// About how many states and links each search may look at, for each state.
const EFFORT_PER_STATE: usize = 2_000_000;
const MOST_EFFORT: usize = 40 * EFFORT_PER_STATE;
const MOST_PLACEMENTS: usize = 10;

/// Loops and labels seldom make up for more than this.
const MOST_EXTRA_COST: f64 = 3.0;

pub(super) struct Placement {
    pub cells: Vec<Cell>,
    /// For each link that is no loop, a course that suits these cells.
    pub courses: Vec<Course>,
    /// The cost of the cells alone.
    pub cost: f64,
}

/// The best few placements, for cells of this size. The best comes first.
pub(super) fn placements(
    graph: &Graph,
    flow: &Flow,
    links: &[Link],
    step: Point,
) -> Vec<Placement> {
    let setting = Setting::new(graph, flow, links, step);
    let effort = (EFFORT_PER_STATE * graph.state_count()).min(MOST_EFFORT);
    let mut boards = beam::search(&setting, flow, effort);
    keep_best(&mut boards);
    let annealed = anneal::improved(&boards, effort);
    boards.extend(annealed);
    keep_best(&mut boards);
    let placement = |board: &Board| Placement {
        cells: board.normal_cells(),
        courses: board.courses(),
        cost: board.placement_cost(),
    };
    let ceiling = boards[0].cost() + MOST_EXTRA_COST;
    boards
        .iter()
        .filter(|board| board.cost() <= ceiling)
        .map(placement)
        .collect()
}

/// Keeps the cheapest boards that differ by more than a shift or a flip.
fn keep_best(boards: &mut Vec<Board>) {
    boards.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
    let mut seen: Vec<Vec<Cell>> = Vec::new();
    boards.retain(|board| {
        let cells = board.normal_cells();
        let flipped: Vec<_> = cells
            .iter()
            .map(|cell| Cell::new(cell.x, -cell.y))
            .collect();
        let is_new =
            seen.len() < MOST_PLACEMENTS && !seen.contains(&cells) && !seen.contains(&flipped);
        if is_new {
            seen.push(cells);
        }
        is_new
    });
}
