//! A `tikzpicture` in the terms of the `automata` library, for an author to edit.

use std::io::{BufWriter, Write};

use unicode_width::UnicodeWidthStr;

use super::layout::{self};
use super::view::View;
use super::{WriteOptions, tex};
use crate::figure::{Point, geometry, routing};
use crate::notation::visible;
use crate::write::style::Style;
use crate::write::tikz::geometry::{Course, Outline};
use crate::write::tikz::routing::{Connection, Scene};
use crate::{Limits, Result};

/// Sizes in centimetres, for type of 10 to 12 points.
const COLUMN_WIDTH: f64 = 0.19;
const LINE_HEIGHT: f64 = 0.42;
const SMALLEST_STATE: f64 = 0.9;
const WIDEST_CIRCLE: usize = 4;
/// TeX's largest length is about 575 cm.
const LARGEST_FIGURE: f64 = 300.0;

pub(crate) fn write(
    view: &View,
    options: &WriteOptions,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<()> {
    limits.check_shown_states(view.state_count(), "lay out")?;
    let names: Vec<_> = view.states().map(|state| view.state_lines(state)).collect();
    let (mut connections, mut labels, mut scratch) = (Vec::new(), Vec::new(), Vec::new());
    for from in view.states() {
        for bundle in view.bundles(from, &mut scratch) {
            let lines = view.label_lines(bundle);
            connections.push(Connection {
                from,
                to: bundle[0].target,
                label_size: size_of_text(&lines) + Point::new(0.2, 0.03),
            });
            labels.push(lines);
        }
    }
    let outline = outline(&names);
    let graph = Style::new(view, options).graph;
    let flow = match graph["rankdir"].to_ascii_uppercase().as_str() {
        "TB" => (Point::new(0.0, -1.0), ", initial where=above"),
        "BT" => (Point::new(0.0, 1.0), ", initial where=below"),
        "RL" => (Point::new(-1.0, 0.0), ", initial where=right"),
        _ => (Point::new(1.0, 0.0), ""),
    };
    let places = layout::by_graphviz(view, outline.size, &graph)?
        .unwrap_or_else(|| layered(view, outline.size, flow.0));
    let (places, routes) = routing::arrange(Scene {
        places,
        outline,
        starts: &view.starts,
        flow: flow.0,
        connections: &connections,
    });

    let mut out = BufWriter::new(out);
    let extent = places
        .iter()
        .map(|place| place.x.abs().max(place.y.abs()))
        .fold(1.0, f64::max);
    let shrink = (LARGEST_FIGURE / extent).min(1.0);
    let shape = if outline.is_round {
        format!("minimum size={:.2}cm, inner sep=0pt", outline.size.x)
    } else {
        format!(
            "rectangle, rounded corners=2mm, align=center, inner sep=2pt, \
             minimum width={:.2}cm, minimum height={:.2}cm",
            outline.size.x, outline.size.y
        )
    };
    writeln!(out, "% Needs \\usetikzlibrary{{automata, arrows.meta}}")?;
    writeln!(
        out,
        "\\begin{{tikzpicture}}[>={{Stealth[round]}}, shorten >=1pt, semithick, inner sep=3pt, initial text={{}}{},",
        flow.1
    )?;
    writeln!(out, "    every state/.style={{{shape}}}]")?;
    for (state, (place, name)) in view.states().zip(places.iter().zip(&names)) {
        let initial = if view.is_start(state) {
            ", initial"
        } else {
            ""
        };
        let accepting = if view.accepting[state.index()] {
            ", accepting"
        } else {
            ""
        };
        let name = name
            .iter()
            .map(|line| tex::names(line))
            .collect::<Vec<_>>()
            .join(" \\\\ ");
        // Adding zero turns a negative zero into a plain one.
        let [x, y] =
            [place.x, place.y].map(|length| (length * shrink * 100.0).round() / 100.0 + 0.0);
        writeln!(
            out,
            "  \\node[state{initial}{accepting}] (q{}) at ({x}, {y}) {{{name}}};",
            state.index()
        )?;
    }
    for ((connection, route), lines) in connections.iter().zip(routes).zip(&labels) {
        let course = match route.course {
            Course::Bend(0) => String::new(),
            Course::Bend(degrees) => format!(
                "[bend {}={}]",
                if degrees > 0 { "left" } else { "right" },
                degrees.abs()
            ),
            Course::Loop(degrees) if degrees % 90 == 0 => {
                format!("[loop {}]", geometry::side_name(degrees))
            }
            Course::Loop(degrees) => format!(
                "[loop, out={}, in={}, looseness=8]",
                degrees + 15,
                degrees - 15
            ),
        };
        let position = if route.percent == 50 {
            String::new()
        } else {
            format!(", pos={}", f64::from(route.percent) / 100.0)
        };
        let alignment = if lines.len() > 1 {
            ", align=center"
        } else {
            ""
        };
        let label = lines
            .iter()
            .map(|line| tex::symbols(line))
            .collect::<Vec<_>>()
            .join(" \\\\\n      ");
        let (from, to, side) = (
            connection.from.index(),
            connection.to.index(),
            geometry::side_name(route.side),
        );
        writeln!(
            out,
            "  \\path[->] (q{from}) edge{course} node[{side}{position}{alignment}] {{{label}}} (q{to});"
        )?;
    }
    writeln!(out, "\\end{{tikzpicture}}")?;
    Ok(out.flush()?)
}

fn size_of_text(lines: &[String]) -> Point {
    // Capitals are wider than other letters, and so is a character that is set as its code point.
    let columns = |line: &String| {
        let capitals = line
            .chars()
            .filter(|character| character.is_uppercase())
            .count();
        visible(line).width() as f64
            + 0.5 * capitals as f64
            + 3.0 * tex::text(line).matches("U+").count() as f64
    };
    let widest = lines.iter().map(columns).fold(0.0, f64::max);
    Point::new(
        COLUMN_WIDTH * widest.min(100.0),
        LINE_HEIGHT * lines.len().min(50) as f64,
    )
}

/// One outline that holds every name.
fn outline(names: &[Vec<String>]) -> Outline {
    let size = names
        .iter()
        .map(|lines| size_of_text(lines))
        .fold(Point::default(), |a, b| {
            Point::new(a.x.max(b.x), a.y.max(b.y))
        });
    if size.x <= COLUMN_WIDTH * WIDEST_CIRCLE as f64 && size.y <= LINE_HEIGHT {
        let diameter = SMALLEST_STATE.max(size.x + 0.3);
        return Outline {
            size: Point::new(diameter, diameter),
            is_round: true,
        };
    }
    Outline {
        size: size + Point::new(0.2, 0.3),
        is_round: false,
    }
}

fn layered(view: &View, size: Point, flow: Point) -> Vec<Point> {
    let step = size + Point::new(1.5, 1.3);
    let turned = |place: Point| flow * place.x + Point::new(-flow.y, flow.x.abs()) * place.y;
    layout::layered(view)
        .into_iter()
        .map(turned)
        .map(|place| Point::new(place.x * step.x, place.y * step.y))
        .collect()
}
