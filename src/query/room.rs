//! Checks that there is enough memory to print a word that a query has found.

use crate::{Alphabet, Limits, Result, SymbolId};

/// Returns an error if the text of `word` would exceed the memory limit. With long symbols, that
/// text can be far larger than the automaton.
pub(super) fn check_room_to_spell(
    word: &[SymbolId],
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<()> {
    /// The memory check assumes that printing a word needs this many copies of its text.
    const COPIES: usize = 4;
    let bytes =
        |&symbol: &SymbolId| size_of::<String>() + alphabet.text(symbol).map_or(0, str::len);
    limits.check_memory(
        COPIES * word.iter().map(bytes).sum::<usize>(),
        "writing out the word",
    )
}
