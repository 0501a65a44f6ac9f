//! DOT in which every state, edge and label has its place, for the engine `nop2` to draw as told.

use std::io::{self, BufWriter, Write};

use super::statements;
use crate::WriteOptions;
use crate::figure::{Curve, Figure, Point};
use crate::write::dot::ids::Ids;
use crate::write::quoting;
use crate::write::style::{Style, font_size, number, sets_any};
use crate::write::view::{DrawnEdge, View};

/// In points, at an `arrowsize` of 1.
const ARROWHEAD_LENGTH: f64 = 10.0;
/// In points. An arrowhead's outline reaches this far past its tip.
const TIP_OVERSHOOT: f64 = 1.2;

/// Turns the figure's lengths into Graphviz's points.
struct Canvas {
    corner: Point,
    em: f64,
    arrowhead: f64,
}

impl Canvas {
    fn point(&self, point: Point) -> String {
        let Point { x, y } = (point - self.corner) * self.em;
        format!("{x:.1},{y:.1}")
    }

    /// The tip of the arrow, and then the curve up to the arrowhead.
    fn spline(&self, curve: &Curve) -> String {
        let [.., tip] = curve.shortened(TIP_OVERSHOOT / self.em);
        let controls = curve
            .shortened((self.arrowhead + TIP_OVERSHOOT) / self.em)
            .map(|point| self.point(point));
        format!("e,{} {}", self.point(tip), controls.join(" "))
    }
}

pub(crate) fn write(
    view: &View,
    edges: &[DrawnEdge],
    figure: &Figure,
    mut style: Style,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    style.resize(figure.outline);
    style.graph.entry("layout".into()).or_insert("nop2".into());
    style
        .node
        .entry("fixedsize".into())
        .or_insert("shape".into());
    let has_arrowheads = style
        .edge
        .get("arrowhead")
        .is_none_or(|shape| shape != "none");
    let arrow_size = number(&style.edge, "arrowsize").unwrap_or(1.0);
    let canvas = Canvas {
        corner: figure.bounds().low,
        em: font_size(&style.node),
        arrowhead: if has_arrowheads {
            ARROWHEAD_LENGTH * arrow_size
        } else {
            0.0
        },
    };
    let ids = Ids::new(view);
    let mut out = BufWriter::new(out);
    write!(out, "{}", statements::header(view, &style))?;

    for (state, &place) in view.states().zip(&figure.places) {
        let mut attributes = Vec::new();
        let lines = view.state_lines(state);
        if let Some(label) = statements::subscripted(&lines)
            .filter(|_| !sets_any(&options.node_attributes, &["label"]))
        {
            attributes.push(label);
        } else if statements::needs_label(view, &ids, state) {
            attributes.push(format!("label={}", quoting::label(&lines)));
        }
        if view.accepting[state.index()] {
            attributes.push(style.accepting.into());
            attributes.extend(style.accepting_size());
        }
        attributes.push(format!("pos=\"{}\"", canvas.point(place)));
        writeln!(out, "  {} [{}];", ids.get(state), attributes.join(", "))?;
    }
    if let Some((_, arrow)) = figure.start_arrows.first() {
        let tail = canvas.point(arrow.controls[0]);
        writeln!(
            out,
            "  {} [shape=point, style=invis, width=0, height=0, label=\"\", pos=\"{tail}\"];",
            ids.marker
        )?;
    }
    for (&start, (_, arrow)) in view.starts.iter().zip(&figure.start_arrows) {
        writeln!(
            out,
            "  {} -> {} [pos=\"{}\"];",
            ids.marker,
            ids.get(start),
            canvas.spline(arrow)
        )?;
    }
    for (edge, route) in edges.iter().zip(&figure.routes) {
        let (from, to, label) = (
            ids.get(edge.from),
            ids.get(edge.to),
            quoting::label(&edge.lines),
        );
        let (centre, spline) = (
            canvas.point(route.label.area.centre()),
            canvas.spline(&route.curve),
        );
        writeln!(
            out,
            "  {from} -> {to} [label={label}, lp=\"{centre}\", pos=\"{spline}\"];"
        )?;
    }
    writeln!(out, "}}")?;
    out.flush()
}
