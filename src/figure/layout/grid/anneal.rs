//! Improves the states' positions on the grid by simulated annealing (Kirkpatrick, Gelatt and
//! Vecchi, 1983).

use super::cell::Cell;
use super::moves;
use super::placement::Placement;
use crate::support::collections::Random;

/// The annealing runs, each as (initial temperature, fraction of the total work that it may use). A
/// cool run refines the given state positions, while a hot run can find very different ones.
const RUNS: [(f64, f64); 4] = [(1.6, 0.4), (0.4, 0.1), (1.0, 0.4), (0.4, 0.1)];
/// The temperature at the end of every run, in cost units.
const LAST_TEMPERATURE: f64 = 0.15;

/// For a graph with `n` states, annealing tries at most `MAX_MOVES_PER_PAIR_OF_STATES × n²` moves
/// in total. This limit saves time on small graphs, where few different moves are possible.
const MAX_MOVES_PER_PAIR_OF_STATES: usize = 100;

/// After a move, rerouting the edges is assumed to lower the layout's penalty by at most this much.
///
/// Rerouting is slow, so annealing scores the new state positions first. If the move would be
/// rejected even with this saving, the edges are not rerouted.
const MAX_SAVING: f64 = 9.0;

/// Annealing limits its running time by counting its *effort*, the number of visits to states and
/// edges. Each move also adds an estimated overhead of `MOVE_EFFORT_PER_LINK × links` to the count.
/// Here `links` is the number of pairs of states that are joined by an edge.
const MOVE_EFFORT_PER_LINK: usize = 3;

/// The limits of one annealing run. The run ends when it reaches any of them.
#[derive(Clone, Copy)]
struct Allowance {
    moves: f64,
    effort: f64,
    /// The maximum work that the run may charge to the layout's `Budget`.
    work: f64,
}

/// Runs simulated annealing from each of the two cheapest placements of the states. Returns the
/// best placement found in each run. `placements` must be sorted cheapest first.
pub(super) fn improved<'a>(
    placements: &[Placement<'a>],
    effort: usize,
    work: u64,
) -> Vec<Placement<'a>> {
    let grid = placements[0].grid;
    if grid.links.is_empty() {
        return Vec::new();
    }
    let max_moves = MAX_MOVES_PER_PAIR_OF_STATES * grid.state_count * grid.state_count;
    let mut random = Random::new(0);
    let mut best = Vec::new();
    for (run, &(first_temperature, share)) in RUNS.iter().enumerate() {
        let allowance = Allowance {
            work: work as f64 * share,
            moves: max_moves as f64 * share,
            effort: effort as f64 * share,
        };
        let first = &placements[run / 2 % placements.len()];
        best.push(anneal(first, first_temperature, allowance, &mut random));
    }
    best
}

fn anneal<'a>(
    first: &Placement<'a>,
    first_temperature: f64,
    allowance: Allowance,
    random: &mut Random,
) -> Placement<'a> {
    let grid = first.grid;
    let (mut placement, mut cost) = (first.clone(), first.cost());
    let (mut best, mut min_cost) = (first.clone(), cost);
    let (mut next, mut cells) = (first.clone(), first.cells.clone());
    let effort_before = grid.effort.get();
    let work_before = grid.budget.spent();
    for moves in 0.. {
        let overhead = moves * MOVE_EFFORT_PER_LINK * grid.links.len();
        let spent = grid.effort.get() - effort_before + overhead;
        let progress = (moves as f64 / allowance.moves)
            .max(spent as f64 / allowance.effort)
            .max((grid.budget.spent() - work_before) as f64 / allowance.work.max(1.0));
        if progress >= 1.0 || grid.budget.is_cancelled() {
            break;
        }
        if moves::random_move(&placement, &mut cells, random).is_none() {
            continue;
        }
        // The move is accepted if the new cost is at most `ceiling`. This threshold is random, and
        // tends to be higher at a higher temperature. Choose it before routing the edges, so that
        // routing can stop as soon as the cost is too high.
        let temperature = first_temperature + (LAST_TEMPERATURE - first_temperature) * progress;
        let ceiling = cost + temperature * random.exponential();
        let placement_cost = grid.cost_of_cells(&cells);
        let room = ceiling - placement_cost;
        if room < (placement.routing_cost - MAX_SAVING).max(0.0) {
            continue;
        }
        next.become_copy_of(&placement);
        if !move_to(&mut next, &cells, room, random) {
            continue;
        }
        cost = placement_cost + next.routing_cost;
        std::mem::swap(&mut placement, &mut next);
        if cost < min_cost {
            best.become_copy_of(&placement);
            min_cost = cost;
        }
    }
    best
}

/// Moves the states to `cells` and reroutes the affected edges. Returns `false` if the routing cost
/// exceeds `room`. `placement` is then incomplete and must be discarded.
fn move_to(
    placement: &mut Placement,
    cells: &[Option<Cell>],
    room: f64,
    random: &mut Random,
) -> bool {
    // If the move leaves every state where it is, use the move to look for a better curve. Remove
    // the curve between one random pair of states. `route_all` below then chooses it afresh.
    if placement.cells == cells {
        placement.rip_up(random.below(placement.grid.links.len()));
    }
    for (state, &cell) in cells.iter().enumerate() {
        if placement.cells[state] != cell {
            placement.take(state);
        }
    }
    if placement.routing_cost > room {
        return false;
    }
    for (state, &cell) in cells.iter().enumerate() {
        if let (None, Some(cell)) = (placement.cells[state], cell) {
            placement.put(state, cell);
        }
    }
    placement.route_all(room)
}
