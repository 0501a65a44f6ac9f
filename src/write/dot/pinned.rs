//! Writes DOT with a fixed position for every state, edge and label. Graphviz's `nop2` engine draws
//! such a file without changing the layout.

use std::io::{self, BufWriter, Write};

use kurbo::{CubicBez, Line, ParamCurve, ParamCurveArclen, PathSeg, Point, Vec2};

use super::ids::Ids;
use super::{statements, styles};
use crate::figure::{BADGE_RADIUS, font_size, number};
use crate::notation::dot as quoting;
use crate::support::collections::Index;
use crate::view::View;
use crate::{Figure, FigureState, StateId};

/// The length of Graphviz's arrowhead in points, at an `arrowsize` of 1.
const ARROWHEAD_LENGTH: f64 = 10.0;
/// How far the stroked outline of an arrowhead extends past its tip, in points.
const TIP_OVERSHOOT: f64 = 1.2;

/// Converts figure coordinates, in ems, to Graphviz coordinates, in points.
struct Canvas {
    corner: Point,
    em: f64,
    arrowhead: f64,
}

impl Canvas {
    fn new(figure: &Figure) -> Self {
        let edge = &figure.shared.attributes.edge;
        let arrow_size = match edge.get("arrowhead") {
            Some(shape) if shape == "none" => 0.0,
            _ => number(edge, "arrowsize").unwrap_or(1.0),
        };
        Canvas {
            corner: figure.bounds.origin(),
            em: font_size(&figure.shared.attributes.node),
            arrowhead: ARROWHEAD_LENGTH * arrow_size,
        }
    }

    fn point(&self, point: Point) -> String {
        let Vec2 { x, y } = (point - self.corner) * self.em;
        format!("{x:.1},{y:.1}")
    }

    /// Formats `curve` as a Graphviz edge's `pos` attribute: `e,TIP P0 P1 P2 P3`. `TIP` is the tip
    /// of the arrowhead, and `P0` to `P3` define the Bézier curve that ends at the arrowhead's
    /// base.
    fn spline(&self, curve: CubicBez) -> String {
        let tip = shortened(curve, TIP_OVERSHOOT / self.em).p3;
        let CubicBez { p0, p1, p2, p3 } =
            shortened(curve, (self.arrowhead + TIP_OVERSHOOT) / self.em);
        let controls = [p0, p1, p2, p3].map(|point| self.point(point));
        format!("e,{} {}", self.point(tip), controls.join(" "))
    }
}

/// Returns `curve` with `length` cut off its end. At most half of the curve is removed.
fn shortened(curve: CubicBez, length: f64) -> CubicBez {
    /// The largest error in a computed arc length, in the same unit as `length`.
    const ACCURACY: f64 = 1e-4;
    let whole = curve.arclen(ACCURACY);
    curve.subsegment(0.0..curve.inv_arclen((whole - length).max(whole / 2.0), ACCURACY))
}

pub(crate) fn write(view: &View, figure: &Figure, out: &mut dyn Write) -> io::Result<()> {
    let mut attributes = figure.shared.attributes.clone();
    attributes
        .graph
        .entry("layout".into())
        .or_insert("nop2".into());
    attributes
        .node
        .entry("fixedsize".into())
        .or_insert("shape".into());
    if let Some(caption) = &figure.caption {
        attributes.graph.insert(
            "lp".into(),
            Canvas::new(figure).point(caption.area.center()),
        );
    }
    let (canvas, ids) = (Canvas::new(figure), Ids::new(view));
    let mut out = BufWriter::new(out);
    let caption = figure
        .caption
        .as_ref()
        .map_or(&[][..], |caption| &caption.lines);
    write!(out, "{}", statements::header(view, &attributes, caption))?;

    for (id, state) in view.states().zip(&figure.states) {
        let needs_label = statements::needs_label(view, &ids, id)
            || state.label.lines.join("\n") != view.label(id);
        let mut list = state_attributes(state, needs_label, figure);
        list.push(format!("pos=\"{}\"", canvas.point(state.centre())));
        if let Some((number, _)) = &state.badge {
            let beside = number.area.center()
                + (number.area.center() - state.centre()).normalize() * BADGE_RADIUS;
            list.push(format!(
                "xlabel={}, xlp=\"{}\"",
                quoting::label(&number.lines),
                canvas.point(beside)
            ));
        }
        writeln!(out, "  {} [{}];", ids.get(id), list.join(", "))?;
    }
    let arrows: Vec<(StateId, Line)> = view
        .states()
        .zip(&figure.states)
        .filter_map(|(id, state)| Some((id, state.start_arrow?)))
        .collect();
    if let Some(&(first, arrow)) = arrows.first() {
        let (marker, position) = match &figure.states[first.index()].start_text {
            Some(text) => (
                statements::start_text_attributes(&text.lines),
                text.area.center(),
            ),
            None => (
                "shape=point, style=invis, width=0, height=0, label=\"\"".into(),
                arrow.p0,
            ),
        };
        writeln!(
            out,
            "  {} [{marker}, pos=\"{}\"];",
            ids.marker,
            canvas.point(position)
        )?;
    }
    for (start, arrow) in arrows {
        let spline = canvas.spline(PathSeg::Line(arrow).to_cubic());
        writeln!(
            out,
            "  {} -> {} [pos=\"{spline}\"];",
            ids.marker,
            ids.get(start)
        )?;
    }
    for edge in &figure.edges {
        let [from, to] = [edge.from, edge.to].map(|state| ids.get(StateId::new(state)));
        let label = [
            vec![quoting::label(&edge.label.lines)],
            styles::of_edge(&edge.style, &figure.shared),
        ]
        .concat()
        .join(", ");
        let (centre, spline) = (
            canvas.point(edge.label.area.center()),
            canvas.spline(edge.spline),
        );
        writeln!(
            out,
            "  {from} -> {to} [label={label}, lp=\"{centre}\", pos=\"{spline}\"];"
        )?;
    }
    writeln!(out, "}}")?;
    out.flush()
}

fn state_attributes(state: &FigureState, needs_label: bool, figure: &Figure) -> Vec<String> {
    let (lines, attributes) = (&state.label.lines, &figure.shared.attributes);
    let subscripted = statements::subscripted(lines).filter(|_| !attributes.has_own_label);
    let plain = || needs_label.then(|| format!("label={}", quoting::label(lines)));
    let mut list = Vec::from_iter(subscripted.or_else(plain));
    if state.is_accepting {
        list.push(attributes.accepting.into());
        list.extend(attributes.accepting_size());
    }
    list.extend(styles::of_state(&state.style, &figure.shared));
    list
}
