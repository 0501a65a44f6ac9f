//! Reads the symbols on a TikZ picture's transitions. Each label is converted from TeX to plain
//! text, and then parsed in the same way as a DOT label.

use super::roles::Roles;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::tex::Dialect;
use crate::notation::to_tex::TextKind;
use crate::notation::{Piece, Syntax};
use crate::read::builder::{Builder, LabelledEdge};
use crate::read::edge_labels::{EdgeText, LabelSettings, Labels};
use crate::read::options::declared_alphabet;
use crate::read::tikz::picture::{Line, Picture, Writer};
use crate::read::tikz::tex::source_text;
use crate::read::tikz::tex::text::shown;
use crate::{Alphabet, DiagnosticKind, ReadOptions, Result};

/// Adds the labelled edges to `builder`, and returns the alphabet if one is declared.
pub(super) fn read(
    picture: &Picture,
    roles: &Roles,
    options: &ReadOptions,
    builder: &mut Builder,
    source: &Source,
) -> Result<Option<Alphabet>> {
    let own_alphabet =
        own_alphabet(picture, roles).map_err(|error| source.locate(picture.at, error))?;
    let dialect = if own_alphabet.is_some() {
        Dialect::OurNode
    } else {
        Dialect::Node
    };
    let mut settings = LabelSettings::of_flags(options);
    settings.alphabet = options.declared_alphabet()?.or(own_alphabet);
    let epsilon = picture.declared.epsilon.as_ref();
    settings
        .epsilons
        .extend(epsilon.map(|tokens| shown(tokens, dialect).text));

    let mut labels = Labels::new(&settings, source);
    for transition in &roles.transitions {
        let line = transition.line;
        let at = line.labels.first().map_or(line.at, |label| label.at);
        let label = labels.add(edge_text(line, dialect, &settings, source), at, builder)?;
        builder.edges.push(LabelledEdge {
            from: transition.from,
            to: transition.to,
            label,
            at: line.at,
        });
    }
    labels.finish(builder);
    Ok(settings.alphabet)
}

/// Returns the combined text of all the labels on the edge that `line` draws.
///
/// Warns about label contents that may be misread: unknown TeX commands, and column vectors such as
/// `[0 \\ 1]`.
fn edge_text(line: &Line, dialect: Dialect, settings: &LabelSettings, source: &Source) -> EdgeText {
    let mut texts = Vec::new();
    for label in &line.labels {
        let shown = shown(&label.text, dialect);
        if let Some(token) = shown.unknown {
            let name = source_text(&[token]);
            let (is_settled, reading, help) = if shown.text.contains(&name) {
                let is_settled = settings.alphabet.is_some() || settings.epsilons.contains(&name);
                let help = "put its \\newcommand in this file; if it is ε, declare it with ‹--epsilon›; or declare the ‹--alphabet›";
                (is_settled, "it was read as part of a symbol", help)
            } else {
                (
                    false,
                    "just its argument was read",
                    "put its \\newcommand in this file, or remove it",
                )
            };
            let message = || format!("{} is not known, so {reading}", cite(&name));
            if !is_settled {
                source.warn(DiagnosticKind::Markup, token.at, message, help);
            }
        }
        if shown.has_column && settings.alphabet.is_none() {
            let message = || "this column in brackets may not be read as intended".into();
            source.warn(
                DiagnosticKind::Markup,
                label.at,
                message,
                "write each column as one symbol, such as 01",
            );
        }
        texts.extend((!shown.text.is_empty()).then_some(shown.text));
    }
    // The label parser treats a line break as a separator between symbols. It also warns about the
    // line break, unless `has_rows` is set.
    //
    // - A single label with several lines, such as `a \\ b`, clearly lists symbols. It needs no
    //   warning.
    // - Separate labels, as in `node[above] {a} node[below] {0}`, are joined with line breaks. They
    //   do need the warning, because they could be a transducer's input and output.
    EdgeText {
        has_rows: texts.len() == 1,
        drawn: texts.join("\n"),
        ..EdgeText::default()
    }
}

/// Recovers the exact alphabet of a picture that nfa-dot itself wrote. A result of `None` means
/// that the edge labels should be parsed like those of any other picture.
///
/// The alphabet comes from the macro `\nfaAlphabet`. nfa-dot writes this macro only when ordinary
/// parsing would not be enough. So a missing macro normally gives `None`.
///
/// The exception is a picture from an older release, which never wrote the macro. The alphabet of
/// such a picture is collected from its edge labels, unless a label seems to have been edited.
fn own_alphabet(picture: &Picture, roles: &Roles) -> Result<Option<Alphabet>> {
    if let Some(list) = &picture.declared.alphabet {
        return declared_alphabet(&shown(list, Dialect::OurNode).text, None, "\\nfaAlphabet")
            .map(Some);
    }
    if picture.declared.writer != Some(Writer::WithoutDeclarations) {
        return Ok(None);
    }
    let mut pieces = Vec::new();
    for label in roles
        .transitions
        .iter()
        .flat_map(|transition| &transition.line.labels)
    {
        let text = shown(&label.text, Dialect::OurNode).text;
        let written: Vec<_> = text
            .split('\n')
            .map(|line| TextKind::Symbols.to_tex(line))
            .collect();
        let bare = |tex: &str| tex.replace("%\n", "").replace([' ', '\n'], "");
        // Apart from spacing, an unedited label is exactly the TeX that nfa-dot would write.
        if bare(&written.join("\\\\")) != bare(&source_text(&label.text)) {
            return Ok(None);
        }
        pieces.extend(Syntax::default().parse(&text).0);
    }
    let has_other = pieces.iter().any(|piece| matches!(piece, Piece::AllBut(_)));
    Ok(Some(
        Alphabet::sorted(pieces.iter().flat_map(Piece::named)).with_other(has_other),
    ))
}
