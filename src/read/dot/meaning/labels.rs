//! From the edges of a drawing to labelled transitions.

use hashbrown::HashMap;

use super::roles::Roles;
use super::settings::Settings;
use crate::diagnostic::cite;
use crate::notation::{Irregularity, Piece, range_marks};
use crate::read::builder::{Builder, LabelId, LabelledEdge};
use crate::read::dot::syntax::{AttributeSetId, Drawing, Edge};
use crate::source::Source;
use crate::{Alphabet, DiagnosticKind, Result};

/// What is doubtful about a label, and on how many edges it stands.
struct Doubts {
    is_blank: bool,
    irregularities: Vec<Irregularity>,
    uses: usize,
}

const TASK: &str = "expanding the labels";
const BYTES_PER_SYMBOL: usize = 64;
/// The longest run of letters of one case, in any script.
const LONGEST_RANGE: usize = 100;

/// Parses each text once, however many edges bear it.
struct Labels<'a> {
    drawing: &'a Drawing<'a>,
    settings: &'a Settings,
    source: &'a Source<'a>,
    by_attributes: Vec<Option<LabelId>>,
    by_text: HashMap<String, LabelId>,
    doubts: Vec<Doubts>,
    symbols: usize,
}

pub(crate) fn read(
    mut drawing: Drawing,
    roles: Roles,
    settings: &Settings,
    builder: &mut Builder,
    source: &Source,
) -> Result<()> {
    let edges = std::mem::take(&mut drawing.edges);
    let by_attributes = vec![None; drawing.attribute_sets.len()];
    let mut labels = Labels {
        drawing: &drawing,
        settings,
        source,
        by_attributes,
        by_text: HashMap::new(),
        doubts: Vec::new(),
        symbols: 0,
    };
    let mut labelled = |edge: Edge, (from, to)| {
        let label = labels.by_attributes[edge.attributes.index()]
            .map_or_else(|| labels.add(edge, builder), Ok)?;
        labels.doubts[label.index()].uses += 1;
        Ok(LabelledEdge {
            from,
            to,
            label,
            at: edge.at,
        })
    };
    // Both kinds of edge are of one size, so collecting reuses the edges' memory.
    builder.edges = edges
        .into_iter()
        .filter_map(|edge| Some(labelled(edge, roles.transition(&edge)?)))
        .collect::<Result<_>>()?;
    negate_whole_symbols(builder, settings);
    for (label, doubts) in builder.labels.iter().zip(&labels.doubts) {
        warn(doubts, label.at, settings, source);
    }
    Ok(())
}

impl Labels<'_> {
    fn add(&mut self, edge: Edge, builder: &mut Builder) -> Result<LabelId> {
        let (token, text) = (
            self.drawing.edge_label_token(edge.attributes),
            self.drawing.edge_label(edge),
        );
        let label = match self.by_text.get(&text) {
            Some(&label) => label,
            None => {
                let at = token.map_or(edge.at, |token| token.at.max(edge.at));
                let label = builder.add_label(
                    self.parse(&text)
                        .map_err(|error| self.source.locate(at, error))?,
                    at,
                );
                *self.by_text.entry(text).or_insert(label)
            }
        };
        self.by_attributes[edge.attributes.index()] = token
            .is_none_or(|token| !self.drawing.names_its_ends(token))
            .then_some(label);
        Ok(label)
    }

    fn parse(&mut self, text: &str) -> Result<Vec<Piece>> {
        let most_symbols = text.len() + LONGEST_RANGE * range_marks(text);
        self.source
            .limits
            .check_table(self.symbols + most_symbols, BYTES_PER_SYMBOL, TASK)?;
        let (mut pieces, irregularities) = self.settings.syntax().parse(text);
        self.doubts.push(Doubts {
            is_blank: pieces.is_empty(),
            irregularities,
            uses: 0,
        });
        if pieces.is_empty() {
            pieces.push(Piece::Epsilon);
        }
        if self.settings.word_labels {
            pieces = pieces
                .into_iter()
                .map(|piece| spelt_out(piece, self.settings))
                .collect();
        }
        self.symbols += pieces
            .iter()
            .flat_map(Piece::steps)
            .map(|step| step.named().len().max(1))
            .sum::<usize>();
        Ok(pieces)
    }
}

/// A plain piece as a word of its characters, unless the alphabet has it whole.
fn spelt_out(piece: Piece, settings: &Settings) -> Piece {
    let is_declared = |text| {
        settings
            .alphabet
            .as_ref()
            .is_some_and(|alphabet| alphabet.named_symbol(text).is_some())
    };
    match &piece {
        Piece::Plain(text) if text.chars().nth(1).is_some() && !is_declared(text) => Piece::Word(
            text.chars()
                .map(|letter| settings.syntax().piece(&letter.to_string()))
                .collect(),
        ),
        _ => piece,
    }
}

/// `[^coin]` leaves out the symbol `coin`, where that is one and its letters are not.
fn negate_whole_symbols(builder: &mut Builder, settings: &Settings) {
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

fn warn(doubts: &Doubts, at: u32, settings: &Settings, source: &Source) {
    let warn = |guess, message: &str, help| {
        source.warn_times(doubts.uses, guess, at, || message.into(), help)
    };
    if doubts.is_blank && !settings.epsilons.iter().any(String::is_empty) {
        warn(
            DiagnosticKind::Unlabelled,
            "this edge has no label, so it was read as ε",
            "label it, or confirm with --epsilon ''",
        );
    }
    let has = |irregularity| doubts.irregularities.contains(&irregularity);
    if has(Irregularity::LineBreak) && settings.separator.is_none() {
        let help = "end each line with a comma, or confirm with --separator ','; --separator '' keeps labels whole";
        warn(
            DiagnosticKind::LineBreak,
            "each line of this label was read as a symbol of its own",
            help,
        );
    }
    if has(Irregularity::EmptyPiece) && settings.separator.is_none() {
        let help = "a comma or a space as a symbol needs single quotes: \"a,','\"; or choose another --separator";
        warn(
            DiagnosticKind::EmptyPiece,
            "this list has an empty piece, which was skipped",
            help,
        );
    }
    if has(Irregularity::CurlyQuotes) {
        warn(
            DiagnosticKind::CurlyQuotes,
            "curly quotes in this label were read as single quotes",
            "replace them with '…'",
        );
    }
}

pub(crate) fn warn_of_merged_edges(drawing: &Drawing, source: &Source) {
    let text = |attributes: AttributeSetId| {
        drawing
            .edge_label_token(attributes)
            .map_or("", |label| drawing.strings.get(label))
    };
    for merge in &drawing.merges {
        if let Some(lost) = merge
            .sets
            .map(text)
            .into_iter()
            .find(|lost| !lost.is_empty() && *lost != text(merge.result))
        {
            let message = || {
                format!(
                    "this edge merges with an earlier one, by `strict` or a shared key, and the label {} is lost",
                    cite(lost)
                )
            };
            source.warn(
                DiagnosticKind::MergedEdges,
                merge.at,
                message,
                "remove `strict` or the key, or write one edge with a list: label=\"a,b\"",
            );
        }
    }
}
