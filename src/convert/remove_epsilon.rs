//! ε-removal that keeps the states.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::automaton::{Index, Nfa, Rows, StateId, SymbolId};
use crate::{Limits, Result};

const TASK: &str = "removing ε";
const BYTES_PER_EDGE: usize = 48;

impl Nfa {
    /// An NFA on the same states without ε-edges. The targets of a state on a symbol are those of
    /// all members of its closure, and it accepts if one of them does.
    pub fn remove_epsilon(&self, limits: &Limits) -> Result<Nfa> {
        let states = self.state_count();
        let own =
            Rows::grouped(states, self.edges().filter_map(|(from, symbol, to)| Some((from.index(), (symbol?, to)))));
        let mut epsilon = DiGraph::<(), ()>::with_capacity(states, 0);
        self.states().for_each(|_| _ = epsilon.add_node(()));
        epsilon.extend_with_edges(self.edges().filter(|edge| edge.1.is_none()).map(|(from, _, to)| (from, to)));

        // The states of an ε-cycle share a closure. Taking the cycles targets first, each gathers
        // from its neighbours alone, so a long chain costs no more than its result.
        let mut gathered: Rows<(SymbolId, StateId)> = Rows::default();
        let mut accepts = Vec::new();
        let mut component_of = vec![0; states];
        let mut edge_count = 0usize;
        for component in kosaraju_scc(&epsilon) {
            let this = gathered.len();
            component.iter().for_each(|node| component_of[node.index()] = this);
            let neighbours = component.iter().flat_map(|&node| epsilon.neighbors(node));
            let mut later: Vec<_> =
                neighbours.map(|node| component_of[node.index()]).filter(|&other| other != this).collect();
            later.sort_unstable();
            later.dedup();
            let inherited = later.iter().flat_map(|&other| &gathered[other]);
            let mut edges: Vec<_> =
                component.iter().flat_map(|node| &own[node.index()]).chain(inherited).copied().collect();
            edges.sort();
            edges.dedup();
            edge_count = edge_count.saturating_add(edges.len() * component.len());
            limits.check_table(edge_count, BYTES_PER_EDGE, TASK)?;
            gathered.push_row(edges);
            let has_accepting = component.iter().any(|node| self.is_accepting(StateId::new(node.index())));
            accepts.push(has_accepting || later.iter().any(|&other| accepts[other]));
        }

        let mut nfa = self.clone();
        nfa.graph.clear_edges();
        for (state, &component) in self.states().zip(&component_of) {
            nfa.set_accepting(state, accepts[component]);
            gathered[component].iter().for_each(|&(symbol, target)| nfa.add_edge(state, Some(symbol), target));
        }
        Ok(nfa)
    }
}
