//! What the searches for a difference have in common.

use crate::automaton::ClassId;
use crate::{Limits, Result};

pub(super) const TASK: &str = "the comparison";

/// One of the two automata in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The automaton whose method was called.
    First,
    /// The one that was passed to it.
    Second,
}

pub(super) enum Verdict {
    Equal,
    /// On this word, which this side accepts.
    Differ(Vec<ClassId>, Side),
}

/// A search that can be paused.
pub(super) trait Search {
    /// Goes on until its work in all passes `budget`, and then returns `None`. If the memory runs
    /// out, it can go on once there is more.
    fn advance(&mut self, budget: usize, limits: &Limits) -> Result<Option<Verdict>>;

    fn bytes(&self) -> usize;
}

/// How a breadth-first search came to a node: the node before it, and the class that leads here.
pub(super) type Entry = Option<(u32, ClassId)>;

/// The word that leads to a node. `entry_of` gives each node's entry.
pub(super) fn word_to(node: usize, entry_of: impl Fn(usize) -> Entry) -> Vec<ClassId> {
    let entries = std::iter::successors(entry_of(node), |&(before, _)| entry_of(before as usize));
    let mut word: Vec<_> = entries.map(|(_, class)| class).collect();
    word.reverse();
    word
}
