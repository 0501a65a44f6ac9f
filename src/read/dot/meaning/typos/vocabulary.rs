//! Detects misspelt or misplaced attributes and shapes, such as `lable=a` or `shape=dublecircle`.
//! Only mistakes that affect the automaton's language are reported.

use strsim::osa_distance;

use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::source::{Level, Source};
use crate::read::dot::meaning::roles::{MARKER_SHAPES, Roles};
use crate::read::dot::meaning::settings::Settings;
use crate::read::dot::syntax::{Drawing, Key, NodeId, Subject, WrittenAttribute};

const ACCEPTING_SHAPE: &str = "doublecircle";
/// Words that people mistakenly use as a shape or an attribute name to mark an accepting state.
const ACCEPTING_WORDS: &[&str] = &["accept", "accepting", "final"];
/// An attribute name or shape of more than this many bytes is not checked for misspellings.
const MAX_WORD_LENGTH: usize = 24;

/// An attribute that can change the automaton's language, with the rules for detecting a
/// misspelling of its name.
struct LanguageAttribute {
    name: &'static str,
    is_for_edges: bool,
    /// A word within this edit distance of `name` may be reported as a misspelling of `name`.
    max_edits: usize,
    /// Returns whether setting this attribute to the given lower-case value affects the language.
    matters: fn(&str) -> bool,
}

#[rustfmt::skip]
const LANGUAGE_ATTRIBUTES: &[LanguageAttribute] = &[
    LanguageAttribute { name: "shape", is_for_edges: false, max_edits: 2, matters: |value| means_accepting(value) || MARKER_SHAPES.contains(&value) },
    LanguageAttribute { name: "peripheries", is_for_edges: false, max_edits: 4, matters: |value| value.parse().is_ok_and(|rings: u8| rings > 1) },
    LanguageAttribute { name: "is_start", is_for_edges: false, max_edits: 2, matters: |value| value == "true" },
    LanguageAttribute { name: "is_final", is_for_edges: false, max_edits: 2, matters: |value| value == "true" },
    LanguageAttribute { name: "label", is_for_edges: true, max_edits: 2, matters: |value| !value.is_empty() },
    LanguageAttribute { name: "dir", is_for_edges: true, max_edits: 1, matters: |value| matches!(value, "back" | "both") },
    LanguageAttribute { name: "style", is_for_edges: true, max_edits: 2, matters: |value| value.starts_with("invis") },
];

/// Valid Graphviz attributes that resemble a name in [`LANGUAGE_ATTRIBUTES`], and must not be
/// reported as misspellings.
const SIMILAR_VALID_NAMES: &[&str] = &["xlabel", "layer", "scale", "dim", "level"];

/// Reports these mistakes in attributes:
///
/// - A misspelt name, as in `lable=a`.
/// - Two labels on one edge.
/// - A misspelt shape, as in `shape=dublecircle`.
/// - `shape=doublecircle` on an edge or on the graph, instead of on an accepting state.
pub(super) fn report(drawing: &Drawing, roles: &Roles, settings: &Settings, source: &Source) {
    // If the user has listed the accepting states, a misspelt `doublecircle` cannot change the
    // language, so it only gets a note.
    let level = if settings.names_accepting() {
        Level::Note
    } else {
        Level::Warning
    };
    let report = |level, at, message: String, help: String| {
        source.report(
            level,
            1,
            DiagnosticKind::MistypedAttribute,
            at,
            || message,
            &help,
        );
    };
    for statement in drawing.written.attributes.chunk_by(|a, b| a.at == b.at) {
        for attribute in statement {
            let [name, value] =
                [attribute.name, attribute.value].map(|token| drawing.strings.get(token));
            if attribute.subject == Subject::Graph && name == "shape" && value == ACCEPTING_SHAPE {
                report(
                    Level::Note,
                    attribute.name.at,
                    "without square brackets, this shape is given to the graph and not to a state"
                        .into(),
                    format!("did you mean `[shape={ACCEPTING_SHAPE}]`?"),
                );
            }
            if let Some(meant) = meant_attribute(attribute, statement, drawing) {
                let is_lost_mark = meant == "shape" && means_accepting(&value.to_lowercase())
                    || meant == "peripheries";
                report(
                    if is_lost_mark { level } else { Level::Note },
                    attribute.name.at,
                    format!(
                        "{} has no effect on the automaton",
                        cite(&format!("{name}={value}"))
                    ),
                    format!("did you mean {}?", cite(&format!("{meant}={value}"))),
                );
            }
        }
        let mut labels = statement.iter().filter(|own| {
            own.subject == Subject::Edges && drawing.strings.get(own.name) == "label"
        });
        if let (Some(first), Some(last)) = (labels.next(), labels.next_back())
            && let [lost, kept] = [first, last].map(|label| drawing.strings.get(label.value))
            && lost != kept
            && !lost.is_empty()
        {
            report(
                Level::Note,
                first.name.at,
                format!(
                    "this edge has two labels, and {} replaces {}",
                    cite(kept),
                    cite(lost)
                ),
                format!(
                    "did you mean {}?",
                    cite(&format!("label=\"{lost},{kept}\""))
                ),
            );
        }
    }

    for (_, node) in roles.states() {
        let attributes = drawing.nodes[node.index()].attributes;
        let shape = drawing.value(attributes, Key::Shape);
        let (level, meant) = match drawing.attribute_sets.get(attributes, Key::Shape) {
            Some(_) if means_accepting(&shape) && !roles.traits(attributes).accepts => {
                (level, ACCEPTING_SHAPE)
            }
            Some(_) if osa_distance(&shape, "point") == 1 => (Level::Note, "point"),
            _ => continue,
        };
        let at = drawing
            .attribute_sets
            .get(attributes, Key::Shape)
            .map_or(0, |value| value.at);
        let message = format!(
            "there is no shape {}, so {} was read as an ordinary state",
            cite(&shape),
            cite(drawing.name(node))
        );
        report(level, at, message, format!("did you mean `shape={meant}`?"));
    }

    let accepts = |node: NodeId| roles.traits(drawing.nodes[node.index()].attributes).accepts;
    for edge in &drawing.edges {
        if roles.traits(edge.attributes).accepts && !accepts(edge.head) {
            let message = format!(
                "this shape is given to the edge, so {} does not accept",
                cite(drawing.name(edge.head))
            );
            let statement = format!("{} [shape={ACCEPTING_SHAPE}]", drawing.name(edge.head));
            report(
                Level::Note,
                edge.at,
                message,
                format!("did you mean {}, on a line of its own?", cite(&statement)),
            );
        }
    }
}

/// Returns the likely correct name for a misspelt attribute, such as `label` for `lable`. Returns
/// `None` if no name is likely, or if `statement` also sets the correctly spelt attribute.
fn meant_attribute(
    attribute: &WrittenAttribute,
    statement: &[WrittenAttribute],
    drawing: &Drawing,
) -> Option<&'static str> {
    let is_for_edges = match attribute.subject {
        Subject::Graph => return None,
        subject => matches!(subject, Subject::Edges | Subject::EdgeDefaults),
    };
    let name = drawing.strings.get(attribute.name);
    if name.len() > MAX_WORD_LENGTH {
        return None;
    }
    let value = drawing.strings.get(attribute.value).trim().to_lowercase();
    let is_unknown = Key::named(name.as_bytes()).is_none() && !SIMILAR_VALID_NAMES.contains(&name);
    let was_meant = |candidate: &&LanguageAttribute| {
        let is_misspelt =
            is_unknown && osa_distance(&name.to_lowercase(), candidate.name) <= candidate.max_edits;
        // `doublecircle` only makes sense as a shape, so `style=doublecircle` was probably meant to
        // be `shape=doublecircle`.
        let is_misnamed = candidate.name == "shape" && value == ACCEPTING_SHAPE && name != "label";
        let is_synonym = candidate.name == "is_final"
            && ACCEPTING_WORDS.contains(&name)
            && !statement
                .iter()
                .any(|other| drawing.strings.get(other.value) == ACCEPTING_SHAPE);
        candidate.is_for_edges == is_for_edges
            && ((is_misspelt || is_synonym) && (candidate.matters)(&value) || is_misnamed)
            && !statement
                .iter()
                .any(|other| drawing.strings.get(other.name) == candidate.name)
    };
    LANGUAGE_ATTRIBUTES
        .iter()
        .find(was_meant)
        .map(|candidate| candidate.name)
}

/// Returns whether a lower-case shape name is `doublecircle`, or was probably meant to be.
fn means_accepting(shape: &str) -> bool {
    /// A shape within this edit distance of `doublecircle` counts as a misspelling of it.
    const MAX_EDITS: usize = 3;
    if shape.len() > MAX_WORD_LENGTH {
        return false;
    }
    // Match `dcircle`, `2circle` and `twocircles`, but not `Mcircle` or `semicircle`.
    let has_prefix = shape.split_once("circle").is_some_and(|(prefix, _)| {
        prefix.starts_with(['d', '2']) || prefix.starts_with("two") || prefix.starts_with("bi")
    });
    has_prefix
        || osa_distance(shape, ACCEPTING_SHAPE) <= MAX_EDITS
        || matches!(shape, "circledouble" | "circle2")
        || ACCEPTING_WORDS.contains(&shape)
}
