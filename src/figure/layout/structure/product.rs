//! Detects a product of two automata, and lays it out as a grid. For example, if one automaton
//! counts a's and the other counts b's, then `a` moves along a row and `b` moves along a column.
//!
//! A product is recognized by its commuting squares. In such a square, the words `xy` and `yx` both
//! lead from a state `p` to the same state `s`:
//!
//! ```text
//! p --x--> q
//! |y       |y
//! v        v
//! r --x--> s
//! ```
//!
//! Each label must be horizontal in all its squares, or vertical in all its squares.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::Point;
use petgraph::unionfind::UnionFind;

use super::skeleton::{Out, Skeleton};
use super::{CERTAIN_GAIN, LIKELY_GAIN, Pattern};
use crate::figure::layout::geometry::Bend;

/// A product automaton is drawn as a grid, in which some cells may be empty. The grid is used only
/// if at least this fraction of its cells hold a state.
const MIN_FILL: f64 = 0.65;
/// States are drawn as a product only if at least this fraction of the edges between them stay
/// within one row or column.
const MIN_ALIGNED_EDGES: f64 = 0.7;

/// Four states that form a square: from the first state, the words `xy` and `yx` lead to the same
/// state. `labels` is `[x, y]`. `states` holds the first state, then the states reached from it on
/// `x`, `y` and `xy`.
struct Square {
    states: [usize; 4],
    labels: [usize; 2],
}

pub(super) fn find(skeleton: &Skeleton, is_taken: &[bool]) -> Option<Pattern> {
    let mut squares = squares(skeleton, is_taken);
    while !squares.is_empty() {
        let patch = take_patch(&mut squares);
        if let Some(pattern) =
            assign_cells(&patch, skeleton).and_then(|cells| grid(&cells, skeleton))
        {
            return Some(pattern);
        }
    }
    None
}

/// Detects a product automaton from state names of the form `(p,q)`, and lays it out as a grid.
/// This finds products that cannot be detected from the edges, for example when every symbol
/// changes both `p` and `q`.
pub(super) fn by_names(skeleton: &Skeleton) -> Vec<Pattern> {
    let cells = skeleton
        .graph
        .pairs
        .iter()
        .map(|pairs| pairs.iter().copied().enumerate().collect());
    let grids = cells.filter_map(|cells| positions(&cells, skeleton));
    grids
        .map(|positions| Pattern {
            positions,
            bends: Vec::new(),
            gain_per_link: LIKELY_GAIN,
        })
        .collect()
}

fn squares(skeleton: &Skeleton, is_taken: &[bool]) -> Vec<Square> {
    let outs = |state: usize| skeleton.outs[state].iter().filter(|out| !is_taken[out.to]);
    let mut squares = Vec::new();
    for &first in skeleton.order.iter().filter(|&&state| !is_taken[state]) {
        for (one, other) in outs(first).flat_map(|one| outs(first).map(move |other| (one, other))) {
            let ends = outs(one.to).filter(|end| {
                one.label < other.label
                    && end.label == other.label
                    && end.to != first
                    && end.to != other.to
            });
            for end in ends
                .filter(|end| outs(other.to).any(|out| (out.label, out.to) == (one.label, end.to)))
            {
                squares.push(Square {
                    states: [first, one.to, other.to, end.to],
                    labels: [one.label, other.label],
                });
            }
        }
    }
    squares
}

/// Removes and returns the first [`Square`] and all squares connected to it, directly or through
/// others. Two squares are connected if they share at least two states.
fn take_patch(squares: &mut Vec<Square>) -> Vec<Square> {
    let mut patch = vec![squares.remove(0)];
    let mut done = 0;
    while let Some(&Square { states, .. }) = patch.get(done) {
        let shares_side = |other: &mut Square| {
            other
                .states
                .iter()
                .filter(|state| states.contains(state))
                .count()
                >= 2
        };
        patch.extend(squares.extract_if(.., shares_side));
        done += 1;
    }
    patch
}

/// Assigns states to the columns and rows of a grid. Returns a map from each state to its
/// `[column ID, row ID]`.
///
/// The states come from the squares in `patch`. A square is a pair of paths `p -x-> q -y-> s` and
/// `p -y-> r -x-> s`, where `x` and `y` are edge labels.
///
/// Each square needs one label on its horizontal edges and the other label on its vertical edges. A
/// label that is horizontal in one square must be horizontal in every square. Returns `None` if no
/// such assignment is found.
fn assign_cells(patch: &[Square], skeleton: &Skeleton) -> Option<BTreeMap<usize, [usize; 2]>> {
    // Decide, for each label, whether its edges are horizontal or vertical. Make the first label
    // horizontal, and then visit the squares in order. If one label of a square is horizontal, the
    // other must be vertical, and vice versa. Give up at a square whose labels are both undecided.
    let mut is_along_row = BTreeMap::from([(patch[0].labels[0], true)]);
    let [mut columns, mut rows] = [(); 2].map(|()| UnionFind::<usize>::new(skeleton.state_count()));
    for &Square {
        states: [first, one, other, last],
        labels: [x, y],
    } in patch
    {
        let known = is_along_row
            .get(&x)
            .copied()
            .or(is_along_row.get(&y).map(|is_along| !is_along))?;
        if *is_along_row.entry(x).or_insert(known) == *is_along_row.entry(y).or_insert(!known) {
            return None;
        }
        let (beside, below) = if known { (one, other) } else { (other, one) };
        rows.union(first, beside);
        rows.union(below, last);
        columns.union(first, below);
        columns.union(beside, last);
    }
    let states = patch.iter().flat_map(|square| square.states);
    Some(
        states
            .map(|state| (state, [columns.find(state), rows.find(state)]))
            .collect(),
    )
}

/// Lays out states as a grid. `cells` maps each state to its `[column ID, row ID]`.
///
/// Returns `None` if the states do not look like a product automaton. This happens, for example, if
/// too many edges would run diagonally or too many grid cells would be empty.
fn grid(cells: &BTreeMap<usize, [usize; 2]>, skeleton: &Skeleton) -> Option<Pattern> {
    let inner = cells.iter().flat_map(|(&from, own)| {
        skeleton.outs[from]
            .iter()
            .filter_map(move |out| Some((own, cells.get(&out.to)?)))
    });
    let aligned = inner
        .clone()
        .filter(|(own, other)| own[0] == other[0] || own[1] == other[1])
        .count();
    // A 2×2 grid is often just a diamond: two paths to the same state, as in the automaton for
    // `ab|ba`. A diamond is not worth drawing as a product.
    //
    // So a 2×2 grid counts as a product only if at least two of its sides have edges in both
    // directions. That takes six edges: one on each of the four sides, and two reverse edges.
    let is_lone_diamond = cells.len() == 4 && aligned < 6;
    if is_lone_diamond || (aligned as f64) < MIN_ALIGNED_EDGES * inner.count() as f64 {
        return None;
    }
    let positions = positions(cells, skeleton)?;
    // Force the one-way edges between neighbouring states to be straight, so that they look like
    // grid lines. A row may also have a long edge from its end back to its start. Without this
    // rule, the router could bend the short edges to keep them clear of the long edge.
    let position = |state: usize| {
        positions
            .iter()
            .find(|(own, _)| *own == state)
            .map(|&(_, position)| position)
    };
    let mut bends = Vec::new();
    for &(from, own) in &positions {
        let is_beside =
            |out: &&Out| position(out.to).is_some_and(|other| own.distance(other) == 1.0);
        let one_way = skeleton.outs[from]
            .iter()
            .filter(is_beside)
            .filter(|out| !skeleton.has_edge(out.to, from));
        bends.extend(one_way.map(|out| (out.edge, Bend::Straight)));
    }
    Some(Pattern {
        positions,
        bends,
        gain_per_link: CERTAIN_GAIN,
    })
}

/// Returns each state's position on the grid, where adjacent columns and adjacent rows are 1 apart.
/// `cells` maps each state to its `[column ID, row ID]`.
///
/// Returns `None` in any of these cases:
///
/// - Two states share a cell.
/// - Too many cells are empty.
/// - The grid has only one row or only one column.
fn positions(
    cells: &BTreeMap<usize, [usize; 2]>,
    skeleton: &Skeleton,
) -> Option<Vec<(usize, Point)>> {
    let [columns, rows] = [0, 1].map(|axis| lines_in_order(cells, axis, skeleton));
    let are_distinct = cells.values().collect::<BTreeSet<_>>().len() == cells.len();
    let is_full = cells.len() as f64 >= MIN_FILL * (columns.len() * rows.len()) as f64;
    if !are_distinct || !is_full || columns.len().min(rows.len()) < 2 {
        return None;
    }
    let index =
        |lines: &[usize], line| lines.iter().position(|&own| own == line).unwrap_or(0) as f64;
    let position = |&[column, row]: &[usize; 2]| {
        let (x, y) = (index(&columns, column), index(&rows, row));
        // Transpose a tall grid, since a wide figure fits the page better.
        if rows.len() > columns.len() {
            Point::new(y, -x)
        } else {
            Point::new(x, -y)
        }
    };
    Some(
        cells
            .iter()
            .map(|(&state, cell)| (state, position(cell)))
            .collect(),
    )
}

/// Returns the IDs of the columns (if `axis` is 0) or rows (if `axis` is 1), in drawing order.
///
/// The order is chosen to make edges short. If a state in column A has an edge to a state in column
/// B, then B is put directly after A where possible. Rows are ordered in the same way.
fn lines_in_order(
    cells: &BTreeMap<usize, [usize; 2]>,
    axis: usize,
    skeleton: &Skeleton,
) -> Vec<usize> {
    let line = |state: &usize| cells.get(state).map(|cell| cell[axis]);
    let mut lines: Vec<usize> = Vec::new();
    loop {
        let in_last = skeleton
            .order
            .iter()
            .filter(|state| line(state).is_some() && line(state) == lines.last().copied());
        let onward = in_last
            .flat_map(|&state| &skeleton.outs[state])
            .map(|out| &out.to);
        match onward
            .chain(&skeleton.order)
            .filter_map(line)
            .find(|line| !lines.contains(line))
        {
            Some(next) => lines.push(next),
            None => return lines,
        }
    }
}
