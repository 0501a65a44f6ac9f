//! Splits an edge label into list items at its separators, respecting quotes and brackets.

use hashbrown::HashMap;

use super::ranges;
use crate::notation::quotes::{OPENING_QUOTES, closing_quotes};

/// One item of a list, without surrounding whitespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ListItem<'a> {
    Bare(&'a str),
    /// The text between a pair of single quotes, with its escapes not yet decoded.
    Quoted(&'a str),
}

/// Something unusual in a label's list of symbols, such as the empty item in `a,,b`. The label may
/// not be read as its author intended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Irregularity {
    LineBreak,
    EmptyPiece,
    CurlyQuotes,
}

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

pub(super) fn is_one_character(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some() && characters.next().is_none()
}

/// Splits `label` into items at each `separator` and line break. Quoted text is never split.
///
/// A bracket can be an input symbol, or it can group text. To decide, the label is first split
/// without regard to brackets:
///
/// - If every resulting item is a single character or a quoted symbol, that result is kept. So
///   `(,)` has the two items `(` and `)`.
/// - If not, the label is split again, skipping any separators inside brackets. So `(a,b)` is one
///   item.
pub(super) fn split<'a>(label: &'a str, separator: &str) -> (Vec<ListItem<'a>>, Vec<Irregularity>) {
    let unprotected = Splitter::new(label, separator, HashMap::new()).run();
    if unprotected
        .0
        .iter()
        .all(|item| !matches!(item, ListItem::Bare(text) if !is_one_character(text)))
    {
        return unprotected;
    }
    match bracket_pairs(label).0 {
        pairs if pairs.is_empty() => unprotected,
        pairs => Splitter::new(label, separator, pairs).run(),
    }
}

/// Returns a map from the offset of each opening bracket to that of its closing bracket, and
/// whether all brackets are matched. Quoted brackets such as `'('` are ignored.
pub(super) fn bracket_pairs(text: &str) -> (HashMap<usize, usize>, bool) {
    let bytes = text.as_bytes();
    let (mut pairs, mut open, mut is_balanced) = (HashMap::new(), Vec::new(), true);
    for (at, byte) in bytes.iter().enumerate() {
        let is_quoted = at > 0 && bytes[at - 1] == b'\'' && bytes.get(at + 1) == Some(&b'\'');
        if b"([{".contains(byte) && !is_quoted {
            open.push(at);
        } else if let Some(kind) = b")]}"
            .iter()
            .position(|closing| closing == byte && !is_quoted)
        {
            match open.pop_if(|opening| bytes[*opening] == b"([{"[kind]) {
                Some(opening) => _ = pairs.insert(opening, at),
                None => is_balanced = false,
            }
        }
    }
    (pairs, is_balanced && open.is_empty())
}

struct Splitter<'a, 's> {
    label: &'a str,
    separator: &'s str,
    /// Maps the byte offset of each opening bracket in `label` to the offset of its closing
    /// bracket. The label is not split between the two brackets.
    brackets: HashMap<usize, usize>,
    /// The closing delimiters, such as `'` or `]`, that the splitter has already searched for
    /// without success. Repeating a failed search for every later item would take quadratic time.
    missing_closers: Vec<char>,
    irregularities: Vec<Irregularity>,
}

impl<'a, 's> Splitter<'a, 's> {
    fn new(label: &'a str, separator: &'s str, brackets: HashMap<usize, usize>) -> Self {
        Splitter {
            label,
            separator,
            brackets,
            missing_closers: Vec::new(),
            irregularities: Vec::new(),
        }
    }

    fn run(mut self) -> (Vec<ListItem<'a>>, Vec<Irregularity>) {
        let (mut items, mut rest) = (Vec::new(), self.label);
        let (mut separators, splits) = (0, !self.separator.is_empty());
        while let Some(first) = rest.chars().next() {
            if let Some(after) = rest.strip_prefix(self.separator).filter(|_| splits) {
                separators += 1;
                rest = after;
            } else if first.is_whitespace() {
                rest = &rest[first.len_utf8()..];
            } else {
                // An item starts here. There should be exactly one separator since the previous
                // item. For the first item, the start of the label counts as that separator.
                match separators + usize::from(items.is_empty()) {
                    // The previous item ended at a line break, with no separator.
                    0 => self.irregularities.push(Irregularity::LineBreak),
                    1 => {}
                    // An extra separator leaves an empty item, as in `a,,b` or `,a`.
                    _ => self.irregularities.push(Irregularity::EmptyPiece),
                }
                let (item, length) = self.piece(rest, first);
                items.push(item);
                (rest, separators) = (&rest[length..], 0);
            }
        }
        if separators > 1 {
            self.irregularities.push(Irregularity::EmptyPiece);
        }
        (items, self.irregularities)
    }

    /// Returns the item at the start of `rest` and its length in bytes. `first` is the first
    /// character of `rest`.
    fn piece(&mut self, rest: &'a str, first: char) -> (ListItem<'a>, usize) {
        if let Some((_, length)) =
            ranges::leading_range(rest).filter(|(_, length)| self.ends_item(&rest[*length..]))
        {
            return (ListItem::Bare(&rest[..length]), length);
        }
        let quote = if first == '\'' { first } else { '’' };
        if OPENING_QUOTES.contains(&first) && !self.missing_closers.contains(&quote) {
            let inner = &rest[first.len_utf8()..];
            match closing_quotes(inner, quote)
                .find(|at| self.ends_item(&inner[at + quote.len_utf8()..]))
            {
                Some(at) => {
                    if first != '\'' {
                        self.irregularities.push(Irregularity::CurlyQuotes);
                    }
                    return (
                        ListItem::Quoted(&inner[..at]),
                        first.len_utf8() + at + quote.len_utf8(),
                    );
                }
                None => self.missing_closers.push(quote),
            }
        }
        if rest.starts_with("[^") && !self.missing_closers.contains(&']') {
            match ranges::class_length(rest) {
                Some(length) if self.ends_item(&rest[length..]) => {
                    return (ListItem::Bare(&rest[..length]), length);
                }
                _ => self.missing_closers.push(']'),
            }
        }
        let (offset, mut length) = (self.label.len() - rest.len(), 0);
        while let Some(next) = rest[length..]
            .chars()
            .next()
            .filter(|_| !self.is_at_boundary(&rest[length..]))
        {
            length = self
                .brackets
                .get(&(offset + length))
                .map_or(length, |closing| closing - offset)
                + next.len_utf8();
        }
        (ListItem::Bare(rest[..length].trim_end()), length)
    }

    /// Returns `true` if `rest` starts with a separator or line break. Always returns `false` if
    /// the separator is empty, since labels are then not split.
    fn is_at_boundary(&self, rest: &str) -> bool {
        !self.separator.is_empty()
            && (rest.starts_with(self.separator) || rest.starts_with(LINE_BREAKS))
    }

    /// Returns `true` if a list item can end where `rest` begins. After any whitespace, `rest` must
    /// be empty or continue with a separator or a line break.
    fn ends_item(&self, rest: &str) -> bool {
        let stop = rest
            .char_indices()
            .find(|&(at, next)| !next.is_whitespace() || self.is_at_boundary(&rest[at..]));
        stop.is_none_or(|(at, _)| self.is_at_boundary(&rest[at..]))
    }
}
