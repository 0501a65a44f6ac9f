//! Parses the text of one edge label into a list of items, such as symbols, ranges and ε.
//!
//! Some text has a special meaning in a label: TeX commands, classes such as `[abc]`, and ∅.
//! However, if the user declares such text as a symbol of the alphabet, it loses that meaning.

use super::LabelSettings;
use crate::notation::{Irregularity, Piece, listed_classes};

const EMPTY_SET: &str = "∅";

/// The text of an edge label, before it is parsed into input symbols.
///
/// The text is kept in up to three versions. The choice between them is made later, because it
/// depends on the alphabet and on the other labels.
///
/// - `drawn` is the text that the drawing displays. Graphviz does not understand TeX, so it
///   displays the label `$a$` with its dollar signs.
/// - `typeset` is the label converted from TeX to plain text, so `$a$` becomes `a`.
/// - `marked` keeps HTML formatting in a TeX-like notation, so `a<sub>1</sub>` becomes `a_{1}`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct EdgeText {
    /// The text that the drawing displays, in Unicode normal form NFC.
    pub drawn: String,
    /// The label converted from TeX to plain text, such as `α` for `$\alpha$`. Set only for a DOT
    /// edge whose label is written in TeX. The TeX can be in the `label` attribute, or in dot2tex's
    /// `texlbl` attribute.
    pub typeset: Option<String>,
    /// Whether the edge has both an ordinary label and a `texlbl`, dot2tex's attribute for a TeX
    /// label.
    pub has_two_labels: bool,
    /// The text with its HTML formatting converted to a TeX-like notation, such as `a_{1}` for
    /// `a<sub>1</sub>`. `None` if the label has no such formatting.
    pub marked: Option<String>,
    /// Whether the label's lines are clearly separate rows, as in an HTML table.
    ///
    /// By default, a line break in a label is read as a separator between symbols. This prints a
    /// warning, because the author may only have wrapped long text. Separate rows need no warning.
    pub has_rows: bool,
}

/// An ambiguity in an edge label. The label may have been read differently from how its author
/// meant it.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Ambiguity {
    Blank,
    List(Irregularity),
    EmptySet,
    /// Text in brackets, such as `[open]`, that was read as a character class but may be a word.
    Class(String),
    /// The text of an edge's `label` attribute, which was ignored because the edge also has a
    /// different TeX label (`texlbl`).
    OtherLabel(String),
}

pub(crate) struct ParsedLabel {
    pub pieces: Vec<Piece>,
    /// The same items as in `pieces`, but with their HTML formatting kept in a TeX-like notation.
    /// For example, `a<sub>1</sub>` is `a1` in `pieces` and `a_{1}` here. This list is used to tell
    /// apart symbols that differ only in formatting.
    ///
    /// Empty if the label has no formatting. Also empty if parsing the formatted text gives a
    /// different number of items, since the two lists could not be paired up.
    pub marked: Vec<Piece>,
    pub ambiguities: Vec<Ambiguity>,
}

impl EdgeText {
    /// Returns the longest of the `drawn`, `typeset` and `marked` texts.
    pub fn longest(&self) -> &str {
        self.typeset
            .iter()
            .chain(&self.marked)
            .fold(&self.drawn, |a, b| if b.len() > a.len() { b } else { a })
    }

    pub fn parse(&self, settings: &LabelSettings) -> ParsedLabel {
        let syntax = settings.syntax();
        let (mut pieces, mut irregularities) = syntax.parse(&self.drawn);
        let mut ambiguities = Vec::new();
        let is_declared = settings.alphabet.is_some()
            && pieces
                .iter()
                .flat_map(Piece::named)
                .all(|text| settings.declares(text));
        let names_epsilon = settings
            .epsilons
            .iter()
            .any(|text| text.contains('$') && self.drawn.contains(text));
        if let Some(typeset) = self
            .typeset
            .as_ref()
            .filter(|_| !is_declared && !names_epsilon)
        {
            let drawn = std::mem::take(&mut pieces);
            (pieces, irregularities) = syntax.parse(typeset);
            if self.has_two_labels && drawn != pieces && self.drawn.contains(char::is_alphanumeric)
            {
                ambiguities.push(Ambiguity::OtherLabel(self.drawn.clone()));
            }
        }
        irregularities.retain(|&found| !(self.has_rows && found == Irregularity::LineBreak));
        ambiguities.extend(irregularities.into_iter().map(Ambiguity::List));
        if pieces.is_empty() {
            ambiguities.push(Ambiguity::Blank);
            pieces.push(Piece::Epsilon);
        }
        let pieces: Vec<_> = pieces
            .into_iter()
            .map(|piece| refined(piece, settings, &mut ambiguities))
            .collect();
        let marked = self.marked.as_ref().map(|text| syntax.parse(text).0);
        ParsedLabel {
            marked: marked
                .filter(|marked| marked.len() == pieces.len())
                .unwrap_or_default(),
            pieces,
            ambiguities,
        }
    }
}

/// Gives an unquoted symbol its special meaning, if it has one:
///
/// - `∅` matches nothing.
/// - `[abc]` matches `a`, `b` or `c`.
/// - With `--word-labels`, `ab` matches `a` followed by `b`.
///
/// A symbol of the declared alphabet is left unchanged.
fn refined(piece: Piece, settings: &LabelSettings, ambiguities: &mut Vec<Ambiguity>) -> Piece {
    let Piece::Plain(text) = &piece else {
        return piece;
    };
    if settings.declares(text) {
        return piece;
    }
    if text == EMPTY_SET {
        ambiguities.push(Ambiguity::EmptySet);
        return Piece::Exact(Vec::new());
    }
    if settings.word_labels && text.chars().nth(1).is_some() {
        return Piece::Word(
            text.chars()
                .map(|letter| settings.syntax().piece(&letter.to_string()))
                .collect(),
        );
    }
    // Read `[abc]` as a character class. The exception is `--separator ''`, which tells us never to
    // split a label into several symbols. With that setting, `[abc]` is the name of one symbol.
    match listed_classes(text).filter(|_| settings.separator.as_deref() != Some("")) {
        Some(members) => {
            if may_be_a_word(text) {
                ambiguities.push(Ambiguity::Class(text.clone()));
            }
            Piece::Exact(members)
        }
        None => piece,
    }
}

/// Returns whether bracketed text looks more like a word or a condition than a character class.
/// This is true of `[open]` and `[x > 0]`, but not of `[aeiou]` or `[kK]`.
fn may_be_a_word(classes: &str) -> bool {
    let letters: Vec<char> = classes
        .chars()
        .filter(|c| c.is_alphabetic())
        .flat_map(char::to_lowercase)
        .collect();
    let is_unsorted = letters.len() > 2 && !letters.is_sorted() && !classes.contains('-');
    is_unsorted || !letters.is_empty() && classes.contains([' ', '<', '>', '=', '\\'])
}
