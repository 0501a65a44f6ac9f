//! Checks properties such as determinism, minimality and finiteness, with a reason for each
//! failure.

use hashbrown::HashMap;

use super::pumping::pump;
use crate::automaton::StateNames;
use crate::query::room::check_room_to_spell;
use crate::support::macros::named_values;
use crate::{Dfa, Limits, Nfa, Result, StateId, SymbolId};

/// A property of an automaton or of its language, which [`Nfa::check`] can test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// The automaton has one start state, no ε-edges, and at most one target for each state and
    /// symbol.
    Deterministic,
    /// Every state has an edge on every symbol.
    Complete,
    /// The automaton is a DFA without unreachable or equivalent states. One dead state is allowed.
    Minimal,
    /// The automaton accepts no words.
    Empty,
    /// The automaton accepts every word over its alphabet.
    Universal,
    /// The automaton accepts finitely many words.
    Finite,
}

named_values!(Property, "property", {
    "deterministic" => Deterministic,
    "complete" => Complete,
    "minimal" => Minimal,
    "empty" => Empty,
    "universal" => Universal,
    "finite" => Finite,
});

/// The reason why an automaton lacks a [`Property`]. [`Nfa::reason_text`] formats it for display.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The automaton has no start state or several. The list contains all its start states.
    Starts(Vec<StateId>),
    /// The state has an ε-edge.
    EpsilonEdge(StateId),
    /// The state has edges on the symbol to more than one target.
    Fork(StateId, SymbolId),
    /// The state has no edge on the symbol.
    MissingEdge(StateId, SymbolId),
    /// The state cannot be reached from the start state.
    Unreachable(StateId),
    /// The two states accept the same words.
    Equivalent(StateId, StateId),
    /// The automaton accepts this word, and no shorter one.
    Accepts(Vec<SymbolId>),
    /// The automaton rejects this word, and no shorter one.
    Rejects(Vec<SymbolId>),
    /// The language is infinite: for these words x, y and z, with y non-empty, the automaton
    /// accepts every word in `x y* z`.
    Pumps(Vec<SymbolId>, Vec<SymbolId>, Vec<SymbolId>),
}

impl Nfa {
    /// Returns `None` if the automaton has the property, and otherwise the reason why it does not.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the limit on states or memory is
    /// exceeded.
    ///
    /// ```
    /// use nfa_dot::{Limits, Property, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("a*b*", &ReadOptions::default(), &limits)?.nfa;
    /// let reason = nfa.check(Property::Universal, &limits)?.unwrap();
    /// assert_eq!(nfa.reason_text(&reason), r#"it rejects "ba""#);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn check(&self, property: Property, limits: &Limits) -> Result<Option<Reason>> {
        Ok(match property {
            Property::Deterministic => self.nondeterminism(),
            Property::Complete => self.missing_edge(),
            Property::Minimal => match self.nondeterminism() {
                None => self.needless_state(limits)?,
                reason => reason,
            },
            Property::Empty => {
                let nothing = Nfa::new(self.alphabet.clone());
                nothing
                    .missing_word(self, limits)?
                    .map(|found| Reason::Accepts(found.word))
            }
            Property::Universal => {
                let mut everything = Nfa::new(self.alphabet.clone()).star();
                for symbol in self.alphabet.symbols() {
                    everything.add_edge(StateId(0), Some(symbol), StateId(0));
                }
                self.missing_word(&everything, limits)?
                    .map(|found| Reason::Rejects(found.word))
            }
            Property::Finite => match pump(self) {
                Some([x, y, z]) => {
                    check_room_to_spell(&[&x[..], &y, &z].concat(), &self.alphabet, limits)?;
                    Some(Reason::Pumps(x, y, z))
                }
                None => None,
            },
        })
    }

    /// Returns the states sorted by name, so that the reported reason does not depend on the order
    /// of statements in the input.
    fn states_by_name(&self) -> impl Iterator<Item = StateId> + use<> {
        StateNames::order(&self.names.distinct()).into_iter()
    }

    fn nondeterminism(&self) -> Option<Reason> {
        if self.starts.len() != 1 {
            return Some(Reason::Starts(self.starts.clone()));
        }
        let (epsilon, labelled) = (self.epsilon_rows(), self.labelled_rows());
        self.states_by_name().find_map(|state| {
            if !epsilon[state.index()].is_empty() {
                return Some(Reason::EpsilonEdge(state));
            }
            let fork = labelled[state.index()]
                .windows(2)
                .find(|pair| pair[0].0 == pair[1].0)?;
            Some(Reason::Fork(state, fork[0].0))
        })
    }

    fn missing_edge(&self) -> Option<Reason> {
        let labelled = self.labelled_rows();
        self.states_by_name().find_map(|state| {
            let is_missing = |symbol: &SymbolId| {
                labelled[state.index()]
                    .binary_search_by_key(symbol, |edge| edge.0)
                    .is_err()
            };
            Some(Reason::MissingEdge(
                state,
                self.alphabet.symbols().find(is_missing)?,
            ))
        })
    }

    /// Finds an unreachable state or two equivalent states. The automaton must be deterministic, so
    /// that each subset in its subset construction is a single state.
    fn needless_state(&self, limits: &Limits) -> Result<Option<Reason>> {
        let reachable = self.determinize(limits)?;
        // For each state, the state of the minimal DFA that it is merged into. Two reachable states
        // are equivalent if they have the same entry. There are two special entries:
        //
        // - `None`: the state is unreachable.
        // - `Some(StateId::NONE)`: the state is reachable but dead, so the minimal DFA omits it.
        let mut classes = vec![None; self.state_count()];
        let mut assign = |dfa: &Dfa, class_of: fn(StateId) -> StateId| {
            for state in dfa.states() {
                for subset in dfa.subsets(state) {
                    classes[subset[0].index()] = Some(class_of(state));
                }
            }
        };
        assign(&reachable, |_| StateId::NONE);
        assign(&reachable.minimize(limits)?, |state| state);
        if let Some(state) = self
            .states_by_name()
            .find(|state| classes[state.index()].is_none())
        {
            return Ok(Some(Reason::Unreachable(state)));
        }
        let mut firsts = HashMap::new();
        Ok(self.states_by_name().find_map(|state| {
            Some(Reason::Equivalent(
                firsts.insert(classes[state.index()], state)?,
                state,
            ))
        }))
    }
}
