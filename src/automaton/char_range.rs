//! Symbols that stand for a whole range of characters.
//!
//! An edge label such as "any non-ASCII character" covers a million characters. That is too many to
//! store as separate symbols. So an alphabet holds the whole range as one symbol, with the text
//! `U+0080-U+10FFFF`. Formats such as DOT, JSON and tables read and write this text like any other
//! symbol. A regex uses a character class instead.
//!
//! An alphabet [splits](disjoint) its ranges so that no two symbols overlap. The algorithms can
//! then treat a range like any other symbol.

use std::collections::BTreeSet;
use std::fmt;

use super::normalize;

const SURROGATES: std::ops::RangeInclusive<u32> = 0xD800..=0xDFFF;

/// The characters from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CharRange {
    pub first: char,
    pub last: char,
}

impl CharRange {
    /// Returns the characters with code points in `first..=last`, excluding surrogates. Returns
    /// `None` if there are none, or if a bound is not a code point.
    pub fn between(first: u32, last: u32) -> Option<CharRange> {
        let first = if SURROGATES.contains(&first) {
            SURROGATES.end() + 1
        } else {
            first
        };
        let last = if SURROGATES.contains(&last) {
            SURROGATES.start() - 1
        } else {
            last
        };
        let (first, last) = (char::from_u32(first)?, char::from_u32(last)?);
        (first <= last).then_some(CharRange { first, last })
    }

    /// Parses the text of a range symbol, such as `U+0041-U+005A`.
    pub fn parse(text: &str) -> Option<CharRange> {
        let code = |digits: &str| {
            let is_hex = (4..=6).contains(&digits.len())
                && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
            u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)
        };
        let (first, last) = text.strip_prefix("U+")?.split_once("-U+")?;
        CharRange::between(code(first)?, code(last)?)
    }

    /// Returns the characters that a symbol matches, or `None` if the symbol is neither a range nor
    /// a single character.
    pub fn of_symbol(text: &str) -> Option<CharRange> {
        let mut characters = text.chars();
        match (characters.next()?, characters.next()) {
            (only, None) => Some(CharRange {
                first: only,
                last: only,
            }),
            _ => CharRange::parse(text),
        }
    }

    pub fn characters(self) -> std::ops::RangeInclusive<char> {
        self.first..=self.last
    }

    pub fn contains(self, other: CharRange) -> bool {
        self.first <= other.first && other.last <= self.last
    }

    /// Returns `true` if `next` begins directly after this range's last character.
    pub fn is_followed_by(self, next: CharRange) -> bool {
        (self.last..=char::MAX).nth(1) == Some(next.first)
    }

    /// Returns a character to represent the range in example words. Prefers a letter or digit, and
    /// then any visible character. Only the start of a long range is searched for these.
    ///
    /// A character is never chosen if [`normalize`] would change it, because words are normalized
    /// before they are matched. For example, a no-break space would become an ordinary space.
    /// Returns `None` if normalization changes every character in the range.
    pub fn example(self) -> Option<char> {
        /// The maximum number of characters examined when looking for a readable example.
        const MAX_SEARCHED: usize = 256;
        let is_kept = |&character: &char| normalize(&character.to_string()).chars().eq([character]);
        let mut usable = self.characters().filter(is_kept);
        let early = || usable.clone().take(MAX_SEARCHED);
        early()
            .find(|c| c.is_alphanumeric())
            .or_else(|| early().find(|c| !c.is_control() && !c.is_whitespace()))
            .or_else(|| usable.next())
    }

    /// Returns the symbol that names this range, such as `U+0041-U+005A`. A range of one character
    /// is written as that character.
    fn symbol(self) -> String {
        if self.first == self.last {
            self.first.into()
        } else {
            self.to_string()
        }
    }
}

impl fmt::Display for CharRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "U+{:04X}-U+{:04X}",
            u32::from(self.first),
            u32::from(self.last)
        )
    }
}

/// Returns `symbols` with its character ranges split, so that no two symbols partly overlap. For
/// example:
///
/// - The ranges a–m and h–z become a–g, h–m and n–z.
/// - If the character m is also a symbol, the range a–z becomes a–l, m and n–z.
///
/// `cutters` holds extra characters and ranges, which split the ranges in the same way. A cutter
/// never adds new characters to the result.
pub(super) fn disjoint<'a>(
    symbols: &[String],
    cutters: impl Iterator<Item = &'a str>,
) -> Vec<String> {
    // The ranges will be cut into subranges. Each subrange begins at one code point in `bounds`,
    // and ends just before the next.
    let own = symbols.iter().filter_map(|text| CharRange::of_symbol(text));
    let bounds: BTreeSet<u32> = own
        .chain(cutters.filter_map(CharRange::of_symbol))
        .flat_map(|range| [range.first.into(), u32::from(range.last) + 1])
        .collect();
    // `unused` holds the first code point of each subrange that is not in `pieces` yet. This
    // prevents adding a subrange twice when two ranges overlap.
    let mut unused = bounds.clone();
    let mut pieces = Vec::new();
    for symbol in symbols {
        let Some(range) = CharRange::parse(symbol) else {
            pieces.push(symbol.clone());
            continue;
        };
        while let Some(&first) = unused
            .range(u32::from(range.first)..=range.last.into())
            .next()
        {
            unused.remove(&first);
            let end = bounds
                .range(first + 1..)
                .next()
                .expect("the range's own end is a bound");
            // Drop a subrange if no word can contain any of its characters. Examples are the
            // surrogates, and the no-break space, which is normalized to an ordinary space.
            let piece =
                CharRange::between(first, end - 1).filter(|piece| piece.example().is_some());
            pieces.extend(piece.map(CharRange::symbol));
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(symbols: &[&str]) -> Vec<String> {
        let symbols: Vec<_> = symbols.iter().map(|&text| text.into()).collect();
        disjoint(&symbols, std::iter::empty())
    }

    #[test]
    fn overlapping_ranges_are_cut_at_every_end() {
        assert_eq!(
            cut(&["U+0030-U+0039", "U+0035-U+0041", "coin", "1"]),
            [
                "0",
                "1",
                "U+0032-U+0034",
                "U+0035-U+0039",
                "U+003A-U+0041",
                "coin",
                "1"
            ]
        );
    }

    #[test]
    fn pieces_that_no_word_can_hold_are_left_out() {
        // The range has three characters. The first and last are also listed as separate symbols,
        // so the range is split into three single characters.
        //
        // The middle character is U+00A0, the no-break space. Every input word has its no-break
        // spaces replaced by ordinary spaces. So a symbol for U+00A0 could never match, and is left
        // out.
        assert_eq!(cut(&["U+009F-U+00A1", "\u{9f}", "¡"])[..2], ["\u{9f}", "¡"]);
        // The next range is also split into its two ends and a middle. The middle is U+D800 to
        // U+DFFF. Those code points are surrogates, not characters, so the middle gets no symbol.
        assert_eq!(
            cut(&["U+D7FF-U+E000", "\u{d7ff}", "\u{e000}"])[..2],
            ["\u{d7ff}", "\u{e000}"]
        );
    }
}
