//! Splits lists of names, such as `p, {q, r}, 'a,b'`. Separators inside brackets or single quotes
//! do not count.

use crate::notation::subscripts::spelling;
use crate::notation::{closing_quotes, unguarded};

/// Returns the name that `text` stands for, removing its single quotes if it has any.
pub(crate) fn unquoted(text: &str) -> String {
    within(text, '\'', '\'').map_or_else(|| text.to_owned(), unguarded)
}

/// Returns the inside of `text` if it starts with `opening` and ends with `closing`.
pub(crate) fn within(text: &str, opening: char, closing: char) -> Option<&str> {
    text.strip_prefix(opening)?.strip_suffix(closing)
}

/// If `text` starts with a name in single quotes, returns its length in bytes, including the
/// quotes.
///
/// The name may itself contain quotes, as in `'q'0'`. So a quote ends the name only if it is
/// followed by one of these:
///
/// - a character for which `is_separator` returns true;
/// - a comma, `}` or `]`;
/// - the end of the text.
fn quoted_member_length(text: &str, is_separator: impl Fn(char) -> bool) -> Option<usize> {
    /// The search for the closing quote gives up after this many quotes. This keeps a line of stray
    /// quotes from taking quadratic time.
    const MAX_QUOTES: usize = 64;
    let inner = text.strip_prefix('\'')?;
    let is_end = |&at: &usize| {
        let next = inner[at + 1..].chars().next();
        next.is_none_or(|next| is_separator(next) || ",}]".contains(next))
    };
    let end = closing_quotes(inner, '\'').take(MAX_QUOTES).find(is_end)?;
    Some(end + "''".len())
}

/// Splits `text` at each separator outside brackets and single quotes. Some parts may be empty.
pub(crate) fn split(text: &str, is_separator: impl Fn(char) -> bool + Copy) -> Vec<&str> {
    let (mut parts, mut start, mut depth, mut at) = (Vec::new(), 0, 0usize, 0);
    while let Some(character) = text[at..].chars().next() {
        let may_open_quote =
            character == '\'' && (at == start || text[..at].ends_with([',', '{', ' ', '^']));
        if may_open_quote && let Some(length) = quoted_member_length(&text[at..], is_separator) {
            at += length;
            continue;
        }
        match character {
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(character) => {
                parts.push(&text[start..at]);
                start = at + character.len_utf8();
            }
            _ => {}
        }
        at += character.len_utf8();
    }
    if depth == 0 {
        parts.push(&text[start..]);
    } else {
        // A bracket was never closed, so split the rest of the text at every separator.
        parts.extend(text[start..].split(is_separator));
    }
    parts
}

/// Returns the trimmed, non-empty members of a comma-separated list such as `p, q` or `{p, q}`.
pub(crate) fn members(list: &str) -> Vec<&str> {
    let mut members = split(list, |c| c == ',');
    // Strip braces only if they enclose the whole list. In `{1,2},{3}`, they belong to the two
    // members.
    if members.len() == 1
        && let Some(inner) = within(list, '{', '}')
    {
        members = split(inner, |c| c == ',');
    }
    for member in &mut members {
        *member = member.trim_matches([' ', '\t', '\n', '\r']);
    }
    members.retain(|member| !member.is_empty());
    members
}

/// Returns the members with each ellipsis expanded, as in `q0, …, q5` or `a, …, z`. An ellipsis
/// that cannot be expanded is kept as a member.
pub(crate) fn filled_in(members: &[&str]) -> Vec<String> {
    /// A numbered range such as `q0, …, q5` is left unexpanded if the list would grow by more than
    /// this many members in total.
    const MAX_FILLED_IN: usize = 10_000;
    let mut all = Vec::new();
    for (place, &member) in members.iter().enumerate() {
        let room = (MAX_FILLED_IN + place).saturating_sub(all.len());
        let ends = members[..place].last().zip(members.get(place + 1));
        let ends = ends.filter(|_| ["…", "...", ".."].contains(&member));
        match ends.and_then(|(first, last)| between(first, last, room)) {
            Some(between) => all.extend(between),
            None => all.push(member.to_owned()),
        }
    }
    all
}

/// Returns the names strictly between `first` and `last`: `q1` and `q2` for `q0` and `q3`. Returns
/// `None` if the two do not form a range, or if their numbers differ by more than `max_count`.
fn between(first: &str, last: &str, max_count: usize) -> Option<Vec<String>> {
    /// A range such as `q0, …, q5` is not expanded if its prefix (`q`) is longer than this many
    /// bytes. The limit saves memory, since every generated name repeats the prefix.
    const MAX_STEM_LENGTH: usize = 20;
    if let (&[first], &[last]) = (first.as_bytes(), last.as_bytes())
        && first < last
    {
        return Some(
            (first + 1..last)
                .map(|byte| char::from(byte).into())
                .collect(),
        );
    }
    let numbered = |name: &str| {
        let name = spelling(name);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), name[stem.len()..].parse::<usize>().ok()?))
    };
    let ((stem, low), (other, high)) = (numbered(first)?, numbered(last)?);
    (stem == other && stem.len() <= MAX_STEM_LENGTH && low < high && high - low <= max_count).then(
        || {
            (low + 1..high)
                .map(|number| format!("{stem}{number}"))
                .collect()
        },
    )
}
