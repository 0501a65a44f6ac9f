//! The simulation preorder of an NFA without ε-edges, as a greatest fixed point on bitsets (after
//! Henzinger, Henzinger and Kopke, "Computing simulations on finite and infinite graphs", 1995).
//!
//! `q` simulates `p` if it accepts whenever `p` does and answers each edge of `p` with an edge
//! to a state that simulates its target. Then `p` adds no word to a subset that holds `q`, so
//! subsets that differ only in such states can be one DFA state. On NFAs from model checkers and
//! logic solvers this leaves little more than the minimal DFA to build.

mod by_class;
mod by_label;
mod refinement;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use refinement::{Refinement, WORDS_PER_EDGE};

use crate::collections::Index;
use crate::collections::bits::Matrix;
use crate::convert::FlatNfa;
use crate::{Cancel, Limits, StateId};

/// The work between two reports to a race.
const STRETCH: usize = 1 << 16;

/// For each state, the states that it simulates, itself included. `None` once `budget`
/// (about one unit for each edge visited) is used up, or if the limits end the work.
pub(crate) fn simulated_states(flat: &FlatNfa, budget: usize, limits: &Limits) -> Option<Matrix> {
    let mut search = Simulation::new(flat, limits)?;
    let mut allowed = 0;
    while !search.is_found() {
        if allowed == budget || limits.cancel.is_cancelled() {
            return None;
        }
        allowed = allowed.saturating_add(STRETCH).min(budget);
        limits.spend(search.advance(allowed, &limits.cancel));
    }
    search.into_simulated()
}

/// A search for the preorder that can be paused.
pub(crate) struct Simulation<'a> {
    flat: &'a FlatNfa,
    /// Made once there is work enough for that.
    refinement: Option<Refinement>,
    /// States with few simulators go first: they cost least and remove most. A state that loses
    /// simulators after its turn waits for the next sweep, so that its losses are passed on together.
    sweep: BinaryHeap<Reverse<(u32, StateId)>>,
    next_sweep: Vec<StateId>,
    is_stale: Vec<bool>,
    is_in_sweep: Vec<bool>,
    work: usize,
}

impl<'a> Simulation<'a> {
    /// `None` if there is no room for it.
    pub fn new(flat: &'a FlatNfa, limits: &Limits) -> Option<Self> {
        let states = flat.state_count();
        // The relation, and two bitsets for each class.
        let bytes = (states + 2 * flat.classes.len() + 64) * states.div_ceil(8);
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

    /// Goes on until the preorder is found, or the work in all has passed `most_work`. Returns the work of this call.
    pub fn advance(&mut self, most_work: usize, cancel: &Cancel) -> usize {
        let (flat, before) = (self.flat, self.work);
        let words = flat.state_count().div_ceil(64);
        let setup = (flat.size() + flat.classes.len()) * words / WORDS_PER_EDGE;
        if self.refinement.is_none() && setup <= most_work {
            (self.refinement, self.work) = (Some(Refinement::new(flat)), setup);
        }
        while self.work <= most_work && !cancel.is_cancelled() && self.take_turn().is_some() {}
        self.work - before
    }

    /// Passes one state's losses on. `None` if there is nothing to do.
    fn take_turn(&mut self) -> Option<()> {
        let refinement = self.refinement.as_mut()?;
        if self.sweep.is_empty() {
            self.sweep.extend(self.next_sweep.drain(..).map(|state| {
                self.is_in_sweep[state.index()] = true;
                Reverse((refinement.count(state), state))
            }));
        }
        let Reverse((_, target)) = self.sweep.pop()?;
        if std::mem::take(&mut self.is_in_sweep[target.index()]) {
            self.is_stale[target.index()] = false;
            self.work += refinement.pass_on(target, |source, count| {
                if self.is_in_sweep[source.index()] {
                    self.sweep.push(Reverse((count, source)));
                } else if !std::mem::replace(&mut self.is_stale[source.index()], true) {
                    self.next_sweep.push(source);
                }
            });
        }
        Some(())
    }

    /// For each state, the states that it simulates, if the preorder is found.
    pub fn into_simulated(self) -> Option<Matrix> {
        let is_found = self.is_found();
        let refinement = self.refinement.filter(|_| is_found)?;
        Some(refinement.simulators.transposed())
    }
}
