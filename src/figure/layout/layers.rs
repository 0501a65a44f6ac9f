//! A linear-time layout for automata of any size, with one column per distance from the start.

use std::collections::VecDeque;

use kurbo::Point;

use crate::automaton::StateId;
use crate::support::collections::Index;

/// The usual limit on a column's height and on the figure's width, both counted in states. For a
/// large automaton, the limit is `2 * sqrt(state count)` if that is higher. The limit exists
/// because TeX cannot handle very large figures.
///
/// A column that is too tall is split into several columns. If the figure is too wide, the
/// remaining columns continue below, like wrapped lines of text.
const MAX_SIDE: usize = 60;

/// Arranges the states in columns by breadth-first search. Returns each state's position, with x
/// measured in columns and y in rows.
///
/// The start states form the leftmost column. Their successors form the next column, and so on. The
/// columns are centred vertically.
///
/// If some states are unreachable, the search restarts from one of them, in the leftmost column.
pub(crate) fn layered_positions<I: Iterator<Item = StateId>>(
    state_count: usize,
    starts: &[StateId],
    targets: impl Fn(StateId) -> I,
) -> Vec<Point> {
    let mut layers: Vec<Vec<StateId>> = Vec::new();
    let mut is_placed = vec![false; state_count];
    let mut queue: VecDeque<_> = starts.iter().map(|&start| (start, 0)).collect();
    let mut unreached = StateId::first(state_count).map(|state| (state, 0));
    while let Some((state, depth)) = queue.pop_front().or_else(|| unreached.next()) {
        if !std::mem::replace(&mut is_placed[state.index()], true) {
            if depth == layers.len() {
                layers.push(Vec::new());
            }
            layers[depth].push(state);
            queue.extend(targets(state).map(|target| (target, depth + 1)));
        }
    }

    let max_side = MAX_SIDE.max(2 * state_count.isqrt());
    let columns: Vec<&[StateId]> = layers
        .iter()
        .flat_map(|layer| layer.chunks(max_side))
        .collect();
    let mut positions = vec![Point::default(); state_count];
    let mut top = 0.0;
    for band in columns.chunks(max_side) {
        let height = band.iter().map(|column| column.len()).max().unwrap_or(0) as f64;
        for (x, column) in band.iter().enumerate() {
            let first = top - (height - column.len() as f64) / 2.0;
            for (row, state) in column.iter().enumerate() {
                positions[state.index()] = Point::new(x as f64, first - row as f64);
            }
        }
        top -= height;
    }
    positions
}
