//! Parses the edge labels of DOT and TikZ drawings. The submodules are:
//!
//! - `text` parses one label.
//! - `ambiguities` warns about ambiguous notation in a label, such as a line break or a blank.
//! - `lookalikes` warns about symbols that may have been meant as something else, such as ε.
//! - `symbols` gathers the statistics on the file's symbols that `lookalikes` needs.

mod ambiguities;
mod lookalikes;
mod symbols;
mod text;

use hashbrown::HashMap;
pub(crate) use lookalikes::EPSILON_LOOKALIKES;
pub(crate) use text::EdgeText;
use text::{Ambiguity, ParsedLabel};

use super::builder::{Builder, LabelId};
use crate::automaton::normalize;
use crate::notation::source::Source;
use crate::notation::{Piece, Syntax, brief, max_symbols, suits_brief_notation};
use crate::{Alphabet, ReadOptions, Result};

const TASK: &str = "expanding the labels";
/// The estimated memory per symbol in a parsed label, in bytes.
const BYTES_PER_SYMBOL: usize = 64;

/// The settings that control how labels are parsed, from flags or from attributes in the file.
pub(crate) struct LabelSettings {
    pub epsilons: Vec<String>,
    pub alphabet: Option<Alphabet>,
    pub separator: Option<String>,
    pub word_labels: bool,
}

impl LabelSettings {
    /// Returns the label settings from the command-line flags, with `alphabet` left as `None`.
    ///
    /// The value of `--alphabet` is a list such as `a,b`, so parsing it requires knowing the list
    /// separator. The input file may choose a separator other than the comma. So the caller parses
    /// `--alphabet` later, once the file's settings are known.
    pub fn of_flags(options: &ReadOptions) -> Self {
        let normalized = |text: &str| normalize(text).into_owned();
        LabelSettings {
            epsilons: options
                .epsilon
                .iter()
                .map(|text| normalized(text))
                .collect(),
            alphabet: None,
            separator: options
                .separator
                .as_ref()
                .map(|text| normalized(&text.replace("\\n", "\n"))),
            word_labels: options.word_labels,
        }
    }

    pub fn syntax(&self) -> Syntax<'_> {
        Syntax {
            separator: self.separator.as_deref().unwrap_or(","),
            epsilons: &self.epsilons,
        }
    }

    pub fn declares(&self, symbol: &str) -> bool {
        self.alphabet
            .as_ref()
            .is_some_and(|alphabet| alphabet.named_symbol(symbol).is_some())
    }
}

/// Extra information about one label, used for warnings.
struct LabelFacts {
    ambiguities: Vec<Ambiguity>,
    /// The number of edges that have this label.
    uses: usize,
    marked: Vec<Piece>,
}

/// Parses the edge labels of a drawing. Each distinct label is parsed only once.
///
/// The parsed labels are stored in the [`Builder`] that is constructing the NFA. The caller passes
/// that builder to [`add`](Self::add).
pub(crate) struct Labels<'a> {
    settings: &'a LabelSettings,
    source: &'a Source<'a>,
    by_text: HashMap<EdgeText, LabelId>,
    facts: Vec<LabelFacts>,
    symbols: usize,
    /// The declared alphabet, which is needed to expand abbreviated labels such as `Σ − e`. nfa-dot
    /// writes such labels in its figures. If `None`, labels are not read as abbreviations.
    brief_alphabet: Option<&'a Alphabet>,
}

impl<'a> Labels<'a> {
    pub fn new(settings: &'a LabelSettings, source: &'a Source<'a>) -> Self {
        Labels {
            settings,
            source,
            by_text: HashMap::new(),
            facts: Vec::new(),
            symbols: 0,
            brief_alphabet: settings.alphabet.as_ref().filter(|alphabet| {
                settings.separator.is_none()
                    && !settings.word_labels
                    && suits_brief_notation(alphabet)
            }),
        }
    }

    /// Returns the ID of the label `text`, parsing it and adding it to `builder` if it is new. `at`
    /// is the label's byte offset.
    ///
    /// Every label in `builder` must be added by this method, because `self.facts` is indexed by
    /// label ID.
    pub fn add(&mut self, text: EdgeText, at: u32, builder: &mut Builder) -> Result<LabelId> {
        if let Some(&label) = self.by_text.get(&text) {
            return Ok(label);
        }
        let pieces = self
            .parse(&text)
            .map_err(|error| self.source.locate(at, error))?;
        Ok(*self
            .by_text
            .entry(text)
            .or_insert(builder.add_label(pieces, at)))
    }

    /// Settles the meaning of labels that depend on other labels, and reports all warnings and
    /// notes. Call this after the builder has all its edges.
    ///
    /// For example, `[^coin]` normally excludes the four symbols `c`, `o`, `i` and `n`. But if
    /// another edge is labelled `coin`, it may exclude the single symbol `coin` instead.
    pub fn finish(mut self, builder: &mut Builder) {
        let (settings, source) = (self.settings, self.source);
        for edge in &builder.edges {
            self.facts[edge.label.index()].uses += 1;
        }
        negate_whole_symbols(builder, settings);
        if settings.alphabet.is_none() {
            ambiguities::distinguish_by_markup(builder, &self.facts, source);
        }
        for (label, facts) in builder.labels.iter().zip(&self.facts) {
            ambiguities::report(facts, label.at, settings, source);
        }
        lookalikes::report(builder, &self.facts, settings, source);
    }

    /// Parses an abbreviated label such as `Σ − e − w`, which means every symbol except `e` and
    /// `w`. nfa-dot writes such labels in its figures, and [`brief`] describes the notation.
    /// Returns `None` if the label is not in that notation.
    fn parse_brief(&self, label: &str) -> Option<ParsedLabel> {
        let alphabet = self.brief_alphabet?;
        let is_epsilon = |text: &str| self.settings.syntax().piece(text.trim()) == Piece::Epsilon;
        let pieces = match label.split_once(',').filter(|(first, _)| is_epsilon(first)) {
            Some((_, rest)) => vec![Piece::Epsilon, brief::parse(rest, alphabet)?],
            None if is_epsilon(label) => return None,
            None => vec![brief::parse(label, alphabet)?],
        };
        Some(ParsedLabel {
            pieces,
            marked: Vec::new(),
            ambiguities: Vec::new(),
        })
    }

    fn parse(&mut self, text: &EdgeText) -> Result<Vec<Piece>> {
        self.source.limits.check_table(
            self.symbols + max_symbols(text.longest()),
            BYTES_PER_SYMBOL,
            TASK,
        )?;
        let ParsedLabel {
            pieces,
            marked,
            ambiguities,
        } = self
            .parse_brief(&text.drawn)
            .unwrap_or_else(|| text.parse(self.settings));
        self.facts.push(LabelFacts {
            ambiguities,
            uses: 0,
            marked,
        });
        let steps = pieces.iter().flat_map(Piece::steps);
        self.symbols += steps.map(|step| step.named().len().max(1)).sum::<usize>();
        Ok(pieces)
    }
}

/// Corrects negations that were meant to exclude a multi-character symbol.
///
/// By default, `[^coin]` is a character class, which excludes the four symbols `c`, `o`, `i` and
/// `n`. This function makes it exclude the single symbol `coin` instead, if both of these hold:
///
/// - `coin` is in the alphabet.
/// - At least one of the four letters is missing from the alphabet.
fn negate_whole_symbols(builder: &mut Builder, settings: &LabelSettings) {
    let is_negation = |piece: &&Piece| matches!(piece, Piece::AllBut(_));
    let pieces = builder.labels.iter().flat_map(|label| &label.pieces);
    if !pieces.clone().any(|piece| is_negation(&piece)) {
        return;
    }
    let used = || {
        Alphabet::new(
            pieces
                .filter(|piece| !is_negation(piece))
                .flat_map(Piece::named),
        )
    };
    let alphabet = settings.alphabet.clone().unwrap_or_else(used);
    let are_symbols = |texts: &[String]| {
        texts
            .iter()
            .all(|text| alphabet.named_symbol(text).is_some())
    };
    for piece in builder
        .labels
        .iter_mut()
        .flat_map(|label| &mut label.pieces)
    {
        if let Piece::AllBut(members) = piece {
            let listed: Vec<_> = members
                .concat()
                .split(',')
                .map(|text| text.trim().to_owned())
                .collect();
            if !are_symbols(members) && are_symbols(&listed) {
                *members = listed;
            }
        }
    }
}
