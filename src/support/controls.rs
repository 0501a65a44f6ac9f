//! Replaces control characters in the user's text with visible ones.

use std::borrow::Cow;

/// An invisible character (U+2060 WORD JOINER) that works like a backslash inside a single-quoted
/// symbol. `GUARD` followed by `'` is a literal quote. `GUARD` followed by a control picture, such
/// as `␊`, is the real control character, here a line feed.
pub(crate) const GUARD: char = '\u{2060}';

/// Returns the Unicode picture of an ASCII control character, such as `␊` for a line feed.
pub(crate) fn control_picture(character: char) -> Option<char> {
    match character {
        '\0'..='\x1f' => char::from_u32(u32::from('␀') + u32::from(character)),
        '\x7f' => Some('␡'),
        _ => None,
    }
}

/// Replaces control characters with visible ones, so that the text cannot send commands to a
/// terminal or break a line. Also removes the invisible escape character [`GUARD`].
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    match without_controls(text) {
        text if text.contains(GUARD) => text.replace(GUARD, "").into(),
        text => text,
    }
}

/// Replaces control characters with visible ones, such as `␊` for a line feed.
///
/// Unlike [`visible`], this function keeps [`GUARD`]. That invisible character acts like a
/// backslash inside a quoted symbol. Removing it would change the symbol, so use this function for
/// output that nfa-dot may read again.
pub(crate) fn without_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let shown = |c: char| control_picture(c).unwrap_or(if c.is_control() { '\u{fffd}' } else { c });
    text.chars().map(shown).collect()
}
