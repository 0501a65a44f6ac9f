//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on whole boards.

use super::board::Board;
use super::cell::Cell;
use crate::collections::mix;

/// The first temperature of each run, and its share of the effort. The cool runs polish the best
/// boards, and the hot ones may find another plan.
const RUNS: [(f64, f64); 4] = [(1.6, 0.4), (0.4, 0.1), (1.0, 0.4), (0.4, 0.1)];
const LAST_TEMPERATURE: f64 = 0.15;

/// Small boards have few moves to try.
const MOST_MOVES_PER_PAIR_OF_STATES: usize = 250;

/// A seeded sequence of numbers.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 += 1;
        (mix(0, mix(0, self.0)) % bound as u64) as usize
    }

    fn within(&mut self, reach: i32) -> i32 {
        self.below(2 * reach as usize + 1) as i32 - reach
    }

    /// Exponentially distributed, with mean 1.
    fn exponential(&mut self) -> f64 {
        const GRAIN: usize = 1 << 20;
        -libm::log((1 + self.below(GRAIN)) as f64 / GRAIN as f64)
    }
}

/// The best board of each run. `boards` has the cheapest first.
pub(super) fn improved<'a>(boards: &[Board<'a>], effort: usize) -> Vec<Board<'a>> {
    let setting = boards[0].setting;
    if setting.links.is_empty() {
        return Vec::new();
    }
    let most_moves = MOST_MOVES_PER_PAIR_OF_STATES * setting.state_count * setting.state_count;

    let mut dice = Dice(0);
    let runs = RUNS.iter().enumerate();
    let run = |(run, &(heat, share)): (usize, &(f64, f64))| {
        let budget = Budget {
            moves: most_moves as f64 * share,
            effort: effort as f64 * share,
        };
        anneal(&boards[run / 2 % boards.len()], heat, budget, &mut dice)
    };
    runs.map(run).collect()
}

/// A run ends when either is used up.
#[derive(Clone, Copy)]
struct Budget {
    moves: f64,
    effort: f64,
}

fn anneal<'a>(first: &Board<'a>, heat: f64, budget: Budget, dice: &mut Dice) -> Board<'a> {
    let (mut board, mut cost) = (first.clone(), first.cost());
    let (mut best, mut least) = (board.clone(), cost);
    let (effort, links) = (&first.setting.effort, first.setting.links.len());
    let effort_before = effort.get();
    for moves in 0.. {
        let spent = effort.get() - effort_before + moves * links;
        let progress = (moves as f64 / budget.moves).max(spent as f64 / budget.effort);
        if progress >= 1.0 {
            break;
        }
        let temperature = heat + (LAST_TEMPERATURE - heat) * progress;
        let ceiling = cost + temperature * dice.exponential();
        if let Some(next) =
            proposal(&board, dice).and_then(|cells| moved_to(&board, &cells, ceiling, dice))
        {
            cost = next.cost();
            board = next;
            if cost < least {
                (best, least) = (board.clone(), cost);
            }
        }
    }
    best
}

/// New cells for all states, most of them as they are.
fn proposal(board: &Board, dice: &mut Dice) -> Option<Vec<Option<Cell>>> {
    let setting = board.setting;
    let mut cells = board.cells.clone();
    let state = dice.below(cells.len());
    let old = cells[state]?;
    let links = &setting.links_at[state];
    let neighbour = if links.is_empty() {
        state
    } else {
        setting.links[links[dice.below(links.len())]].other_end(state)
    };
    match dice.below(20) {
        // One state goes near its own cell or a neighbour's, and trades with whatever is there.
        kind @ 0..15 => {
            let (anchor, reach) = (
                if kind < 5 { old } else { cells[neighbour]? },
                1 + kind as i32 % 2,
            );
            let new = anchor.moved(dice.within(reach), dice.within(reach));
            if let Some(other) = cells.iter().position(|&cell| cell == Some(new)) {
                cells[other] = Some(old);
            }
            cells[state] = Some(new);
        }
        // Two neighbours move together.
        15..18 => {
            let (x, y, other) = (dice.within(1), dice.within(1), cells[neighbour]?);
            cells[state] = Some(old.moved(x, y));
            cells[neighbour] = Some(other.moved(x, y));
        }
        // The rest of a row shifts, or all that lies past a column or a row.
        _ => {
            let (x, y, part) = (dice.within(1), dice.within(1), dice.below(3));
            for cell in cells.iter_mut().flatten() {
                if [
                    cell.y == old.y && cell.x >= old.x,
                    cell.x >= old.x,
                    cell.y >= old.y,
                ][part]
                {
                    *cell = cell.moved(x, y);
                }
            }
        }
    }
    let is_alone = |state: usize| cells.iter().filter(|&&cell| cell == cells[state]).count() == 1;
    (0..cells.len())
        .all(|state| cells[state] == board.cells[state] || is_alone(state))
        .then_some(cells)
}

/// The board with these cells, unless it would cost more than `ceiling`.
fn moved_to<'a>(
    board: &Board<'a>,
    cells: &[Option<Cell>],
    ceiling: f64,
    dice: &mut Dice,
) -> Option<Board<'a>> {
    /// No move is tried that would have to save more than this in routing.
    const MOST_SAVING: f64 = 9.0;
    let setting = board.setting;
    let room = ceiling - setting.habits.cost(cells);
    if room < (board.routing_cost - MOST_SAVING).max(0.0) {
        return None;
    }
    let moved: Vec<_> = (0..cells.len())
        .filter(|&state| cells[state] != board.cells[state])
        .collect();
    let mut next = board.clone();
    for &state in &moved {
        next.take(state);
    }
    if moved.is_empty() {
        next.lift(dice.below(setting.links.len()));
    } else if next.routing_cost > room {
        return None;
    }
    for &state in &moved {
        let cell = cells[state]?;
        for link in next.arcs_near(cell) {
            next.lift(link);
        }
        next.put(state, cell);
    }
    (0..setting.links.len())
        .all(|link| next.lay(link, room))
        .then_some(next)
}
