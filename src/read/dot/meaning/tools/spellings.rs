//! Parsers for the edge labels written by each program in `TOOLS`.
//!
//! Each parser takes the text between the label's quotes. In that text, `\"` has been replaced by
//! `"`, but all other backslashes are kept. The programs do not follow Graphviz's rules for
//! backslashes, so each parser decodes them itself.
//!
//! A parser accepts only the labels that its program writes for an acceptor. It returns `None` for
//! anything else, such as a transducer's `a:b`.

use std::ops::RangeInclusive;

use crate::automaton::CharRange;
use crate::notation::is_epsilon;

/// One alternative in an edge label, such as a symbol or a range of characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Item {
    Epsilon,
    Symbol(String),
    Characters(CharRange),
    /// A range of integers, each of which is a symbol written in decimal.
    Numbers(RangeInclusive<i64>),
    /// Ragel's `DEF`, which matches any symbol that the state's other edges do not match.
    StateDefault,
    /// A wildcard that matches any symbol not named in the file (foma's `@` and pyfoma's `.`).
    Unnamed,
}

/// Returns an [`Item`] that matches any character with a code point in `first..=last`.
///
/// Returns `None` if the range is not a valid range of characters. For example, it may be empty or
/// hold only surrogates.
fn characters(first: u32, last: u32) -> Option<Item> {
    CharRange::between(first, last).map(Item::Characters)
}

/// A function that parses one code point at the start of a string, and returns it with the
/// remaining text.
type ReadCode = fn(&str) -> Option<(u32, &str)>;

/// Parses one character or a range, such as `a` or `a-z`, at the start of `text`. `mark` is the
/// range's separator, and `read` parses each end. Returns the first and last code points and the
/// remaining text.
fn leading_range<'a>(text: &'a str, mark: &str, read: ReadCode) -> Option<(u32, u32, &'a str)> {
    let (first, rest) = read(text)?;
    let (last, rest) = rest.strip_prefix(mark).map_or(Some((first, rest)), read)?;
    Some((first, last, rest))
}

/// Parses a decimal integer, possibly negative, at the start of `text`. Returns it with the
/// remaining text.
fn leading_number(text: &str) -> Option<(i64, &str)> {
    let sign = usize::from(text.starts_with('-'));
    let (number, rest) =
        text.split_at(sign + text[sign..].bytes().take_while(u8::is_ascii_digit).count());
    Some((number.parse().ok()?, rest))
}

/// Parses a quoted character such as `'c'` at the start of `text`. Returns its code point and the
/// remaining text.
fn leading_quoted(text: &str) -> Option<(u32, &str)> {
    let mut characters = text.strip_prefix('\'')?.chars();
    let character = characters.next()?;
    Some((character.into(), characters.as_str().strip_prefix('\'')?))
}

/// Splits `list` at any of `separators`. Items are never empty, so a separator at the start of an
/// item is part of the item. For example, splitting `"a,,,b"` at commas gives `["a", ",", "b"]`.
fn split_list<'a>(mut list: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let mut items = Vec::new();
    while !list.is_empty() {
        let separator_at = |at: usize| {
            let separator = separators
                .iter()
                .find(|separator| list[at..].starts_with(**separator))?;
            Some((at, at + separator.len()))
        };
        let found = list
            .char_indices()
            .skip(1)
            .find_map(|(at, _)| separator_at(at));
        let (end, next) = found.unwrap_or((list.len(), list.len()));
        items.push(&list[..end]);
        list = &list[next..];
    }
    items
}

/// Parses a dk.brics or Lucene label, which is one character or one range, such as `a`, `#-\uffff`
/// or `\\U00000000-!`.
pub(super) fn brics(label: &str) -> Option<Vec<Item>> {
    fn code(text: &str) -> Option<(u32, &str)> {
        for (prefix, digits) in [("\\u", 4), ("\\\\U", 8), ("\\U", 8)] {
            if let Some(rest) = text.strip_prefix(prefix) {
                let (hex, rest) = rest.split_at_checked(digits)?;
                return Some((u32::from_str_radix(hex, 16).ok()?, rest));
            }
        }
        let byte = text.bytes().next().filter(u8::is_ascii_graphic)?;
        Some((byte.into(), &text[1..]))
    }
    let (first, last, rest) = leading_range(label, "-", code)?;
    (rest.is_empty() && first <= last).then(|| Vec::from_iter(characters(first, last)))
}

/// A function that parses the item at the start of a label, and returns it with the remaining text.
type RangeParser = fn(&str) -> Option<(Vec<Item>, &str)>;

/// Parses an edge label written by Ragel, which is a comma-separated list such as `48..57, 95`.
///
/// `read_range` parses one character or range in the list. The keyword `DEF` marks Ragel's default
/// transition, and becomes [`Item::StateDefault`]. The list may be followed by ` / ` and the names
/// of actions, which are ignored.
fn ragel_list(label: &str, read_range: RangeParser) -> Option<Vec<Item>> {
    let (mut items, mut rest) = (Vec::new(), label);
    loop {
        let (more, after) = match rest.strip_prefix("DEF") {
            Some(after) => (vec![Item::StateDefault], after),
            None => read_range(rest)?,
        };
        items.extend(more);
        match after.strip_prefix(", ") {
            Some(next) => rest = next,
            None => return (after.is_empty() || after.starts_with(" / ")).then_some(items),
        }
    }
}

/// Parses a Ragel label of numeric character codes, such as `48..57, 95`. Ragel writes labels in
/// this form unless it is run with `-p`.
pub(super) fn ragel_numbers(label: &str) -> Option<Vec<Item>> {
    ragel_list(label, |text| {
        let (first, rest) = leading_number(text)?;
        let (last, rest) = rest
            .strip_prefix("..")
            .map_or(Some((first, rest)), leading_number)?;
        Some((vec![Item::Numbers(first..=last)], rest))
    })
}

pub(super) fn is_ragel_numbers(label: &str) -> bool {
    ragel_numbers(label).is_some()
}

/// Parses a Ragel label that shows printable characters, such as `'0'..'9', SP, '\\t', -128..-1`.
/// Ragel writes labels in this form when it is run with `-p`. Negative numbers are the bytes 128 to
/// 255, printed as signed C `char`s.
pub(super) fn ragel_characters(label: &str) -> Option<Vec<Item>> {
    #[rustfmt::skip]
    const NAMED: [(&str, u8); 9] = [
        ("SP", b' '), (r"'\\'", b'\\'), (r"'\\a'", 7), (r"'\\b'", 8), (r"'\\t'", 9),
        (r"'\\n'", 10), (r"'\\v'", 11), (r"'\\f'", 12), (r"'\\r'", 13),
    ];
    fn code(text: &str) -> Option<(u32, &str)> {
        let named = NAMED
            .iter()
            .find_map(|&(name, code)| Some((code.into(), text.strip_prefix(name)?)));
        let number = || {
            let (number, rest) = leading_number(text)?;
            Some((
                u32::try_from(if number < 0 { number + 256 } else { number }).ok()?,
                rest,
            ))
        };
        named.or_else(|| leading_quoted(text)).or_else(number)
    }
    ragel_list(label, |text| {
        let (first, last, rest) = leading_range(text, "..", code)?;
        // Split a range of signed bytes that crosses zero: `-5..10` becomes the unsigned ranges
        // `251..=255` and `0..=10`.
        let parts = if first > last {
            vec![(first, 255), (0, last)]
        } else {
            vec![(first, last)]
        };
        Some((
            parts
                .into_iter()
                .filter_map(|(first, last)| characters(first, last))
                .collect(),
            rest,
        ))
    })
}

/// Parses a foma label such as `a b "0" @ `, in which each symbol is followed by a space or `\n`.
pub(super) fn foma(label: &str) -> Option<Vec<Item>> {
    let item = |text: &str| {
        Some(match text {
            "0" => Item::Epsilon,
            "@" => Item::Unnamed,
            "\"0\"" | "\"?\"" => Item::Symbol(text[1..2].into()),
            "\\n" => Item::Symbol("\n".into()),
            "\\r" => Item::Symbol("\r".into()),
            // Reject foma syntax that has no equivalent in an NFA: a transducer's pair `<a:b>`, the
            // unknown symbol `?`, and flag diacritics (symbols that set or test a variable).
            _ if text.starts_with('<') && text.ends_with('>') && text.contains(':') => return None,
            _ if text == "?" || crate::notation::att::is_flag_diacritic(text) => return None,
            _ => Item::Symbol(text.into()),
        })
    };
    split_list(label, &[" ", "\\n"])
        .into_iter()
        .map(item)
        .collect()
}

/// Parses an OpenFst label, which is one symbol or a pair of equal symbols such as `a:a`. Returns
/// `None` for other pairs (`a:b`) and for weights (`a/0.5`).
pub(super) fn openfst(label: &str) -> Option<Vec<Item>> {
    let label = label.replace("\\\\", "\\");
    let halves = label.split_at_checked(label.len() / 2);
    let symbol = match halves {
        Some((input, rest)) if !input.is_empty() && rest.strip_prefix(':') == Some(input) => input,
        _ if label.is_empty() || label.len() > 1 && label.contains([':', '/']) => return None,
        _ => &label,
    };
    Some(vec![if is_epsilon(symbol) {
        Item::Epsilon
    } else {
        Item::Symbol(symbol.into())
    }])
}

/// Parses a pyfoma label such as `a, b, \., .`, where a bare `.` means any symbol outside the
/// automaton's alphabet.
pub(super) fn pyfoma(label: &str) -> Option<Vec<Item>> {
    split_list(label, &[", "])
        .into_iter()
        .map(pyfoma_item)
        .collect()
}

fn pyfoma_item(text: &str) -> Option<Item> {
    Some(match text {
        "." => Item::Unnamed,
        "\\." => Item::Symbol(".".into()),
        "&#x03f5;" | "ϵ" => Item::Epsilon,
        _ if text.len() > 1 && text.contains([':', '/']) => return None,
        _ => Item::Symbol(text.into()),
    })
}

/// Parses the alphabet that pyfoma writes as the graph's caption, such as `&Sigma;: {a,b,.}`.
pub(super) fn pyfoma_alphabet(caption: &str) -> Option<Vec<Item>> {
    let list = caption.strip_prefix("&Sigma;: {")?.strip_suffix('}')?;
    split_list(list, &[","])
        .into_iter()
        .map(pyfoma_item)
        .collect()
}

/// Parses a label in a JFlex NFA, such as `{ ['A'-'Z']['_'][0-8] }`. An empty label means ε.
pub(super) fn jflex(label: &str) -> Option<Vec<Item>> {
    fn code(text: &str) -> Option<(u32, &str)> {
        leading_quoted(text).or_else(|| {
            let (number, rest) = leading_number(text)?;
            Some((number.try_into().ok()?, rest))
        })
    }
    if label.is_empty() {
        return Some(vec![Item::Epsilon]);
    }
    let (mut items, mut rest) = (Vec::new(), label.strip_prefix("{ ")?.strip_suffix(" }")?);
    while !rest.is_empty() {
        let (first, last, after) = leading_range(rest.strip_prefix('[')?, "-", code)?;
        items.extend(characters(first, last));
        rest = after.strip_prefix(']')?;
    }
    Some(items)
}
