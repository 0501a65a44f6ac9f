//! The DOT of a figure for `dot` to lay out. The statements are those of any automaton, and the
//! hints that make it look better stand around them.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::statements;
use crate::WriteOptions;
use crate::figure::{Hints, Point};
use crate::write::dot::ids::Ids;
use crate::write::quoting;
use crate::write::style::{Style, sets_any};
use crate::write::view::View;

pub(super) fn write(
    view: &View,
    mut style: Style,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    let outline = style.outline(view);
    if !outline.is_round {
        style.resize(outline);
    }
    let ids = Ids::new(view);
    // `dot` breaks cycles by a search from the first node, which must therefore be the marker.
    let mut text =
        (statements::header(view, &style) + &statements::start_marker(&ids)).into_bytes();
    let state_statements = |accepts: bool| {
        let mut text = Vec::new();
        for state in view
            .states()
            .filter(|state| view.accepting[state.index()] == accepts)
        {
            statements::push_state(view, &style, &ids, state, &mut text);
        }
        String::from_utf8_lossy(&text).into_owned()
    };
    // Defaults apply only to new nodes, so the accepting states come before any other mention.
    let size = style.accepting_size().map(|size| format!("node [{size}]"));
    write_block(size, &state_statements(true), &mut text)?;
    write!(
        text,
        "{}{}",
        statements::start_arrows(view, &ids),
        state_statements(false)
    )?;

    let edges = view.drawn_edges();
    let mut hints =
        Hints::new(&view.graph(&edges, outline, style.direction(), |_| Point::default()));
    if sets_any(
        &options.edge_attributes,
        &["weight", "minlen", "constraint"],
    ) {
        hints.weights.fill(1);
        hints.layers.clear();
    }
    let mut by_weight: BTreeMap<u32, String> = BTreeMap::new();
    for (edge, weight) in edges.iter().zip(hints.weights) {
        let (from, to, label) = (
            ids.get(edge.from),
            ids.get(edge.to),
            quoting::label(&edge.lines),
        );
        *by_weight.entry(weight).or_default() += &format!("  {from} -> {to} [label={label}];\n");
    }
    for (&weight, statements) in by_weight.iter().rev() {
        write_block(
            (weight != 1).then(|| format!("edge [weight={weight}]")),
            statements,
            &mut text,
        )?;
    }

    for layer in &hints.layers {
        let members: String = layer
            .iter()
            .map(|&state| format!(" {};", ids.get(state)))
            .collect();
        writeln!(text, "  {{ rank=same;{members} }}")?;
    }

    if !sets_any(&options.node_attributes, &["label"]) && !style.node["shape"].ends_with("record") {
        let subscripted = |state| {
            Some(format!(
                "  {} [{}];\n",
                ids.get(state),
                statements::subscripted(&view.state_lines(state))?
            ))
        };
        let labels: String = view.states().filter_map(subscripted).collect();
        if !labels.is_empty() {
            write!(text, "\n  // The names, with subscripts.\n{labels}")?;
        }
    }
    writeln!(text, "}}")?;
    out.write_all(&text)
}

/// The statements, in braces with their own defaults if they have any.
fn write_block(defaults: Option<String>, statements: &str, out: &mut dyn Write) -> io::Result<()> {
    match defaults {
        Some(defaults) if !statements.is_empty() => {
            write!(out, "  {{ {defaults};\n{statements}  }}\n")
        }
        _ => write!(out, "{statements}"),
    }
}
