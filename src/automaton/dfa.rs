//! The deterministic automaton, as flat sparse rows.

use std::sync;

use super::{Alphabet, Appearance, ClassId, Classes, Index, Rows, StateId, StateNames, SymbolId};

/// An edge on a whole class of symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arc {
    pub class: ClassId,
    pub target: StateId,
}

impl Arc {
    /// Both fields in one word, for hashing.
    #[inline]
    pub fn bits(self) -> u64 {
        u64::from(self.class.0) << 32 | u64::from(self.target.0)
    }
}

/// A deterministic finite automaton. A missing edge rejects.
///
/// Every state is reachable, and states are numbered breadth-first from the start with symbols
/// in alphabet order. Methods that take an ID panic if it belongs to a larger automaton.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) classes: Classes,
    /// Each row is sorted by class.
    pub(crate) arcs: Rows<Arc>,
    pub(crate) accepting: Vec<bool>,
    /// Set when every state is known to reach an accepting one, or else to be the one state of the
    /// empty language.
    pub(crate) is_trimmed: bool,
    /// The state shown as ∅.
    pub(crate) dead: Option<StateId>,
    pub(crate) origin: Option<Origin>,
    pub(crate) appearance: Appearance,
}

/// Where a DFA's states came from, if it was built by the textbook's subset construction.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub names: sync::Arc<StateNames>,
    /// The NFA states in each subset, in the order that the construction met the subsets.
    pub subsets: sync::Arc<Rows<StateId>>,
    /// The subsets that each state of this DFA stands for, in ascending order.
    pub groups: Rows<u32>,
}

impl Dfa {
    /// The symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, at least 1.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The number of pairs of a state and a symbol that have an edge.
    pub fn edge_count(&self) -> usize {
        self.arcs.items().iter().map(|arc| self.classes.members(arc.class).len()).sum()
    }

    /// All states, in breadth-first order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        StateId(0)
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// Where a symbol leads from a state, if anywhere.
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let row = &self.arcs[state.index()];
        let place = row.binary_search_by_key(&self.classes.of(symbol), |arc| arc.class).ok()?;
        Some(row[place].target)
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        let end = word.iter().try_fold(self.start(), |state, &symbol| self.next(state, symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }
}
