//! Reads tables in the exact formats that this crate writes: plain text, Markdown, CSV and LaTeX.
//!
//! The parser for hand-written tables makes guesses. For example, it may take the `+` in `q+` for
//! an accepting mark. But this crate can write any text as a symbol or state name, and a guess
//! could misread that text. So this module makes no such guesses.

use hashbrown::HashSet;
use unicode_width::UnicodeWidthStr;

use super::cell::{Cell, offset, unescaped};
use super::csv::records;
use super::cutting::between_bars;
use super::latex;
use super::marks::Marks;
use super::messages::Fault;
use super::names::{Row, two_rows};
use super::reading::{Edge, Reading};
use crate::StateId;
use crate::automaton::normalize;
use crate::notation::table::{OUR_CSV_MARKS, OUR_MARKS};
use crate::notation::tex::Dialect;
use crate::support::collections::Index;

/// One table line: its start and accepting marks, and its cells. The first cell is the state name,
/// which is empty in the header.
type Line = (Marks, Vec<Cell>);

/// Returns true if `text` is a table in one of the formats that this crate writes.
pub(crate) fn is_ours(text: &str) -> bool {
    latex::is_ours(text) || is_our_text(text)
}

/// Returns true if `text` is a plain-text, Markdown or CSV table as this crate writes it.
fn is_our_text(text: &str) -> bool {
    let Some(Some((_, header))) = lines(text).next() else {
        return false;
    };
    let (mut names, mut has_start) = (HashSet::new(), false);
    for line in lines(text).skip(1) {
        match line {
            Some((marks, mut cells))
                if cells.len() == header.len() && !cells[0].text.is_empty() =>
            {
                has_start |= marks.starts;
                names.insert(cells.swap_remove(0).text);
            }
            _ => return false,
        }
    }
    let is_our_target = |Cell { text, .. }: &Cell| {
        matches!(text.as_str(), "" | "∅") || text.starts_with('{') || names.contains(text)
    };
    has_start
        && lines(text)
            .skip(1)
            .flatten()
            .all(|(_, cells)| cells[1..].iter().all(is_our_target))
}

/// Reads a table that this crate wrote. Returns `None` if `text` is not in one of this crate's
/// output formats.
pub(super) fn read(text: &str) -> Option<Result<Reading, Fault>> {
    if latex::is_ours(text) {
        return latex_lines(text).map(read_lines);
    }
    is_our_text(text).then(|| read_lines(lines(text).flatten().collect()))
}

/// Converts parsed lines, of which the first is the header, into states and transitions.
fn read_lines(mut lines: Vec<Line>) -> Result<Reading, Fault> {
    for cell in lines.iter_mut().flat_map(|(_, cells)| cells) {
        cell.text = normalize(&cell.text).into_owned();
    }
    let mut reading = Reading {
        symbols: lines.remove(0).1.split_off(1),
        ..Reading::default()
    };
    for (marks, cells) in &lines {
        let Cell { text, at, .. } = &cells[0];
        reading
            .states
            .add(text)
            .ok_or_else(|| two_rows(text, *at))?;
        reading.rows.push(Row {
            marks: *marks,
            at: *at,
            is_emphasized: false,
        });
    }
    for (from, (_, cells)) in StateId::first(lines.len()).zip(&lines) {
        for (symbol, cell) in cells[1..].iter().enumerate() {
            let targets = reading
                .states
                .list(&cell.text)
                .map_err(|unknown| reading.no_row(unknown, cell.at))?;
            reading.edges.extend(targets.into_iter().map(|to| Edge {
                from,
                symbol,
                to,
                at: cell.at,
            }));
        }
    }
    Ok(reading)
}

/// Parses nfa-dot's own LaTeX table output into a header and rows, or returns `None` if the text
/// differs from that format. A long table is written as several `tabular` environments, whose
/// repeated headers are skipped.
fn latex_lines(text: &str) -> Option<Vec<Line>> {
    let mut lines = vec![(Marks::default(), vec![Cell::default()])];
    for (index, mut line) in latex::cut_as(text, Dialect::OurTabular)
        .into_iter()
        .enumerate()
    {
        let marks = line.cells.remove(0).text;
        let is_header = line.cells.first()?.text.is_empty();
        let texts = |cells: &[Cell]| {
            cells
                .iter()
                .map(|cell| cell.text.clone())
                .collect::<Vec<_>>()
        };
        match Marks::take(&marks) {
            _ if is_header && index == 0 => lines[0].1 = line.cells,
            _ if is_header && texts(&line.cells) == texts(&lines[0].1) => {}
            (marks, "") if !is_header && line.cells.len() == lines[0].1.len() => {
                lines.push((marks, line.cells))
            }
            _ => return None,
        }
    }
    lines.iter().any(|(marks, _)| marks.starts).then_some(lines)
}

/// Parses `text` line by line, assuming that this crate wrote it as a plain-text, Markdown or CSV
/// table. Yields `None` for a line that does not fit this crate's output format. Yields nothing at
/// all if a quick check shows that the text has some other origin.
fn lines(text: &str) -> Box<dyn Iterator<Item = Option<Line>> + '_> {
    /// The maximum length of a line, in bytes. Input with a longer line is left to the general
    /// table reader, which checks the memory limit first.
    const MAX_LINE_LENGTH: usize = 1 << 20;
    let lines = text.trim_end_matches(['\n', '\r']).lines();
    let may_be_ours = text.starts_with(['\n', '\r', ',', '|']) || text.starts_with("   ");
    if !may_be_ours || text.lines().any(|line| line.len() > MAX_LINE_LENGTH) || text.contains('\t')
    {
        Box::new(std::iter::empty())
    } else if text.starts_with(',') {
        Box::new(
            records(text, b',')
                .enumerate()
                .map(|(number, (cells, _))| csv_line(cells, number == 0)),
        )
    } else if text.starts_with("| |") {
        Box::new(
            lines
                .enumerate()
                .filter(|&(number, line)| number != 1 || !line.starts_with("| --- |"))
                .map(|(number, line)| markdown_line(line, text, number == 0)),
        )
    } else {
        let mut lines = lines.peekable();
        let header = lines
            .next()
            .zip(lines.peek())
            .map(|(header, row)| text_header(header, row, text));
        Box::new(
            header
                .into_iter()
                .chain(lines.map(|line| text_row(line, text))),
        )
    }
}

fn cell(slice: &str, whole: &str) -> Cell {
    Cell::exact(slice, offset(slice, whole))
}

/// Splits a cell such as `→ p` into its marks and its state name. Returns `None` if the marks are
/// not written as this crate writes them.
fn marks_and_name(text: &str) -> Option<(Marks, &str)> {
    let after = OUR_MARKS
        .iter()
        .rev()
        .find_map(|marks| text.strip_prefix(marks)?.strip_prefix(' '))
        .unwrap_or(text);
    let (marks, _) = Marks::take(&text[..text.len() - after.len()]);
    (!Marks::take(after).0.any()).then_some((marks, after))
}

/// Splits `line` at runs of two or more spaces, and returns each piece with the screen column where
/// it starts.
fn split_at_space_runs(line: &str) -> Vec<(usize, &str)> {
    let (mut pieces, mut column, mut rest) = (Vec::new(), 0, line);
    while let Some(start) = rest.find(|character| character != ' ') {
        let end = rest[start..]
            .find("  ")
            .map_or(rest.trim_end_matches(' ').len(), |length| start + length);
        pieces.push((column + start, &rest[start..end]));
        column += start + rest[start..end].width();
        rest = &rest[end..];
    }
    pieces
}

fn text_row(line: &str, whole: &str) -> Option<Line> {
    let (marks, rest) = marks_and_name(line.trim_start_matches(' '))?;
    Some((
        marks,
        split_at_space_runs(rest)
            .into_iter()
            .map(|(_, text)| cell(text, whole))
            .collect(),
    ))
}

/// Parses the header `line` of a plain-text table.
///
/// A run of spaces in the header usually separates two columns, but it can also be part of a
/// symbol. `row`, the first data row, shows where the columns really start. If the header splits
/// into too many parts, a part that starts elsewhere is joined to the previous symbol.
fn text_header(line: &str, row: &str, whole: &str) -> Option<Line> {
    let starts: Vec<_> = split_at_space_runs(row)
        .into_iter()
        .skip(1)
        .map(|(column, _)| column)
        .collect();
    let parts = split_at_space_runs(line);
    let mut cells = vec![Cell::default()];
    for &(column, text) in &parts {
        let part = cell(text, whole);
        if parts.len() > starts.len() && cells.len() > 1 && starts.binary_search(&column).is_err() {
            let symbol = cells.last_mut()?;
            symbol.text = whole[symbol.at as usize..part.at as usize + text.len()].to_owned();
        } else {
            cells.push(part);
        }
    }
    let is_aligned =
        parts.len() <= starts.len() || parts.first().map(|part| part.0) == starts.first().copied();
    (is_aligned && (line.is_empty() || line.starts_with("   ")))
        .then_some((Marks::default(), cells))
}

fn markdown_line(line: &str, whole: &str, is_header: bool) -> Option<Line> {
    let inner = line.strip_prefix('|')?.strip_suffix('|')?;
    let mut cells: Vec<_> = between_bars(inner)
        .into_iter()
        .map(|text| cell(text.trim_matches(' '), whole))
        .collect();
    // Reject the line unless it could come from a transition table that this crate wrote. In
    // Markdown, those tables escape every `$`, `*` and backtick, and have no empty cell after the
    // first column.
    let has_markup = |text: &str| {
        text.replace("\\\\", "")
            .replace("\\$", "")
            .replace("\\*", "")
            .replace("\\`", "")
            .contains(['$', '*', '`'])
    };
    if cells.iter().any(|cell| has_markup(&cell.text))
        || cells[1..].iter().any(|cell| cell.text.is_empty())
    {
        return None;
    }
    for cell in &mut cells {
        cell.text = unescaped(&cell.text);
    }
    let (marks, name) = if is_header {
        (Marks::default(), "")
    } else {
        marks_and_name(&cells[0].text)?
    };
    cells[0].text = name.to_owned();
    Some((marks, cells))
}

fn csv_line(mut cells: Vec<Cell>, is_header: bool) -> Option<Line> {
    let marks = cells.remove(0).text;
    let is_well_formed = match is_header {
        true => {
            cells.first()?.text.is_empty() && cells[1..].iter().all(|cell| !cell.text.is_empty())
        }
        false => {
            !cells.is_empty()
                && (marks.is_empty() || OUR_CSV_MARKS.contains(&marks.as_str()))
                && !Marks::take(&cells[0].text).0.any()
        }
    };
    let is_trimmed = cells
        .iter()
        .all(|cell| cell.text.trim_matches(' ') == cell.text);
    (is_well_formed && is_trimmed).then(|| (Marks::take(&marks).0, cells))
}
