//! Writes a figure as an editable `tikzpicture` that uses TikZ's `automata` library.
//!
//! The output avoids `->` and `>=`, because the LaTeX package babel redefines `>` for some
//! languages. Lengths are in ems, so the figure scales with the document's font size.
//!
//! The submodules are:
//!
//! - `picture`: writes the `tikzpicture` environment.
//! - `styles`: converts colours and line styles.
//! - `declarations`: records what nfa-dot needs to parse the picture as the same automaton.

mod declarations;
mod picture;
mod styles;

use std::io::{self, BufWriter, Write};

use picture::Picture;

use crate::diagnostic::cite;
use crate::figure::{DEFAULT_ASPECT_RATIO, FIGURE_GAP, are_better_stacked, is_graphviz_only};
use crate::view::View;
use crate::{Diagnostic, DiagnosticKind, Figure, Theme, WriteOptions};

/// If a figure has more states plus edges than this, a note warns that pdflatex may run out of
/// memory.
const MAX_ITEMS_FOR_PDFLATEX: usize = 6_000;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta}
\begin{document}";
const PAGE_OUTPUT: &str = r"% The page is the figure and a small margin.
\ifdefined\pdfpagewidth\else \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
\hoffset=\dimexpr4pt-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}";
/// The sum of the left and right margins of a standalone page, in points.
const MARGINS: f64 = 8.0;

pub(super) fn note_of_size(figure: &Figure) -> Option<Diagnostic> {
    let edges = figure.edges.len();
    (figure.states.len() + edges > MAX_ITEMS_FOR_PDFLATEX).then(|| {
        let message = format!("a figure of {edges} edges may not fit in pdflatex's memory");
        Diagnostic::new(
            DiagnosticKind::FigureSize,
            message,
            "compile it with lualatex, which has no such limit",
        )
    })
}

/// Returns a note if `-G`, `-N` or `-E` sets attributes that TikZ output ignores.
pub(super) fn note_of_attributes(options: &WriteOptions) -> Option<Diagnostic> {
    const ON_GRAPHS: &[&str] = &["rankdir", "label", "fontcolor"];
    const ON_NODES: &[&str] = &["color", "fillcolor", "fontcolor", "penwidth", "style"];
    const ON_EDGES: &[&str] = &["color", "fontcolor", "penwidth", "style"];
    let ignored = |given: &[(String, String)], followed: &[&str]| {
        let names = given.iter().map(|(name, _)| name.as_str());
        names
            .filter(|name| !followed.contains(name) && !is_graphviz_only(name))
            .map(cite)
            .collect::<Vec<_>>()
    };
    let names = [
        ignored(&options.graph_attributes, ON_GRAPHS),
        ignored(&options.node_attributes, ON_NODES),
        ignored(&options.edge_attributes, ON_EDGES),
    ]
    .concat();
    (!names.is_empty()).then(|| {
        Diagnostic::new(
            DiagnosticKind::Adjustment,
            format!("TikZ output ignores {}", names.join(", ")),
            r"set sizes and fonts in the document, as in \tikzset{every state/.append style={minimum size=1cm}}",
        )
    })
}

pub(super) fn write(
    view: &View,
    figure: &Figure,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    write_picture(
        &Picture::new(figure, declarations::of(view, figure, options)).to_string(),
        figure,
        options,
        out,
    )
}

/// Writes the figures of one lesson step, side by side or stacked, whichever fits better.
pub(super) fn write_together(
    figures: &[Figure],
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    write_picture(
        &together(figures, are_better_stacked(figures, DEFAULT_ASPECT_RATIO)),
        &figures[0],
        options,
        out,
    )
}

fn write_picture(
    picture: &str,
    figure: &Figure,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    if !options.standalone {
        let width = options
            .width
            .map_or(r"\linewidth".into(), |width| centimetres(width.points()));
        writeln!(out, r"% Needs \usetikzlibrary{{automata, arrows.meta}}")?;
        writeln!(out, r"\noindent{}", shrunk(picture, &width))?;
        return out.flush();
    }
    writeln!(out, "{PREAMBLE}")?;
    if let Some(background) = figure
        .shared
        .palette
        .background
        .filter(|_| options.theme == Theme::Dark)
    {
        writeln!(out, r"\pagecolor[HTML]{{{}}}", styles::hex(background))?;
    }
    let content = match options.width {
        Some(width) => shrunk(picture, &centimetres(width.points() - MARGINS)),
        None => format!("%\n{picture}"),
    };
    writeln!(out, "\\setbox0=\\hbox{{{content}}}\n{PAGE_OUTPUT}")?;
    out.flush()
}

/// Returns TeX for all `figures`: centred one above the other if `are_stacked`, and otherwise side
/// by side with their captions aligned.
pub(super) fn together(figures: &[Figure], are_stacked: bool) -> String {
    if let [only] = figures {
        return Picture::new(only, declarations::of_step(only)).to_string();
    }
    let pictures = figures
        .iter()
        .map(|figure| format!("%\n{}", Picture::new(figure, declarations::of_step(figure))));
    match are_stacked {
        true => {
            let rows: Vec<_> = pictures
                .map(|picture| format!("\\hbox{{{picture}}}"))
                .collect();
            format!(
                "\\shortstack{{{}}}",
                rows.join(&format!("\\\\[{}em]", FIGURE_GAP / 2.0))
            )
        }
        false => pictures
            .collect::<Vec<_>>()
            .join(&format!("\\kern{FIGURE_GAP}em")),
    }
}

/// Wraps `picture` in a `\resizebox` that shrinks it only if it is wider than `width`.
fn shrunk(picture: &str, width: &str) -> String {
    format!(
        "\\resizebox{{\\ifdim\\width\\string>{width} {width}\\else\\width\\fi}}{{!}}{{% shrinks it if it is too wide\n{picture}}}"
    )
}

fn centimetres(points: f64) -> String {
    format!("{}cm", (points * 254.0 / 72.0 + 1e-6).floor() / 100.0)
}

/// Rounds `number` to two decimal places. Adding 0.0 turns -0.0 into 0.0.
fn rounded(number: f64) -> f64 {
    (number * 100.0).round() / 100.0 + 0.0
}
