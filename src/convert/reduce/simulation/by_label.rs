//! An index for finding the predecessors of a set of states, on several symbol classes at once. For
//! example, given the set T and the classes {a, b}, it finds the states that have both an `a`-edge
//! into T and a `b`-edge into T.
//!
//! The index combines all edges from `p` to `q` into one entry. The entry's *label* is a bitset of
//! the symbol classes on those edges. One bitset operation then handles all the edges at once. This
//! pays off for labels with many classes, such as `[^a]`.

use hashbrown::HashMap;

use crate::automaton::{StateId, Transition};
use crate::convert::FlatNfa;
use crate::support::collections::{Index, Rows, bits, index_type};

/// A label is a bitset of symbol classes. Processing a label of `words` 64-bit words takes about as
/// long as following `LABEL_BASE_COST + words` edges.
const LABEL_BASE_COST: usize = 2;

/// Zeroing this many 64-bit words of a bitset takes as long as following one edge.
const WORDS_CLEARED_PER_EDGE: usize = 16;

index_type!(pub(super) LabelId);

pub(super) struct ByLabel {
    /// Each state's incoming edges, as sorted `(label, source)` pairs.
    pub incoming: Rows<(LabelId, StateId)>,
    /// The number of 64-bit words in a bitset of symbol classes.
    words: usize,
    /// For each label, a bitset of its symbol classes.
    labels: Vec<u64>,
    /// For each state, a bitset of the symbol classes on its edges into the target set. The target
    /// set is the one last passed to `set_targets`.
    covered: Vec<u64>,
    /// A bitset of the states that have at least one edge into the set last passed to
    /// `set_targets`.
    sources: Vec<u64>,
}

impl ByLabel {
    /// Builds a `ByLabel` index, or returns `None` if a `ByClass` index is expected to be faster.
    /// `ByLabel` pays off only if the NFA has many parallel edges, such as an edge `p → q` for
    /// every letter.
    pub fn new(flat: &FlatNfa) -> Option<Self> {
        let (states, words) = (flat.state_count(), flat.classes.len().div_ceil(64).max(1));
        if !labels_are_faster(flat, words) {
            return None;
        }
        let (mut ids, mut labels, mut edges) = (HashMap::<Vec<u64>, _>::new(), vec![], vec![]);
        let mut covered = vec![0; states * words];
        for (source, row) in StateId::first(states).zip(flat.transitions.iter()) {
            for transition in row {
                let label = &mut covered[transition.target.index() * words..];
                bits::insert(label, transition.class.index());
            }
            for target in row.iter().map(|transition| transition.target.index()) {
                let label = &mut covered[target * words..][..words];
                if label.iter().any(|&word| word != 0) {
                    let id = *ids.entry_ref(&*label).or_insert_with(|| {
                        labels.extend_from_slice(label);
                        LabelId::new(labels.len() / words - 1)
                    });
                    edges.push((target, (id, source)));
                    label.fill(0);
                }
            }
        }
        Some(ByLabel {
            incoming: Rows::grouped(states, edges.iter().copied()).into_sets(),
            words,
            labels,
            covered,
            sources: vec![0; states.div_ceil(64)],
        })
    }

    /// Prepares to find the predecessors of the states in the bitset `targets`. Later calls of
    /// [`add_sources`](Self::add_sources) look for edges into this set.
    ///
    /// Returns the cost of this call, where following one edge costs 1.
    pub fn set_targets(&mut self, targets: &[u64]) -> usize {
        let (words, mut work) = (self.words, self.covered.len() / WORDS_CLEARED_PER_EDGE);
        self.covered.fill(0);
        self.sources.fill(0);
        for row in bits::members(targets).map(|target| &self.incoming[target]) {
            for &(label, source) in row {
                bits::insert(&mut self.sources, source.index());
                if words == 1 {
                    self.covered[source.index()] |= self.labels[label.index()];
                } else {
                    let label = &self.labels[label.index() * words..][..words];
                    bits::union(&mut self.covered[source.index() * words..], label);
                }
            }
            work += 1 + 2 * row.len();
        }
        work
    }

    /// Finds the states that have an edge into the target set on every symbol class in `label`.
    /// For example, with the label {a, b}, a state needs both an a-edge and a b-edge into that set.
    /// The target set is the one last passed to [`set_targets`](Self::set_targets).
    ///
    /// Adds the states to the bitset `found`. Returns the cost, where following one edge costs 1.
    pub fn add_sources(&self, label: LabelId, found: &mut [u64]) -> usize {
        let (label, mut work) = (&self.labels[label.index() * self.words..][..self.words], 0);
        for (at, (found, &sources)) in found.iter_mut().zip(&self.sources).enumerate() {
            for bit in bits::ones(sources) {
                let covered = &self.covered[(64 * at + bit) * self.words..];
                *found |= u64::from(bits::is_subset(label, covered)) << bit;
                work += 1;
            }
        }
        work
    }
}

/// Estimates whether `ByLabel` is faster than `ByClass` for this NFA. `words` is the length of a
/// bitset of symbol classes.
///
/// To process a state `q`, the simulation algorithm finds all edges into the states that may
/// simulate `q`. The estimate takes an average `q`, and assumes that any state may simulate `q`:
///
/// - `ByLabel` does one bitset operation for each pair of states that is joined by an edge.
/// - `ByClass` takes each symbol class that enters `q`, and follows all edges on that class.
fn labels_are_faster(flat: &FlatNfa, words: usize) -> bool {
    let (states, edges) = (flat.state_count(), flat.transitions.items().len());
    let (mut last_source, mut pairs) = (vec![usize::MAX; states], 0);
    let mut on_class = vec![0; flat.classes.len()];
    for (source, Transition { class, target }) in flat.transitions.entries() {
        pairs += usize::from(std::mem::replace(&mut last_source[target.index()], source) != source);
        on_class[class.index()] += 1;
    }
    let by_labels = pairs * (LABEL_BASE_COST + words);
    if by_labels > edges {
        return false;
    }
    let (mut entering, mut by_classes) = (vec![0; states * words], 0);
    for &Transition { class, target } in flat.transitions.items() {
        let entering = &mut entering[target.index() * words..];
        if !bits::contains(entering, class.index()) {
            bits::insert(entering, class.index());
            by_classes += on_class[class.index()];
        }
    }
    by_labels <= by_classes / states.max(1)
}
