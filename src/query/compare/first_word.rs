//! Finds the alphabetically first of the shortest words on which two automata differ.
//!
//! The antichain search finds a shortest word, but not necessarily the first. This module improves
//! that word one position at a time, from left to right.
//!
//! For example, suppose that the search finds `cab`. Further searches look for a three-symbol word
//! that starts with `a`, and failing that with `b`. If one is found, it replaces `cab`. The first
//! symbol is now final, and the process repeats for the second symbol.
//!
//! Symbols that have the same transitions form a *class*, and each class is tried only once per
//! position.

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
    /// The word that comes first in alphabet order, among the shortest counterexamples found so
    /// far. `Side` says which automaton accepts the word.
    best: Option<(Vec<ClassId>, Side)>,
    /// The number of leading symbols of `best` that will not change any more.
    settled: usize,
    /// The states that each automaton reaches after the first `settled` symbols of `best`.
    sets: [Vec<StateId>; 2],
    /// The symbol class that is being tried at position `settled`, to find a counterexample that
    /// sorts before `best`.
    ///
    /// The search looks for a counterexample `best[..settled] + tried + suffix` that is as long as
    /// `best`. Only classes that sort before `best[settled]` are tried. So any word found sorts
    /// before `best`, and replaces it.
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
