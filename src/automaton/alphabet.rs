//! The alphabet of an automaton: an ordered set of symbols.

use std::ops::RangeInclusive;

use hashbrown::HashMap;

use super::char_range::{CharRange, disjoint};
use super::{SymbolId, natural_order, normalize};
use crate::support::collections::Index;

/// An ordered set of symbols. A symbol is any non-empty string. Symbols are compared in Unicode
/// normalization form C (NFC).
///
/// The last symbol may be the catch-all [`other`](Self::other), which stands for every symbol that
/// the alphabet does not list.
///
/// A symbol such as `U+0023-U+FFFF` is a [`range`](Self::range), which matches any character
/// between those code points. Ranges are split so that no two symbols overlap.
///
/// ```
/// let alphabet = nfa_dot::Alphabet::new(["U+0000-U+10FFFF", "a"]);
/// assert_eq!(alphabet.to_string(), "U+0000-U+0060,a,U+0062-U+10FFFF");
/// assert_eq!(alphabet.range(alphabet.symbol("中").unwrap()), Some('b'..=char::MAX));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// The text of each listed symbol, indexed by [`SymbolId`].
    named: Vec<String>,
    ids: HashMap<String, SymbolId>,
    /// The symbols that match a range of characters, sorted by the first character of the range.
    ranges: Vec<(CharRange, SymbolId)>,
    /// Whether the alphabet ends with a catch-all symbol, which matches every unlisted symbol. The
    /// catch-all has no text, so it has no entry in `named`.
    has_other: bool,
}

impl Alphabet {
    /// Creates an alphabet with the symbols in the given order. Duplicates and empty strings are
    /// skipped.
    pub fn new<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> Self {
        let alphabet = Alphabet::without_splitting(symbols);
        if alphabet.has_ranges() {
            return Alphabet::without_splitting(disjoint(&alphabet.named, std::iter::empty()));
        }
        alphabet
    }

    /// Like [`new`](Self::new), but does not split overlapping ranges.
    fn without_splitting<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> Self {
        let mut alphabet = Alphabet::default();
        for symbol in symbols {
            let (symbol, id) = (
                normalize(symbol.as_ref()),
                SymbolId::new(alphabet.named.len()),
            );
            if !symbol.is_empty() && !alphabet.ids.contains_key(&*symbol) {
                alphabet
                    .ranges
                    .extend(CharRange::parse(&symbol).map(|range| (range, id)));
                alphabet.ids.insert(symbol.to_string(), id);
                alphabet.named.push(symbol.into_owned());
            }
        }
        alphabet.ranges.sort_unstable();
        alphabet
    }

    /// Creates an alphabet with the symbols in [`natural_order`], so `q2` comes before `q10`. If
    /// any symbol is a character range, the symbols are sorted by code point instead. A range is
    /// sorted by its first character.
    pub(crate) fn sorted<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> Self {
        let Alphabet {
            mut named, ranges, ..
        } = Alphabet::new(symbols);
        if ranges.is_empty() {
            named.sort_unstable_by(|a, b| natural_order(a, b));
        } else {
            named.sort_by_cached_key(|text| {
                CharRange::parse(text).map_or_else(|| text.clone(), |range| range.first.into())
            });
        }
        Alphabet::without_splitting(named)
    }

    /// Splits the alphabet's ranges at the boundaries of each of `symbols`. For example, splitting
    /// the range from `a` to `z` around `m` gives `a` to `l`, `m`, and `n` to `z`.
    pub(crate) fn cut_around<'a>(self, symbols: impl Iterator<Item = &'a str>) -> Self {
        if !self.has_ranges() {
            return self;
        }
        Alphabet::without_splitting(disjoint(&self.named, symbols)).with_other(self.has_other)
    }

    /// Adds or removes the catch-all symbol [`other`](Self::other), which matches every unlisted
    /// symbol. An alphabet of characters and ranges that covers all of Unicode never gets a
    /// catch-all.
    pub(crate) fn with_other(mut self, has_other: bool) -> Self {
        self.has_other = has_other
            && !(self.has_ranges()
                && self.is_of_characters()
                && self.unnamed_character().is_none());
        self
    }

    /// Returns the union of two alphabets. The order of the symbols depends on the inputs:
    ///
    /// - If `other` adds no symbols, the union keeps the order of `self`.
    /// - Otherwise, if any symbol is a character range, the union is sorted by code point.
    /// - Otherwise, the union is sorted in natural order, where digits compare as numbers. So `q2`
    ///   comes before `q10`.
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        let union = if other.named().all(|symbol| self.ids.contains_key(symbol)) {
            self.clone()
        } else {
            Alphabet::sorted(self.named().chain(other.named()))
        };
        union.with_other(self.has_other || other.has_other)
    }

    /// Returns the number of symbols, including [`other`](Self::other).
    pub fn len(&self) -> usize {
        self.named.len() + usize::from(self.has_other)
    }

    /// Returns `true` if the alphabet has no symbols.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns the IDs of all symbols, in order.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> + Clone + use<> {
        SymbolId::first(self.len())
    }

    /// Returns the text of a symbol, or `None` for the catch-all symbol [`other`](Self::other).
    pub fn text(&self, symbol: SymbolId) -> Option<&str> {
        self.named.get(symbol.index()).map(String::as_str)
    }

    /// Returns the characters that a range symbol matches, or `None` if the symbol is not a range.
    pub fn range(&self, symbol: SymbolId) -> Option<RangeInclusive<char>> {
        Some(CharRange::parse(self.text(symbol)?)?.characters())
    }

    /// Returns the symbol that matches `text`. The choices are, in order:
    ///
    /// 1. The symbol whose text is exactly `text`.
    /// 2. A character range that contains `text`.
    /// 3. The catch-all symbol [`other`](Self::other), if the alphabet has one.
    ///
    /// A misspelt `text` is not an error here: the result is the catch-all symbol or `None`.
    /// Passing that `None` to [`Nfa::add_edge`](crate::Nfa::add_edge) silently adds an ε-edge. To
    /// add an edge safely, pass the text to [`Nfa::add_transition`](crate::Nfa::add_transition),
    /// which rejects a misspelt symbol.
    pub fn symbol(&self, text: &str) -> Option<SymbolId> {
        self.named_symbol(text)
            .or_else(|| self.range_containing(CharRange::of_symbol(&normalize(text))?))
            .or(self.other())
    }

    /// Returns the range symbol that contains all of `wanted`, if there is one.
    fn range_containing(&self, wanted: CharRange) -> Option<SymbolId> {
        let after = self
            .ranges
            .partition_point(|(range, _)| range.first <= wanted.first);
        let &(range, symbol) = self.ranges[..after].last()?;
        range.contains(wanted).then_some(symbol)
    }

    pub(crate) fn has_ranges(&self) -> bool {
        !self.ranges.is_empty()
    }

    /// Returns the symbols that are single characters or ranges, sorted by code point.
    pub(crate) fn by_character(&self) -> Vec<(CharRange, SymbolId)> {
        let with_range = |(text, symbol)| Some((CharRange::of_symbol(text)?, symbol));
        let mut symbols: Vec<_> = self
            .named()
            .zip(self.symbols())
            .filter_map(with_range)
            .collect();
        symbols.sort_unstable();
        symbols
    }

    /// Returns a character that no symbol matches, or `None` if there is no such character. The
    /// catch-all symbol [`other`](Self::other) does not count as a match. Letters and digits are
    /// preferred.
    pub(crate) fn unnamed_character(&self) -> Option<char> {
        let is_unnamed = |character: &char| {
            let only = CharRange {
                first: *character,
                last: *character,
            };
            self.named_symbol(&character.to_string()).is_none()
                && self.range_containing(only).is_none()
        };
        let after_ranges = self.ranges.iter().map(|(range, _)| range.last);
        // If a–z and 0–9 are all matched, scan Unicode upwards for an unmatched character. Try
        // these starting points in order:
        //
        // 1. 'À', the first accented letter, because a letter is preferred.
        // 2. '\0'.
        // 3. The last character of each range symbol, to search the gap after that range.
        let mut starts = ['À', '\0'].into_iter().chain(after_ranges);
        let first_gap = |start: char| {
            // Stop the scan on entering a range symbol. A range can hold a million characters, and
            // all of them are matched. Do not stop at `start` itself, since the scan of the gap
            // after a range starts on that range's last character.
            let outside = |&character: &char| {
                character == start
                    || self
                        .range_containing(CharRange {
                            first: character,
                            last: character,
                        })
                        .is_none()
            };
            (start..=char::MAX).take_while(outside).find(is_unnamed)
        };
        ('a'..='z')
            .chain('0'..='9')
            .find(is_unnamed)
            .or_else(|| starts.find_map(first_gap))
    }

    /// Returns the catch-all symbol, if the alphabet has one. It stands for every symbol that is
    /// not listed, and is introduced by labels such as `[^ab]`.
    pub fn other(&self) -> Option<SymbolId> {
        self.has_other.then(|| SymbolId::new(self.named.len()))
    }

    /// Returns the symbol with exactly this text, after Unicode normalization. Unlike
    /// [`symbol`](Self::symbol), it does not fall back to a character range or to the catch-all
    /// symbol.
    pub(crate) fn named_symbol(&self, text: &str) -> Option<SymbolId> {
        self.ids.get(&*normalize(text)).copied()
    }

    /// Returns the text of each listed symbol, in order. The symbol [`other`](Self::other) is left
    /// out, because it stands for all unlisted symbols and has no text.
    pub(crate) fn named(&self) -> impl Iterator<Item = &str> + Clone {
        self.named.iter().map(String::as_str)
    }

    /// Returns `true` if every listed symbol is a single character or a range, so that words can be
    /// written without separators.
    pub fn is_of_characters(&self) -> bool {
        self.named()
            .all(|symbol| CharRange::of_symbol(symbol).is_some())
    }
}
