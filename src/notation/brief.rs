//! Writes and parses the abbreviated edge labels of figures. For example, `Σ − e − w` means every
//! symbol except `e` and `w`, and `ぁ-ん` is a range of characters.
//!
//! An abbreviated label can be parsed only if the alphabet is known. So a file with such labels
//! also records its alphabet, for example in the DOT attribute `nfa_alphabet`. A label that needs
//! no abbreviation is written as a plain list, by the `print` module.
//!
//! ```text
//! label = list | "Σ" ("−" item)+ | "Σ" "−" "{" list "}"
//! list  = item ("," item)*
//! item  = atom | atom "-" atom
//! atom  = ‘c’ | “c” | ␣ | \n | \r | \t | U+XXXX | a word | any other character
//! ```

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::parse::Piece;
use super::print::{MIN_RANGE, Spelling, is_in_word, never_combines};
use super::ranges::range;
use super::spellings::ANY_SYMBOL;
use crate::automaton::{Alphabet, CharRange, SymbolId};

const MINUS: char = '−';
const VISIBLE_SPACE: &str = "␣";
const ESCAPES: [(char, &str); 3] = [('\n', "\\n"), ('\r', "\\r"), ('\t', "\\t")];
/// Characters that are quoted, because they are hard to see or have a special meaning in a label.
const QUOTED: &str = ".,:;'`\"-_−·‘’“”␣";

/// A list of symbols wider than this many columns is abbreviated to `Σ` or `Σ − …`, if that makes
/// the label shorter.
const MAX_LIST_WIDTH: usize = 24;
/// An edge must read at least this many symbols for its label to be abbreviated to `Σ` or `Σ − …`.
///
/// An edge that reads the catch-all symbol is always abbreviated. The catch-all symbol stands for
/// everything that the alphabet does not list.
const MIN_INCLUDED: usize = 5;
/// A label such as `Σ − a − b` is used only if the edge reads most of the alphabet. The test is
/// `included >= MIN_INCLUDED_PER_EXCLUDED * excluded`. For example, `Σ − a − b` excludes two
/// symbols, so it must include at least six.
///
/// The test is skipped if the edge reads the catch-all symbol ("any other symbol"). The symbols of
/// such an edge cannot be listed, so subtraction is the only way to write its label.
const MIN_INCLUDED_PER_EXCLUDED: usize = 3;
/// Up to this many excluded symbols are written as `Σ − a − b`. A longer list, or one with a range,
/// is written in braces: `Σ − {a,c,e,g}`.
const MAX_SUBTRACTIONS: usize = 3;
/// A run of consecutive punctuation characters is abbreviated to a range if it has at least this
/// many characters. The threshold is higher than for letters, because few readers know the order of
/// punctuation marks.
const MIN_PUNCTUATION_RANGE: usize = 8;
/// Consecutive characters of mixed kinds (digits, letters and punctuation) are written as one range
/// only if there are at least this many.
const MIN_MIXED_RANGE: usize = 64;
/// A range of at least this many characters is written with code points, as in `U+4E00-U+9FFF`.
/// Fonts seldom have glyphs for both ends of so long a range.
const MIN_CODE_POINT_RANGE: usize = 1_000;

fn length(range: CharRange) -> usize {
    (u32::from(range.last) - u32::from(range.first)) as usize + 1
}

/// Writes abbreviated edge labels for figures, such as `Σ − e`. The alphabet must satisfy
/// [`suits_brief_notation`](super::suits_brief_notation).
pub(crate) struct BriefWriter<'a> {
    pub alphabet: &'a Alphabet,
    pub spelling: &'a Spelling,
}

impl BriefWriter<'_> {
    /// Abbreviates the label of an edge that reads `symbols`, which must be sorted. Returns `None`
    /// if the caller should list the symbols in the ordinary way.
    ///
    /// The label is returned in parts, which the caller joins with commas. For example, `0-9,a-z`
    /// has two parts, and `Σ − x` has one.
    ///
    /// Set `follows_epsilon` if the caller will put ε in front of the parts. This matters only if
    /// the sole symbol is a double quote. Alone, that symbol is written bare, as `"`. In a list it
    /// needs curly quotes, as in `ε,‘"’`.
    pub fn parts(&self, symbols: &[SymbolId], follows_epsilon: bool) -> Option<Vec<String>> {
        let has_other = self
            .alphabet
            .other()
            .is_some_and(|other| symbols.contains(&other));
        let listed = if has_other {
            Vec::new()
        } else {
            self.items(symbols)
        };
        // Decide whether a list of the symbols would be long enough to replace with `Σ` or `Σ − …`.
        // A figure does not show its alphabet, so the reader may not know what `Σ` contains. A
        // short list such as `a,b` is therefore better left as it is.
        //
        // A list always counts as long if it is open-ended. That means that it includes "any other
        // symbol", or a range that extends to `char::MAX`.
        let is_open_ended = has_other
            || symbols
                .iter()
                .filter_map(|&symbol| self.characters(symbol))
                .any(|range| range.last == char::MAX);
        let width = |parts: &[String]| parts.join(",").replace(' ', "").width();
        let is_long = is_open_ended || width(&listed) > MAX_LIST_WIDTH;
        if symbols.len() == self.alphabet.len() {
            if is_long && self.count(symbols) >= MIN_INCLUDED || has_other {
                return Some(vec![ANY_SYMBOL[0].into()]);
            }
        } else if let Some(complement) = self.complement(symbols, has_other) {
            // Even a list that takes little space may be replaced by `Σ − …`. The list must have
            // several items, and the text `Σ − …` must contain no range. For example, `a-d,f-z`
            // becomes `Σ − e` if the alphabet is `a-z`.
            let has_few_gaps = listed.len() > 1 && !complement.concat().contains('-');
            if has_other || (is_long || has_few_gaps) && width(&complement) < width(&listed) {
                return Some(complement);
            }
        }
        match &listed[..] {
            // A lone `"` needs no quotes, since a one-character label is always read literally.
            [only] if only == "‘\"’" && !follows_epsilon => Some(vec!["\"".into()]),
            _ => parse(&listed.join(","), self.alphabet).map(|_| spaced(listed)),
        }
    }

    /// Returns the number of symbols, counting each character of a range separately.
    fn count(&self, symbols: &[SymbolId]) -> usize {
        symbols
            .iter()
            .map(|&symbol| self.characters(symbol).map_or(1, length))
            .sum()
    }

    fn characters(&self, symbol: SymbolId) -> Option<CharRange> {
        CharRange::of_symbol(self.alphabet.text(symbol)?)
    }

    /// Writes the set `symbols` as a subtraction from the alphabet. For example, if the alphabet is
    /// `a-z`, then the set `b-z` is written as `Σ − a`.
    ///
    /// Returns `None` if this form does not suit the set, for example because the set is only a
    /// small part of the alphabet.
    ///
    /// `has_other` is true if `symbols` contains the catch-all symbol, which matches everything
    /// that the alphabet does not list.
    fn complement(&self, symbols: &[SymbolId], has_other: bool) -> Option<Vec<String>> {
        let included = self.count(symbols);
        // A label of the form `Σ − …` is unsuitable in two cases:
        //
        // - The edge reads so few symbols that listing them is clearer.
        // - The alphabet has a catch-all symbol, but the edge does not read it. `Σ − …` would
        //   wrongly include the catch-all symbol.
        if !has_other && (included < MIN_INCLUDED || self.alphabet.other().is_some()) {
            return None;
        }
        let all = self.alphabet.symbols();
        let excluded: Vec<_> = all
            .filter(|symbol| symbols.binary_search(symbol).is_err())
            .collect();
        if !has_other && included < MIN_INCLUDED_PER_EXCLUDED * self.count(&excluded) {
            return None;
        }
        let mut items: Vec<_> = self
            .items(&excluded)
            .iter()
            .map(|item| item.replace("‘\"’", "\""))
            .collect();
        let has_range = items.iter().any(|item| item.contains('-') && item != "‘-’");
        if items.len() <= MAX_SUBTRACTIONS && !has_range {
            items.insert(0, ANY_SYMBOL[0].into());
            return Some(vec![items.join(&format!(" {MINUS} "))]);
        }
        items[0].insert_str(0, &format!("{} {MINUS} {{", ANY_SYMBOL[0]));
        items.last_mut()?.push('}');
        Some(spaced(items))
    }

    /// Returns the text of `symbols` in alphabet order, with consecutive characters joined into
    /// ranges.
    fn items(&self, symbols: &[SymbolId]) -> Vec<String> {
        let (mut items, mut characters) = (Vec::new(), Vec::new());
        for &symbol in symbols {
            match self.characters(symbol) {
                Some(range) => characters.push((range, symbol)),
                None => items.push((symbol, self.spelling.text(Some(symbol)).to_owned())),
            }
        }
        characters.sort_unstable();
        let span = |run: &[(CharRange, SymbolId)]| CharRange {
            first: run[0].0.first,
            last: run[run.len() - 1].0.last,
        };
        for run in characters.chunk_by(|a, b| are_adjacent(a.0, b.0)) {
            let is_long = length(span(run)) >= MIN_MIXED_RANGE;
            for part in run.chunk_by(|a, b| is_long || kind(a.0.last) == kind(b.0.first)) {
                let whole = span(part);
                let min = if whole.last.is_ascii_punctuation() {
                    MIN_PUNCTUATION_RANGE
                } else {
                    MIN_RANGE
                };
                if length(whole) >= min {
                    let first = part.iter().map(|&(_, symbol)| symbol).min();
                    items.extend(first.map(|first| (first, self.range(whole))));
                } else {
                    items.extend(
                        part.iter()
                            .map(|&(range, symbol)| (symbol, self.range(range))),
                    );
                }
            }
        }
        items.sort_by_key(|&(symbol, _)| symbol);
        items.into_iter().map(|(_, text)| text).collect()
    }

    fn range(&self, range: CharRange) -> String {
        if range.first == range.last {
            return self.atom(range.first);
        }
        let end = |character: char| match self.atom(character) {
            bare if bare.chars().eq([character]) && !character.is_alphanumeric() => {
                format!("‘{bare}’")
            }
            atom => atom,
        };
        let (first, last) = (end(range.first), end(range.last));
        if length(range) >= MIN_CODE_POINT_RANGE
            || first.starts_with("U+")
            || last.starts_with("U+")
        {
            return range.to_string();
        }
        format!("{first}-{last}")
    }

    /// Returns the text for one character: bare, quoted, as an escape or as a code point.
    fn atom(&self, character: char) -> String {
        let text = character.to_string();
        if let Some(&(_, escape)) = ESCAPES.iter().find(|&&(known, _)| known == character) {
            return escape.into();
        }
        let is_private_or_unassigned = character > '\u{7f}' && character.escape_debug().len() > 1;
        let is_visible = character.width().is_some_and(|width| width > 0)
            && !character.is_whitespace()
            && !is_private_or_unassigned
            && never_combines(character);
        let is_bare = || {
            let symbol = self.alphabet.named_symbol(&text);
            !QUOTED.contains(character)
                && symbol.is_none_or(|symbol| self.spelling.text(Some(symbol)) == text)
        };
        match character {
            ' ' if self.alphabet.named_symbol(VISIBLE_SPACE).is_none() => VISIBLE_SPACE.into(),
            _ if !is_visible => format!("U+{:04X}", u32::from(character)),
            '\'' | '`' | '‘' | '’' => format!("“{character}”"),
            _ if is_bare() => text,
            _ => format!("‘{character}’"),
        }
    }
}

/// Prepares `items` to be joined with commas. If the list would be hard to read, puts a space
/// before every item but the first. For example, `a,‘,’,b` becomes `a, ‘,’, b`.
///
/// A list counts as hard to read if it has a quoted item or `␣`, the sign for a space character.
fn spaced(mut items: Vec<String>) -> Vec<String> {
    if items.iter().any(|item| item.contains(['‘', '“', '␣'])) {
        items
            .iter_mut()
            .skip(1)
            .for_each(|item| item.insert(0, ' '));
    }
    items
}

/// Returns whether two character ranges can be joined into one, as `a-c` and `d-f` can.
///
/// Some characters never occur in an input word, because words are normalized before they are
/// matched. For example, a no-break space always becomes an ordinary space. Two ranges can also be
/// joined across a small gap that holds only such characters.
fn are_adjacent(one: CharRange, next: CharRange) -> bool {
    /// Ranges that are separated by more than this many characters are never joined.
    const MAX_GAP: usize = 16;
    one.is_followed_by(next)
        || CharRange::between(
            u32::from(one.last) + 1,
            u32::from(next.first).saturating_sub(1),
        )
        .is_some_and(|gap| length(gap) <= MAX_GAP && gap.example().is_none())
}

/// Returns a key that is equal for characters of the same kind, such as two digits or two ASCII
/// capitals.
///
/// When a label is abbreviated to ranges, each range normally keeps to one kind of character. For
/// example, `@` comes just before `A`, but the label is `@,A-Z` rather than `@-Z`. Only a range of
/// at least [`MIN_MIXED_RANGE`] characters may mix kinds.
fn kind(character: char) -> [bool; 4] {
    [
        character.is_numeric(),
        character.is_alphabetic(),
        character.is_ascii_uppercase(),
        character.is_ascii_graphic(),
    ]
}

/// Parses an abbreviated edge label, such as `Σ − e`. The caller must first remove any ε from the
/// label. Returns `None` if the label is invalid or is an ordinary list of symbols. The alphabet
/// must satisfy [`suits_brief_notation`](super::suits_brief_notation).
pub(crate) fn parse(label: &str, alphabet: &Alphabet) -> Option<Piece> {
    let mut parser = Parser {
        rest: label,
        alphabet,
        symbols: Vec::new(),
        is_brief: false,
    };
    let is_complement = parser.eat(ANY_SYMBOL[0]) && parser.eat("−");
    let is_set = is_complement && parser.eat("{");
    if !is_complement {
        parser.rest = label;
    }
    parser.item()?;
    while parser.eat(if is_complement && !is_set { "−" } else { "," }) {
        parser.item()?;
    }
    if is_set && !parser.eat("}") || !parser.rest.trim().is_empty() {
        return None;
    }
    match is_complement {
        true => Some(Piece::AllBut(parser.symbols)),
        false => parser.is_brief.then_some(Piece::Exact(parser.symbols)),
    }
}

struct Parser<'a> {
    rest: &'a str,
    alphabet: &'a Alphabet,
    symbols: Vec<String>,
    /// Whether the label uses a notation that this program writes only in figures. Examples are `␣`
    /// for a space, and a non-ASCII range such as `ぁ-ん`.
    ///
    /// If this stays false, the label is left to the ordinary label parser, unless it begins with
    /// `Σ −`.
    is_brief: bool,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest
            .strip_prefix(token)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn item(&mut self) -> Option<()> {
        let first = self.atom()?;
        if !self.eat("-") {
            self.alphabet.named_symbol(&first)?;
            self.symbols.push(first);
            return Some(());
        }
        let last = self.atom()?;
        let [first, last] =
            [first, last].map(|end| CharRange::of_symbol(&end).map(|end| end.first));
        let (first, last) = first.zip(last).filter(|(first, last)| first < last)?;
        let is_named = |character: char| {
            self.alphabet
                .named_symbol(character.encode_utf8(&mut [0; 4]))
                .is_some()
        };
        match range(first, last) {
            Some(members) if members.clone().all(is_named) => {
                self.is_brief |= !first.is_ascii();
                self.symbols.extend(members.map(String::from));
            }
            _ if self.alphabet.has_ranges()
                || is_named(first) && is_named(last) && range(first, last).is_none() =>
            {
                self.is_brief = true;
                self.symbols.push(CharRange { first, last }.to_string());
            }
            _ => return None,
        }
        Some(())
    }

    fn atom(&mut self) -> Option<String> {
        if let Some(character) = self.special_atom() {
            self.is_brief = true;
            return Some(character.into());
        }
        let first = self.rest.chars().next()?;
        let word = self
            .rest
            .find(|character| !is_in_word(character))
            .unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(word.max(first.len_utf8()));
        self.rest = rest;
        Some(text.into())
    }

    /// Parses a character that is written in one of these special forms:
    ///
    /// - in curly quotes, such as `‘.’` or `“'”`;
    /// - as the escape `\n`, `\r` or `\t`;
    /// - as `␣`, which means a space;
    /// - as a code point, such as `U+4E00`.
    fn special_atom(&mut self) -> Option<char> {
        if let Some(&(character, _)) = ESCAPES.iter().find(|(_, escape)| self.eat(escape)) {
            return Some(character);
        }
        if self.alphabet.named_symbol(VISIBLE_SPACE).is_none() && self.eat(VISIBLE_SPACE) {
            return Some(' ');
        }
        if let Some(rest) = self.rest.strip_prefix("U+") {
            let (digits, rest) = rest.split_at(
                rest.find(|c: char| !c.is_ascii_hexdigit())
                    .unwrap_or(rest.len()),
            );
            let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            self.rest = rest;
            return Some(character);
        }
        let mut characters = self.rest.chars();
        let (opening, character, closing) =
            (characters.next()?, characters.next()?, characters.next()?);
        matches!((opening, closing), ('‘', '’') | ('“', '”')).then(|| {
            self.rest = characters.as_str();
            character
        })
    }
}
