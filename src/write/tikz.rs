//! A `tikzpicture` in the terms of the `automata` library, for an author to edit.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};

use super::{layout, tex};
use crate::figure::{Bearing, Course, Figure, PAGE_WIDTH, Point, Route};
use crate::write::measure::Typesetter;
use crate::write::style::Style;
use crate::write::view::{DrawnEdge, View};
use crate::{Diagnostic, DiagnosticKind, Result, StateId, WriteOptions};

/// For type of 10 to 12 points.
const CENTIMETRES_PER_EM: f64 = 0.37;
/// In ems, as are the next two.
const PAGE_HEIGHT: f64 = 62.0;
/// TeX's largest length is about 1,500.
const LARGEST_FIGURE: f64 = 800.0;
/// TikZ's `bend` overflows on a span of 36 cm.
const LONGEST_BEND: f64 = 80.0;
/// A figure for a page is scaled down to fit it, but no further than this.
const SMALLEST_SCALE: f64 = 0.25;
/// Lines keep their width under scaling, so below this they are drawn thinner.
const THIN_SCALE: f64 = 0.7;
/// pdflatex runs out of its fixed memory a little past this many states and edges.
const MOST_FOR_PDFLATEX: usize = 6_000;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta}
\begin{document}
\setbox0=\hbox{%";
const ENDING: &str = r"}
% The page is the figure and a small margin.
\ifdefined\pdfpagewidth\else \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
\hoffset=\dimexpr4pt-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}";

pub(super) fn write(
    view: &View,
    options: &WriteOptions,
    notes: &mut Vec<Diagnostic>,
    out: &mut dyn Write,
) -> Result<()> {
    let style = Style::new(view, options);
    let names: Vec<_> = view
        .states()
        .map(|state| measurable(view.state_lines(state)))
        .collect();
    let mut edges = view.drawn_edges();
    for edge in &mut edges {
        edge.lines = measurable(std::mem::take(&mut edge.lines));
    }
    let outline = Typesetter::Tex.outline(names.iter().cloned(), style.has_short_names);
    let graph = view.graph(&edges, outline, style.direction(), |lines| {
        Typesetter::Tex.label_size(lines)
    });
    let figure = layout::figure(view, &graph, &style, layout::chosen(view, options), notes)?;
    if names.len() + edges.len() > MOST_FOR_PDFLATEX {
        let message = format!(
            "a figure of {} edges may not fit in pdflatex's memory",
            edges.len()
        );
        notes.push(Diagnostic::new(
            DiagnosticKind::FigureSize,
            message,
            "compile it with lualatex, which has no such limit",
        ));
    }

    let mut out = BufWriter::new(out);
    writeln!(
        out,
        "{}",
        if options.standalone {
            PREAMBLE
        } else {
            r"% Needs \usetikzlibrary{automata, arrows.meta}"
        }
    )?;
    let picture = Picture::new(view, &figure);
    picture.begin(&mut out)?;
    for (state, name) in view.states().zip(&names) {
        picture.state(state, name, &mut out)?;
    }
    for (edge, route) in edges.iter().zip(&figure.routes) {
        picture.edge(edge, route, &mut out)?;
    }
    write!(out, "\\end{{tikzpicture}}")?;
    writeln!(out, "{}", if options.standalone { ENDING } else { "" })?;
    Ok(out.flush()?)
}

/// The lines, or if TeX could not measure their block, the same text as a square.
fn measurable(lines: Vec<String>) -> Vec<String> {
    const MOST_LINES: usize = 100;
    const LONGEST_LINE: usize = 200;
    if lines.len() <= MOST_LINES && lines.iter().all(|line| line.len() <= LONGEST_LINE) {
        return lines;
    }
    let characters: Vec<char> = lines.concat().chars().collect();
    let width = (2 * characters.len()).isqrt().max(LONGEST_LINE / 4);
    characters.chunks(width).map(String::from_iter).collect()
}

struct Picture<'a> {
    view: &'a View<'a>,
    figure: &'a Figure,
    /// TikZ's names for the nodes: the states' own if they are plain enough.
    ids: Vec<String>,
    /// Below 1 if the states must move closer for TeX to measure the figure.
    squeeze: f64,
}

impl<'a> Picture<'a> {
    fn new(view: &'a View, figure: &'a Figure) -> Self {
        const LONGEST_ID: usize = 20;
        let mut ids: Vec<_> = view
            .states()
            .map(|state| view.name(state).into_owned())
            .collect();
        let is_plain = |id: &String| {
            (1..=LONGEST_ID).contains(&id.len())
                && id.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        if !ids.iter().all(is_plain) || ids.iter().collect::<HashSet<_>>().len() < ids.len() {
            ids = view.states().map(|state| format!("q{state}")).collect();
        }
        let size = figure.bounds().size();
        Picture {
            view,
            figure,
            ids,
            squeeze: (LARGEST_FIGURE / size.x.max(size.y)).min(1.0),
        }
    }

    fn scale(&self) -> f64 {
        let size = self.figure.bounds().size();
        let fit = (PAGE_WIDTH / size.x)
            .min(PAGE_HEIGHT / size.y)
            .clamp(SMALLEST_SCALE, 1.0);
        // In twentieths, so that it is a round number.
        if self.view.is_small() {
            (fit * 20.0).floor() / 20.0
        } else {
            1.0
        }
    }

    fn begin(&self, out: &mut dyn Write) -> io::Result<()> {
        let (size, scale) = (self.figure.outline.size, self.scale());
        let shape = if self.figure.outline.is_round {
            format!("minimum size={}, inner sep=0pt", length(size.x))
        } else {
            format!(
                "rectangle, rounded corners=2mm, align=center, inner sep=2pt,\n      minimum width={}, minimum height={}",
                length(size.x),
                length(size.y)
            )
        };
        let pen = if scale < THIN_SCALE {
            "thin"
        } else {
            "semithick"
        };
        writeln!(
            out,
            "\\begin{{tikzpicture}}[>={{Stealth[round]}}, shorten >=1pt, {pen}, inner sep=2.5pt, initial text={{}},"
        )?;
        if scale < 1.0 {
            writeln!(
                out,
                "    scale={scale}, transform shape, % to fit a text width of 16 cm"
            )?;
        }
        writeln!(
            out,
            "    accepting/.append style={{double distance=1.2pt, outer sep=1.2pt}},"
        )?;
        writeln!(out, "    every state/.style={{{shape}}}]")?;
        writeln!(
            out,
            "  \\def\\statedistance{{{}}} % places are multiples of this",
            length(self.figure.unit * self.squeeze)
        )?;
        writeln!(out, "  \\tikzset{{x=\\statedistance, y=\\statedistance}}")
    }

    fn state(&self, state: StateId, name: &[String], out: &mut dyn Write) -> io::Result<()> {
        let mut options = String::from("state");
        if let Ok(start) = self.view.starts.binary_search(&state) {
            options += ", initial";
            match self.figure.start_arrows[start].0 {
                Bearing::Left => {}
                side => options += &format!(", initial where={}", side_name(side)),
            }
        }
        if self.view.accepting[state.index()] {
            options += ", accepting";
        }
        let Point { x, y } = self.figure.places[state.index()] * self.figure.unit.recip();
        let (id, name) = (&self.ids[state.index()], joined(name, tex::names));
        writeln!(
            out,
            "  \\node[{options}] ({id}) at ({}, {}) {{{name}}};",
            rounded(x),
            rounded(y)
        )
    }

    fn edge(&self, edge: &DrawnEdge, route: &Route, out: &mut dyn Write) -> io::Result<()> {
        let mut options = side_name(route.label.side).to_owned();
        if route.label.time != 0.5 {
            options += &format!(", pos={}", route.label.time);
        }
        if edge.lines.len() > 1 {
            options += ", align=center";
        }
        let (from, to) = (&self.ids[edge.from.index()], &self.ids[edge.to.index()]);
        let (course, label) = (self.course(edge, route), joined(&edge.lines, tex::symbols));
        writeln!(
            out,
            "  \\path[->] ({from}) edge{course} node[{options}] {{{label}}} ({to});"
        )
    }

    fn course(&self, edge: &DrawnEdge, route: &Route) -> String {
        let [from, to] = [edge.from, edge.to].map(|state| self.figure.places[state.index()]);
        match route.course {
            Course::Straight => String::new(),
            Course::Loop(side) if side.is_diagonal() => format!(
                "[loop, out={}, in={}, looseness={}]",
                side.degrees() + Course::LOOP_SPREAD,
                side.degrees() - Course::LOOP_SPREAD,
                Course::LOOP_LOOSENESS
            ),
            Course::Loop(side) => format!("[loop {}]", side_name(side)),
            Course::Bend { .. } if (to - from).length() * self.squeeze > LONGEST_BEND => {
                let [_, first, second, _] = route.curve.controls;
                let polar = |offset: Point| {
                    format!(
                        "+({:.0}:{})",
                        offset.degrees(),
                        length(offset.length() * self.squeeze)
                    )
                };
                format!(
                    "[controls={{{} and {}}}]",
                    polar(first - from),
                    polar(second - to)
                )
            }
            Course::Bend { degrees, looseness } => {
                let looseness = if looseness == 1.0 {
                    String::new()
                } else {
                    format!(", looseness={looseness}")
                };
                format!(
                    "[bend {}={}{looseness}]",
                    if degrees > 0 { "left" } else { "right" },
                    degrees.abs()
                )
            }
        }
    }
}

fn joined(lines: &[String], as_tex: fn(&str) -> String) -> String {
    lines
        .iter()
        .map(|line| as_tex(line))
        .collect::<Vec<_>>()
        .join(" \\\\\n      ")
}

/// To two places. Adding zero turns a negative zero into a plain one.
fn rounded(number: f64) -> f64 {
    (number * 100.0).round() / 100.0 + 0.0
}

fn length(ems: f64) -> String {
    format!("{}cm", rounded(ems * CENTIMETRES_PER_EM).max(0.01))
}

fn side_name(side: Bearing) -> &'static str {
    match side {
        Bearing::Right => "right",
        Bearing::AboveRight => "above right",
        Bearing::Above => "above",
        Bearing::AboveLeft => "above left",
        Bearing::Left => "left",
        Bearing::BelowLeft => "below left",
        Bearing::Below => "below",
        Bearing::BelowRight => "below right",
    }
}
