//! Splits LaTeX tables, such as `tabular` and `array`, into lines of cells.

use super::cell::{Cell, Gap, Line, Lines, MAX_SPAN, offset};
use crate::notation::tex::{Dialect, after_arguments, command_name, group};

/// The LaTeX environments that hold a table, each with its number of required arguments.
#[rustfmt::skip]
const ENVIRONMENTS: &[(&str, usize)] = &[
    ("tabular", 1), ("array", 1), ("longtable", 1), ("tblr", 1), ("NiceTabular", 1), ("tabular*", 2), ("tabularx", 2),
    ("tabulary", 2), ("matrix", 0),
];
/// The text by which [`is_ours`] recognizes a table in nfa-dot's own LaTeX output (`-T latex`).
///
/// The `r` column holds the signs for start states and accepting states. nfa-dot omits that column
/// if there are no such states. The table is then read like any other LaTeX table.
const OUR_OPENING: &str = "\\noindent\\begin{tabular}{r@{\\,}l|";

pub(super) fn has_table(text: &str) -> bool {
    next_body(text).is_some()
}

/// Returns true if `text` looks like nfa-dot's own LaTeX table output (`-T latex`), either alone or
/// in a complete document.
pub(super) fn is_ours(text: &str) -> bool {
    let document = || {
        text.strip_prefix("\\documentclass{article}")?
            .split_once("\\begin{document}")
    };
    let body = document().map_or(text, |(_, body)| body).trim();
    body.starts_with(OUR_OPENING)
        && body
            .trim_end_matches("\\end{document}")
            .trim_end()
            .ends_with("\\end{tabular}")
}

pub(super) fn cut(text: &str) -> Vec<Line> {
    cut_as(text, Dialect::Tabular)
}

pub(super) fn cut_as(text: &str, dialect: Dialect) -> Vec<Line> {
    let (mut lines, mut rest) = (Lines::new(), text);
    while let Some(body) = next_body(rest) {
        lines.skip(Gap::Boundary);
        rest = cut_body(body, text, dialect, &mut lines);
    }
    lines.finish()
}

/// Finds the next table environment outside a `%` comment, and returns the text from its first cell
/// onwards.
fn next_body(mut text: &str) -> Option<&str> {
    loop {
        let at = memchr::memchr2(b'\\', b'%', text.as_bytes())?;
        let (sign, after) = text[at..].split_at(1);
        text = match after
            .strip_prefix("begin")
            .and_then(|rest| group(rest, ['{', '}']))
        {
            _ if sign == "%" => after_comment(after),
            Some((name, rest)) => match ENVIRONMENTS.iter().find(|(known, _)| *known == name) {
                Some(&(_, arguments)) => return Some(after_arguments(rest, arguments)),
                None => rest,
            },
            None => after.strip_prefix(['%', '\\']).unwrap_or(after),
        };
    }
}

fn after_comment(text: &str) -> &str {
    &text[text.find(['\n', '\r']).unwrap_or(text.len())..]
}

/// Adds the rows of one table environment to `lines`, and returns the text after its `\end`.
fn cut_body<'t>(body: &'t str, whole: &str, dialect: Dialect, lines: &mut Lines) -> &'t str {
    let (mut cells, mut cell, mut rest) = (Vec::new(), body, body);
    // The nesting depth of braces and environments. `&` and `\\` end a cell only at depth 0,
    // because a cell may contain a nested table.
    let mut depth = 0usize;
    loop {
        rest = &rest[rest.find(['\\', '&', '%', '{', '}']).unwrap_or(rest.len())..];
        let length = match rest.strip_prefix('\\') {
            Some(after) => {
                1 + command_name(after)
                    .len()
                    .max(after.chars().next().map_or(0, char::len_utf8))
            }
            None => rest.len().min(1),
        };
        let (token, mut after) = rest.split_at(length);
        let ends_table = token.is_empty() || token == "\\end" && depth == 0;
        let ends_row =
            ends_table || depth == 0 && ["\\\\", "\\tabularnewline", "\\cr"].contains(&token);
        if ends_row || token == "&" && depth == 0 {
            push_cell(&cell[..cell.len() - rest.len()], whole, dialect, &mut cells);
            if ends_row {
                lines.push(std::mem::take(&mut cells), offset(rest, whole));
                let space = group(after, ['[', ']']).filter(|(length, _)| {
                    length.ends_with(char::is_alphabetic) && length.len() > 2
                });
                after = space.map_or(after, |(_, after)| after);
            }
            cell = after;
        }
        match token {
            _ if ends_table => return after,
            "%" => after = after_comment(after),
            "{" | "\\begin" => depth += 1,
            "}" | "\\end" => depth = depth.saturating_sub(1),
            _ => {}
        }
        rest = after;
    }
}

/// Appends a cell to `cells`. For a `\multicolumn`, also appends an empty cell for each extra
/// column, up to a total of [`MAX_SPAN`] cells.
fn push_cell(text: &str, whole: &str, dialect: Dialect, cells: &mut Vec<Cell>) {
    let text = text.trim();
    let content = text.strip_prefix("\\hline").unwrap_or(text).trim_start();
    let at = offset(content, whole);
    let count = text
        .split_once("\\multicolumn")
        .and_then(|(_, after)| group(after, ['{', '}']));
    let count = count
        .and_then(|(count, _)| count.trim().parse().ok())
        .unwrap_or(1usize);
    cells.push(Cell {
        further_columns: count.saturating_sub(1).min(MAX_SPAN) as u8,
        ..Cell::of_markup(content, at, dialect)
    });
    cells.extend((1..count.min(MAX_SPAN)).map(|_| Cell::exact("", at)));
}
