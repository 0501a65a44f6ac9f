//! Parses an edge label, such as `a, 0-9, ε`, into its alternatives.

use super::ranges::{class_length, class_members, range_members};
use super::spellings::{ANY_SYMBOL, is_epsilon};
use super::split::{Irregularity, ListItem, is_one_character, split};
use crate::automaton::CharRange;
use crate::notation::quotes::unguarded;

/// One alternative in an edge label. For example, `a, 0-9` has the pieces `a` and `0-9`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Epsilon,
    /// Unquoted text that is read as one symbol. Its author may have meant something else: `ab`
    /// could be meant as two symbols.
    Plain(String),
    /// Symbols whose meaning is unambiguous, such as a quoted symbol or the members of a range.
    Exact(Vec<String>),
    /// Every symbol of the alphabet.
    Any,
    /// Every symbol of the alphabet except the listed ones, as in `[^ab]`.
    AllBut(Vec<String>),
    /// A sequence of symbols that are consumed one after another. It becomes a path through new
    /// intermediate states.
    Word(Vec<Piece>),
}

impl Piece {
    /// Returns a `Piece` that matches the characters of `text` in sequence. Each character is one
    /// literal symbol. `text` must not be empty.
    pub fn word(text: &str) -> Piece {
        let mut steps: Vec<_> = text
            .chars()
            .map(|letter| Piece::Exact(vec![letter.into()]))
            .collect();
        if steps.len() == 1 {
            steps.remove(0)
        } else {
            Piece::Word(steps)
        }
    }

    /// Returns the symbols of a multi-symbol `Word` in order, such as `a` and `b` for the word
    /// `ab`. Any other variant is returned as a slice that contains only `self`.
    pub fn steps(&self) -> &[Piece] {
        match self {
            Piece::Word(steps) => steps,
            _ => std::slice::from_ref(self),
        }
    }

    /// Returns the symbols that are mentioned in `self`, whether it matches or excludes them. For
    /// example, both `a-b` and `[^ab]` mention `a` and `b`.
    ///
    /// The result is empty for a [`Piece::Word`], which is a sequence of other pieces. To get its
    /// symbols, call this method on each piece that [`steps`](Self::steps) returns.
    pub fn named(&self) -> &[String] {
        match self {
            Piece::Plain(text) => std::slice::from_ref(text),
            Piece::Exact(texts) | Piece::AllBut(texts) => texts,
            Piece::Epsilon | Piece::Any | Piece::Word(_) => &[],
        }
    }
}

/// The user-configurable settings for parsing labels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax<'a> {
    /// The text between the alternatives of a label. If it is empty, labels are not split.
    pub separator: &'a str,
    /// Additional spellings of ε, besides the built-in ones.
    pub epsilons: &'a [String],
}

impl Default for Syntax<'_> {
    fn default() -> Self {
        Syntax {
            separator: ",",
            epsilons: &[],
        }
    }
}

impl Syntax<'_> {
    /// Splits an edge label into items, and parses each item. For example, `a, 0-9` has the items
    /// `a` and `0-9`. Also returns any oddities, such as the empty item in `a,,b`.
    ///
    /// The label must be in Unicode NFC. A label that is exactly one space or tab is read as a
    /// symbol. Any other blank label gives an empty list.
    pub fn parse(self, label: &str) -> (Vec<Piece>, Vec<Irregularity>) {
        let trimmed = label.trim();
        if label == " " || label == "\t" {
            return (vec![self.piece(label)], Vec::new());
        }
        if is_one_character(trimmed)
            || !trimmed.is_empty() && self.epsilons.iter().any(|text| text == trimmed)
        {
            return (vec![self.piece(trimmed)], Vec::new());
        }
        let (items, irregularities) = split(label, self.separator);
        let piece = |item| match item {
            ListItem::Bare(text) => self.piece(text),
            ListItem::Quoted(text) => Piece::Exact(vec![unguarded(text)]),
        };
        (items.into_iter().map(piece).collect(), irregularities)
    }

    /// Parses one item of an edge label, such as `0-9` in the label `a, 0-9`. The item may be ε, Σ,
    /// a range, a character class or a plain symbol. Quoted items are handled by the caller.
    pub fn piece(self, text: &str) -> Piece {
        if is_epsilon(text) || self.epsilons.iter().any(|spelling| spelling == text) {
            return Piece::Epsilon;
        }
        if ANY_SYMBOL.contains(&text) {
            return Piece::Any;
        }
        if CharRange::parse(text).is_some() {
            return Piece::Exact(vec![text.into()]);
        }
        if let Some(members) = range_members(text) {
            return Piece::Exact(members);
        }
        if text.starts_with('[') && class_length(text) == Some(text.len()) {
            let body = &text[1..text.len() - 1];
            if let Some(excluded) = body.strip_prefix('^') {
                return Piece::AllBut(class_members(excluded).0);
            }
            if let (members, true) = class_members(body) {
                return Piece::Exact(members);
            }
        }
        Piece::Plain(text.to_owned())
    }
}
