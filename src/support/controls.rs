//! Replaces control characters in the user's text with visible ones.

use std::borrow::Cow;

/// The escape character for quoted symbols. It is the invisible character U+2060 WORD JOINER.
///
/// In edge labels and transition tables, a symbol can be written in single quotes, such as `'a,b'`.
/// Between the quotes, `GUARD` plays the role that a backslash plays in a Rust string:
///
/// - `GUARD` followed by `'` stands for a literal quote.
/// - `GUARD` followed by `␊` stands for a line feed. The other Unicode control pictures work in the
///   same way.
pub(crate) const GUARD: char = '\u{2060}';

/// Returns the Unicode picture of an ASCII control character, such as `␊` for a line feed.
pub(crate) fn control_picture(character: char) -> Option<char> {
    match character {
        '\0'..='\x1f' => char::from_u32(u32::from('␀') + u32::from(character)),
        '\x7f' => Some('␡'),
        _ => None,
    }
}

/// Makes `text` safe to show to the user. Control characters are replaced with visible ones, so
/// that the text cannot send commands to a terminal or break a line.
///
/// Also removes [`GUARD`], the invisible marker that this crate uses to escape characters in quoted
/// symbols.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    match without_controls(text) {
        text if text.contains(GUARD) => text.replace(GUARD, "").into(),
        text => text,
    }
}

/// Replaces control characters with printable ones, such as `␊` for a line feed.
///
/// Unlike [`visible`], this function keeps the escape character [`GUARD`]. So use this function for
/// output that the program may read back. For example, a line feed in a quoted symbol is written as
/// `GUARD` followed by `␊`. If the `GUARD` were removed, the symbol would be read back with a
/// literal `␊` instead of the line feed.
pub(crate) fn without_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let shown = |c: char| control_picture(c).unwrap_or(if c.is_control() { '\u{fffd}' } else { c });
    text.chars().map(shown).collect()
}
