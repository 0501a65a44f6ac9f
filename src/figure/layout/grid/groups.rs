//! Defines groups of states that must be positioned together, such as the states of a tree. Also
//! lists the grid cells where the layout search may put each group.

use kurbo::Point;

use super::cell::{Cell, STEP};
use super::placement::Placement;

/// The search tries to place a state within this many rows and columns of a neighbour that is
/// already placed. It looks further away only if none of those cells is free.
const REACH: i32 = 2;
/// To place a state, the layout search tries the grid cells around the state's neighbours. At most
/// this many neighbours are used for that purpose.
const MAX_ANCHORS: usize = 3;

/// One or more states that are placed together, with a constraint on their positions.
#[derive(Clone, Debug)]
pub(crate) enum Group {
    /// A single state that can go anywhere.
    Free(usize),
    /// States with fixed relative positions, in grid steps. Two rigid groups may share states.
    Rigid(Vec<(usize, Point)>),
    /// Two states that are mirror images of each other about the start state's row.
    Mirrored(usize, usize),
    /// A state that must be in the start state's row.
    OnAxis(usize),
}

impl Group {
    pub fn states(&self) -> Vec<usize> {
        match *self {
            Group::Free(state) | Group::OnAxis(state) => vec![state],
            Group::Rigid(ref members) => members.iter().map(|&(state, _)| state).collect(),
            Group::Mirrored(one, other) => vec![one, other],
        }
    }

    /// Positions the whole group, given that its member `lead` goes in `cell`. The other members
    /// are positioned relative to `lead`.
    ///
    /// Calls `put` once for each member, including `lead`, with that member and its grid cell.
    pub(super) fn cells(&self, lead: usize, cell: Cell, mut put: impl FnMut(usize, Cell)) {
        match *self {
            Group::Free(_) | Group::OnAxis(_) => put(lead, cell),
            Group::Mirrored(one, other) => {
                put(lead, cell);
                put(one + other - lead, Cell::new(cell.x, -cell.y));
            }
            Group::Rigid(ref members) => {
                let own = members
                    .iter()
                    .find(|(state, _)| *state == lead)
                    .map_or(Point::ZERO, |&(_, position)| position);
                for &(state, position) in members {
                    put(state, cell.plus(Cell::nearest((position - own).to_point())));
                }
            }
        }
    }

    /// Returns the grid cells to try for `lead`. `lead` is the member of this group that is placed
    /// first, and its cell determines the cells of the other members.
    ///
    /// If `lead` is already placed, the result is just its own cell. Otherwise, every returned cell
    /// leaves room for the other members. The result is never empty.
    pub(super) fn lead_cells(
        &self,
        lead: usize,
        placement: &Placement,
        is_trap: bool,
    ) -> Vec<Cell> {
        if let Some(cell) = placement.cells[lead] {
            return vec![cell];
        }
        let placed = placement.cells.iter().flatten();
        let (Some(left), Some(bottom)) = (
            placed.clone().map(|cell| cell.x).min(),
            placed.clone().map(|cell| cell.y).min(),
        ) else {
            return vec![Cell::default()];
        };
        // Choose a few cells, called *anchors*, near which to look for room for the state `lead`. A
        // state belongs near its neighbours, so the anchors are normally the neighbours' cells.
        let mut anchors: Vec<_> = placement
            .grid
            .neighbours(lead)
            .filter_map(|other| placement.cells[other])
            .collect();
        if is_trap && anchors.len() > MAX_ANCHORS {
            // A trap state should be drawn below all its neighbours. But only the first few anchors
            // are kept, and they might all be too high up.
            //
            // So replace the first anchor with a cell in the lowest occupied row of the grid. Use
            // the neighbours' median column, to put the trap near their middle.
            anchors.sort_unstable();
            anchors[0] = Cell::new(anchors[anchors.len() / 2].x, bottom);
        }
        anchors.truncate(MAX_ANCHORS);
        // A state with no placed neighbours starts a new component below the placed states.
        let is_new_part = anchors.is_empty();
        if is_new_part {
            anchors.push(Cell::new(left, bottom - STEP));
        }
        let mut all = (if is_new_part { 0 } else { REACH }..)
            .map(|reach| self.cells_around(&anchors, reach, lead, placement));
        all.find(|cells| !cells.is_empty()).unwrap_or_default()
    }

    /// Returns the cells near `anchors` where the state `lead` can go. "Near" means at most `reach`
    /// rows and columns from some anchor.
    ///
    /// The other states in this group are positioned relative to `lead`. A cell is returned only if
    /// there is room for those states too.
    fn cells_around(
        &self,
        anchors: &[Cell],
        reach: i32,
        lead: usize,
        placement: &Placement,
    ) -> Vec<Cell> {
        let mut cells = Vec::new();
        for anchor in anchors {
            for x in -reach..=reach {
                cells.extend((-reach..=reach).map(|y| anchor.moved(x, y)));
            }
        }
        cells.sort_unstable();
        cells.dedup();
        cells.retain(|&cell| {
            let mut has_room = match self {
                Group::OnAxis(_) => cell.y == 0,
                Group::Mirrored(..) => cell.y != 0,
                _ => true,
            };
            self.cells(lead, cell, |state, cell| {
                has_room = has_room && (placement.cells[state].is_some() || placement.is_free(cell))
            });
            has_room
        });
        cells
    }
}
