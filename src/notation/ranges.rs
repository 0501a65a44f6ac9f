//! Parses character ranges (`a-z`, `'0'..'9'`) and character classes (`[a-z_]`, `[^ab]`) in labels.

use std::ops::RangeInclusive;

use crate::automaton::CharRange;
use crate::notation::quotes::{closing_quotes, unguarded};

/// The separators between the two ends of a range. They are tried in order, so `...` must come
/// before `..`.
const RANGE_MARKS: &[&str] = &["...", "..", "…", "-", "–", "−"];

/// Returns a generous estimate of the number of symbols that `label` lists, without parsing it.
/// Callers check the estimate against the memory limit before they expand the label's ranges.
pub(crate) fn max_symbols(label: &str) -> usize {
    /// The number of characters that one range, such as `a-z`, is assumed to expand to. A range of
    /// non-ASCII letters can be longer: `ᴀ-ᶿ` has 192.
    const ASSUMED_RANGE_CHARS: usize = 100;
    let ranges: usize = RANGE_MARKS
        .iter()
        .map(|mark| label.matches(mark).count())
        .sum();
    label.len() + ASSUMED_RANGE_CHARS * ranges
}

/// Returns the range `first..=last`, or `None` if it is not valid in a label. A valid range has
/// `first < last`, and holds only digits, only lowercase letters or only uppercase letters.
pub(super) fn range(first: char, last: char) -> Option<RangeInclusive<char>> {
    let kinds: [fn(char) -> bool; 3] = [
        |c| c.is_ascii_digit(),
        char::is_lowercase,
        char::is_uppercase,
    ];
    (first < last && kinds.iter().any(|&kind| (first..=last).all(kind))).then_some(first..=last)
}

/// Converts a character range from another program's output to symbols. A range of printable ASCII
/// or of same-case letters gives one symbol per character. Any other range becomes one symbol, such
/// as `U+4E00-U+9FFF`, to keep the alphabet small.
pub(crate) fn range_symbols(characters: CharRange) -> Vec<String> {
    let CharRange { first, last } = characters;
    let is_printable_ascii = ' ' <= first && last <= '~';
    if first == last || is_printable_ascii || range(first, last).is_some() {
        return characters.characters().map(String::from).collect();
    }
    vec![characters.to_string()]
}

/// Parses a range such as `a-z` at the start of `text`, and returns it with its length in bytes.
pub(super) fn leading_range(text: &str) -> Option<(RangeInclusive<char>, usize)> {
    fn end(text: &str) -> Option<(char, &str)> {
        let quoted = text.strip_prefix('\'');
        let mut characters = quoted.unwrap_or(text).chars();
        let end = characters.next()?;
        (quoted.is_none() || characters.next() == Some('\'')).then_some((end, characters.as_str()))
    }
    let (first, rest) = end(text)?;
    let rest = RANGE_MARKS
        .iter()
        .find_map(|mark| rest.trim_start_matches(' ').strip_prefix(mark))?;
    let (last, rest) = end(rest.trim_start_matches(' '))?;
    Some((range(first, last)?, text.len() - rest.len()))
}

/// Expands one or more ranges into the characters that they cover. For example, `a-c0-1` gives `a`,
/// `b`, `c`, `0` and `1`. Returns `None` if `text` contains anything but ranges.
pub(super) fn range_members(mut text: &str) -> Option<Vec<String>> {
    let mut members = Vec::new();
    while !text.is_empty() {
        let (range, length) = leading_range(text)?;
        members.extend(range.map(String::from));
        text = &text[length..];
    }
    Some(members)
}

/// One element of a character class.
enum Item<'a> {
    Character(char),
    Range(RangeInclusive<char>),
    /// A range of code points, such as `U+0041-U+FFFF`. The whole range becomes one symbol, whereas
    /// a `Range` is expanded into one symbol per character.
    CodePoints(&'a str),
    Quoted(&'a str),
}

/// Returns the range of code points at the start of `text`, such as `U+0041-U+FFFF`.
fn leading_code_points(text: &str) -> Option<&str> {
    if !text.starts_with("U+") {
        return None;
    }
    let lengths = "U+0000-U+0000".len()..="U+000000-U+000000".len();
    let mut prefixes = lengths.rev().filter_map(|length| text.get(..length));
    prefixes.find(|prefix| CharRange::parse(prefix).is_some())
}

/// Splits the contents of a character class into items, each with the byte offset at which it ends.
fn items(body: &str) -> impl Iterator<Item = (Item<'_>, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = &body[at..];
        let first = rest.chars().next()?;
        if let Some(range) = leading_code_points(rest) {
            at += range.len();
            return Some((Item::CodePoints(range), at));
        }
        let closing = if first == '\'' {
            closing_quotes(&rest[1..], '\'').next()
        } else {
            None
        };
        let (item, length) = match (leading_range(rest), closing) {
            (Some((range, length)), _) => (Item::Range(range), length),
            (None, Some(closing)) => (Item::Quoted(&rest[1..=closing]), closing + 2),
            (None, None) => (Item::Character(first), first.len_utf8()),
        };
        at += length;
        Some((item, at))
    })
}

/// Returns the length in bytes of the character class at the start of `text`, including its closing
/// `]`. Returns `None` if it is not closed.
pub(super) fn class_length(text: &str) -> Option<usize> {
    items(text)
        .find(|(item, _)| matches!(item, Item::Character(']')))
        .map(|(_, end)| end)
}

/// Parses the text between the brackets of a character class such as `[a-z_]`. Returns the member
/// symbols, and whether the class contains a range. If commas separate all the items, as in
/// `[a, b]`, then the commas and spaces are not members.
pub(super) fn class_members(body: &str) -> (Vec<String>, bool) {
    let mut items: Vec<_> = items(body).map(|(item, _)| item).collect();
    let is_comma = |item: &Item| matches!(item, Item::Character(','));
    let is_space = |item: &Item| matches!(item, Item::Character(' '));
    let is_one_item = |between: &[Item]| between.iter().filter(|item| !is_space(item)).count() == 1;
    if items.iter().any(is_comma) && items.split(is_comma).all(is_one_item) {
        items.retain(|item| !is_comma(item) && !is_space(item));
    }
    let has_range = items
        .iter()
        .any(|item| matches!(item, Item::Range(_) | Item::CodePoints(_)));
    let mut members = Vec::new();
    for item in items {
        match item {
            Item::Character(character) => members.push(character.into()),
            Item::Range(range) => members.extend(range.map(String::from)),
            Item::CodePoints(text) => members.push(text.into()),
            Item::Quoted(text) => members.push(unguarded(text)),
        }
    }
    (members, has_range)
}

/// Returns all the symbols in a sequence of character classes, such as `[kK]` or `[0-3][x-z]`.
///
/// Returns `None` unless the whole of `text` is such a sequence. Also returns `None` if a class is
/// negated or contains a comma.
pub(crate) fn listed_classes(mut text: &str) -> Option<Vec<String>> {
    if text.is_empty() || text.contains(',') {
        return None;
    }
    let mut members = Vec::new();
    while !text.is_empty() {
        let length = class_length(text).filter(|_| {
            text.starts_with('[') && !text.starts_with("[^") && !text.starts_with("[]")
        })?;
        members.extend(class_members(&text[1..length - 1]).0);
        text = &text[length..];
    }
    Some(members)
}
