//! Running words on an NFA, without determinizing it.

use crate::automaton::{Nfa, StateId, SymbolId};
use crate::convert::{FlatNfa, StateSet};

/// The set of states that an NFA is in while it reads a word.
#[derive(Clone, Debug)]
pub struct Runner {
    flat: FlatNfa,
    current: StateSet,
    moved: Vec<StateId>,
}

impl Runner {
    /// Begins in the closure of the start states.
    pub fn new(nfa: &Nfa) -> Self {
        let mut runner = Runner {
            flat: FlatNfa::of(nfa),
            current: StateSet::new(nfa.state_count()),
            moved: Vec::new(),
        };
        runner.restart();
        runner
    }

    /// Goes back to the beginning, for another word.
    pub fn restart(&mut self) {
        self.current
            .close(self.flat.starts.iter().copied(), &self.flat.epsilon);
    }

    /// Reads one symbol of the NFA's alphabet.
    pub fn step(&mut self, symbol: SymbolId) {
        let class = self.flat.classes.of(symbol);
        for state in self.current.members() {
            let row = &self.flat.transitions[state.index()];
            let on_class = row[row.partition_point(|transition| transition.class < class)..]
                .iter()
                .take_while(|transition| transition.class == class);
            self.moved
                .extend(on_class.map(|transition| transition.target));
        }
        self.current.close(self.moved.drain(..), &self.flat.epsilon);
    }

    /// The current states, ε-closed, in no particular order.
    pub fn states(&self) -> &[StateId] {
        self.current.members()
    }

    /// Whether the word so far is accepted.
    pub fn accepts(&self) -> bool {
        self.flat.any_accepts(self.states())
    }
}

impl Nfa {
    /// Whether the word is in the language. For many words, a [`Runner`] is faster.
    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        let mut runner = Runner::new(self);
        for &symbol in word.iter() {
            runner.step(symbol);
        }
        runner.accepts()
    }
}
