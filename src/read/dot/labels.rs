//! From the edges of a drawing to the links and labels of a sketch.

use hashbrown::HashMap;

use super::drawing::{Drawing, Edge};
use super::looks::LookId;
use super::roles::Roles;
use super::settings::Settings;
use crate::diagnostic::cite;
use crate::notation::{Oddity, Piece};
use crate::read::sketch::{LabelId, Link, Sketch};
use crate::read::source::{Guess, Source};
use crate::{Alphabet, Result};

/// What is doubtful about a label, and on how many edges it stands.
#[derive(Default)]
struct Doubts {
    is_blank: bool,
    oddities: Vec<Oddity>,
    uses: usize,
}

pub(super) fn read(
    edges: Vec<Edge>,
    drawing: &Drawing,
    roles: &Roles,
    settings: &Settings,
    sketch: &mut Sketch,
    source: &Source,
) -> Result<()> {
    let mut by_look: Vec<Option<LabelId>> = vec![None; drawing.looks.len()];
    let mut by_text: HashMap<String, LabelId> = HashMap::new();
    let mut doubts: Vec<Doubts> = Vec::new();
    let mut bytes = 0;
    let mut label_of = |edge: Edge, doubts: &mut Vec<Doubts>| {
        let token = drawing.edge_label_token(edge.look);
        let label = *by_text.entry(drawing.edge_label(edge)).or_insert_with_key(|text| {
            // A text that is past the limit is refused below, and must not be expanded first.
            bytes += text.len() * BYTES_PER_CHARACTER;
            let (pieces, oddities) = settings.syntax().parse(if bytes > source.limits.max_memory { "" } else { text });
            doubts.push(Doubts { is_blank: pieces.is_empty(), oddities, uses: 0 });
            let pieces = if pieces.is_empty() { vec![Piece::Epsilon] } else { pieces };
            let pieces =
                pieces.into_iter().map(|piece| if settings.word_labels { spelt_out(piece, settings) } else { piece });
            sketch.add_label(pieces.collect(), token.map_or(edge.at, |token| token.at.max(edge.at)))
        });
        (label, token.is_none_or(|token| !drawing.names_its_ends(token)))
    };
    let links = edges.into_iter().filter_map(|edge| {
        let (from, to) = roles.transition(&edge)?;
        let label = by_look[edge.look.index()].unwrap_or_else(|| {
            let (label, is_shared) = label_of(edge, &mut doubts);
            by_look[edge.look.index()] = is_shared.then_some(label);
            label
        });
        doubts[label.index()].uses += 1;
        Some(Link { from, to, label, at: edge.at })
    });
    let links = links.collect();
    sketch.links = links;
    source.limits.check_memory(bytes, "expanding the labels")?;
    negate_whole_symbols(sketch, settings);
    sketch.labels.iter().zip(&doubts).for_each(|(label, doubts)| warn(doubts, label.at, settings, source));
    Ok(())
}

/// The most that a byte of a label can grow to, as in `a-z,`.
const BYTES_PER_CHARACTER: usize = 128;

/// A plain piece as a word of its characters, unless the alphabet has it whole.
fn spelt_out(piece: Piece, settings: &Settings) -> Piece {
    let is_declared = |text| settings.alphabet.as_ref().is_some_and(|alphabet| alphabet.named_symbol(text).is_some());
    match &piece {
        Piece::Plain(text) if text.chars().nth(1).is_some() && !is_declared(text) => {
            Piece::Word(text.chars().map(|letter| settings.syntax().piece(&letter.to_string())).collect())
        }
        _ => piece,
    }
}

/// `[^coin]` leaves out the symbol `coin`, where that is one and its letters are not.
fn negate_whole_symbols(sketch: &mut Sketch, settings: &Settings) {
    let is_negation = |piece: &&Piece| matches!(piece, Piece::AllBut(_));
    let pieces = sketch.labels.iter().flat_map(|label| &label.pieces);
    if !pieces.clone().any(|piece| is_negation(&piece)) {
        return;
    }
    let used = || Alphabet::new(pieces.filter(|piece| !is_negation(piece)).flat_map(Piece::named));
    let alphabet = settings.alphabet.clone().unwrap_or_else(used);
    let are_symbols = |texts: &[String]| texts.iter().all(|text| alphabet.named_symbol(text).is_some());
    for piece in sketch.labels.iter_mut().flat_map(|label| &mut label.pieces) {
        if let Piece::AllBut(members) = piece {
            let listed: Vec<_> = members.concat().split(',').map(|text| text.trim().to_owned()).collect();
            if !are_symbols(members) && are_symbols(&listed) {
                *members = listed;
            }
        }
    }
}

fn warn(doubts: &Doubts, at: u32, settings: &Settings, source: &Source) {
    let warn = |guess, message: &str, help| source.warn_times(doubts.uses, guess, at, || message.into(), help);
    if doubts.is_blank && !settings.epsilons.iter().any(String::is_empty) {
        warn(
            Guess::Unlabelled,
            "this edge has no label, so it was read as ε",
            "label it, or confirm with --epsilon ''",
        );
    }
    let has = |oddity| doubts.oddities.contains(&oddity);
    if has(Oddity::LineBreak) && settings.separator.is_none() {
        let help = "end each line with a comma, or confirm with --separator ','; --separator '' keeps labels whole";
        warn(Guess::LineBreak, "each line of this label was read as a symbol of its own", help);
    }
    if has(Oddity::EmptyPiece) && settings.separator.is_none() {
        let help = "a comma or a space as a symbol needs single quotes: \"a,','\"; or choose another --separator";
        warn(Guess::EmptyPiece, "this list has an empty piece, which was skipped", help);
    }
    if has(Oddity::CurlyQuotes) {
        warn(Guess::CurlyQuotes, "curly quotes in this label were read as single quotes", "replace them with '…'");
    }
}

pub(super) fn warn_of_merged_edges(drawing: &Drawing, source: &Source) {
    let text = |look: LookId| drawing.edge_label_token(look).map_or("", |label| drawing.strings.get(label));
    for merge in &drawing.merges {
        if let Some(lost) =
            merge.looks.map(text).into_iter().find(|lost| !lost.is_empty() && *lost != text(merge.result))
        {
            let message = || {
                format!(
                    "this edge merges with an earlier one, by `strict` or a shared key, and the label {} is lost",
                    cite(lost)
                )
            };
            source.warn(
                Guess::MergedEdges,
                merge.at,
                message,
                "remove `strict` or the key, or write one edge with a list: label=\"a,b\"",
            );
        }
    }
}
