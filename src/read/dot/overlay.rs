//! Reads an [`Overlay`]: a DOT file that lists adjustments to a figure, such as moving a state or
//! colouring an edge.
//!
//! State names are not resolved here, since one overlay may be applied to several automata.

use std::sync::Arc;

use super::meaning::{ADJUSTMENTS, AdjustmentReader, first_bad_value, pair, style, typeset_label};
use super::syntax::{self, Drawing, Key, NodeId, Subject, WrittenAttribute};
use crate::automaton::{Adjustments, FirstNotes, Place, StateAdjustment, StateName, normalize};
use crate::diagnostic::{cite, nearest};
use crate::notation::dot::SETTING_PREFIX;
use crate::notation::source::{Level, Source};
use crate::read::decode;
use crate::support::collections::Index;
use crate::{Error, Limits, Overlay, Result};

/// A `pos` attribute is rejected if the absolute value of a coordinate exceeds this.
const MAX_COORDINATE: f64 = 1e6;
/// The estimated memory for the adjustments and styles of one node or edge, in bytes.
const BYTES_PER_ADJUSTMENT: usize = 1_000;

const STYLES: &[&str] = &["color", "fontcolor", "penwidth", "style"];
const ON_STATES: &[&str] = &["nfa_move", "nfa_name", "pos", "label", "fillcolor"];
const ON_EDGES: &[&str] = &[
    "nfa_bend", "nfa_loop", "nfa_side", "headport", "tailport", "label",
];

/// The attributes that are accepted silently in an overlay that was copied from nfa-dot's output.
///
/// An overlay is a DOT file of adjustments to a figure. It supports only a few attributes, and any
/// other attribute is normally reported. But a user may make an overlay by editing a DOT file that
/// nfa-dot wrote. The attributes in this list then come from nfa-dot, rather than from the user.
#[rustfmt::skip]
const WRITTEN_BY_US: &[&str] = &[
    "nfa_alphabet", "nfa_start", "nfa_accept", "nfa_epsilon", "layout", "rankdir", "nodesep", "size", "bgcolor",
    "fontname", "fontsize", "fontcolor", "fontpath", "shape", "peripheries", "margin", "width", "height",
    "fixedsize", "class", "arrowsize", "lp", "pos",
];

impl Overlay {
    /// Reads an overlay: a DOT file of adjustments to a figure, such as moving a state.
    ///
    /// Some checks wait until a figure is drawn with the overlay, for example by
    /// [`Dfa::figure`](crate::Dfa::figure). Only then are the overlay's states and edges looked up,
    /// and its colours checked. Problems that are not errors, such as an ignored attribute, are
    /// listed in [`Figure::notes`](crate::Figure::notes).
    ///
    /// Every error or note about an overlay has
    /// [`is_about_overlay`](crate::Diagnostic::is_about_overlay) set.
    ///
    /// # Errors
    ///
    /// - [`Syntax`](crate::ErrorKind::Syntax) if the file is not valid DOT.
    /// - [`Invalid`](crate::ErrorKind::Invalid) if an `nfa_*` attribute is unknown or misplaced.
    ///   Also if `pos`, `nfa_move`, `nfa_bend`, `nfa_loop` or `nfa_side` has an invalid value.
    /// - [`Limit`](crate::ErrorKind::Limit) if the file is too large for `limits`.
    pub fn read(bytes: impl AsRef<[u8]>, limits: &Limits) -> Result<Overlay> {
        read(bytes.as_ref(), limits).map_err(Error::about_overlay)
    }
}

fn read(bytes: &[u8], limits: &Limits) -> Result<Overlay> {
    limits.check_memory(bytes.len(), "the overlay")?;
    let text = decode::text(bytes)?;
    limits.check_table(text.len(), 1, "the overlay")?;
    let source = Source::new(&text, limits);
    let drawing = syntax::parse_overlay(&source)?;
    drawing.check_label_size(limits)?;
    let count = drawing.nodes.len() + drawing.edges.len();
    limits.check_table(count, BYTES_PER_ADJUSTMENT, "the overlay")?;

    let is_copy = drawing.declares_alphabet();
    let mut reader = AdjustmentReader::new(&drawing, Place::start_of(&text, true));
    for attribute in &drawing.written.attributes {
        check_attribute(
            attribute,
            &drawing,
            is_copy,
            &reader.start,
            &mut reader.notes,
        )?;
    }
    if let Some((at, error)) = first_bad_value(&drawing) {
        return Err(source.locate(at, error));
    }
    note_unused_attributes(&drawing, is_copy, &reader.start, &mut reader.notes);

    let mut adjustments = Adjustments::default();
    for node in NodeId::first(drawing.nodes.len()) {
        adjustments
            .states
            .push(state(node, &drawing, is_copy, &reader)?);
    }
    for edge in &drawing.edges {
        let mut adjustment = reader.edge(edge);
        adjustment.style = style(&drawing, edge.attributes);
        let has_label = drawing.edge_label_key(edge.attributes) == Some(Key::Label);
        adjustment.label = has_label.then(|| drawing.edge_label(*edge));
        adjustments
            .edges
            .push(([edge.tail.index(), edge.head.index()], adjustment));
    }
    let caption = drawing.header.graph.get("label");
    adjustments.caption = caption.map(|&(_, value)| drawing.label_text(value));
    adjustments.notes = [source.diagnostics(Level::Warning), reader.notes.notes].concat();
    for note in &mut adjustments.notes {
        note.is_about_overlay = true;
    }
    Ok(Overlay {
        adjustments: Arc::new(adjustments),
        is_copy,
    })
}

fn state(
    node: NodeId,
    drawing: &Drawing,
    is_copy: bool,
    reader: &AdjustmentReader,
) -> Result<(StateName, StateAdjustment)> {
    let drawn = drawing.nodes[node.index()];
    let token = |key| drawing.attribute_sets.get(drawn.attributes, key);
    let value = |key| drawing.value(drawn.attributes, key);
    let position = token(Key::Pos)
        .filter(|_| !value(Key::Pos).is_empty())
        .map(|token| {
            pair(value(Key::Pos).trim_end_matches('!'), MAX_COORDINATE).ok_or_else(|| {
                reader.start.at(token.at).error(
                    format!("{} is not a position", cite(drawing.strings.get(token))),
                    "give two numbers from -1000000 to 1000000, in quotes, as in pos=\"72,0\"",
                )
            })
        });
    let shape = value(Key::Shape);
    let name = StateName {
        id: normalize(drawing.name(node)).into_owned(),
        decoded: drawing.label_text(drawn.name),
        is_marker: matches!(&*shape, "point" | "plaintext" | "none"),
    };
    let label = token(Key::Label)
        .or(token(Key::Name))
        .map(|_| typeset_label(drawing, node).unwrap_or_else(|| drawing.node_label(node).into()));
    let adjustment = StateAdjustment {
        place: reader.start.at(drawn.name.at),
        movement: reader.movement(drawn.attributes),
        position: position.transpose()?,
        label,
        accepts: is_copy.then(|| shape == "doublecircle" || value(Key::Peripheries) == "2"),
        style: style(drawing, drawn.attributes),
    };
    Ok((name, adjustment))
}

/// Checks one attribute of an overlay file. An unknown or misplaced `nfa_*` attribute is an error.
/// Any other unsupported attribute only adds a note.
fn check_attribute(
    attribute: &WrittenAttribute,
    drawing: &Drawing,
    is_copy: bool,
    start: &Place,
    notes: &mut FirstNotes,
) -> Result<()> {
    let (name, place) = (
        drawing.strings.get(attribute.name),
        start.at(attribute.name.at),
    );
    let (followed, styles, subject): (&[&str], &[&str], _) = match attribute.subject {
        Subject::Nodes | Subject::NodeDefaults => (ON_STATES, STYLES, "a state"),
        Subject::Edges | Subject::EdgeDefaults => (ON_EDGES, STYLES, "an edge"),
        // Only the top-level graph's `label` sets the figure's caption. A subgraph's does not.
        Subject::Graph if drawing.header.graph.contains_key("label") => {
            (&["label"], &[], "a graph")
        }
        Subject::Graph => (&[], &[], "a graph"),
    };
    if followed.contains(&name)
        || styles.contains(&name)
        || is_copy && WRITTEN_BY_US.contains(&name)
    {
        return Ok(());
    }
    if name.to_ascii_lowercase().starts_with(SETTING_PREFIX) {
        let help = match nearest(name, ADJUSTMENTS.into_iter()).unwrap_or_default() {
            meant if meant != name => format!(
                "did you mean {meant}? States take nfa_move, and edges take nfa_bend, nfa_loop and nfa_side"
            ),
            "nfa_move" => "give it to a state, as in q1 [nfa_move=\"0,-1\"]".into(),
            "nfa_loop" => "give it to a loop, as in q0 -> q0 [nfa_loop=below]".into(),
            _ => format!("give it to an edge, as in q0 -> q1 [{name}=…]"),
        };
        return Err(place.error(
            format!(
                "{} is not an attribute of {subject} in an overlay",
                cite(name)
            ),
            help,
        ));
    }
    notes.add(name, || {
        let help = match attribute.subject {
            Subject::Graph => "set it for the whole figure with ‹-G›".into(),
            _ => {
                let mut all = [followed, styles].concat();
                all.retain(|&name| name != "nfa_name" && (name, subject) != ("label", "an edge"));
                format!("{subject} takes {}", all.join(", "))
            }
        };
        place.note(
            format!(
                "{} was ignored, since an overlay cannot set it on {subject}",
                cite(name)
            ),
            help,
        )
    });
    Ok(())
}

/// Adds notes for attributes that have no effect in DOT. One case is a `node [...]` or `edge [...]`
/// default with no new node or edge after it. The other is an attribute list after a subgraph, as
/// in `{a b} [color=red]`.
fn note_unused_attributes(drawing: &Drawing, is_copy: bool, start: &Place, notes: &mut FirstNotes) {
    let last_node = drawing.nodes.iter().map(|node| node.name.at).max();
    let last_edge = drawing.edges.iter().map(|edge| edge.at).max();
    for attribute in drawing.written.attributes.iter().filter(|_| !is_copy) {
        let (keyword, last) = match attribute.subject {
            Subject::NodeDefaults => ("node", last_node),
            Subject::EdgeDefaults => ("edge", last_edge),
            _ => continue,
        };
        if last.is_none_or(|last| last < attribute.at) {
            notes.add(keyword, || {
                start.at(attribute.at).note(
                    format!("these defaults were ignored, since no new {keyword} follows them"),
                    format!("list the {keyword}s that they are for after this statement"),
                )
            });
        }
    }
    if let Some(at) = drawing.written.attributes_after_braces {
        notes.add("braces", || {
            start.at(at).note(
                "the attributes after these braces were ignored, as Graphviz ignores them",
                "list the states without braces, as in q1, q2 [color=red]",
            )
        });
    }
}
