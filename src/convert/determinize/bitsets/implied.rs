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

/// A table with one row for each NFA state `q`. Whenever `q` is added to a subset, the states in
/// row `q` are added too. The extra states never change the language that the subset accepts.
pub(crate) struct Implied {
    pub sets: Matrix,
    /// If `true`, row `q` of `sets` holds the states that `q` simulates. If `false`, row `q` is the
    /// ε-closure of `q`.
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
    /// Each edge `state → q` adds the set `self.sets.row(q)` to the bitset for the edge's class.
    /// That set is either the ε-closure of `q`, or the states that `q` simulates. In both cases the
    /// set includes `q`.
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
