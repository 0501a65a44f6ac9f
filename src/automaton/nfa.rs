//! The nondeterministic automaton: a petgraph graph with start states and an alphabet.

use std::collections::BTreeMap;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Alphabet, Index, Rows, StateId, SymbolId, Texts, natural_order};

pub(crate) type NfaGraph = DiGraph<State, Option<SymbolId>>;

/// The weight of a node in an [`Nfa`]'s graph.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct State {
    /// Whether a word that ends here is accepted.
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
/// Methods that take an ID panic if it belongs to a larger automaton.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) graph: NfaGraph,
    /// Sorted, without repeats.
    pub(crate) starts: Vec<StateId>,
    pub(crate) alphabet: Alphabet,
    /// Shared with the DFAs that name their states after subsets.
    pub(crate) names: Arc<StateNames>,
    pub(crate) appearance: Appearance,
}

impl Nfa {
    /// An automaton without states.
    pub fn new(alphabet: Alphabet) -> Self {
        Nfa {
            graph: NfaGraph::default(),
            starts: Vec::new(),
            alphabet,
            names: Arc::default(),
            appearance: Appearance::default(),
        }
    }

    /// Adds a rejecting state.
    pub fn add_state(&mut self, name: &str) -> StateId {
        Arc::make_mut(&mut self.names).ids.push(name);
        StateId::new(self.graph.add_node(State::default()).index())
    }

    /// Adds an edge. The symbol `None` is ε.
    #[inline]
    pub fn add_edge(&mut self, from: StateId, symbol: Option<SymbolId>, to: StateId) {
        assert!(symbol.is_none_or(|symbol| symbol.index() < self.alphabet.len()), "the symbol is of another alphabet");
        self.graph.add_edge(from.into(), to.into(), symbol);
    }

    /// Makes a state one of the start states.
    pub fn add_start(&mut self, state: StateId) {
        assert!(state.index() < self.state_count(), "the state is of another automaton");
        if let Err(place) = self.starts.binary_search(&state) {
            self.starts.insert(place, state);
        }
    }

    /// Makes a state accept or reject.
    pub fn set_accepting(&mut self, state: StateId, accepting: bool) {
        self.graph[NodeIndex::from(state)].accepting = accepting;
    }

    /// The graph, for petgraph's algorithms. An edge's weight is its symbol, or `None` for ε.
    pub fn graph(&self) -> &DiGraph<State, Option<SymbolId>> {
        &self.graph
    }

    /// The symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.graph.node_count()
    }

    /// All states.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    /// The start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.graph[NodeIndex::from(state)].accepting
    }

    /// A state's name: its node ID, if it was read from DOT.
    pub fn name(&self, state: StateId) -> &str {
        self.names.ids.get(state.index())
    }

    /// Every edge as (from, symbol, to).
    pub fn edges(&self) -> impl Iterator<Item = (StateId, Option<SymbolId>, StateId)> + Clone {
        let state = |node: NodeIndex| StateId::new(node.index());
        self.graph.raw_edges().iter().map(move |edge| (state(edge.source()), edge.weight, state(edge.target())))
    }

    /// For each state, its edges on symbols, sorted and without repeats.
    pub(crate) fn labelled_rows(&self) -> Rows<(SymbolId, StateId)> {
        let edges = self.edges().filter_map(|(from, symbol, to)| Some((from.index(), (symbol?, to))));
        Rows::grouped(self.state_count(), edges).into_sets()
    }

    /// For each state, the targets of its ε-edges.
    pub(crate) fn epsilon_rows(&self) -> Rows<StateId> {
        Rows::grouped(
            self.state_count(),
            self.edges().filter(|edge| edge.1.is_none()).map(|(from, _, to)| (from.index(), to)),
        )
    }
}

impl From<StateId> for NodeIndex {
    #[inline]
    fn from(state: StateId) -> Self {
        NodeIndex::new(state.index())
    }
}

/// What an NFA's states are called.
#[derive(Clone, Debug, Default)]
pub(crate) struct StateNames {
    pub ids: Texts,
    /// Display labels that differ from the ID. They may repeat or be blank.
    pub labels: HashMap<StateId, String>,
}

impl StateNames {
    pub fn label(&self, state: StateId) -> &str {
        self.labels.get(&state).map_or(self.ids.get(state.index()), String::as_str)
    }

    /// A name for each state that tells it from the rest: the labels if they do, else the IDs.
    pub fn distinct(&self) -> Vec<&str> {
        let labels = StateId::first(self.ids.len()).map(|state| self.label(state));
        let mut seen = HashSet::new();
        if self.labels.is_empty() || labels.clone().all(|label| !label.trim().is_empty() && seen.insert(label)) {
            return labels.collect();
        }
        (0..self.ids.len()).map(|state| self.ids.get(state)).collect()
    }

    /// The states in the natural order of their names, which no order of statements changes.
    pub fn order(names: &[&str]) -> Vec<StateId> {
        let mut order: Vec<_> = StateId::first(names.len()).collect();
        order.sort_by(|a, b| natural_order(names[a.index()], names[b.index()]));
        order
    }
}

/// The input's direction and fonts, which figures made from it keep.
#[derive(Clone, Debug, Default)]
pub(crate) struct Appearance {
    pub graph: BTreeMap<String, String>,
    pub node: BTreeMap<String, String>,
    pub edge: BTreeMap<String, String>,
}
