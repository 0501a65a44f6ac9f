//! Writes and reads symbols that are enclosed in single quotes, such as `'a,b'`.
//!
//! Some characters may need an escape inside the quotes: control characters, and `'` itself. The
//! escapes are still in the label when it is drawn, so a backslash would show. The escape character
//! is instead the invisible [`GUARD`] (U+2060).

use crate::support::controls::{GUARD, control_picture};

pub(super) const OPENING_QUOTES: [char; 3] = ['\'', '‘', '’'];

/// Decodes the text between a pair of single quotes into a symbol. In that text, the invisible
/// character [`GUARD`] starts an escape, as a backslash does in Rust.
pub(crate) fn unguarded(quoted: &str) -> String {
    let mut characters = quoted.chars();
    let mut next = || match characters.next()? {
        GUARD => Some(match characters.next().unwrap_or(GUARD) {
            picture @ '␀'..='␟' => char::from(control_code(picture)),
            HIGH_CONTROL => char::from(characters.next().map_or(0, control_code) | HIGH_BIT),
            '␡' => '\x7f',
            other => other,
        }),
        plain => Some(plain),
    };
    std::iter::from_fn(&mut next).collect()
}

/// Returns the byte offsets of the unescaped `quote` characters in `text`, which is the text after
/// an opening quote. Offset 0 is skipped, because a quoted symbol is never empty.
pub(crate) fn closing_quotes(text: &str, quote: char) -> impl Iterator<Item = usize> {
    let mut is_guarded = false;
    text.char_indices().filter_map(move |(at, character)| {
        let closes = character == quote && at > 0 && !is_guarded;
        is_guarded = character == GUARD && !is_guarded;
        closes.then_some(at)
    })
}

/// Puts `symbol` in single quotes and escapes its ASCII control characters, except tab. A quote
/// inside the symbol is escaped if `needs_guard(text_before, text_after)` returns `true`.
pub(crate) fn quoted(symbol: &str, needs_guard: impl Fn(&str, &str) -> bool) -> String {
    let mut text = String::from('\'');
    for (at, character) in symbol.char_indices() {
        let picture = control_picture(character).filter(|_| character != '\t');
        if picture.is_some()
            || character == GUARD
            || character == '\'' && needs_guard(&symbol[..at], &symbol[at + 1..])
        {
            text.push(GUARD);
        }
        text.push(picture.unwrap_or(character));
    }
    text + "'"
}

/// An extra character in an escape sequence, which adds 0x80 to the escaped character's code.
///
/// Unicode has a visible picture for each ASCII control character, such as `␊` for U+000A. It has
/// no pictures for the control characters U+0080 to U+009F, so these borrow the ASCII pictures.
/// With [`GUARD`] as the escape character:
///
/// - U+000A is written as `[GUARD, '␊']`.
/// - U+008A is written as `[GUARD, HIGH_CONTROL, '␊']`.
const HIGH_CONTROL: char = '␦';
const HIGH_BIT: u8 = 0x80;

/// Converts a character from Unicode's Control Pictures block to the ASCII code that it stands for.
/// For example, `␊` gives 0x0A (line feed).
fn control_code(picture: char) -> u8 {
    u32::from(picture).wrapping_sub(u32::from('␀')) as u8
}

/// Returns the printable escape sequence for a control character, for use inside single quotes.
pub(crate) fn guarded_control(control: char) -> String {
    match control_picture(control) {
        Some(picture) => String::from_iter([GUARD, picture]),
        None => [GUARD, HIGH_CONTROL]
            .into_iter()
            .chain(control_picture(char::from(control as u8 & !HIGH_BIT)))
            .collect(),
    }
}

/// Returns the length in bytes, quotes included, of the quoted symbol at the start of `text`.
/// Returns `None` if the quote is not closed on the same line, or if a letter or digit follows the
/// closing quote.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('\'')?;
    let end = closing_quotes(inner, '\'').next()?;
    let is_closed = !inner[..end].contains(['\n', '\r'])
        && !inner[end + 1..].starts_with(char::is_alphanumeric);
    is_closed.then_some(end + "''".len())
}
