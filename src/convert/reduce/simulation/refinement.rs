//! Computes the simulation preorder by elimination. Each state has a set of *candidate simulators*:
//! the states that may still turn out to simulate it. These sets shrink until they are exact.

use super::by_class::ByClass;
use super::by_label::ByLabel;
use crate::StateId;
use crate::convert::FlatNfa;
use crate::support::collections::bits::{self, Matrix};
use crate::support::collections::{Index, Rows};

/// Scanning this many 64-bit words of a bitset takes about as long as following one edge. Work
/// limits are counted in edges followed, so this constant converts a scan into an amount of work.
pub(super) const WORDS_PER_EDGE: usize = 4;

/// An index that finds the states with an edge into a given set of states. It is queried with
/// either one symbol class (`ByClass`) or a set of classes (`ByLabel`).
enum Predecessors {
    ByClass(ByClass),
    ByLabel(ByLabel),
}

/// An over-approximation of the simulation preorder, which `propagate` shrinks step by step.
pub(super) struct Refinement {
    /// For each state `p`, a bitset of the states that may still turn out to simulate `p`.
    pub simulators: Matrix,
    /// The number of candidates in each row of `simulators`.
    counts: Vec<u32>,
    /// Each state's incoming edges, as sorted `(label, source)` pairs. The meaning of `label`
    /// depends on the variant of `predecessors`:
    ///
    /// - With `ByClass`, it is the ID of one symbol class.
    /// - With `ByLabel`, it is the ID of a set of symbol classes.
    incoming: Rows<(u32, StateId)>,
    predecessors: Predecessors,
    /// A scratch bitset, which `propagate` fills while it checks an edge `p -a→ q`.
    ///
    /// The bitset holds each state that has an `a`-edge to a possible simulator of `q`. Only these
    /// states can simulate `p`.
    matching: Vec<u64>,
}

impl Refinement {
    pub fn new(flat: &FlatNfa) -> Self {
        let (predecessors, incoming) = match ByLabel::new(flat) {
            Some(by_label) => {
                let incoming = by_label.incoming.map(|&(label, source)| (label.0, source));
                (Predecessors::ByLabel(by_label), incoming)
            }
            None => {
                let incoming = flat.incoming().into_sets();
                let incoming = incoming.map(|edge| (edge.class.0, edge.source));
                (Predecessors::ByClass(ByClass::new(flat)), incoming)
            }
        };
        let simulators = initial_simulators(flat);
        Refinement {
            counts: (0..flat.state_count())
                .map(|state| bits::count(simulators.row(state)) as u32)
                .collect(),
            matching: vec![0; simulators.words],
            simulators,
            incoming,
            predecessors,
        }
    }

    /// Returns the number of states that may still turn out to simulate `state`.
    pub fn count(&self, state: StateId) -> u32 {
        self.counts[state.index()]
    }

    /// Narrows down which states may simulate each predecessor of `target`. For an edge
    /// `p → target`, state `q` can simulate `p` only if it has a matching edge to a state that may
    /// still simulate `target`.
    ///
    /// Calls `shrunk(p, n)` whenever the set of states that may simulate `p` shrinks to size `n`.
    /// Returns the work units used.
    pub fn propagate(&mut self, target: StateId, mut shrunk: impl FnMut(StateId, u32)) -> usize {
        let pass = self.matching.len().div_ceil(WORDS_PER_EDGE);
        let (mut work, mut matched) = (1, None);
        for &(label, source) in &self.incoming[target.index()] {
            // Every state simulates itself. So if only one possible simulator of `source` is left,
            // there is nothing more to rule out.
            if self.counts[source.index()] == 1 {
                continue;
            }
            if matched != Some(label) {
                let (targets, matching) = (self.simulators.row(target.index()), &mut self.matching);
                matching.fill(0);
                work += 2 * pass;
                work += match &mut self.predecessors {
                    Predecessors::ByClass(by_class) => {
                        by_class.add_sources(targets, Index::new(label as usize), matching)
                    }
                    Predecessors::ByLabel(by_label) => {
                        let setup = matched.map_or_else(|| by_label.set_targets(targets), |_| 0);
                        setup + by_label.add_sources(Index::new(label as usize), matching)
                    }
                };
                matched = Some(label);
            }
            let row = self.simulators.row_mut(source.index());
            if bits::intersect(row, &self.matching) {
                self.counts[source.index()] = bits::count(row) as u32;
                shrunk(source, self.counts[source.index()]);
                work += 2 * pass;
            }
            work += pass;
        }
        work
    }
}

/// Returns the initial candidate simulators. State `q` is a candidate for `p` if `q` accepts
/// whenever `p` does, and has an edge on every symbol class on which `p` has one.
fn initial_simulators(flat: &FlatNfa) -> Matrix {
    let states = flat.state_count();
    let mut simulators = Matrix::new(states);
    let words = simulators.words;
    let mut leaving = vec![0; flat.classes.len() * words];
    for (state, transition) in flat.transitions.entries() {
        bits::insert(&mut leaving[transition.class.index() * words..], state);
    }
    let everyone = bits::from_flags(std::iter::repeat_n(true, states), words);
    let accepting = bits::from_flags(flat.accepting.iter().copied(), words);
    for state in 0..states {
        let row = simulators.row_mut(state);
        row.copy_from_slice(if flat.accepting[state] {
            &accepting
        } else {
            &everyone
        });
        for on_class in flat.transitions[state].chunk_by(|a, b| a.class == b.class) {
            bits::intersect(row, &leaving[on_class[0].class.index() * words..]);
        }
    }
    simulators
}
