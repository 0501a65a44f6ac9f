//! Limits the memory and time spent on expanding a document's macros, styles and loops.

use super::{Fault, Parsed, Token};
use crate::Limits;

/// The number of bytes counted against the memory limit for each token that a macro, loop or style
/// expands to.
///
/// The count never decreases, even when tokens are discarded. So the memory limit caps the number
/// of tokens ever produced, and thereby also the running time.
const BYTES_PER_EXPANDED_TOKEN: usize = 128;

pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    /// The number of tokens that expansions have produced so far.
    spent: usize,
    /// The total size, in bytes, of the data kept until reading ends: the source text, the text of
    /// nodes, and the bodies of macros.
    held: usize,
}

impl<'a> Budget<'a> {
    pub fn new(text: &str, limits: &'a Limits) -> Self {
        Budget {
            limits,
            spent: 0,
            held: text.len(),
        }
    }

    /// Returns a copy of `tokens`, and counts its size towards the memory limit.
    pub fn keep<'t>(&mut self, tokens: &[Token<'t>]) -> Vec<Token<'t>> {
        self.hold(size_of_val(tokens));
        tokens.to_vec()
    }

    /// Counts `bytes` more bytes of stored data towards the memory limit. The limit is not checked
    /// until the next call to [`check_held`](Self::check_held).
    pub fn hold(&mut self, bytes: usize) {
        self.held = self.held.saturating_add(bytes);
    }

    /// Fails if the data stored so far, plus `more` bytes, exceeds the memory limit.
    pub fn check_held(&self, more: usize, at: u32) -> Parsed<()> {
        let checked = self
            .limits
            .check_memory(self.held.saturating_add(more), "the picture");
        checked.map_err(|error| Fault { at, error })
    }

    /// Records that a macro, loop or style expanded to `tokens` tokens. One extra token is counted,
    /// so that empty expansions are not free. Fails if the running total exceeds the memory limit.
    pub fn spend(&mut self, tokens: usize, at: u32) -> Parsed<()> {
        self.spent = self.spent.saturating_add(tokens + 1);
        self.check_room(self.spent, at)
    }

    /// Fails if a single expansion of `tokens` tokens exceeds the memory limit by itself. Unlike
    /// [`spend`](Self::spend), this neither reads nor changes the running total of tokens.
    pub fn check_room(&self, tokens: usize, at: u32) -> Parsed<()> {
        let task = "expanding macros, styles and loops";
        let checked = self
            .limits
            .check_table(tokens, BYTES_PER_EXPANDED_TOKEN, task);
        checked.map_err(|error| Fault { at, error })
    }
}
