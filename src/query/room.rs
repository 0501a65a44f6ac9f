//! The limit on memory, as it bears on the words that answer a question.

use crate::{Alphabet, Limits, Result, SymbolId};

/// A word of long symbols can be far larger as text than the automaton that it comes from.
pub(super) fn check_room_to_spell(
    word: &[SymbolId],
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<()> {
    const COPIES: usize = 4;
    let bytes =
        |&symbol: &SymbolId| size_of::<String>() + alphabet.text(symbol).map_or(0, str::len);
    limits.check_memory(
        COPIES * word.iter().map(bytes).sum::<usize>(),
        "spelling the word",
    )
}
