//! Checks whether two DFAs for the same language differ only in their state names. The check walks
//! both DFAs at once, and pairs the states that the same word reaches.

use std::collections::BTreeSet;

use crate::automaton::mark_reached;
use crate::support::collections::Rows;
use crate::view::SetNames;
use crate::{Nfa, StateId, SymbolId};

/// A DFA with its edges sorted by state and symbol. It also records which states are reachable.
struct IndexedDfa<'a> {
    dfa: &'a Nfa,
    edges: Rows<(SymbolId, StateId)>,
    is_reached: Vec<bool>,
}

impl<'a> IndexedDfa<'a> {
    fn new(dfa: &'a Nfa) -> Self {
        let (edges, mut is_reached) = (dfa.labelled_rows(), vec![false; dfa.state_count()]);
        mark_reached(&mut is_reached, dfa.starts.iter().copied(), |state| {
            edges[state.index()].iter().map(|edge| edge.1)
        });
        IndexedDfa {
            dfa,
            edges,
            is_reached,
        }
    }

    /// Returns whether the state rejects and has only loops. Courses differ on whether such a dead
    /// state is drawn, so the comparison ignores it.
    fn is_sink(&self, state: StateId) -> bool {
        !self.dfa.is_accepting(state)
            && self.edges[state.index()].iter().all(|edge| edge.1 == state)
    }

    /// Returns the target of the edge from `state` on `symbol`, or `None` if the edge is missing or
    /// leads to a rejecting state that has only loops.
    fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let row = &self.edges[state.index()];
        let target = row[row.binary_search_by_key(&symbol, |edge| edge.0).ok()?].1;
        (!self.is_sink(target)).then_some(target)
    }

    fn reached(&self) -> impl Iterator<Item = StateId> {
        self.dfa
            .states()
            .filter(|state| self.is_reached[state.index()])
    }

    fn sink_count(&self) -> usize {
        self.reached().filter(|&state| self.is_sink(state)).count()
    }

    /// Returns whether some reachable state has no edge for some symbol.
    fn lacks_edges(&self) -> bool {
        self.reached()
            .any(|state| self.edges[state.index()].len() < self.dfa.alphabet.len())
    }

    fn unreachable(&self) -> Vec<StateId> {
        self.dfa
            .states()
            .filter(|state| !self.is_reached[state.index()])
            .collect()
    }
}

/// Checks whether the DFA `answer` has the same structure as the DFA `wanted`. Returns a
/// description of the first difference found, or `None` if they match.
///
/// The caller must ensure that the two DFAs have the same alphabet and the same language.
///
/// State names are ignored, and either DFA may omit its dead state. Unreachable states are not
/// matched up. They count as a difference only if `answer` has more of them than `wanted`.
pub(super) fn fault(wanted: &Nfa, answer: &Nfa) -> Option<String> {
    let names = SetNames::new(&answer.names);
    let (wanted, answer) = (IndexedDfa::new(wanted), IndexedDfa::new(answer));
    if answer.unreachable().len() > wanted.unreachable().len() {
        return Some(format!(
            "{} is unreachable",
            names.name(answer.unreachable()[0])
        ));
    }
    let (mut partners, mut is_paired) = (vec![None; wanted.dfa.state_count()], BTreeSet::new());
    let mut pending = vec![(wanted.dfa.starts[0], answer.dfa.starts[0])];
    while let Some((expected, given)) = pending.pop() {
        match partners[expected.index()].replace(given) {
            Some(partner) if partner == given => continue,
            Some(partner) => {
                return Some(format!(
                    "{} and {} should be one state",
                    names.name(partner),
                    names.name(given)
                ));
            }
            None if !is_paired.insert(given) => {
                return Some(format!("{} should be two states", names.name(given)));
            }
            None => {}
        }
        for symbol in wanted.dfa.alphabet.symbols() {
            match (wanted.next(expected, symbol), answer.next(given, symbol)) {
                (Some(expected), Some(given)) => pending.push((expected, given)),
                (None, None) => {}
                (None, Some(given)) => {
                    return Some(format!(
                        "{} should be the dead state, or left out",
                        names.name(given)
                    ));
                }
                (Some(_), None) => {
                    return Some(format!(
                        "a state that comes after {} is left out",
                        names.name(given)
                    ));
                }
            }
        }
    }
    (answer.sink_count() > wanted.sink_count() + usize::from(wanted.lacks_edges()))
        .then(|| "it has an extra dead state".into())
}
