//! Writes DOT with hints that help Graphviz to lay out a small automaton.
//!
//! It also writes a large automaton that needs a feature missing from the faster `large` module:
//! colours, line styles, or abbreviated labels such as `Σ` for "every symbol".
//!
//! Both modules write node and edge statements in the same form. This module adds the hints and
//! styles as separate statements.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use super::ids::Ids;
use super::{statements, styles};
use crate::figure::{Diagram, Hints};
use crate::notation::dot as quoting;
use crate::view::{NameWidth, View};

pub(super) fn write(
    view: &View,
    diagram: &Diagram,
    hints: &Hints,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ids = Ids::new(view);
    // Declare the node at the tail of the start arrow first. Graphviz breaks cycles by a search
    // from the first node, so edges then tend to point away from the start state.
    let mut text = statements::header(view, &diagram.shared.attributes, &diagram.caption);
    text += &match &diagram.start_text[..] {
        [] => statements::start_marker(&ids),
        lines => format!(
            "  {} [{}];\n",
            ids.marker,
            statements::start_text_attributes(lines)
        ),
    };
    // Declare the accepting states before any edge mentions them, because `node [...]` defaults
    // apply only to new nodes.
    let size = diagram
        .shared
        .attributes
        .accepting_size()
        .map(|size| format!("node [{size}]"));
    text += &block(size, &states(view, diagram, &ids, true));
    text += &statements::start_arrows(view, &ids);
    text += &states(view, diagram, &ids, false);
    text += &edges(diagram, hints, &ids);
    for layer in &hints.layers {
        let members: String = layer
            .iter()
            .map(|&state| format!(" {};", ids.get(state)))
            .collect();
        text += &format!("  {{ rank=same;{members} }}\n");
    }
    text += &state_styles(view, diagram, &ids);
    text += &names(view, diagram, &ids);
    writeln!(out, "{text}}}")
}

/// Returns the DOT node statements for the states whose accepting flag equals `accepts`.
fn states(view: &View, diagram: &Diagram, ids: &Ids, accepts: bool) -> String {
    let mut text = Vec::new();
    for state in view
        .states()
        .filter(|state| view.accepting[state.index()] == accepts)
    {
        statements::push_state(view, &diagram.shared.attributes, ids, state, &mut text);
    }
    String::from_utf8_lossy(&text).into_owned()
}

/// Returns the DOT edge statements. Edges with the same style and layout hints share one `{ … }`
/// block. Blocks with a higher Graphviz `weight` come first.
fn edges(diagram: &Diagram, hints: &Hints, ids: &Ids) -> String {
    let mut blocks: BTreeMap<_, String> = BTreeMap::new();
    for (edge, hint) in diagram.edges.iter().zip(&hints.edges) {
        let weight = hint.weight;
        let mut defaults = styles::of_edge(&edge.style, &diagram.shared);
        defaults.extend((weight != 1).then(|| format!("weight={weight}")));
        defaults.extend((!hint.constrains).then(|| "constraint=false".into()));
        defaults.extend(
            hint.port
                .map(|port| format!("headport={port}, tailport={port}")),
        );
        let (from, to, label) = (
            ids.get(edge.from),
            ids.get(edge.to),
            quoting::label(&edge.lines),
        );
        *blocks.entry((Reverse(weight), defaults)).or_default() +=
            &format!("  {from} -> {to} [label={label}];\n");
    }
    let mut text = String::new();
    for ((_, defaults), statements) in &blocks {
        text += &block(
            (!defaults.is_empty()).then(|| format!("edge [{}]", defaults.join(", "))),
            statements,
        );
    }
    text
}

fn state_styles(view: &View, diagram: &Diagram, ids: &Ids) -> String {
    let mut text = String::new();
    for (id, state) in view.states().zip(&diagram.states) {
        let attributes = styles::of_state(&state.style, &diagram.shared);
        if !attributes.is_empty() {
            text += &format!("  {} [{}];\n", ids.get(id), attributes.join(", "));
        }
    }
    text
}

/// Returns statements that relabel the states whose names have subscripts or TeX.
fn names(view: &View, diagram: &Diagram, ids: &Ids) -> String {
    if diagram.shared.attributes.has_own_label
        || diagram.shared.attributes.node["shape"].ends_with("record")
    {
        return String::new();
    }
    let subscripted = view
        .states()
        .zip(&diagram.states)
        .filter_map(|(id, state)| {
            let is_typeset = state.lines != view.state_lines(id, NameWidth::Wide);
            let typeset = || is_typeset.then(|| format!("label={}", quoting::label(&state.lines)));
            let label = statements::subscripted(&state.lines).or_else(typeset)?;
            Some(format!("  {} [{label}];\n", ids.get(id)))
        });
    match subscripted.collect::<String>() {
        labels if labels.is_empty() => labels,
        labels => format!("\n  // The names, with subscripts.\n{labels}"),
    }
}

/// Wraps `statements` in a subgraph that sets default attributes, such as `edge [weight=2]`. If
/// `defaults` is `None`, returns `statements` unchanged.
fn block(defaults: Option<String>, statements: &str) -> String {
    match defaults {
        Some(defaults) if !statements.is_empty() => format!("  {{ {defaults};\n{statements}  }}\n"),
        _ => statements.into(),
    }
}
