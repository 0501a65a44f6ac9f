//! ε-closure, and reachability along any other relation.

use crate::automaton::{Index, Rows, StateId};
use crate::machine::prefetch;

/// A reusable set of states that is cleared in constant time.
#[derive(Clone, Debug)]
pub(crate) struct StateSet {
    members: Vec<StateId>,
    /// A state is a member exactly if its stamp equals `current`.
    stamps: Vec<u32>,
    current: u32,
}

impl StateSet {
    pub fn new(states: usize) -> Self {
        StateSet { members: Vec::new(), stamps: vec![0; states], current: 1 }
    }

    /// Becomes the seeds and all that `edges` reach from them.
    #[inline]
    pub fn close(&mut self, seeds: impl IntoIterator<Item = StateId>, edges: &Rows<StateId>) -> &[StateId] {
        self.members.clear();
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        self.current += 1;
        seeds.into_iter().for_each(|seed| self.insert(seed));
        // The list of members doubles as the queue.
        let mut done = if edges.items().is_empty() { self.members.len() } else { 0 };
        while let Some(state) = self.members.get(done) {
            edges[state.index()].iter().for_each(|&target| self.insert(target));
            done += 1;
        }
        &self.members
    }

    #[inline]
    fn insert(&mut self, state: StateId) {
        if !self.contains(state) {
            self.stamps[state.index()] = self.current;
            self.members.push(state);
        }
    }

    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.stamps[state.index()] == self.current
    }

    #[inline]
    pub fn prefetch(&self, state: usize) {
        prefetch(&self.stamps[state]);
    }

    #[inline]
    pub fn members(&self) -> &[StateId] {
        &self.members
    }
}

/// Extends the marked states by all that `neighbours` leads to from them.
pub(crate) fn reachable<I: IntoIterator<Item = StateId>>(
    mut marked: Vec<bool>,
    neighbours: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut pending: Vec<_> = StateId::first(marked.len()).filter(|state| marked[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for next in neighbours(state) {
            if !std::mem::replace(&mut marked[next.index()], true) {
                pending.push(next);
            }
        }
    }
    marked
}
