//! Finds the alphabetically first of the shortest words on which two automata differ.
//!
//! The antichain search finds an arbitrary shortest word, which is then improved from left to
//! right. At each position, every smaller symbol class is tried, by searching for a suffix that
//! completes a distinguishing word of the same length.

use super::antichains::Antichains;
use super::search::{Search, Side, Verdict};
use crate::automaton::ClassId;
use crate::convert::FlatNfa;
use crate::support::collections::Index;
use crate::{Limits, Result, StateId};

/// Finds the alphabetically first of the shortest words on which two automata differ, by running
/// the antichain search repeatedly.
pub(super) struct FirstWord {
    search: Antichains,
    /// The best distinguishing word so far, and the automaton that accepts it.
    best: Option<(Vec<ClassId>, Side)>,
    /// The number of leading symbols of `best` that will not change any more.
    settled: usize,
    /// The states that each automaton reaches after the first `settled` symbols of `best`.
    sets: [Vec<StateId>; 2],
    /// The symbol class that is being tried in place of the symbol at index `settled` of `best`.
    ///
    /// The search looks for a distinguishing word that starts with the settled symbols, followed by
    /// this class. The word must be as long as `best`. If there is such a word, it is
    /// alphabetically earlier, so it replaces `best`.
    tried: ClassId,
}

impl FirstWord {
    pub fn new(joint: &FlatNfa, starts: [&[StateId]; 2], limits: &Limits) -> Self {
        let (mut search, sets) = Antichains::new(joint, starts, limits);
        search.restart(&sets, usize::MAX);
        FirstWord {
            search,
            best: None,
            settled: 0,
            sets,
            tried: ClassId::new(0),
        }
    }

    fn sets_after(&mut self, class: ClassId) -> [Vec<StateId>; 2] {
        self.sets
            .each_ref()
            .map(|set| self.search.after(set, class))
    }
}

impl Search for FirstWord {
    fn advance(&mut self, budget: usize, limits: &Limits) -> Result<Option<Verdict>> {
        while let Some(verdict) = self.search.advance(budget, limits)? {
            let (word, side) = match (self.best.take(), verdict) {
                (None, Verdict::Equal) => return Ok(Some(Verdict::Equal)),
                (None, Verdict::Differ(word, side)) => (word, side),
                (Some(best), Verdict::Equal) => {
                    self.tried = ClassId::new(self.tried.index() + 1);
                    best
                }
                (Some((word, _)), Verdict::Differ(rest, side)) => {
                    ([&word[..self.settled], &[self.tried], &rest].concat(), side)
                }
            };
            while word.get(self.settled) == Some(&self.tried) {
                self.sets = self.sets_after(self.tried);
                self.settled += 1;
                self.tried = ClassId::new(0);
            }
            if self.settled == word.len() {
                return Ok(Some(Verdict::Differ(word, side)));
            }
            let sets = self.sets_after(self.tried);
            self.search.restart(&sets, word.len() - self.settled - 1);
            self.best = Some((word, side));
        }
        Ok(None)
    }

    fn bytes(&self) -> usize {
        self.search.bytes()
    }
}
