//! The deterministic automaton, stored as a sparse row of transitions for each state.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Alphabet, Appearance, ClassId, Classes, StateId, StateNames, SymbolId};
use crate::support::collections::{Index, Rows, Texts, pair};

/// A DFA state's outgoing edge, taken on every symbol in `class`. A class is a group of symbols
/// that have the same edges throughout the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Transition {
    pub class: ClassId,
    pub target: StateId,
}

/// Orders by class and then by target. Packing both into one integer avoids a branch.
impl Ord for Transition {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        pair(self.class.0, self.target.0).cmp(&pair(other.class.0, other.target.0))
    }
}

impl PartialOrd for Transition {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A deterministic finite automaton. It may be partial: a word that needs a missing edge is
/// rejected.
///
/// Every state is reachable, and states are numbered breadth-first from the start with symbols
/// in alphabet order. Methods that take a state or symbol ID panic if the ID is out of range.
///
/// Two DFAs are `==` if they have the same alphabet, accepting states and edges. So minimal DFAs
/// over one alphabet are equal exactly if their languages are.
///
/// ```
/// use nfa_dot::{Limits, ReadOptions};
///
/// let limits = Limits::default();
/// let options = ReadOptions::default();
/// let minimal = |regex| nfa_dot::read_regex(regex, &options, &limits)?.nfa.minimize(&limits);
/// assert_eq!(minimal("(a|b)*")?, minimal("(a*b*)*")?);
/// assert_eq!(minimal("ab")?.edges().count(), 2);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) classes: Classes,
    /// The outgoing transitions of each state, sorted by the ID of their symbol class.
    pub(crate) transitions: Rows<Transition>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) known: Known,
    /// The dead state (a rejecting state with no way to acceptance) that is displayed as ∅, if any.
    pub(crate) dead: Option<StateId>,
    pub(crate) origin: Option<Origin>,
    /// Explicit names for the states, such as the pairs in a product automaton.
    pub(crate) labels: Option<Arc<Texts>>,
    pub(crate) appearance: Appearance,
}

/// What is known about a DFA's minimality, so that minimization can skip steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Known {
    Nothing,
    /// The DFA has no dead states: every state can reach an accepting state. The one-state DFA of
    /// the empty language also counts as trimmed.
    Trimmed,
    /// The DFA has no dead states (unless its language is empty), and no two states are equivalent.
    Minimal,
}

/// The NFA states that each DFA state represents, for a DFA built by the textbook subset
/// construction.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    /// The names of the NFA's states.
    pub names: Arc<StateNames>,
    /// The NFA states in each subset, with the subsets in order of discovery.
    pub subsets: Arc<Rows<StateId>>,
    /// For each DFA state, the subsets that it represents, as ascending indices into `subsets`. A
    /// state represents several subsets if minimization merged their states.
    pub groups: Rows<u32>,
}

impl Dfa {
    /// Creates a DFA from its parts. The states must already be numbered breadth-first.
    pub(crate) fn new(
        alphabet: Alphabet,
        classes: Classes,
        transitions: Rows<Transition>,
        accepting: Vec<bool>,
    ) -> Self {
        debug_assert_eq!(transitions.len(), accepting.len());
        Dfa {
            alphabet,
            classes,
            transitions,
            accepting,
            known: Known::Nothing,
            dead: None,
            origin: None,
            labels: None,
            appearance: Appearance::default(),
        }
    }

    /// Returns the DFA's alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states, which is at least 1.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// Returns the number of edges. Each symbol counts separately, so `p → q` on both `a` and `b`
    /// is two edges.
    pub fn edge_count(&self) -> usize {
        self.transitions
            .items()
            .iter()
            .map(|transition| self.classes.members(transition.class).len())
            .sum()
    }

    /// Returns all states, in breadth-first order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    /// Returns the start state.
    pub fn start(&self) -> StateId {
        StateId(0)
    }

    /// Returns `true` if `state` is an accepting state.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// Returns the target of the edge from `state` on `symbol`, or `None` if there is no such edge.
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let row = &self.transitions[state.index()];
        let index = row
            .binary_search_by_key(&self.classes.of(symbol), |transition| transition.class)
            .ok()?;
        Some(row[index].target)
    }

    /// Returns every edge as `(from, symbol, to)`, ordered by source state and then by symbol.
    pub fn edges(&self) -> impl Iterator<Item = (StateId, SymbolId, StateId)> {
        self.states().flat_map(|from| {
            let mut edges = Vec::new();
            for transition in &self.transitions[from.index()] {
                let symbols = self.classes.members(transition.class);
                edges.extend(
                    symbols
                        .iter()
                        .map(|&symbol| (from, symbol, transition.target)),
                );
            }
            edges.sort_unstable();
            edges
        })
    }

    /// Returns the sets of NFA states that `state` represents. Each set is in no particular order.
    ///
    /// After [`Nfa::determinize`](crate::Nfa::determinize), each state has one set. If that DFA is
    /// then minimized, each state has the sets of all the states merged into it. An added dead
    /// state has no sets, and neither do the states of a DFA that was built in another way.
    pub fn subsets(&self, state: StateId) -> impl Iterator<Item = &[StateId]> {
        self.origin.iter().flat_map(move |origin| {
            origin.groups[state.index()]
                .iter()
                .map(|&subset| &origin.subsets[subset as usize])
        })
    }

    /// Returns `true` if the DFA accepts `word`.
    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        let end = word
            .iter()
            .try_fold(self.start(), |state, &symbol| self.next(state, symbol));
        end.is_some_and(|state| self.is_accepting(state))
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Dfa) -> bool {
        self.alphabet == other.alphabet
            && self.accepting == other.accepting
            && self.edges().eq(other.edges())
    }
}

impl Eq for Dfa {}
