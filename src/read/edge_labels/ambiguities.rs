//! Reports ambiguous notation in edge labels, such as a blank label or an empty item in a list.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::text::Ambiguity;
use super::{LabelFacts, LabelSettings};
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::source::{Level, Source};
use crate::notation::{Irregularity, Piece};
use crate::read::builder::Builder;

/// Renames symbols that differ only in HTML formatting, so that they stay distinct. For example,
/// `a<sub>1</sub>` and `a<sup>1</sup>` would both be read as `a1`. They become `a_{1}` and `a^{1}`.
///
/// There is one exception. If a symbol has just two spellings, one plain and one with a subscript,
/// they probably mean the same. So `a1` and `a<sub>1</sub>` remain one symbol.
pub(super) fn distinguish_by_markup(builder: &mut Builder, facts: &[LabelFacts], source: &Source) {
    if facts.iter().all(|facts| facts.marked.is_empty()) {
        return;
    }
    let spelling = |facts: &LabelFacts, index: usize, plain: &str| match facts.marked.get(index) {
        Some(Piece::Plain(marked)) => marked.clone(),
        _ => plain.to_owned(),
    };
    let mut spellings: HashMap<String, BTreeSet<String>> = HashMap::new();
    for (label, facts) in builder.labels.iter().zip(facts) {
        for (index, piece) in label.pieces.iter().enumerate() {
            if let Piece::Plain(plain) = piece {
                spellings
                    .entry_ref(plain)
                    .or_default()
                    .insert(spelling(facts, index, plain));
            }
        }
    }
    for (label, facts) in builder.labels.iter_mut().zip(facts) {
        for (index, piece) in label.pieces.iter_mut().enumerate() {
            let Piece::Plain(plain) = piece else { continue };
            let (all, own) = (&spellings[plain], spelling(facts, index, plain));
            if all.len() == 1 || own == *plain {
                continue;
            }
            if all.len() == 2
                && all.contains(plain)
                && own.replace("_{", "").replace('}', "") == *plain
            {
                let message = || {
                    format!(
                        "{} is written with a subscript and without, and was read as one symbol",
                        cite(plain)
                    )
                };
                source.note(
                    DiagnosticKind::Markup,
                    label.at,
                    message,
                    "if they are the same symbol, declare the ‹--alphabet›; if not, rename one",
                );
            } else {
                let message = || {
                    format!(
                        "several symbols written {} differ only in their markup, so this one was read as {}",
                        cite(plain),
                        cite(&own)
                    )
                };
                source.warn(
                    DiagnosticKind::Markup,
                    label.at,
                    message,
                    "write the symbols as text, such as a_1 and a^1",
                );
                *piece = Piece::Exact(vec![own]);
            }
        }
    }
}

/// Reports the ambiguities in one edge label. For example, a line break may separate two symbols,
/// or may only wrap one long symbol.
///
/// An ambiguity is not reported if a flag such as `--separator` settles it. `at` is the label's
/// byte offset in the input.
pub(super) fn report(facts: &LabelFacts, at: u32, settings: &LabelSettings, source: &Source) {
    let report = |level, kind, message: &str, help| {
        source.report(level, facts.uses, kind, at, || message.into(), help)
    };
    let warn = |kind, message: &str, help| report(Level::Warning, kind, message, help);
    let has = |ambiguity| facts.ambiguities.contains(&ambiguity);
    if has(Ambiguity::Blank) && !settings.epsilons.iter().any(String::is_empty) {
        warn(
            DiagnosticKind::Unlabelled,
            "this edge has no label, so it was read as ε",
            "label it, or confirm with ‹--epsilon ''›",
        );
    }
    if has(Ambiguity::List(Irregularity::LineBreak)) && settings.separator.is_none() {
        let help = "end each line with a comma, or confirm with ‹--separator ','›; ‹--separator ''› keeps labels whole";
        warn(
            DiagnosticKind::LineBreak,
            "each line of this label was read as a symbol of its own",
            help,
        );
    }
    if has(Ambiguity::List(Irregularity::EmptyPiece)) && settings.separator.is_none() {
        let help = "a comma or a space as a symbol needs single quotes: \"a,','\"; or choose another ‹--separator›";
        warn(
            DiagnosticKind::EmptyPiece,
            "this list has an empty item, which was skipped",
            help,
        );
    }
    if has(Ambiguity::List(Irregularity::CurlyQuotes)) {
        warn(
            DiagnosticKind::CurlyQuotes,
            "curly quotes in this label were read as single quotes",
            "replace them with '…'",
        );
    }
    if has(Ambiguity::EmptySet) {
        let help = "remove the edge; if ∅ is a symbol, put it in single quotes or declare the ‹--alphabet›";
        warn(
            DiagnosticKind::EmptySet,
            "an edge on ∅ can never be taken, so it was read as no transition",
            help,
        );
    }
    for ambiguity in &facts.ambiguities {
        match ambiguity {
            Ambiguity::Class(text) if settings.alphabet.is_none() => report(
                if settings.separator.is_some() {
                    Level::Note
                } else {
                    Level::Warning
                },
                DiagnosticKind::Class,
                &format!("{} was read as a class of single characters", cite(text)),
                "list them with commas; if it is one symbol, put it in single quotes or give ‹--separator ''›",
            ),
            Ambiguity::OtherLabel(text) if settings.alphabet.is_none() => report(
                Level::Note,
                DiagnosticKind::Markup,
                &format!(
                    "this edge's texlbl was read, and not its label {}",
                    cite(text)
                ),
                "make the two agree, or declare the ‹--alphabet›",
            ),
            _ => {}
        }
    }
}
