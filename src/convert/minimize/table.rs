//! The borrowed view of a DFA that the minimization algorithms work on.
//!
//! The algorithms partition the states into blocks, and choose one state of each block as its
//! *representative*. A partition is stored as an array that maps each state to its block's
//! representative.
//!
//! The *signature* of a state `q` has two parts: whether `q` accepts, and which block `q` moves to
//! on each symbol class.

use crate::StateId;
use crate::automaton::Transition;
use crate::support::collections::{Rows, mix, pair};

/// The transitions and accepting flags of a DFA in which every state can reach an accepting state.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    pub transitions: &'a Rows<Transition>,
    pub accepting: &'a [bool],
}

impl Table<'_> {
    /// Hashes a state's signature: whether it accepts, and which block of the partition it moves to
    /// on each symbol class. `representatives` maps each state to its block.
    #[inline]
    pub fn signature_hash(self, state: usize, representatives: &[StateId]) -> u64 {
        let mut hash = mix(0, self.accepting[state].into());
        for transition in &self.transitions[state] {
            hash = mix(
                hash,
                pair(
                    transition.class.0,
                    representatives[transition.target.index()].0,
                ),
            );
        }
        hash
    }

    /// Returns whether `a` and `b` agree on acceptance, and move to states with the same
    /// representative on every symbol class.
    #[inline]
    pub fn have_same_signature(self, a: usize, b: usize, representatives: &[StateId]) -> bool {
        let signature = |state: usize| {
            self.transitions[state]
                .iter()
                .map(|transition| (transition.class, representatives[transition.target.index()]))
        };
        self.accepting[a] == self.accepting[b] && signature(a).eq(signature(b))
    }
}
