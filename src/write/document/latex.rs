//! Writes document blocks as LaTeX that can be included with `\input` and needs no packages.

use std::io::{self, Write};

use super::fitting::fitted;
use crate::notation::to_tex::{self, TextKind};
use crate::write::document::Block;
use crate::write::document::blocks::{Cell, Table};

/// The maximum number of rows in one `tabular`. LaTeX cannot break a `tabular` across pages, so a
/// longer table is split.
const MAX_ROWS: usize = 40;
/// If a text cell has more characters than this, its column gets a fixed width, so that LaTeX wraps
/// the text. The first column holds the row headings, and is never wrapped.
///
/// [`write_fitted`] ignores this limit, because it wraps long cells itself.
const MAX_PLAIN_CELL_LENGTH: usize = 28;

pub(super) const PREAMBLE: &str = r"\documentclass{article}
\setlength{\textwidth}{16cm} \setlength{\oddsidemargin}{0cm}
\begin{document}";

pub(crate) fn write(block: &Block, out: &mut dyn Write) -> io::Result<()> {
    match block {
        Block::Heading(text) => writeln!(out, "\\subsection*{{{}}}", to_tex::text(text)),
        Block::Paragraph(text) => {
            writeln!(
                out,
                "\\medskip\\noindent{{\\raggedright {}\\par}}\\medskip",
                to_tex::breakable(text, TextKind::Prose)
            )
        }
        Block::Table(table) => write_table(table, MAX_PLAIN_CELL_LENGTH, out),
    }
}

/// Like [`write()`], but splits a wide table into several that fit the page. The result cannot be
/// parsed as an automaton again, so this is used only for explanations.
pub(crate) fn write_fitted(block: &Block, out: &mut dyn Write) -> io::Result<()> {
    let Block::Table(table) = block else {
        return write(block, out);
    };
    for (index, band) in fitted(table).iter().enumerate() {
        if index > 0 {
            writeln!(out, "\\par\\medskip")?;
        }
        write_table(band, usize::MAX, out)?;
    }
    Ok(())
}

fn write_table(table: &Table, max_cell_length: usize, out: &mut dyn Write) -> io::Result<()> {
    let is_wide =
        |cell: &Cell| matches!(cell, Cell::Text(text) if text.chars().count() > max_cell_length);
    let column = |index: usize| {
        if table.rows.iter().any(|row| is_wide(&row.cells[index])) {
            "p{0.3\\linewidth}"
        } else {
            "l"
        }
    };
    let has_marks = table.has_marks();
    let columns = format!(
        "{}l|{}",
        if has_marks { "r@{\\,}" } else { "" },
        (1..table.header.len()).map(column).collect::<String>()
    );
    let line = |marks: &str, cells: Vec<String>| {
        let marks = has_marks.then(|| to_tex::marks(marks));
        format!(
            "  {} \\\\",
            marks
                .into_iter()
                .chain(cells)
                .collect::<Vec<_>>()
                .join(" & ")
        )
    };
    for (index, rows) in table.rows.chunks(MAX_ROWS).enumerate() {
        writeln!(
            out,
            "{}\\noindent\\begin{{tabular}}{{{columns}}}",
            if index > 0 { "\n" } else { "" }
        )?;
        writeln!(
            out,
            "{}\n  \\hline",
            line(
                "",
                table.header.iter().map(|text| to_tex::text(text)).collect()
            )
        )?;
        for row in rows {
            let cell = |cell: &Cell| match cell {
                Cell::Names(names) => to_tex::names(names),
                Cell::Text(text) => to_tex::text(text),
            };
            writeln!(
                out,
                "{}",
                line(row.marks, row.cells.iter().map(cell).collect())
            )?;
        }
        writeln!(out, "\\end{{tabular}}")?;
    }
    Ok(())
}
