//! Writes symbols as label text, quoted where necessary so that the text reads back as the same
//! symbols.

use std::borrow::Cow;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use super::EPSILON;
use super::parse::{Piece, Syntax};
use super::split::{bracket_pairs, is_one_character};
use crate::automaton::{Alphabet, CharRange, SymbolId};
use crate::notation::quotes::{OPENING_QUOTES, quoted};

/// A run of at least this many consecutive characters is abbreviated to a range, such as `a-d`.
pub(super) const MIN_RANGE: usize = 4;

/// The label text for each symbol of an alphabet.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    texts: Vec<String>,
    /// For each symbol, its ASCII code if the symbol is a single letter or digit. This is used to
    /// find runs that can be abbreviated, such as `a-d`.
    characters: Vec<Option<u8>>,
    pub suits_brief_notation: bool,
}

/// One entry in a comma-separated label: a symbol (`None` for ε) or a range of characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Symbol(Option<SymbolId>),
    Range(char, char),
}

impl Spelling {
    pub fn of(alphabet: &Alphabet) -> Self {
        let mut texts: Vec<String> = alphabet.named().map(written).collect();
        let mut characters: Vec<_> = alphabet.named().map(range_character).collect();
        if alphabet.other().is_some() {
            texts.push(negation(alphabet));
            characters.push(None);
        }
        Spelling {
            texts,
            characters,
            suits_brief_notation: suits_brief_notation(alphabet),
        }
    }

    pub fn text(&self, symbol: Option<SymbolId>) -> &str {
        symbol.map_or(EPSILON, |symbol| &self.texts[symbol.index()])
    }

    pub fn part(&self, part: Part) -> Cow<'_, str> {
        match part {
            Part::Symbol(symbol) => self.text(symbol).into(),
            Part::Range(first, last) => format!("{first}-{last}").into(),
        }
    }

    /// Returns a label that lists the whole alphabet.
    pub fn list(&self, alphabet: &Alphabet) -> String {
        let symbols: Vec<_> = alphabet.symbols().map(Some).collect();
        self.parts(&symbols)
            .map(|part| self.part(part))
            .collect::<Vec<_>>()
            .join(",")
    }

    /// Groups `symbols` into the comma-separated parts of an edge label. Each part is one symbol or
    /// a range. For example, the symbols `a`, `b`, `c`, `d` and `x` give the parts `a-d` and `x`.
    ///
    /// Only long runs of consecutive ASCII letters or digits become ranges.
    pub fn parts(&self, symbols: &[Option<SymbolId>]) -> impl Iterator<Item = Part> {
        let character = |symbol: Option<SymbolId>| self.characters[symbol?.index()];
        symbols
            .chunk_by(move |&a, &b| follows(character(a), character(b)))
            .flat_map(move |run| {
                let range = as_range(character(run[0]), run.len());
                let singles = if range.is_some() { &[] } else { run };
                range
                    .map(|(first, last)| Part::Range(first, last))
                    .into_iter()
                    .chain(singles.iter().copied().map(Part::Symbol))
            })
    }
}

/// Returns whether labels over `alphabet` can be abbreviated, as in `Σ − e` (see
/// [`brief`](super::brief)). They can if every symbol is a single character, a character range or a
/// word that needs no quotes.
pub(crate) fn suits_brief_notation(alphabet: &Alphabet) -> bool {
    let is_word = |text: &str| {
        text.chars().all(is_in_word) && matches!(Syntax::default().piece(text), Piece::Plain(_))
    };
    alphabet
        .named()
        .all(|text| CharRange::of_symbol(text).is_some() || is_word(text))
}

pub(super) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn range_character(symbol: &str) -> Option<u8> {
    symbol
        .bytes()
        .next()
        .filter(|byte| symbol.len() == 1 && byte.is_ascii_alphanumeric())
}

fn follows(a: Option<u8>, b: Option<u8>) -> bool {
    a.is_some() && a.map(|a| a + 1) == b
}

fn as_range(first: Option<u8>, length: usize) -> Option<(char, char)> {
    first
        .filter(|_| length >= MIN_RANGE)
        .map(|first| (first.into(), (first + length as u8 - 1).into()))
}

/// Returns whether Unicode normalization never combines `character` with the character before it.
pub(crate) fn never_combines(character: char) -> bool {
    canonical_combining_class(character) == 0
        && is_nfc_quick([character].into_iter()) == IsNormalized::Yes
}

/// Returns the label text for `symbol`, in quotes if it would otherwise be misread.
fn written(symbol: &str) -> String {
    let is_safe_bare = symbol.trim() == symbol
        && !symbol.contains(|c: char| c == ',' || c.is_control())
        && symbol.starts_with(|c| never_combines(c) && !OPENING_QUOTES.contains(&c))
        && !symbol.starts_with("[^")
        && bracket_pairs(symbol).1
        && matches!(Syntax::default().piece(symbol), Piece::Plain(_));
    if is_safe_bare || CharRange::parse(symbol).is_some() {
        return symbol.to_owned();
    }
    in_quotes(symbol)
}

/// Returns `symbol` in single quotes, escaped for use in a comma-separated label.
pub(crate) fn in_quotes(symbol: &str) -> String {
    // The symbol may itself contain a `'`. Escape that `'` if the parser could mistake it for the
    // closing quote. This can happen in two places:
    //
    // - Before a comma, as in the symbol `ab',c`. The `'` would seem to end an item of the list.
    // - Directly after the first character, as in the symbol `a'-'z`. With quotes around it, that
    //   symbol would look like the range `'a'-'z'`.
    quoted(symbol, |before, after| {
        is_one_character(before) && !after.is_empty() || after.trim_start().starts_with(',')
    })
}

/// Returns the label for the catch-all symbol, which matches everything that the alphabet does not
/// list. For example, the label is `[^ab]` if the alphabet lists `a` and `b`.
fn negation(alphabet: &Alphabet) -> String {
    let is_safe_bare =
        |c: char| never_combines(c) && (c.is_alphanumeric() || "!\"#$%&*+/:;<=>?@_|~".contains(c));
    let named: Vec<&str> = alphabet.named().collect();
    let mut text = String::from("[^");
    for run in named.chunk_by(|a, b| follows(range_character(a), range_character(b))) {
        if let Some((first, last)) = as_range(range_character(run[0]), run.len()) {
            text.extend([first, '-', last]);
            continue;
        }
        for symbol in run {
            let is_bare = is_one_character(symbol) && symbol.chars().all(is_safe_bare);
            text += &if is_bare {
                symbol.to_string()
            } else {
                quoted(symbol, |before, _| !before.is_empty())
            };
        }
    }
    text + "]"
}
