//! Groups symbols into classes. Two symbols are in the same class if they label edges between
//! exactly the same pairs of states.
//!
//! One pass computes a fingerprint of each symbol's edges, which distinguishes most symbols.
//! Symbols with equal fingerprints are then compared edge by edge.

use hashbrown::HashMap;

use crate::automaton::{ClassId, Classes, StateId, SymbolId};
use crate::support::collections::{Index, Rows, mix, pair};

type Edge = (StateId, SymbolId, StateId);
/// An edge's source and target.
type Ends = (StateId, StateId);

/// For each symbol, an order-independent hash of its edges (its fingerprint) and its edge count.
pub(super) struct Census(Vec<(u64, usize)>);

impl Census {
    pub fn new(symbols: usize) -> Self {
        Census(vec![(0, 0); symbols])
    }

    /// Records an edge, by updating its symbol's hash of edges and count of edges.
    #[inline]
    pub fn count(&mut self, (from, symbol, to): Edge) {
        let (fingerprint, edges) = &mut self.0[symbol.index()];
        *fingerprint = fingerprint.wrapping_add(mix(0, pair(from.0, to.0)));
        *edges += 1;
    }

    /// Groups the symbols into classes. Two symbols share a class if they connect exactly the same
    /// pairs of states. Returns the classes and, for each class, its edges as `(source, target)`
    /// pairs.
    ///
    /// Before calling this, call [`count`](Self::count) on every edge in `edges`. That gives each
    /// symbol an edge count and a hash of its edges. If no two symbols agree in both numbers, every
    /// symbol needs a class of its own, and this function returns `None`.
    ///
    /// An edge that is listed twice is counted twice. Such a duplicate can leave two symbols in
    /// separate classes although they connect the same pairs. That costs only time and memory.
    pub fn shared_classes(
        &self,
        edges: impl Iterator<Item = Edge> + Clone,
    ) -> Option<(Classes, Rows<Ends>)> {
        let likely = equal_keys(self.0.iter());
        if likely.len() == self.0.len() {
            return None;
        }
        Some(match self.edges_if_in_same_order(&likely, edges.clone()) {
            Some(ends) => (likely, ends),
            None => by_sorting(self.0.len(), edges),
        })
    }

    /// Tries to confirm `likely`, a guess at the symbol classes, in one pass over `edges`. On
    /// success, returns each class's edges as `(source, target)` pairs.
    ///
    /// The check succeeds only if all symbols of a class have the same edges in the same order. For
    /// example, suppose that `edges` lists `p → q` before `p → r` for `a`, but after it for `b`.
    /// Then the result is `None`, although `a` and `b` do belong in one class.
    fn edges_if_in_same_order(
        &self,
        likely: &Classes,
        edges: impl Iterator<Item = Edge>,
    ) -> Option<Rows<Ends>> {
        const UNSEEN: Ends = (StateId::NONE, StateId::NONE);
        let lengths =
            ClassId::first(likely.len()).map(|class| self.0[likely.members(class)[0].index()].1);
        let mut ends = Rows::filled(lengths, UNSEEN);
        let mut next: Vec<usize> = SymbolId::first(self.0.len())
            .map(|symbol| ends.start(likely.of(symbol).index()))
            .collect();
        let (items, mut agree) = (ends.items_mut(), true);
        edges.for_each(|(from, symbol, to)| {
            let known = std::mem::replace(&mut items[next[symbol.index()]], (from, to));
            agree &= (known == UNSEEN) | (known == (from, to));
            next[symbol.index()] += 1;
        });
        agree.then_some(ends)
    }
}

/// Groups the symbols into classes by sorting each symbol's edges. Symbols with equal sorted lists
/// share a class. Returns the classes and, for each class, its edges.
fn by_sorting(symbols: usize, edges: impl Iterator<Item = Edge> + Clone) -> (Classes, Rows<Ends>) {
    let by_symbol = edges.map(|(from, symbol, to)| (symbol.index(), (from, to)));
    let by_symbol = Rows::grouped(symbols, by_symbol).into_sets();
    let (classes, mut ends) = (equal_keys(by_symbol.iter()), Rows::default());
    for class in ClassId::first(classes.len()) {
        ends.push_row(by_symbol[classes.members(class)[0].index()].iter().copied());
    }
    (classes, ends)
}

/// Given one key per symbol, puts symbols with equal keys in the same class.
fn equal_keys(keys: impl Iterator<Item = impl std::hash::Hash + Eq>) -> Classes {
    let mut classes = HashMap::new();
    let class_of = keys.map(|key| {
        let fresh = ClassId::new(classes.len());
        *classes.entry(key).or_insert(fresh)
    });
    Classes::new(class_of.collect())
}
