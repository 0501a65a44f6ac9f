//! A subset construction that stores subsets as lists, and can be paused and resumed. A caller can
//! try it briefly and continue later, without repeating any work.

use super::construction::Construction;
use super::{Goal, Lists};
use crate::automaton::Transition;
use crate::convert::FlatNfa;
use crate::support::collections::Rows;
use crate::{Limits, Result, Strategy};

/// An unfinished DFA: the subsets found so far, and the transitions of those already explored. The
/// construction must not be resumed after one of its methods has returned an error.
pub(super) struct PartialDfa<'a> {
    pub lists: Lists<'a>,
    transitions: Rows<Transition>,
}

impl<'a> PartialDfa<'a> {
    pub fn new(flat: &'a FlatNfa, limits: &'a Limits) -> Result<Self> {
        let mut lists = Lists::new(flat, limits);
        lists.add(&flat.starts)?;
        Ok(PartialDfa {
            lists,
            transitions: Rows::default(),
        })
    }

    /// Returns whether every subset has been explored, so that the DFA is finished.
    pub fn is_finished(&self) -> bool {
        self.transitions.len() == self.lists.len()
    }

    /// Returns the average number of bytes used by one subset and its transitions.
    pub fn bytes_per_subset(&self) -> usize {
        self.lists.bytes() / self.lists.len()
            + self.transitions.bytes() / self.transitions.len().max(1)
    }

    /// Explores subsets until the DFA is finished or the total work, including that of earlier
    /// calls, exceeds `max_work`. Returns whether the DFA is finished.
    pub fn explore(&mut self, max_work: usize) -> Result<bool> {
        self.explore_within(|_| max_work)
    }

    /// Like [`explore`](Self::explore), but the work limit can change as the DFA grows. The limit
    /// is `max_work(number of subsets found so far)`, and is recomputed throughout the run.
    pub fn explore_within(&mut self, max_work: impl Fn(usize) -> usize) -> Result<bool> {
        self.lists.explore(&mut self.transitions, |work, subsets| {
            work > max_work(subsets)
        })
    }

    /// Explores all remaining subsets, with no limit on work, and returns the DFA.
    pub fn finish(mut self, goal: Goal, limits: &Limits) -> Result<Construction> {
        limits.progress.report(Strategy::Lists);
        self.explore(usize::MAX)?;
        Ok(self.into_construction(goal))
    }

    /// Returns the finished DFA. Every subset must already have been explored.
    pub fn into_construction(self, goal: Goal) -> Construction {
        self.lists.finish(self.transitions, goal)
    }
}
