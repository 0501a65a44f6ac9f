//! Computes the simulation preorder of an NFA without ε-edges, as a greatest fixed point on bitsets
//! (after Henzinger, Henzinger and Kopke, "Computing simulations on finite and infinite graphs",
//! 1995).
//!
//! State `q` simulates state `p` if both of these hold:
//!
//! - If `p` accepts, then `q` accepts.
//! - For each edge `p → p'`, there is an edge `q → q'` on the same symbol, where `q'` simulates
//!   `p'`.
//!
//! Then `q` accepts every word that `p` accepts. So the subsets {q} and {p, q} have the same
//! language, and the subset construction can give them one DFA state. For NFAs from model checkers
//! and logic solvers, the resulting DFA is close to minimal.
//!
//! This file decides the order in which states are processed, and the submodule `refinement`
//! processes one state. The submodules `by_class` and `by_label` are two ways to find the
//! predecessors of a set of states.

mod by_class;
mod by_label;
mod refinement;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use refinement::{Refinement, WORDS_PER_EDGE};

use crate::convert::FlatNfa;
use crate::support::collections::Index;
use crate::support::collections::bits::Matrix;
use crate::{Cancel, Limits, StateId};

/// The number of work units between two calls of `Limits::spend`. One unit is about the cost of
/// following one edge.
///
/// Several determinization algorithms may be racing, and the one that needs the least work wins.
/// Reporting the work regularly lets a losing algorithm be stopped soon.
const REPORT_INTERVAL: usize = 1 << 16;

/// Computes the simulation preorder. Row `q` of the result holds the states that `q` simulates,
/// including `q` itself.
///
/// Returns `None` if the computation is cancelled, exceeds the memory limit, or needs more than
/// `budget` work units. One unit is about the cost of visiting one edge.
pub(crate) fn simulated_states(flat: &FlatNfa, budget: usize, limits: &Limits) -> Option<Matrix> {
    let mut search = Simulation::new(flat, limits)?;
    let mut allowed = 0;
    while !search.is_found() {
        if allowed == budget || limits.cancel.is_cancelled() {
            return None;
        }
        allowed = allowed.saturating_add(REPORT_INTERVAL).min(budget);
        limits.spend(search.advance(allowed, &limits.cancel));
    }
    search.into_simulated()
}

/// A computation of the simulation preorder that can be paused and resumed.
///
/// Each state starts with a set of candidate simulators, which only shrinks. When a state loses
/// candidates, its predecessors may lose some too, so the state is queued to be processed.
pub(crate) struct Simulation<'a> {
    flat: &'a FlatNfa,
    /// For each state `p`, the states that may still turn out to simulate `p`.
    ///
    /// Building the initial sets is expensive. So this field stays `None` until `advance` is given
    /// a work budget that is large enough to build them.
    refinement: Option<Refinement>,
    /// The states still to process in the current sweep. A sweep is a pass that processes each
    /// state at most once.
    ///
    /// The *candidates* for `q` are the states that may still turn out to simulate `q`. Processing
    /// `q` removes candidates from each predecessor `p`. A candidate for `p` survives only if it
    /// has an edge to a candidate for `q`, on the same symbol as the edge `p → q`.
    ///
    /// The state with the fewest candidates is processed first. Its candidates are the quickest to
    /// scan, and its predecessors are likely to lose the most candidates.
    sweep: BinaryHeap<Reverse<(u32, StateId)>>,
    /// The states to process in the next sweep, that is, the next pass over the states.
    ///
    /// Processing `q` uses the possible simulators of `q` to narrow down those of its predecessors.
    /// So whenever `q` loses a possible simulator, `q` must be processed again. `q` is added here,
    /// unless it is already waiting in `sweep` or in this list.
    next_sweep: Vec<StateId>,
    /// For each state, whether it is waiting in either `sweep` or `next_sweep`.
    is_stale: Vec<bool>,
    /// For each state, whether it has yet to be processed in the current sweep.
    is_in_sweep: Vec<bool>,
    work: usize,
}

impl<'a> Simulation<'a> {
    /// Prepares the computation, or returns `None` if it would exceed the memory limit.
    pub fn new(flat: &'a FlatNfa, limits: &Limits) -> Option<Self> {
        let states = flat.state_count();
        // Estimate the memory as a number of bitsets: one per state for the relation, two per
        // symbol class, and 64 more as a margin.
        let bytes = (states + 2 * flat.classes.len() + 64).saturating_mul(states.div_ceil(8));
        limits.check_memory(bytes, "simulation").ok()?;
        Some(Simulation {
            flat,
            refinement: None,
            sweep: BinaryHeap::new(),
            next_sweep: StateId::first(states).collect(),
            is_stale: vec![true; states],
            is_in_sweep: vec![false; states],
            work: 0,
        })
    }

    pub fn is_found(&self) -> bool {
        self.refinement.is_some() && self.sweep.is_empty() && self.next_sweep.is_empty()
    }

    /// Continues until the preorder is complete or the total work, including that of earlier calls,
    /// exceeds `max_work`. Returns the work done in this call.
    pub fn advance(&mut self, max_work: usize, cancel: &Cancel) -> usize {
        let (flat, before) = (self.flat, self.work);
        let words = flat.state_count().div_ceil(64);
        let setup = (flat.size() + flat.classes.len()).saturating_mul(words) / WORDS_PER_EDGE;
        if self.refinement.is_none() && setup <= max_work {
            (self.refinement, self.work) = (Some(Refinement::new(flat)), setup);
        }
        while self.work <= max_work && !cancel.is_cancelled() && self.step().is_some() {}
        self.work - before
    }

    /// Takes the next state `q` from the queue, and updates the predecessors of `q`.
    ///
    /// Each state has a set of *candidates*: the states that may still turn out to simulate it. For
    /// an edge `p -a→ q`, a candidate for `p` needs an `a`-edge to some candidate for `q`. The
    /// candidates without such an edge are removed. If `p` loses a candidate, `p` is queued too.
    ///
    /// Returns `None` if no state is queued, or if `refinement` has not been built yet.
    fn step(&mut self) -> Option<()> {
        let refinement = self.refinement.as_mut()?;
        if self.sweep.is_empty() {
            self.sweep.extend(self.next_sweep.drain(..).map(|state| {
                self.is_in_sweep[state.index()] = true;
                Reverse((refinement.count(state), state))
            }));
        }
        let Reverse((_, target)) = self.sweep.pop()?;
        // A state is pushed again whenever it loses candidates, so skip any later copies.
        if std::mem::take(&mut self.is_in_sweep[target.index()]) {
            self.is_stale[target.index()] = false;
            self.work += refinement.propagate(target, |source, count| {
                if self.is_in_sweep[source.index()] {
                    self.sweep.push(Reverse((count, source)));
                } else if !std::mem::replace(&mut self.is_stale[source.index()], true) {
                    self.next_sweep.push(source);
                }
            });
        }
        Some(())
    }

    /// Returns, for each state, the states that it simulates, or `None` if the computation is
    /// unfinished.
    pub fn into_simulated(self) -> Option<Matrix> {
        let is_found = self.is_found();
        let refinement = self.refinement.filter(|_| is_found)?;
        Some(refinement.simulators.transposed())
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::by_label::ByLabel;
    use super::*;
    use crate::SymbolId;
    use crate::support::collections::bits;
    use crate::testing::blank;

    /// Returns a random NFA whose edges are labelled with ranges of symbols, like `[c-f]`. Each
    /// range has at most `max_width` symbols.
    fn random_flat(rng: &mut Rng, states: usize, symbols: usize, max_width: usize) -> FlatNfa {
        let mut nfa = blank(states, symbols);
        for from in nfa.states() {
            nfa.set_accepting(from, rng.bool());
            for _ in 0..rng.usize(..4) {
                let (to, first) = (StateId::new(rng.usize(..states)), rng.usize(..symbols));
                let width = if rng.bool() {
                    max_width
                } else {
                    rng.usize(1..=max_width)
                };
                for symbol in (first..first + width).map(|at| SymbolId::new(at % symbols)) {
                    nfa.add_edge(from, Some(symbol), to);
                }
            }
        }
        FlatNfa::of(&nfa)
    }

    /// Computes the preorder directly from its definition. Entry `[p][q]` is whether `q` simulates
    /// `p`.
    fn naive(flat: &FlatNfa) -> Vec<Vec<bool>> {
        let (states, rows) = (flat.state_count(), &flat.transitions);
        let mut relation = vec![vec![true; states]; states];
        loop {
            let holds = |p: usize, q: usize| {
                flat.accepting[p] <= flat.accepting[q]
                    && rows[p].iter().all(|edge| {
                        let from = rows[q].partition_point(|own| own.class < edge.class);
                        let answers = rows[q][from..].iter();
                        let mut answers = answers.take_while(|own| own.class == edge.class);
                        answers.any(|own| relation[edge.target.index()][own.target.index()])
                    })
            };
            let next: Vec<Vec<_>> = (0..states)
                .map(|p| (0..states).map(|q| holds(p, q)).collect())
                .collect();
            if std::mem::replace(&mut relation, next) == relation {
                return relation;
            }
        }
    }

    #[test]
    fn the_greatest_simulation_is_found_by_class_and_by_label_despite_pauses() {
        let (limits, mut by_label) = (Limits::default(), 0);
        let kinds = [
            (9, 2, 1),
            (70, 3, 2),
            (12, 20, 20),
            (70, 12, 12),
            (70, 150, 150),
        ];
        for (seed, (states, symbols, max_width)) in (0..).zip(kinds.repeat(6)) {
            let flat = random_flat(&mut Rng::with_seed(seed), states, symbols, max_width);
            by_label += usize::from(ByLabel::new(&flat).is_some());
            let mut search = Simulation::new(&flat, &limits).unwrap();
            let mut allowed = 0;
            while !search.is_found() {
                allowed += 50;
                search.advance(allowed, &limits.cancel);
            }
            let found = search.into_simulated().unwrap();
            for (p, simulators) in naive(&flat).into_iter().enumerate() {
                let own = (0..states).map(|q| bits::contains(found.row(q), p));
                assert!(own.eq(simulators), "seed {seed}, state {p}");
            }
        }
        assert!((10..=18).contains(&by_label), "{by_label}");
    }
}
