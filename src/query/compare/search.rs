//! Shared types for the algorithms that search for a word accepted by only one of two automata.

use crate::automaton::ClassId;
use crate::{Limits, Result};

pub(super) const TASK: &str = "the comparison";

/// One of the two automata in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The automaton `a` in a call such as `a.difference(&b, …)`.
    First,
    /// The automaton `b` in a call such as `a.difference(&b, …)`.
    Second,
}

/// The outcome of a finished search.
pub(super) enum Verdict {
    Equal,
    /// The languages differ. The first field is a word that exactly one automaton accepts, and the
    /// second field says which automaton that is.
    ///
    /// The word is spelled in symbol classes. A class is a group of symbols that have the same
    /// transitions.
    Differ(Vec<ClassId>, Side),
}

/// A resumable search for a word that only one of two automata accepts.
pub(super) trait Search {
    /// Continues the search until it has a verdict. Returns `None` if the total work over all calls
    /// exceeds `budget` first. After a memory error, the search can be resumed with a higher limit.
    fn advance(&mut self, budget: usize, limits: &Limits) -> Result<Option<Verdict>>;

    /// Returns the search's approximate memory use, in bytes.
    fn bytes(&self) -> usize;
}

/// The step by which a breadth-first search reached a node: the parent node and the symbol class.
/// It is `None` for a root.
pub(super) type Entry = Option<(u32, ClassId)>;

/// Returns the word that leads from a root to `node`, by following the parent links that `entry_of`
/// returns.
pub(super) fn word_to(node: usize, entry_of: impl Fn(usize) -> Entry) -> Vec<ClassId> {
    let entries = std::iter::successors(entry_of(node), |&(before, _)| entry_of(before as usize));
    let mut word: Vec<_> = entries.map(|(_, class)| class).collect();
    word.reverse();
    word
}
