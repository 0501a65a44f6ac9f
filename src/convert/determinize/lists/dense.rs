//! Computes successors from a dense table indexed by state and symbol class. This suits NFAs with
//! few classes, in which most states have exactly one edge on most classes.
//!
//! Looping over rows of varying length costs one mispredicted branch for each member of a subset.
//! The table avoids that: a missing edge leads to a dummy sink state, and only a *fork* (several
//! edges from one state on one class) needs a branch.

use crate::automaton::{ClassId, StateId};
use crate::convert::{FlatNfa, StateSet};
use crate::support::collections::Index;

/// The dense transition table is built only if the NFA has at most this many symbol classes.
///
/// Without the table, a loop runs over each state's edges and costs one mispredicted branch per
/// state. The table exists to avoid that branch. With more classes, each state has more edges, so
/// the one branch is only a small part of the loop's time.
const MAX_CLASSES: usize = 8;
/// The dense transition table has `states × classes` entries. It is built only if that is at most
/// `MAX_ENTRIES_PER_EDGE × edges`.
const MAX_ENTRIES_PER_EDGE: usize = 2;
/// The dense transition table is built only if the NFA is nearly deterministic:
/// `extra edges ≤ edges / MIN_EDGES_PER_FORK`.
///
/// An edge is extra if an earlier edge has the same source and symbol class. For example, if `p`
/// has three edges on `a`, then two of them are extra.
const MIN_EDGES_PER_FORK: usize = 4;

/// The edges from one state on one symbol class.
#[derive(Clone, Copy)]
struct Entry {
    first_target: StateId,
    /// Whether there are more targets after `first_target`.
    forks: bool,
}

pub(super) struct DenseMoves {
    /// The table, indexed by `state * classes + class`.
    entries: Vec<Entry>,
    /// A dummy state, numbered after the NFA's last state, that is the target of every missing
    /// edge.
    sink: StateId,
}

impl DenseMoves {
    /// Builds the table. Returns `None` if the NFA has ε-edges, too many symbol classes, too few
    /// edges or too much nondeterminism.
    pub fn new(flat: &FlatNfa) -> Option<Self> {
        let (classes, edges) = (flat.classes.len(), flat.transitions.items().len());
        let is_dense = classes <= MAX_CLASSES
            && flat.state_count().saturating_mul(classes) <= MAX_ENTRIES_PER_EDGE * edges;
        if !is_dense || !flat.epsilon.items().is_empty() {
            return None;
        }
        let sink = StateId::new(flat.state_count());
        let missing = Entry {
            first_target: sink,
            forks: false,
        };
        let (mut entries, mut forks) = (vec![missing; flat.state_count() * classes], 0);
        for (state, row) in flat.transitions.iter().enumerate() {
            for on_class in row.chunk_by(|a, b| a.class == b.class) {
                forks += on_class.len() - 1;
                entries[state * classes + on_class[0].class.index()] = Entry {
                    first_target: on_class[0].target,
                    forks: on_class.len() > 1,
                };
            }
        }
        (MIN_EDGES_PER_FORK * forks <= edges).then_some(DenseMoves { entries, sink })
    }

    /// Sets `successor` to the states that are reached from `members` by reading a symbol in
    /// `class`.
    ///
    /// `successor` must have room for one more state than the NFA has. The reason is that the table
    /// stores a missing edge as an edge to a dummy state, `self.sink`. That state is marked inside
    /// `successor`, but is never listed as a member.
    #[inline(always)]
    pub fn step(
        &self,
        flat: &FlatNfa,
        members: &[StateId],
        class: ClassId,
        successor: &mut StateSet,
    ) {
        let classes = flat.classes.len();
        let entry = |member: &StateId| self.entries[member.index() * classes + class.index()];
        let mut any_forks = false;
        successor.clear_and_exclude(self.sink);
        successor.extend(members.iter().map(entry).map(|entry| {
            any_forks |= entry.forks;
            entry.first_target
        }));
        if any_forks {
            for member in members.iter().filter(|member| entry(member).forks) {
                let row = flat.transitions[member.index()].iter();
                let on_class = row.filter(|transition| transition.class == class);
                successor.extend(on_class.map(|transition| transition.target));
            }
        }
    }
}
