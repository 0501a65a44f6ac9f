//! Stores, for each NFA state `q`, the states to add to a subset whenever `q` is added.
//!
//! There are two modes:
//!
//! - The textbook subset construction adds the ε-closure of `q`.
//! - If only the DFA's language matters, the construction may add the states that `q` simulates.
//!   Those states accept only words that `q` accepts, so the subset's language stays the same. But
//!   equivalent subsets often become equal, which makes the DFA smaller.

use crate::StateId;
use crate::convert::{FlatNfa, StateSet};
use crate::support::collections::bits::Matrix;
use crate::support::collections::{Index, bits};

/// For each NFA state `q`, a bitset of the states that `q` implies. These are either the ε-closure
/// of `q` or the states that `q` simulates. A subset that contains `q` accepts the same language
/// with or without them.
pub(crate) struct Implied {
    pub sets: Matrix,
    /// Whether `sets` holds simulated states instead of ε-closures.
    pub by_simulation: bool,
}

impl Implied {
    pub fn closures(flat: &FlatNfa) -> Self {
        let mut sets = Matrix::new(flat.state_count());
        let mut closure = StateSet::new(flat.state_count());
        for state in StateId::first(flat.state_count()) {
            for member in closure.close([state], &flat.epsilon) {
                bits::insert(sets.row_mut(state.index()), member.index());
            }
        }
        Implied {
            sets,
            by_simulation: false,
        }
    }

    /// Adds the successors of `state` to `successors`, which holds one bitset per symbol class.
    ///
    /// For each edge `state → q`, this adds row `q` of `self.sets`. That row is normally the
    /// ε-closure of `q`. If `self.by_simulation` is set, the row holds the states that `q`
    /// simulates.
    ///
    /// Returns the cost in work units. Following one edge costs about one unit.
    pub fn add_successors(&self, flat: &FlatNfa, state: usize, successors: &mut [u64]) -> usize {
        /// ORing this many bitset words costs about as much as following one edge (one work unit).
        const WORDS_PER_UNIT: usize = 4;
        let (row, words) = (&flat.transitions[state], self.sets.words);
        for transition in row {
            let on_class = &mut successors[transition.class.index() * words..];
            bits::union(on_class, self.sets.row(transition.target.index()));
        }
        row.len() * (1 + words / WORDS_PER_UNIT)
    }

    pub fn simulation(simulated: Matrix) -> Self {
        Implied {
            sets: simulated,
            by_simulation: true,
        }
    }
}
