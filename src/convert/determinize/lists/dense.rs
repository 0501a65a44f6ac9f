//! Computes successors from a dense table indexed by state and symbol class. This suits NFAs with
//! few classes, in which most states have exactly one edge on most classes.
//!
//! An NFA normally stores a list of edges for each state. The lists vary in length, so the CPU
//! tends to mispredict the end of each loop over a list. The table needs no such loop, because it
//! has exactly one entry per state and class. A missing edge is stored as an edge to a dummy sink
//! state. A branch is needed only for a *fork*, where a state has several edges on one class.

use crate::automaton::{ClassId, StateId};
use crate::convert::{FlatNfa, StateSet};
use crate::support::collections::Index;

/// The dense transition table is built only if the NFA has at most this many symbol classes.
///
/// The table's main gain is to avoid one mispredicted branch per state, at the end of the loop over
/// that state's edges. With many classes the loop is long, so the misprediction is only a small
/// part of its time. The table would then save too little to be worth building.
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
    /// Missing edges lead to a dummy state, `self.sink`, which `successor` must filter out. So
    /// `successor` must be sized for all the NFA's states plus the sink.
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
        // The table stores a missing edge as an edge to the sink. `extend` skips any state that is
        // marked as seen. So mark the sink as seen now, to keep it out of the result.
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
