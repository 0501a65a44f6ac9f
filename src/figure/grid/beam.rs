//! Beam search: states are placed one at a time, and the cheapest boards so far are kept.

use std::cmp::Reverse;

use super::board::{Board, Setting};
use super::cell::Cell;
use crate::figure::flow::Flow;

/// A state is tried this many steps around its placed neighbours.
const REACH: i32 = 2;
const MOST_ANCHORS: usize = 3;
/// About how many times each board looks at all links for each state that it places.
const PASSES_PER_BOARD: usize = 1000;
const WIDTHS: std::ops::RangeInclusive<usize> = 4..=200;

/// Whole boards, from two orders of the states: the main line first, and the closest knit first.
pub(super) fn search<'a>(setting: &'a Setting, flow: &Flow, effort: usize) -> Vec<Board<'a>> {
    let effort_per_board = PASSES_PER_BOARD * setting.state_count * setting.links.len();
    let width = (effort / effort_per_board.max(1)).clamp(*WIDTHS.start(), *WIDTHS.end());
    let mut orders = vec![
        order(setting, flow, flow.main_states()),
        order(setting, flow, Vec::new()),
    ];
    orders.dedup();
    let mut whole = Vec::new();
    for order in orders {
        let mut boards = vec![Board::new(setting)];
        for state in order {
            boards = extended(&boards, state, width);
        }
        whole.extend(boards);
    }
    whole
}

/// After the given states, always the one with most links to those before it. Traps come last.
fn order(setting: &Setting, flow: &Flow, mut order: Vec<usize>) -> Vec<usize> {
    loop {
        let priority = |&state: &usize| {
            let placed = setting
                .neighbours(state)
                .filter(|other| order.contains(other))
                .count();
            (flow.is_trap[state], Reverse(placed), flow.ranks[state])
        };
        match (0..setting.state_count)
            .filter(|state| !order.contains(state))
            .min_by_key(priority)
        {
            Some(state) => order.push(state),
            None => return order,
        }
    }
}

fn free_cells(board: &Board, state: usize) -> Vec<Cell> {
    let mut anchors: Vec<_> = board
        .setting
        .neighbours(state)
        .filter_map(|other| board.cells[other])
        .collect();
    if anchors.is_empty() {
        // A new part of the automaton begins under the rest.
        let Some(bottom) = board.cells.iter().flatten().map(|cell| cell.y).min() else {
            return vec![Cell::default()];
        };
        return vec![Cell::new(0, bottom - 1)];
    }
    anchors.truncate(MOST_ANCHORS);
    let mut cells = Vec::new();
    for reach in REACH.. {
        for anchor in &anchors {
            for x in -reach..=reach {
                cells.extend((-reach..=reach).map(|y| anchor.moved(x, y)));
            }
        }
        cells.sort_unstable();
        cells.dedup();
        cells.retain(|&cell| cell.x >= 0 && !board.cells.contains(&Some(cell)));
        if !cells.is_empty() {
            break;
        }
    }
    cells
}

/// The cheapest ways to add the state to one of the boards.
fn extended<'a>(boards: &[Board<'a>], state: usize, width: usize) -> Vec<Board<'a>> {
    // Edges mostly add to the cost, so the cheap part of it tells which cells need no routing.
    let mut trials = Vec::new();
    for board in boards {
        let mut cells = board.cells.clone();
        for cell in free_cells(board, state) {
            cells[state] = Some(cell);
            let placement_cost = board.setting.habits.cost(&cells);
            trials.push((
                placement_cost + board.routing_cost,
                placement_cost,
                board,
                cell,
            ));
        }
    }
    trials.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut best: Vec<(f64, Board)> = Vec::new();
    for (least_cost, placement_cost, board, cell) in trials {
        let ceiling = best.get(width - 1).map_or(f64::MAX, |&(cost, _)| cost);
        if least_cost >= ceiling {
            break;
        }
        let mut board = board.clone();
        let displaced = board.arcs_near(cell);
        for &link in &displaced {
            board.lift(link);
        }
        board.put(state, cell);
        let mut links = board.setting.links_at[state].iter().chain(&displaced);
        if links.all(|&link| board.lay(link, ceiling - placement_cost)) {
            let cost = placement_cost + board.routing_cost;
            best.insert(
                best.partition_point(|&(other, _)| other <= cost),
                (cost, board),
            );
            best.truncate(width);
        }
    }
    best.into_iter().map(|(_, board)| board).collect()
}
