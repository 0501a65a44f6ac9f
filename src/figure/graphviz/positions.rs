//! Runs Graphviz to compute the positions of the states.

use std::fmt::Write;

use kurbo::{Point, Size};

use super::attributes::POINTS_PER_INCH;
use super::program;
use super::{Attributes, Hints};
use crate::figure::layout::Graph;
use crate::notation::dot::attribute_list;
use crate::{Diagnostic, Result};

/// Runs Graphviz and returns the position that it gives each state. Returns `None` if Graphviz's
/// output omits a state.
///
/// Graphviz must leave room for the edge labels, but `graph` stores only their sizes. So each label
/// is sent to Graphviz as dummy text of about the right size.
pub(crate) fn positions(
    graph: &Graph,
    attributes: &Attributes,
    notes: &mut Vec<Diagnostic>,
) -> Result<Option<Vec<Point>>> {
    /// The size of an em, in points, at Graphviz's default font size.
    const EM: f64 = 14.0;
    /// Graphviz only has to reserve space for the edge labels. So each label is replaced by a block
    /// of `x`s of about the same size. This is the maximum size of a block, in ems. The limit keeps
    /// the input for Graphviz small even if a label is huge.
    const MAX_LABEL_SIZE: Size = Size::new(100.0, 50.0);
    let inches = graph.outline.size * (EM / POINTS_PER_INCH);
    let mut text = format!("digraph {{ graph {};\n", attribute_list(&attributes.graph));
    _ = writeln!(
        text,
        "node [label=\"\", width={:.2}, height={:.2}]; start [width=0, height=0];",
        inches.width, inches.height
    );
    for start in &graph.starts {
        _ = writeln!(text, "start -> {start};");
    }
    for state in 0..graph.state_count() {
        _ = writeln!(text, "{state};");
    }
    for (edge, hint) in graph.edges.iter().zip(Hints::new(graph).edges) {
        let size = edge.label_size.min(MAX_LABEL_SIZE);
        let blank =
            vec!["x".repeat((2.0 * size.width).ceil() as usize); size.height.ceil() as usize]
                .join("\\n");
        _ = writeln!(
            text,
            "{} -> {} [label=\"{blank}\", weight={}, constraint={}];",
            edge.from, edge.to, hint.weight, hint.constrains
        );
    }
    let plain = program::run((text + "}\n").as_bytes(), "plain", graph.edges.len(), notes)?;
    let mut positions = vec![None; graph.state_count()];
    for line in String::from_utf8_lossy(&plain).lines() {
        if let ["node", id, x, y] = line.split(' ').take(4).collect::<Vec<_>>()[..]
            && let (Ok(id), Ok(x), Ok(y)) = (id.parse::<usize>(), x.parse(), y.parse())
            && let Some(position) = positions.get_mut(id)
        {
            *position = Some(Point::new(x, y));
        }
    }
    Ok(positions.into_iter().collect())
}
