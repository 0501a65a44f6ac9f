//! Simple, slow versions of the textbook algorithms. Tests use them to check the results of the
//! optimized versions.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::collections::Index;
use crate::{Dfa, Nfa, StateId, SymbolId};

pub(crate) type Set = BTreeSet<StateId>;

/// A DFA as one row per state: whether the state accepts, and its target (if any) on each symbol.
pub(crate) type Table = Vec<(bool, Vec<Option<usize>>)>;

/// An NFA with its edges indexed by source and symbol, for the reference algorithms.
pub(crate) struct Naive<'a> {
    nfa: &'a Nfa,
    edges: BTreeMap<(StateId, Option<SymbolId>), Vec<StateId>>,
}

impl<'a> Naive<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (from, symbol, to) in nfa.edges() {
            edges.entry((from, symbol)).or_default().push(to);
        }
        Naive { nfa, edges }
    }

    /// Returns the states reached from `set` by one edge on `symbol`. The symbol `None` means ε.
    pub fn moved(&self, set: &Set, symbol: Option<SymbolId>) -> Set {
        set.iter()
            .filter_map(|&state| self.edges.get(&(state, symbol)))
            .flatten()
            .copied()
            .collect()
    }

    /// Returns the ε-closure of `set`.
    pub fn closed(&self, mut set: Set) -> Set {
        let mut fresh = set.clone();
        while !fresh.is_empty() {
            fresh = &self.moved(&fresh, None) - &set;
            set.extend(&fresh);
        }
        set
    }

    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        let start = self.closed(self.nfa.starts.iter().copied().collect());
        let end = word.iter().fold(start, |set, &symbol| {
            self.closed(self.moved(&set, Some(symbol)))
        });
        end.iter().any(|&state| self.nfa.is_accepting(state))
    }

    /// Runs the subset construction. Returns the subsets in breadth-first order, and the DFA's
    /// table.
    pub fn subsets(&self) -> (Vec<Set>, Table) {
        let mut subsets = vec![self.closed(self.nfa.starts.iter().copied().collect())];
        let (mut numbers, mut table) = (BTreeMap::from([(subsets[0].clone(), 0)]), Table::new());
        while let Some(subset) = subsets.get(table.len()).cloned() {
            let mut number = |next: Set| {
                *numbers.entry(next.clone()).or_insert_with(|| {
                    subsets.push(next);
                    subsets.len() - 1
                })
            };
            let nexts = self
                .nfa
                .alphabet
                .symbols()
                .map(|symbol| self.closed(self.moved(&subset, Some(symbol))));
            let row = nexts
                .map(|next| (!next.is_empty()).then(|| number(next)))
                .collect();
            table.push((
                subset.iter().any(|&state| self.nfa.is_accepting(state)),
                row,
            ));
        }
        (subsets, table)
    }
}

/// Minimizes a DFA by Moore's algorithm, using a temporary dead state for missing edges. The result
/// is numbered breadth-first and has no edges to a dead state.
pub(crate) fn naive_minimum(table: &Table) -> Table {
    let dead = table.len();
    let next = |state: usize, symbol: usize| {
        table
            .get(state)
            .and_then(|row| row.1[symbol])
            .unwrap_or(dead)
    };
    let symbols = 0..table[0].1.len();
    let mut groups: Vec<usize> = table
        .iter()
        .map(|row| usize::from(row.0))
        .chain([0])
        .collect();
    loop {
        let mut numbers = BTreeMap::new();
        let mut number = |state: usize| {
            let signature: Vec<_> = symbols
                .clone()
                .map(|symbol| groups[next(state, symbol)])
                .collect();
            *numbers.entry((groups[state], signature)).or_insert(state)
        };
        let finer: Vec<usize> = (0..=dead).map(&mut number).collect();
        if std::mem::replace(&mut groups, finer) == groups {
            break;
        }
    }
    let (mut order, mut minimum) = (vec![groups[0]], Table::new());
    while let Some(&state) = order.get(minimum.len()) {
        let mut number = |group: usize| {
            order
                .iter()
                .position(|&known| known == group)
                .unwrap_or_else(|| {
                    order.push(group);
                    order.len() - 1
                })
        };
        let targets = symbols.clone().map(|symbol| groups[next(state, symbol)]);
        minimum.push((
            table[state].0,
            targets
                .map(|group| (group != groups[dead]).then(|| number(group)))
                .collect(),
        ));
    }
    minimum
}

pub(crate) fn table_of(dfa: &Dfa) -> Table {
    let row = |state| {
        dfa.alphabet
            .symbols()
            .map(|symbol| dfa.next(state, symbol).map(StateId::index))
            .collect()
    };
    dfa.states()
        .map(|state| (dfa.is_accepting(state), row(state)))
        .collect()
}

/// Returns all words of at most `max_length` symbols, shortest first, over an alphabet of size
/// `symbols`.
pub(crate) fn words(symbols: usize, max_length: usize) -> Vec<Vec<SymbolId>> {
    let mut words = vec![Vec::new()];
    for done in 0.. {
        if words[done].len() == max_length {
            break;
        }
        for symbol in SymbolId::first(symbols) {
            words.push([&words[done][..], &[symbol]].concat());
        }
    }
    words
}
