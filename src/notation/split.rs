//! Cutting a label into the pieces of a list.

use hashbrown::HashMap;

use super::{GUARD, ranges};

/// A piece of a list, trimmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cut<'a> {
    Bare(&'a str),
    /// What stood between single quotes.
    Quoted(&'a str),
}

/// Something in a list that its author may not have meant as it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Oddity {
    LineBreak,
    EmptyPiece,
    CurlyQuotes,
}

const LINE_BREAKS: [char; 2] = ['\n', '\r'];
pub(super) const OPENING_QUOTES: [char; 3] = ['\'', '‘', '’'];

pub(super) fn is_one_character(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some() && characters.next().is_none()
}

/// Brackets protect separators, unless every piece is one character without their help.
pub(super) fn split<'a>(label: &'a str, separator: &str) -> (Vec<Cut<'a>>, Vec<Oddity>) {
    let unprotected = Splitter::new(label, separator, HashMap::new()).run();
    if unprotected.0.iter().all(|cut| !matches!(cut, Cut::Bare(text) if !is_one_character(text))) {
        return unprotected;
    }
    match bracket_pairs(label).0 {
        pairs if pairs.is_empty() => unprotected,
        pairs => Splitter::new(label, separator, pairs).run(),
    }
}

/// The place of each opening bracket's partner, and whether every bracket has one.
pub(super) fn bracket_pairs(text: &str) -> (HashMap<usize, usize>, bool) {
    let bytes = text.as_bytes();
    let (mut pairs, mut open, mut is_balanced) = (HashMap::new(), Vec::new(), true);
    for (at, byte) in bytes.iter().enumerate() {
        let is_quoted = at > 0 && bytes[at - 1] == b'\'' && bytes.get(at + 1) == Some(&b'\'');
        if b"([{".contains(byte) && !is_quoted {
            open.push(at);
        } else if let Some(kind) = b")]}".iter().position(|closing| closing == byte && !is_quoted) {
            match open.pop_if(|opening| bytes[*opening] == b"([{"[kind]) {
                Some(opening) => _ = pairs.insert(opening, at),
                None => is_balanced = false,
            }
        }
    }
    (pairs, is_balanced && open.is_empty())
}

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

struct Splitter<'a, 's> {
    label: &'a str,
    separator: &'s str,
    brackets: HashMap<usize, usize>,
    /// Closers that one search has failed to find, so that no later one need be made.
    missing: Vec<char>,
    oddities: Vec<Oddity>,
}

impl<'a, 's> Splitter<'a, 's> {
    fn new(label: &'a str, separator: &'s str, brackets: HashMap<usize, usize>) -> Self {
        Splitter { label, separator, brackets, missing: Vec::new(), oddities: Vec::new() }
    }

    fn run(mut self) -> (Vec<Cut<'a>>, Vec<Oddity>) {
        let (mut cuts, mut rest) = (Vec::new(), self.label);
        let (mut separators, splits) = (0, !self.separator.is_empty());
        while let Some(first) = rest.chars().next() {
            if let Some(after) = rest.strip_prefix(self.separator).filter(|_| splits) {
                separators += 1;
                rest = after;
            } else if first.is_whitespace() {
                rest = &rest[first.len_utf8()..];
            } else {
                match separators + usize::from(cuts.is_empty()) {
                    0 => self.oddities.push(Oddity::LineBreak),
                    1 => {}
                    _ => self.oddities.push(Oddity::EmptyPiece),
                }
                let (cut, length) = self.piece(rest, first);
                cuts.push(cut);
                (rest, separators) = (&rest[length..], 0);
            }
        }
        if separators > 1 {
            self.oddities.push(Oddity::EmptyPiece);
        }
        (cuts, self.oddities)
    }

    fn piece(&mut self, rest: &'a str, first: char) -> (Cut<'a>, usize) {
        if let Some((_, length)) = ranges::leading_range(rest).filter(|(_, length)| self.ends_piece(&rest[*length..])) {
            return (Cut::Bare(&rest[..length]), length);
        }
        let quote = if first == '\'' { first } else { '’' };
        if OPENING_QUOTES.contains(&first) && !self.missing.contains(&quote) {
            let inner = &rest[first.len_utf8()..];
            match closing_quotes(inner, quote).find(|at| self.ends_piece(&inner[at + quote.len_utf8()..])) {
                Some(at) => {
                    self.oddities.extend((first != '\'').then_some(Oddity::CurlyQuotes));
                    return (Cut::Quoted(&inner[..at]), first.len_utf8() + at + quote.len_utf8());
                }
                None => self.missing.push(quote),
            }
        }
        if rest.starts_with("[^") && !self.missing.contains(&']') {
            match ranges::class_length(rest) {
                Some(length) if self.ends_piece(&rest[length..]) => return (Cut::Bare(&rest[..length]), length),
                _ => self.missing.push(']'),
            }
        }
        let (offset, mut length) = (self.label.len() - rest.len(), 0);
        while let Some(next) = rest[length..].chars().next().filter(|_| !self.is_at_boundary(&rest[length..])) {
            length = self.brackets.get(&(offset + length)).map_or(length, |closing| closing - offset) + next.len_utf8();
        }
        (Cut::Bare(rest[..length].trim_end()), length)
    }

    fn is_at_boundary(&self, rest: &str) -> bool {
        !self.separator.is_empty() && (rest.starts_with(self.separator) || rest.starts_with(LINE_BREAKS))
    }

    fn ends_piece(&self, rest: &str) -> bool {
        let stop = rest.char_indices().find(|&(at, next)| !next.is_whitespace() || self.is_at_boundary(&rest[at..]));
        stop.is_none_or(|(at, _)| self.is_at_boundary(&rest[at..]))
    }
}
