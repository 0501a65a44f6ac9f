//! Symbols in single quotes, and the control characters that they may hold.

use std::borrow::Cow;

/// An invisible character that, inside single quotes, takes the meaning from the quote after it,
/// or turns the control picture after it (␊) into its control character.
pub(super) const GUARD: char = '\u{2060}';

pub(super) const OPENING_QUOTES: [char; 3] = ['\'', '‘', '’'];

/// The symbol that quoted text stands for.
pub(super) fn unguarded(quoted: &str) -> String {
    let mut characters = quoted.chars();
    let mut next = || match characters.next()? {
        GUARD => Some(match characters.next().unwrap_or(GUARD) {
            picture @ '␀'..='␟' => char::from((u32::from(picture) - u32::from('␀')) as u8),
            '␡' => '\x7f',
            other => other,
        }),
        plain => Some(plain),
    };
    std::iter::from_fn(&mut next).collect()
}

/// The places of the quotes that could close a quoted text, which is never empty.
pub(super) fn closing_quotes(text: &str, quote: char) -> impl Iterator<Item = usize> {
    let mut is_guarded = false;
    text.char_indices().filter_map(move |(at, character)| {
        let closes = character == quote && at > 0 && !is_guarded;
        is_guarded = character == GUARD && !is_guarded;
        closes.then_some(at)
    })
}

/// `needs_guard` is asked about each inner quote, with the text before and after it.
pub(super) fn quoted(symbol: &str, needs_guard: impl Fn(&str, &str) -> bool) -> String {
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

fn control_picture(character: char) -> Option<char> {
    match character {
        '\0'..='\x1f' => char::from_u32(u32::from('␀') + u32::from(character)),
        '\x7f' => Some('␡'),
        _ => None,
    }
}

/// The text with pictures for its control characters, so that it cannot steer a terminal or break a line.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(|c: char| c.is_control() || c == GUARD) {
        return text.into();
    }
    let shown = |c: char| control_picture(c).unwrap_or(if c.is_control() { '\u{fffd}' } else { c });
    text.chars().filter(|&c| c != GUARD).map(shown).collect()
}
