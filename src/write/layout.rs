//! The choice of a layout, and the figure that it gives.

use std::fmt::Write;

use super::graphviz;
use super::options::{Layout, WriteOptions};
use super::style::{POINTS_PER_INCH, Style, sets_any};
use crate::diagnostic::cite;
use crate::figure::{self, Figure, Graph, Hints, Point};
use crate::write::quoting::attribute_list;
use crate::write::view::View;
use crate::{Diagnostic, DiagnosticKind, Error, Result, StateId};

/// Attributes that only Graphviz's layout can follow. `rankdir` is not one, since ours turns too.
#[rustfmt::skip]
const STEERING_GRAPH_ATTRIBUTES: &[&str] = &[
    "layout", "nodesep", "ranksep", "splines", "ratio", "concentrate", "ordering", "overlap", "sep", "esep", "newrank",
    "mclimit", "nslimit", "nslimit1", "searchsize", "remincross", "pack", "packmode", "mode", "model", "start", "K",
    "mindist", "root",
];
const STEERING_EDGE_ATTRIBUTES: &[&str] = &[
    "weight",
    "minlen",
    "len",
    "constraint",
    "dir",
    "headport",
    "tailport",
];
/// The shapes that our edges can end on.
const KNOWN_SHAPES: &[&str] = &["circle", "box", "rect", "rectangle"];
/// Graphviz would spend minutes on a larger figure, which no page can hold anyway.
const MOST_STATES_FOR_GRAPHVIZ: usize = 200;
const MOST_EDGES_FOR_GRAPHVIZ: usize = 1000;
/// Farther out, the sums of coordinates would lose their precision.
const FARTHEST_PLACE: f64 = 1e12;

/// The layout for a format that is a figure.
pub(super) fn chosen(view: &View, options: &WriteOptions) -> Layout {
    let has_other_shape = options
        .node_attributes
        .iter()
        .any(|(name, value)| name == "shape" && !KNOWN_SHAPES.contains(&value.as_str()));
    let is_steered = has_other_shape
        || sets_any(&options.graph_attributes, STEERING_GRAPH_ATTRIBUTES)
        || sets_any(&options.edge_attributes, STEERING_EDGE_ATTRIBUTES);
    options.layout.unwrap_or_else(|| {
        if view.is_small() && !is_steered {
            Layout::Book
        } else {
            Layout::Graphviz
        }
    })
}

pub(super) fn figure(
    view: &View,
    graph: &Graph,
    style: &Style,
    layout: Layout,
    notes: &mut Vec<Diagnostic>,
) -> Result<Figure> {
    match layout {
        Layout::Book => Ok(figure::book(graph)),
        Layout::Input => figure::at_places(graph, &input_places(view)?).ok_or_else(|| {
            Error::unwritable(
                "the input puts two states in one place",
                "move one, or choose --layout book",
            )
        }),
        Layout::Graphviz
            if graph.state_count() > MOST_STATES_FOR_GRAPHVIZ
                || graph.edges.len() > MOST_EDGES_FOR_GRAPHVIZ =>
        {
            Ok(figure::in_layers(graph))
        }
        Layout::Graphviz => match graphviz_places(graph, style, notes) {
            Ok(places) => Ok(places
                .and_then(|places| figure::at_places(graph, &places))
                .unwrap_or_else(|| figure::book(graph))),
            Err(error) => {
                let message = format!(
                    "{}, so the layout is nfa-dot's own",
                    error.diagnostic().message
                );
                notes.push(Diagnostic::new(
                    DiagnosticKind::Graphviz,
                    message,
                    "install Graphviz, or confirm with --layout book",
                ));
                Ok(figure::book(graph))
            }
        },
    }
}

fn input_places(view: &View) -> Result<Vec<Point>> {
    if view.is_dfa {
        let message =
            "--layout input keeps the places of the input's states, and a DFA has other states";
        return Err(Error::unwritable(
            message,
            "use it with draw or remove-epsilon",
        ));
    }
    let place = |state: StateId| match view.places.get(state.index()) {
        Some(&Some((x, y))) if x.abs() + y.abs() < FARTHEST_PLACE => Ok(Point::new(x, y)),
        _ => Err(Error::unwritable(
            format!(
                "the input gives the state {} no place",
                cite(&view.name(state))
            ),
            "give every state pos=\"x,y\", or choose --layout book",
        )),
    };
    view.states().map(place).collect()
}

/// Graphviz is given the bare graph, with each label as a blank of its size. `None` if its answer
/// lacks a state.
fn graphviz_places(
    graph: &Graph,
    style: &Style,
    notes: &mut Vec<Diagnostic>,
) -> Result<Option<Vec<Point>>> {
    /// In points.
    const EM: f64 = 14.0;
    const LARGEST_LABEL: Point = Point::new(100.0, 50.0);
    let inches = graph.outline.size * (EM / POINTS_PER_INCH);
    let mut text = format!("digraph {{ graph {};\n", attribute_list(&style.graph));
    _ = writeln!(
        text,
        "node [label=\"\", width={:.2}, height={:.2}]; start [width=0, height=0];",
        inches.x, inches.y
    );
    for start in &graph.starts {
        _ = writeln!(text, "start -> {start};");
    }
    for state in 0..graph.state_count() {
        _ = writeln!(text, "{state};");
    }
    for (edge, weight) in graph.edges.iter().zip(Hints::new(graph).weights) {
        let size = edge.label_size.min(LARGEST_LABEL);
        let blank =
            vec!["x".repeat((2.0 * size.x).ceil() as usize); size.y.ceil() as usize].join("\\n");
        _ = writeln!(
            text,
            "{} -> {} [label=\"{blank}\", weight={weight}];",
            edge.from, edge.to
        );
    }
    let plain = graphviz::run(&(text + "}\n"), "plain", graph.edges.len(), notes)?;
    let mut places = vec![None; graph.state_count()];
    for line in String::from_utf8_lossy(&plain).lines() {
        if let ["node", id, x, y] = line.split(' ').take(4).collect::<Vec<_>>()[..]
            && let (Ok(id), Ok(x), Ok(y)) = (id.parse::<usize>(), x.parse(), y.parse())
            && let Some(place) = places.get_mut(id)
        {
            *place = Some(Point::new(x, y));
        }
    }
    Ok(places.into_iter().collect())
}
