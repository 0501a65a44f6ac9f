//! An NFA as flat arrays over symbol classes, for the hot loops.

use hashbrown::HashMap;

use crate::automaton::{Arc, ClassId, Classes, Index, Nfa, Rows, StateId, SymbolId};
use crate::machine::mix;

pub(super) type Edge = (StateId, Option<SymbolId>, StateId);

#[derive(Clone, Debug)]
pub(super) struct Flat {
    pub classes: Classes,
    /// Each row is sorted by class, without repeats.
    pub arcs: Rows<Arc>,
    pub epsilon: Rows<StateId>,
    pub accepting: Vec<bool>,
    pub starts: Vec<StateId>,
}

impl Flat {
    pub fn of(nfa: &Nfa) -> Self {
        Flat::with_edges(nfa, nfa.edges())
    }

    /// The NFA's states with some of its edges.
    pub fn with_edges(nfa: &Nfa, edges: impl Iterator<Item = Edge> + Clone) -> Self {
        let accepting = nfa.states().map(|state| nfa.is_accepting(state)).collect();
        Flat::new(nfa.alphabet.len(), edges, accepting, nfa.starts.clone())
    }

    pub fn new(
        symbols: usize,
        edges: impl Iterator<Item = Edge> + Clone,
        accepting: Vec<bool>,
        starts: Vec<StateId>,
    ) -> Self {
        let labelled = edges.clone().filter_map(|(from, symbol, to)| Some((from, symbol?, to)));
        let classes = symbol_classes(symbols, labelled.clone());
        let leads: Vec<bool> =
            SymbolId::first(symbols).map(|symbol| classes.members(classes.of(symbol))[0] == symbol).collect();
        let arcs = labelled
            .filter(|(_, symbol, _)| leads[symbol.index()])
            .map(|(from, symbol, target)| (from.index(), Arc { class: classes.of(symbol), target }));
        let epsilon = edges.filter(|edge| edge.1.is_none()).map(|(from, _, to)| (from.index(), to));
        let states = accepting.len();
        let (arcs, epsilon) = (Rows::grouped(states, arcs).into_sets(), Rows::grouped(states, epsilon));
        Flat { classes, arcs, epsilon, accepting, starts }
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// States and edges together.
    pub fn size(&self) -> usize {
        self.state_count() + self.arcs.items().len() + self.epsilon.items().len()
    }

    /// For each state, the arcs into it, each with its source in place of its target.
    pub fn incoming(&self) -> Rows<Arc> {
        let reversed =
            |(from, arc): (usize, Arc)| (arc.target.index(), Arc { class: arc.class, target: StateId::new(from) });
        Rows::grouped(self.state_count(), self.arcs.entries().map(reversed))
    }

    pub fn any_accepts(&self, states: &[StateId]) -> bool {
        states.iter().any(|state| self.accepting[state.index()])
    }
}

/// Groups the symbols that label the same pairs of states. A fingerprint tells most symbols
/// apart in one pass, and those that share one are compared edge by edge.
fn symbol_classes(symbols: usize, edges: impl Iterator<Item = (StateId, SymbolId, StateId)> + Clone) -> Classes {
    let pairs = edges.map(|(from, symbol, to)| (symbol.index(), u64::from(from.0) << 32 | u64::from(to.0)));
    let mut fingerprints = vec![0u64; symbols];
    pairs.clone().for_each(|(symbol, pair)| fingerprints[symbol] = fingerprints[symbol].wrapping_add(mix(0, pair)));
    let mut sharers: HashMap<u64, usize> = HashMap::new();
    fingerprints.iter().for_each(|&fingerprint| *sharers.entry(fingerprint).or_default() += 1);
    if sharers.len() == symbols {
        return Classes::singletons(symbols);
    }
    let is_shared: Vec<bool> = fingerprints.iter().map(|fingerprint| sharers[fingerprint] > 1).collect();
    let labelled = Rows::grouped(symbols, pairs.filter(|&(symbol, _)| is_shared[symbol])).into_sets();
    let mut classes = HashMap::new();
    let class_of = fingerprints.iter().zip(labelled.iter()).map(|key| {
        let fresh = ClassId::new(classes.len());
        *classes.entry(key).or_insert(fresh)
    });
    Classes::new(class_of.collect())
}
