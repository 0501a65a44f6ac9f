//! The nondeterministic automaton: a petgraph graph with start states and an alphabet.

use std::sync::Arc;

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Alphabet, StateId, SymbolId};
use crate::automaton::{Appearance, StateNames, unused_name};
use crate::diagnostic::cite;
use crate::support::collections::{Index, Rows};
use crate::{Dfa, Error, Result};

pub(crate) type NfaGraph = DiGraph<State, Option<SymbolId>>;

/// The data stored in each node of an [`Nfa`]'s graph (the node weight, in petgraph's terms).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct State {
    /// Whether this is an accepting state.
    pub accepting: bool,
}

/// A nondeterministic finite automaton, with ε-edges and any number of start states.
///
/// ```
/// use nfa_dot::{Alphabet, Nfa};
///
/// let mut nfa = Nfa::new(Alphabet::new(["a"]));
/// let a = nfa.alphabet().symbol("a").unwrap();
/// let (p, q) = (nfa.add_state("p"), nfa.add_state("q"));
/// nfa.add_start(p);
/// nfa.add_edge(p, Some(a), q);
/// nfa.set_accepting(q, true);
/// assert!(nfa.accepts(&[a]));
/// ```
///
/// Methods that take a state or symbol ID panic if the ID is out of range.
///
/// # What it can do
///
/// Each method is defined next to its algorithm, in the folder given in the last column.
///
/// | to | use | in `src/` |
/// | --- | --- | --- |
/// | get one | [`read`](crate::read()), [`read_regex`](crate::read_regex), [`from_graph`](Self::from_graph) | `read/` |
/// | build and inspect it | [`new`](Self::new), [`add_state`](Self::add_state), [`add_transition`](Self::add_transition), [`edges`](Self::edges), [`graph`](Self::graph) and others | `automaton/` |
/// | convert it | [`minimize`](Self::minimize), [`determinize`](Self::determinize), [`to_dfa`](Self::to_dfa), [`into_dfa`](Self::into_dfa), [`remove_epsilon`](Self::remove_epsilon), [`remove_epsilon_closing`](Self::remove_epsilon_closing), [`to_regex`](Self::to_regex) | `convert/` |
/// | make a new language | [`intersect`](Self::intersect), [`union`](Self::union), [`minus`](Self::minus), [`complement`](Self::complement), [`concat`](Self::concat), [`star`](Self::star), [`reverse`](Self::reverse) | `convert/combine/` |
/// | test, list and count words | [`accepts`](Self::accepts), [`words`](Self::words), [`rejected_words`](Self::rejected_words), [`count_words`](Self::count_words), [`count_rejected_words`](Self::count_rejected_words) | `query/` |
/// | compare and check it | [`difference`](Self::difference), [`missing_word`](Self::missing_word), [`check`](Self::check) | `query/` |
/// | find its needless states | [`unreachable_states`](Self::unreachable_states), [`dead_states`](Self::dead_states), [`equivalent_states`](Self::equivalent_states) | `query/` |
/// | format state names and failed checks as text | [`reason_text`](Self::reason_text), [`set_writer`](Self::set_writer), [`shown_names`](Self::shown_names) | `view/` |
/// | explain an algorithm step by step | [`working`](Self::working), [`explain`](Self::explain), [`explain_table_filling`](Self::explain_table_filling), [`explain_elimination`](Self::explain_elimination) | `teaching/explain/` |
/// | illustrate those steps with figures | [`lesson`](Self::lesson) | `teaching/lesson/` |
/// | lay out its diagram | [`figure`](Self::figure) | `figure/` |
/// | write it | [`write`](Self::write), [`write_with_notes`](Self::write_with_notes), [`to_dot`](Self::to_dot) | `write/` |
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) graph: NfaGraph,
    /// The start states, sorted and without duplicates.
    pub(crate) starts: Vec<StateId>,
    pub(crate) alphabet: Alphabet,
    pub(crate) has_declared_alphabet: bool,
    /// The names of the states. A DFA built by the subset construction shares this list, so that it
    /// can display a state as a set of NFA states, such as `{p,q}`.
    pub(crate) names: Arc<StateNames>,
    pub(crate) appearance: Appearance,
}

impl Nfa {
    /// Creates an automaton with the given alphabet and no states.
    pub fn new(alphabet: Alphabet) -> Self {
        Nfa {
            graph: NfaGraph::default(),
            starts: Vec::new(),
            alphabet,
            has_declared_alphabet: true,
            names: Arc::default(),
            appearance: Appearance::default(),
        }
    }

    /// Adds a non-accepting state and returns its ID.
    pub fn add_state(&mut self, name: &str) -> StateId {
        Arc::make_mut(&mut self.names).ids.push(name);
        StateId::new(self.graph.add_node(State::default()).index())
    }

    /// Adds an edge from `from` to `to`, looking up its symbol by text.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Invalid`](crate::ErrorKind::Invalid) if the alphabet does not list the
    /// symbol.
    ///
    /// ```
    /// use nfa_dot::{Alphabet, Nfa};
    ///
    /// let mut nfa = Nfa::new(Alphabet::new(["coin", "push"]));
    /// let locked = nfa.add_state("locked");
    /// assert!(nfa.add_transition(locked, "push", locked).is_ok());
    /// assert!(nfa.add_transition(locked, "psuh", locked).is_err());
    /// ```
    pub fn add_transition(&mut self, from: StateId, symbol: &str, to: StateId) -> Result<()> {
        let Some(symbol) = self.alphabet.named_symbol(symbol) else {
            let message = format!("the symbol {} is not in the alphabet", cite(symbol));
            return Err(Error::invalid(
                message,
                "correct the symbol, or add it to the list passed to `Alphabet::new`",
            ));
        };
        self.add_edge(from, Some(symbol), to);
        Ok(())
    }

    /// Adds an edge from `from` to `to`. If `symbol` is `None`, the edge is an ε-edge.
    ///
    /// [`Alphabet::symbol`] returns `None` for a misspelt symbol, so passing its result here could
    /// add an ε-edge by accident. To add an edge by a symbol's text, use
    /// [`add_transition`](Self::add_transition).
    #[inline]
    pub fn add_edge(&mut self, from: StateId, symbol: Option<SymbolId>, to: StateId) {
        assert!(
            symbol.is_none_or(|symbol| symbol.index() < self.alphabet.len()),
            "the symbol belongs to another alphabet"
        );
        self.graph.add_edge(from.into(), to.into(), symbol);
    }

    /// Adds `state` to the start states.
    pub fn add_start(&mut self, state: StateId) {
        assert!(
            state.index() < self.state_count(),
            "the state belongs to another automaton"
        );
        if let Err(index) = self.starts.binary_search(&state) {
            self.starts.insert(index, state);
        }
    }

    /// Sets whether `state` is an accepting state.
    pub fn set_accepting(&mut self, state: StateId, accepting: bool) {
        self.graph[NodeIndex::from(state)].accepting = accepting;
    }

    /// Returns the underlying graph, for use with petgraph's algorithms. An edge's weight is its
    /// symbol, or `None` for ε.
    pub fn graph(&self) -> &DiGraph<State, Option<SymbolId>> {
        &self.graph
    }

    /// Returns the NFA's alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns `false` if the NFA was read from an input that declares no alphabet. The alphabet
    /// then consists of the symbols that occur in the input.
    pub fn has_declared_alphabet(&self) -> bool {
        self.has_declared_alphabet
    }

    /// Returns the number of states.
    pub fn state_count(&self) -> usize {
        self.graph.node_count()
    }

    /// Returns all states, in the order in which they were added.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    /// Returns the start states, in ascending order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Returns `true` if `state` is an accepting state.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.graph[NodeIndex::from(state)].accepting
    }

    /// Returns the name of `state`. For an NFA read from DOT, this is the node ID.
    pub fn name(&self, state: StateId) -> &str {
        self.names.ids.get(state.index())
    }

    /// Returns every edge as `(from, symbol, to)`. The symbol is `None` for an ε-edge.
    pub fn edges(&self) -> impl Iterator<Item = (StateId, Option<SymbolId>, StateId)> + Clone {
        let edges = self.graph.raw_edges().iter();
        edges.map(|edge| (edge.source().into(), edge.weight, edge.target().into()))
    }

    /// Returns each state's non-ε edges as `(symbol, target)` pairs, sorted and without duplicates.
    pub(crate) fn labelled_rows(&self) -> Rows<(SymbolId, StateId)> {
        let edges = self
            .edges()
            .filter_map(|(from, symbol, to)| Some((from.index(), (symbol?, to))));
        Rows::grouped(self.state_count(), edges).into_sets()
    }

    /// Returns the targets of each state's ε-edges.
    pub(crate) fn epsilon_rows(&self) -> Rows<StateId> {
        Rows::grouped(
            self.state_count(),
            self.edges()
                .filter(|edge| edge.1.is_none())
                .map(|(from, _, to)| (from.index(), to)),
        )
    }

    pub(crate) fn accepting_states(&self) -> Vec<StateId> {
        self.states()
            .filter(|&state| self.is_accepting(state))
            .collect()
    }

    /// Adds a state named `stem`, with underscores appended if that name is already in use.
    pub(crate) fn add_new_state(&mut self, stem: &str) -> StateId {
        let is_taken = |name: &str| {
            self.states()
                .any(|state| self.name(state) == name || self.names.label(state) == name)
        };
        self.add_state(&unused_name(stem, is_taken))
    }

    /// Returns `true` if the NFA has one start state, no ε-edges, and at most one target for each
    /// state and symbol.
    pub(crate) fn is_deterministic(&self) -> bool {
        let has_no_fork = |row: &[(SymbolId, StateId)]| row.is_sorted_by(|a, b| a.0 < b.0);
        self.starts.len() == 1
            && self.edges().all(|(_, symbol, _)| symbol.is_some())
            && self.labelled_rows().iter().all(has_no_fork)
    }
}

/// Converts a DFA to an NFA with the same states and edges. The states are named `q0`, `q1`, …
impl From<&Dfa> for Nfa {
    fn from(dfa: &Dfa) -> Self {
        let mut nfa = Nfa::new(dfa.alphabet.clone());
        nfa.appearance = dfa.appearance.clone();
        for state in dfa.states() {
            nfa.add_state(&format!("q{state}"));
            nfa.set_accepting(state, dfa.is_accepting(state));
        }
        nfa.add_start(dfa.start());
        for (from, symbol, to) in dfa.edges() {
            nfa.add_edge(from, Some(symbol), to);
        }
        nfa
    }
}
