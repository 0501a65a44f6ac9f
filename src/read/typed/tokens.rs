//! Splits text into words, punctuation and matched brackets. It is used for formal definitions, and
//! for the prose around a table or a grammar.

use std::ops::Range;

use super::vocabulary::is_ideograph;
use crate::Result;
use crate::notation::formal::ARROWS;
use crate::notation::quoted_length;
use crate::notation::source::Source;
use crate::notation::tex::Plain;
use crate::runtime::limits::check_nesting;

/// The memory needed to tokenize the input, in bytes per byte of input. Parsers use this upper
/// bound to check the memory limit in advance.
///
/// The bound covers the tokens, and a copy of the input with its markup removed.
pub(crate) const BYTES_PER_SOURCE_BYTE: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A word, a name, or text in single quotes.
    Word,
    /// An opening bracket, with the index of the token that closes it. An unmatched bracket is a
    /// `Sign`.
    Open(u32),
    /// A closing bracket, with the index of the token that opens it.
    Close(u32),
    Comma,
    /// An equals sign or a colon.
    Equals,
    Arrow,
    LineEnd,
    /// Any other single character.
    Sign,
}

/// A text that has been split into tokens.
pub(crate) struct Tokens<'a> {
    /// The text that was split. It is the user's input with any markup removed.
    plain: &'a Plain,
    /// The kind of each token, and its byte range in `plain.text`.
    list: Vec<(Kind, Range<u32>)>,
}

impl<'a> Tokens<'a> {
    pub fn new(plain: &'a Plain, source: &Source) -> Result<Self> {
        let mut tokens = Tokens {
            plain,
            list: Vec::new(),
        };
        let (mut rest, mut open) = (plain.text.as_str(), Vec::new());
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !"\n\r".contains(c));
            let Some(first) = rest.chars().next() else {
                return Ok(tokens);
            };
            let (mut kind, length) = leading_token(first, rest);
            let (index, start) = (tokens.len(), (plain.text.len() - rest.len()) as u32);
            if let Some(pair) = "([{".find(first) {
                open.push((index, pair));
                check_nesting(open.len(), "brackets")
                    .map_err(|error| source.locate(plain.place(rest), error))?;
            } else if let Some((opening, _)) =
                open.pop_if(|(_, pair)| ")]}".find(first) == Some(*pair))
            {
                tokens.list[opening].0 = Kind::Open(index as u32);
                kind = Kind::Close(opening as u32);
            } else if kind == Kind::LineEnd && tokens.kind(index.wrapping_sub(1)) == kind {
                open.clear();
            }
            tokens.list.push((kind, start..start + length as u32));
            rest = &rest[length..];
        }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Returns the kind of the token at `index`. An index out of range gives `Kind::LineEnd`, so
    /// callers can look ahead or behind without a bounds check.
    pub fn kind(&self, index: usize) -> Kind {
        self.list.get(index).map_or(Kind::LineEnd, |token| token.0)
    }

    pub fn text(&self, index: usize) -> &'a str {
        self.span(index..index.saturating_add(1))
    }

    /// Returns the text covered by a range of tokens, or an empty string if the range is empty or
    /// out of bounds.
    pub fn span(&self, tokens: Range<usize>) -> &'a str {
        let text = self.plain.text.as_str();
        match self.list.get(tokens) {
            Some(all @ [first, ..]) => {
                &text[first.1.start as usize..all[all.len() - 1].1.end as usize]
            }
            _ => &text[text.len()..],
        }
    }

    /// Returns where `slice` starts, as a byte offset into the input before markup was removed.
    /// `slice` must come from [`Self::text`] or [`Self::span`].
    pub fn place(&self, slice: &str) -> u32 {
        self.plain.place(slice)
    }

    /// Returns the index of the token after the one at `index`. If the token at `index` is an
    /// opening bracket, the whole bracketed group is skipped.
    pub fn after(&self, index: usize) -> usize {
        match self.kind(index) {
            Kind::Open(closing) => closing as usize + 1,
            _ => index + 1,
        }
    }

    /// Splits the contents of a pair of brackets at the commas, and returns each item's token
    /// range. `opening` is the token index of the opening bracket.
    ///
    /// Line breaks before or after an item are not part of its range.
    pub fn items(&self, opening: usize) -> Vec<Range<usize>> {
        let (mut items, mut item, mut index) = (Vec::new(), None::<Range<usize>>, opening + 1);
        while index + 1 < self.after(opening) {
            match self.kind(index) {
                Kind::Comma => items.extend(item.take()),
                Kind::LineEnd => {}
                _ => item = Some(item.map_or(index, |item| item.start)..self.after(index)),
            }
            index = self.after(index);
        }
        items.extend(item);
        items
    }

    /// Returns the ranges of tokens that are not covered by any of `slices`. The slices must be
    /// parts of the tokenized text, in order of position.
    pub fn outside(&self, slices: &[&str]) -> Vec<Range<usize>> {
        let first_from = |offset: usize| {
            self.list
                .partition_point(|token| (token.1.start as usize) < offset)
        };
        let (mut runs, mut start) = (Vec::new(), 0);
        for slice in slices {
            let offset = slice.as_ptr().addr() - self.plain.text.as_ptr().addr();
            runs.push(start..first_from(offset));
            start = first_from(offset + slice.len());
        }
        runs.push(start..self.len());
        runs
    }

    /// Returns true if the token at `index` opens a pair of brackets of the given type. For
    /// example, `opens(index, "{")` tests for the start of `{…}`.
    ///
    /// A bracket that is never closed gives false, because only matched brackets are `Kind::Open`.
    pub fn opens(&self, index: usize, bracket: &str) -> bool {
        matches!(self.kind(index), Kind::Open(_)) && self.text(index) == bracket
    }
}

/// Returns the kind and byte length of the token at the start of `text`, whose first character is
/// `first`.
fn leading_token(first: char, text: &str) -> (Kind, usize) {
    if let Some(arrow) = ARROWS
        .iter()
        .find(|&arrow| !first.is_alphanumeric() && text.starts_with(arrow))
    {
        return (Kind::Arrow, arrow.len());
    }
    let kind = match first {
        '\r' if text.starts_with("\r\n") => return (Kind::LineEnd, 2),
        '\'' => return quoted_length(text).map_or((Kind::Sign, 1), |length| (Kind::Word, length)),
        _ if first.is_alphanumeric() => return (Kind::Word, word_length(text)),
        '\n' | '\r' => Kind::LineEnd,
        ',' | '，' | '、' => Kind::Comma,
        '=' | ':' | '：' | '≔' => Kind::Equals,
        _ => Kind::Sign,
    };
    (kind, first.len_utf8())
}

/// Returns the length in bytes of the name at the start of `text`, including its subscripts, primes
/// and accents, as in `q_{1,2}'`.
pub(crate) fn word_length(text: &str) -> usize {
    let is_in_ideographs = text.starts_with(is_ideograph);
    let mut is_in_subscript = false;
    let mut characters = text.char_indices();
    let end = characters.find(|&(at, character)| match character {
        '{' if text[..at].ends_with('_') => std::mem::replace(&mut is_in_subscript, true),
        '}' => !std::mem::take(&mut is_in_subscript),
        ',' if is_in_subscript => false,
        '_' | '\'' | '′' | '’' | '\u{300}'..='\u{36f}' => false,
        _ => !character.is_alphanumeric() || is_ideograph(character) != is_in_ideographs,
    });
    end.map_or(text.len(), |(at, _)| at)
}
