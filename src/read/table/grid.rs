//! Aligns a table's rows with its header, so that each cell is under its heading.
//!
//! The *corner* is the header cell above the state names, such as `state` or `δ`.
//!
//! A table can often be aligned in several ways. Some alignments rest on a guess, for example that
//! the corner was left out. Each guess adds to a *penalty*. The penalty is later used to choose the
//! most plausible way to read the table.

use super::cell::{Cell, EMPTY, Gap, Line, MAX_SPAN};
use super::headings::{is_likely_corner, is_surely_corner};
use super::marks::Marks;
use super::messages::Fault;
use crate::Error;
use crate::read::typed::vocabulary::{CURRENT, STATE, has_prose};

/// The penalty for assuming that a table's header omits the cell above the state names, as in
/// `a | b` above `p | q | r`.
pub(super) const MISSING_CORNER_PENALTY: usize = 1;
/// The penalty for assuming that the state names are not in a table's first column. For example,
/// the first column may hold row numbers.
const NAMES_NOT_FIRST_PENALTY: usize = 2;
/// The penalty for assuming that a table is transposed, with a column per state and a row per
/// symbol.
const TRANSPOSED_PENALTY: usize = 2;

/// A header and its rows, aligned in columns.
#[derive(Clone)]
pub(super) struct Grid<'a> {
    pub header: Vec<&'a Cell>,
    /// The rows under the header. There is at least one, and a row may be shorter or longer than
    /// the header.
    pub rows: Vec<Vec<&'a Cell>>,
    pub name_column: usize,
    /// How implausible this alignment of header and rows is. Each assumption, such as that the
    /// table is transposed, adds to the value.
    pub penalty: usize,
}

/// Returns the cell in `column`, or an empty cell if the line is too short.
pub(super) fn cell_at<'a>(line: &[&'a Cell], column: usize) -> &'a Cell {
    line.get(column).copied().unwrap_or(&EMPTY)
}

/// Returns the possible ways to align the header with the rows, in a table with separators such as
/// `|` or `,`. These alignments are offered:
///
/// - The columns exactly as written. This alignment is always first.
/// - The header moved to the right, if it seems to lack the cell above the state names.
/// - The state names taken from a later column, if that column has a heading such as `State`.
///
/// `above` is the line above the header, if any. A header may take two lines, so `above` can supply
/// headings that `header` leaves empty.
pub(super) fn delimited<'a>(
    above: Option<&'a Line>,
    header: &'a Line,
    body: &'a [Line],
) -> Vec<Grid<'a>> {
    let mut rows: Vec<Vec<_>> = body
        .iter()
        .map(|line| line.cells.iter().collect())
        .collect();
    let name_column = first_column_of_names(&rows);
    for row in &mut rows {
        copy_multicolumns(row, name_column + 1);
    }
    let mut grid = Grid {
        header: header.cells.iter().collect(),
        rows,
        name_column,
        penalty: 0,
    };
    let mut grids = Vec::new();
    if let Some(shift) = missing_corner_shift(header, body, name_column) {
        let header = std::iter::repeat_n(&EMPTY, shift)
            .chain(&header.cells)
            .collect();
        grids.push(Grid {
            header,
            penalty: MISSING_CORNER_PENALTY,
            ..grid.clone()
        });
    }
    if let Some(above) = above
        .filter(|above| header.gap < Gap::Blank && above.width == header.width && above.width > 2)
    {
        grid.take_headings_from(above);
    }
    let is_names = |&column: &usize| {
        let heading = &cell_at(&grid.header, column).text;
        STATE.occur_in(heading) || CURRENT.occur_in(heading)
    };
    let further = (name_column + 1..name_column + 3).filter(is_names);
    grids.extend(further.map(|name_column| Grid {
        name_column,
        penalty: NAMES_NOT_FIRST_PENALTY,
        ..grid.clone()
    }));
    grids.insert(0, grid);
    grids
}

/// Copies each `\multicolumn` cell of `row` into every column that the cell spans. The cells before
/// index `first` are left unchanged.
fn copy_multicolumns(row: &mut Vec<&Cell>, first: usize) {
    let mut column = first;
    while let Some(&cell) = row.get(column) {
        let end = column + 1 + usize::from(cell.further_columns).min(MAX_SPAN - 1);
        row.resize(row.len().max(end), &EMPTY);
        row[column..end].fill(cell);
        column = end;
    }
}

/// Returns the index of the column of state names. Leading columns are skipped if they are empty,
/// or contain only start and accepting marks such as `->` and `*`.
fn first_column_of_names(rows: &[Vec<&Cell>]) -> usize {
    let holds_marks = |column: usize| {
        let texts = || rows.iter().map(|row| cell_at(row, column).text.as_str());
        // `S` or `start` may be a start mark or a state's name. Treat it as a mark only if the
        // column has empty cells, since a column of names has none.
        let has_gaps = texts().any(str::is_empty);
        let is_spelt_out = |text| {
            Marks::of_words(text)
                .or(Marks::of_letters(text, true))
                .is_some()
        };
        texts().all(|text| {
            text.is_empty() || Marks::of_signs(text).is_some() || has_gaps && is_spelt_out(text)
        })
    };
    let first_filled = rows
        .iter()
        .filter_map(|row| row.iter().position(|cell| !cell.text.is_empty()))
        .min()
        .unwrap_or(0);
    /// The search for the column of state names skips at most this many columns, not counting empty
    /// columns at the left edge. Four is enough for this layout: start marks, an empty column,
    /// accepting marks, another empty column.
    const MAX_COLUMNS: usize = 4;
    (first_filled..=first_filled + MAX_COLUMNS)
        .find(|&column| !holds_marks(column))
        .unwrap_or(first_filled)
}

/// Detects a header that lacks the cell above the state names, as often happens when a table is
/// pasted from a slide. Returns how many columns the header must move right to align with the rows,
/// or `None` if no cell seems to be missing.
fn missing_corner_shift(header: &Line, body: &[Line], name_column: usize) -> Option<usize> {
    let first = header.cells.iter().position(|cell| !cell.text.is_empty())?;
    let shift = (name_column + 1)
        .checked_sub(first)
        .filter(|&shift| shift > 0)?;
    let is_full = |line: &&Line| {
        line.cells.len() == header.cells.len() + shift || line.width == header.width + shift
    };
    let has_full_rows = 2 * body.iter().filter(is_full).count() >= body.len();
    (!is_surely_corner(&header.cells[first].text)
        && (has_full_rows || begins_alphabet(&header.cells[first..])))
    .then_some(shift)
}

/// Returns true if the first two cells are `a b` or `0 1`, which is how most alphabets begin.
pub(super) fn begins_alphabet(cells: &[Cell]) -> bool {
    matches!(cells, [first, second, ..] if [("a", "b"), ("0", "1")].contains(&(&*first.text, &*second.text)))
}

/// Aligns the rows of a space-separated table with its header. The first cell of each row must be
/// the state name, including any marks such as `->`.
pub(super) fn spaced<'a>(header: &'a Line, body: &'a [Line]) -> Result<Grid<'a>, Fault> {
    let symbols = &header.cells[corner_length(&header.cells, body)..];
    let mut rows = Vec::new();
    for line in body {
        let (cells, remark) = line.cells[1..].split_at(targets_in(line));
        let mut row = vec![&line.cells[0]];
        if cells.len() < symbols.len() {
            row.extend(under_symbols(cells, symbols)?);
        } else {
            row.extend(cells);
        }
        if !remark.is_empty() {
            row.resize(row.len().max(1 + symbols.len()), &EMPTY);
            row.extend(remark);
        }
        rows.push(row);
    }
    let corner = if symbols.len() < header.cells.len() {
        &header.cells[0]
    } else {
        &EMPTY
    };
    Ok(Grid {
        header: [corner].into_iter().chain(symbols).collect(),
        rows,
        name_column: 0,
        penalty: 0,
    })
}

/// Returns the number of cells after a line's state name, not counting a trailing remark such as
/// `(dead state)` or `# note`.
fn targets_in(line: &Line) -> usize {
    let has_pairs = Marks::take(&line.cells[0].text).1.starts_with('(');
    let begins_remark = |cell: &Cell| {
        let text = cell.text.as_str();
        text.starts_with('(') && !has_pairs && has_prose(text)
            || text == "#"
            || ["←", "<-", "//"].iter().any(|sign| text.starts_with(sign))
    };
    line.cells[1..]
        .iter()
        .take_while(|cell| !begins_remark(cell))
        .count()
}

/// Returns how many of the header's cells come before the first input symbol. Those cells label the
/// column of state names.
///
/// The header has been split at spaces, so a label of several words takes several cells. For
/// example, `["Current", "state", "a", "b"]` gives 2, and `["a", "b"]` gives 0.
fn corner_length(header: &[Cell], body: &[Line]) -> usize {
    let longest = body.iter().map(targets_in).max().unwrap_or(0);
    let full_rows = body
        .iter()
        .filter(|line| targets_in(line) == header.len())
        .count();
    let is_over_names = body
        .iter()
        .any(|line| header[0].span.0 < line.cells[0].span.1);
    let has_room = longest >= header.len() && 2 * full_rows >= body.len();
    let is_symbol = !is_surely_corner(&header[0].text)
        && (!is_over_names || has_room || begins_alphabet(header));
    let words = header
        .iter()
        .take_while(|cell| is_likely_corner(&cell.text) && cell.text != "q" && cell.text != "d")
        .count();
    words
        .min(header.len().saturating_sub(longest.max(1)))
        .max(usize::from(!is_symbol))
}

/// Aligns a row that has fewer cells than the header has symbols. Each cell is assigned to the
/// symbol directly above it.
///
/// Returns an error if a cell is below no symbol or below several symbols. Also returns an error if
/// two cells are below the same symbol.
fn under_symbols<'a>(cells: &'a [Cell], symbols: &[Cell]) -> Result<Vec<&'a Cell>, Fault> {
    let mut row = Vec::new();
    for cell in cells {
        let first = symbols.partition_point(|symbol| symbol.span.1 <= cell.span.0);
        let last = symbols.partition_point(|symbol| symbol.span.0 < cell.span.1);
        if last != first + 1 || first < row.len() {
            let message = "this row is short, and it is unclear which symbol this cell belongs to";
            return Err(Fault::new(
                cell.at,
                Error::invalid(message, "write - in each empty cell"),
            ));
        }
        row.resize(first, &EMPTY);
        row.push(cell);
    }
    Ok(row)
}

impl<'a> Grid<'a> {
    /// Merges a header that takes two lines. An empty heading is replaced by the cell above it, if
    /// that cell is a caption such as "Accepting" or "State".
    fn take_headings_from(&mut self, above: &'a Line) {
        self.header
            .resize(self.header.len().max(above.cells.len()), &EMPTY);
        for (heading, upper) in self.header.iter_mut().zip(&above.cells) {
            if heading.text.is_empty()
                && (Marks::in_prose(&upper.text).any() || STATE.occur_in(&upper.text))
            {
                *heading = upper;
            }
        }
    }

    /// Returns the grid with rows and columns exchanged, for a table that has a row per symbol and
    /// a column per state.
    ///
    /// Returns `None` if the grid cannot be such a table. For example, a row that begins with `->p`
    /// or `*q` describes a state, so the rows cannot be symbols.
    pub fn transposed(&self) -> Option<Grid<'a>> {
        let columns = self.name_column..self.header.len();
        let cells: usize = self.rows.iter().map(Vec::len).sum();
        let is_dense = columns.len() * self.rows.len() <= 8 * cells;
        let fits = |row: &Vec<&Cell>| {
            row.len() <= columns.end && !Marks::take(&cell_at(row, self.name_column).text).0.any()
        };
        if columns.len() < 2 || !is_dense || !self.rows.iter().all(fits) {
            return None;
        }
        let lines = || [&self.header].into_iter().chain(&self.rows);
        let mut transposed =
            columns.map(|column| lines().map(|line| cell_at(line, column)).collect());
        let header = transposed.next()?;
        Some(Grid {
            header,
            rows: transposed.collect(),
            name_column: 0,
            penalty: self.penalty + TRANSPOSED_PENALTY,
        })
    }
}
