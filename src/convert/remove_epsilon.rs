//! Removes the ε-edges of an NFA without changing its states, as textbooks do.

use super::closure::Components;
use crate::automaton::{Nfa, StateId, SymbolId};
use crate::convert::joint::BYTES_PER_EDGE;
use crate::support::collections::Rows;
use crate::support::macros::named_values;
use crate::{Limits, Result};

const TASK: &str = "removing ε";

/// Whether ε-removal follows ε-edges before reading a symbol, after it, or both. Courses differ in
/// which rule they teach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Close {
    /// Each new edge replaces a path that follows any number of ε-edges and then reads one symbol.
    /// A state becomes accepting if its ε-closure contains an accepting state.
    #[default]
    Before,
    /// Each new edge replaces a path that reads one symbol and then follows any number of ε-edges.
    /// Every state in the ε-closure of a start state becomes a start state.
    After,
    /// Each new edge replaces a path that reads one symbol, with any number of ε-edges before and
    /// after the symbol. States become accepting as with [`Before`](Self::Before).
    Both,
}

named_values!(Close, "side to close on", {
    "before" => Before,
    "after" => After,
    "both" => Both,
});

impl Nfa {
    /// Returns an equivalent NFA on the same states, without ε-edges. `close` selects whether the
    /// new edges follow ε-edges before reading a symbol, after reading it, or both.
    ///
    /// [`remove_epsilon`](Self::remove_epsilon) is this function with [`Close::Before`].
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn remove_epsilon_closing(&self, close: Close, limits: &Limits) -> Result<Nfa> {
        match close {
            Close::Before => self.remove_epsilon(limits),
            // Taking the closure after the symbol equals taking it before the symbol in the
            // reversed NFA.
            Close::After => Ok(Nfa {
                appearance: self.appearance.clone(),
                ..self.reverse().remove_epsilon(limits)?.reverse()
            }),
            Close::Both => {
                let mut before = self.remove_epsilon(limits)?;
                for (from, _, to) in self.edges().filter(|(_, symbol, _)| symbol.is_none()) {
                    before.add_edge(from, None, to);
                }
                let both = before.remove_epsilon_closing(Close::After, limits)?;
                Ok(Nfa {
                    starts: before.starts,
                    ..both
                })
            }
        }
    }

    /// Returns an equivalent NFA on the same states, without ε-edges. Each state gets the symbol
    /// edges of all states in its ε-closure, and accepts if any of those states does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn remove_epsilon(&self, limits: &Limits) -> Result<Nfa> {
        let (own, components) = (self.labelled_rows(), Components::new(&self.epsilon_rows()));
        let mut gathered: Rows<(SymbolId, StateId)> = Rows::default();
        let mut accepts = Vec::new();
        let mut edge_count = 0usize;
        for (component, successors) in components.members.iter().zip(components.successors.iter()) {
            let inherited = successors.iter().map(|&other| &gathered[other]);
            limits.check_table(
                inherited.clone().map(<[_]>::len).sum(),
                2 * size_of::<(SymbolId, StateId)>(),
                TASK,
            )?;
            let mut edges: Vec<_> = component
                .iter()
                .map(|state| &own[state.index()])
                .chain(inherited)
                .flatten()
                .copied()
                .collect();
            edges.sort();
            edges.dedup();
            edge_count = edge_count.saturating_add(edges.len() * component.len());
            limits.check_table(edge_count, BYTES_PER_EDGE, TASK)?;
            gathered.push_row(edges);
            let has_accepting = component.iter().any(|&state| self.is_accepting(state));
            accepts.push(has_accepting || successors.iter().any(|&other| accepts[other]));
        }

        let mut nfa = self.clone();
        nfa.graph.clear_edges();
        for (state, &component) in self.states().zip(&components.of) {
            nfa.set_accepting(state, accepts[component]);
            for &(symbol, target) in gathered[component].iter() {
                nfa.add_edge(state, Some(symbol), target);
            }
        }
        Ok(nfa)
    }
}
