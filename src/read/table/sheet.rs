//! Finds the tables in a text whose lines have already been split into cells.
//!
//! Consecutive lines that may be table rows form a *block*. A block's header line is not known in
//! advance, so several lines are tried as the header. The most plausible result is kept.

use std::ops::Range;

use super::blocks::{self, Block, Likeness, head};
use super::candidates::{BestFault, Table, are_same_table, lowest_penalty};
use super::cell::{Gap, Line};
use super::cutting::Separator;
use super::grid::{self, Grid, cell_at};
use super::headings::is_likely_corner;
use super::marks::Marks;
use super::messages::{FORM, Fault};
use super::penalty::{self, SLIGHT, SUSPECT, UNUSUAL};
use super::reading::Reading;
use super::transitions;
use crate::{DiagnosticKind, Error, Limits, Result};

/// How many lines at the top of a block are tried as a table's header. A block is a run of lines
/// that look like table rows.
///
/// The header itself might not look like a row. So the line above the block is tried too, and does
/// not count towards this limit.
const MAX_HEADER_CANDIDATES: usize = 5;

/// The input as lines of cells. Every line has been split at the same kind of separator.
pub(super) struct Sheet<'a> {
    pub lines: &'a [Line],
    pub likenesses: Vec<Likeness>,
    pub separator: Separator,
    /// The states listed outside the table, as in `Q = {p, q}`. They may be targets of transitions
    /// even if they have no row.
    pub declared: &'a [String],
}

impl Sheet<'_> {
    /// Returns the first table found in the text. If a different table follows, adds a warning to
    /// the result. Errors from blocks of lines that cannot be read are recorded in `best_fault`.
    pub fn first_table(
        &self,
        best_fault: &mut BestFault,
        limits: &Limits,
    ) -> Result<Option<Table>> {
        let (mut first, mut unread) = (None::<Table>, Vec::new());
        for block in blocks::blocks(self.lines, &self.likenesses) {
            limits.check_memory(0, "the table")?;
            match (self.read_block(&block), &mut first) {
                (Ok(table), Some(first)) if table.rows > 0 && first.rows > 0 => {
                    if !are_same_table(&first.reading, &table.reading) {
                        let message = "this is another table, and only the first was read".into();
                        first.reading.messages.warn(
                            DiagnosticKind::SeveralGraphs,
                            table.extent.start,
                            message,
                            "put each table in a file of its own",
                        );
                    }
                }
                (Ok(table), Some(_)) if table.rows == 0 => {}
                (Ok(table), _) => first = Some(table),
                (Err(fault), _) => {
                    if let Some(fault) = fault.filter(|_| self.is_laid_out_as_table(&block)) {
                        best_fault.offer(block.rows, fault);
                    }
                    unread.push(block.lines);
                }
            }
        }
        if let Some(table) = &mut first {
            self.note_left_over(unread.into_iter().flatten(), table);
        }
        Ok(first)
    }

    /// Returns true if the lines in `block` look so much like a table that a failure to read them
    /// should be reported.
    fn is_laid_out_as_table(&self, block: &Block) -> bool {
        let lines = &self.lines[block.lines.clone()];
        let is_ruled = matches!(
            self.separator,
            Separator::Latex | Separator::Bars | Separator::Tabs
        );
        let is_marked = |line: &Line| head(line).0.starts && !head(line).2.is_empty();
        block.rows > 1
            || lines.iter().any(is_marked)
            || lines.iter().any(|line| line.width > 1)
                && (is_ruled || block.rows > 0 && lines.len() > 1)
    }

    /// Adds a note about the first line in `indices` that looks like a row of `table` but lies
    /// outside it.
    fn note_left_over(&self, mut indices: impl Iterator<Item = usize>, table: &mut Table) {
        let states = &table.reading.states;
        let could_be_row = |&index: &usize| {
            let (marks, _, cells) = head(&self.lines[index]);
            let names_state = cells
                .iter()
                .any(|cell| states.list(&cell.text).is_ok_and(|found| !found.is_empty()));
            let is_outside = !table.extent.contains(&self.lines[index].cells[0].at);
            is_outside && self.likenesses[index] == Likeness::Row && (marks.any() || names_state)
        };
        if let Some(index) = indices.find(could_be_row) {
            let message =
                "this line looks like a row, but is not part of the table that was read".into();
            let help = "move it into the table, or remove it";
            table.reading.messages.note(
                DiagnosticKind::LeftOver,
                self.lines[index].cells[0].at,
                message,
                help,
            );
        }
    }

    /// Reads the lines in `block` as a table, trying several lines as the header. Returns the most
    /// plausible of the resulting tables.
    ///
    /// If no attempt gives a table, returns the error from the likeliest header line. Returns
    /// `Err(None)` if there was no line to try.
    fn read_block(&self, block: &Block) -> Result<Table, Option<Fault>> {
        let mut fault = None;
        // The table may end at a blank line, with unrelated text below. So if the whole block gives
        // no table, try again with only the lines above the first blank line. Ignore a blank line
        // directly after the block's first line, which may be the header.
        let after_blank = block
            .lines
            .clone()
            .skip(2)
            .find(|&index| self.lines[index].gap == Gap::Blank);
        for end in [block.lines.end].into_iter().chain(after_blank) {
            let mut tables = Vec::new();
            for header in self.headers(block).filter(|header| header + 1 < end) {
                match self.read_lines(header..end) {
                    Ok(table) => tables.extend(table),
                    Err(new) => fault = fault.or(Some(new)),
                }
            }
            // Suppose that an early row has a mistake. Parsing from the real header then fails. But
            // parsing with a later row as the header skips the mistake, and may succeed. The
            // resulting table has `is_headless` set, because it lacks its real header. If any
            // attempt failed, drop such tables so that they do not hide the mistake.
            tables.retain(|table| !table.is_headless || fault.is_none());
            if let Some(mut table) = lowest_penalty(tables) {
                self.note_left_over(block.lines.clone(), &mut table);
                return Ok(table);
            }
        }
        Err(fault)
    }

    /// Returns the indices of the lines that may be the block's header, the most likely first. The
    /// header never comes after a row with a start or accepting mark.
    fn headers(&self, block: &Block) -> impl Iterator<Item = usize> {
        let start = block.lines.start;
        let inside = block.lines.clone().take(MAX_HEADER_CANDIDATES);
        let is_marked = |&index: &usize| head(&self.lines[index]).0.any();
        let end = inside
            .clone()
            .find(is_marked)
            .map_or(start + inside.len(), |marked| marked.max(start + 1));
        let first = start - usize::from(self.lines[start].gap != Gap::Boundary);
        let is_row = |&index: &usize| self.likenesses[index] == Likeness::Row || is_marked(&index);
        let likeliest = (start..=end)
            .filter(|&index| index < block.lines.end)
            .find(is_row)
            .map_or(first, |row| row.saturating_sub(1).max(first));
        [likeliest]
            .into_iter()
            .chain((first..end).filter(move |&index| index != likeliest))
    }

    /// Interprets the lines in `range` as a table whose header is the first line. Returns every
    /// interpretation that succeeds, or an error if none does.
    fn read_lines(&self, range: Range<usize>) -> Result<Vec<Table>, Fault> {
        let (header, body) = (
            &self.lines[range.start],
            &self.lines[range.start + 1..range.end],
        );
        let above = self.lines[..range.start]
            .last()
            .filter(|_| header.gap != Gap::Boundary);
        let grids = match self.separator.keeps_empty_cells() {
            true => grid::delimited(above, header, body),
            false => vec![grid::spaced(header, body)?],
        };
        let (mut tables, mut fault) = (Vec::new(), None);
        for grid in &grids {
            let upright = self.read_grid(grid, above, &range);
            let is_uncertain = !upright.as_ref().is_ok_and(|table| table.penalty < SUSPECT);
            let transposed = is_uncertain.then(|| grid.transposed()).flatten();
            tables.extend(
                transposed.and_then(|transposed| self.read_grid(&transposed, above, &range).ok()),
            );
            match upright {
                Ok(table) => tables.push(table),
                // `grids` holds the possible alignments of the header with the rows. If several of
                // them fail, keep the first error. But prefer the error from the alignment that
                // assumes a missing top-left cell. That alignment is tried only when the cell is
                // probably missing, so its error is more likely to be the real problem.
                Err(new) if fault.is_none() || grid.penalty == grid::MISSING_CORNER_PENALTY => {
                    fault = Some(new)
                }
                Err(_) => {}
            }
        }
        fault.filter(|_| tables.is_empty()).map_or(Ok(tables), Err)
    }

    /// Interprets `grid` as a table. Also computes the table's penalty, which ranks it against
    /// other interpretations of the same text.
    ///
    /// `range` gives the lines that `grid` was built from. `above` is the line above the header.
    fn read_grid(
        &self,
        grid: &Grid,
        above: Option<&Line>,
        range: &Range<usize>,
    ) -> Result<Table, Fault> {
        let corner = cell_at(&grid.header, grid.name_column);
        let (marks, name) = Marks::around(&corner.text);
        if marks.any() && name.starts_with(char::is_alphanumeric) && !is_likely_corner(name) {
            return Err(Fault::new(
                corner.at,
                Error::syntax("this row has no header above it", FORM),
            ));
        }
        let mut reading = match transitions::are_listed(grid) {
            true => transitions::read(grid)?,
            false => Reading::of(grid, self.declared)?,
        };
        let lines = &self.lines[range.clone()];
        let mut penalty = penalty::of(&reading, grid);
        let may_be_row = penalty::may_be_row(grid)
            || corner.text.is_empty()
                && lines[0]
                    .cells
                    .get(grid.name_column)
                    .is_some_and(|cell| !cell.text.is_empty());
        let is_under_line_of_table = range.start.checked_sub(1).is_some_and(|above| {
            self.likenesses[above] != Likeness::Prose
                || self.lines[above].width == lines[0].width
                    && lines[0].gap < Gap::Blank
                    && !penalty::is_title(&self.lines[above].cells)
        });
        // Add a penalty if the supposed header may really be a data row, with the real header
        // higher up. This is suspected if all of these hold:
        //
        // - The previous line looks like part of the table.
        // - The supposed header begins with a cell that could be a state name.
        // - The supposed header was not classified as prose. Prose is unlikely to be a data row.
        penalty += UNUSUAL
            * usize::from(
                is_under_line_of_table
                    && may_be_row
                    && self.likenesses[range.start] != Likeness::Prose,
            );
        let is_lone_name = may_be_row && lines[0].cells.len() == 1;
        let lost = above.filter(|above| {
            (penalty::may_be_row(grid) || is_lone_name)
                && penalty::is_part_of_table(above, &reading)
        });
        let is_row = |index: usize| self.likenesses[index] == Likeness::Row;
        let is_under_row = may_be_row && above.is_some() && is_row(range.start - 1);
        let is_headless = is_row(range.start) && (lost.is_some() || is_under_row);
        if let Some(above) = lost {
            // With this choice of header, the line above the header is discarded as a title. But
            // that line looks like part of the table, so add a penalty. Titles are often followed
            // by a blank line, so the penalty is smaller if a blank line precedes the header.
            penalty += if lines[0].gap == Gap::Blank {
                SLIGHT
            } else {
                SUSPECT
            } + SLIGHT * usize::from(penalty::is_under_the_rule(&lines[0], &lines[1]));
            let message = "this line was read as a title, but looks like part of the table".into();
            let help = "if it is the header, fix the row under it; if not, remove it";
            reading
                .messages
                .note(DiagnosticKind::LeftOver, above.cells[0].at, message, help);
        }
        let sure_rows = self.likenesses[range.start + 1..range.end]
            .iter()
            .filter(|&&likeness| likeness == Likeness::Row)
            .count();
        Ok(Table {
            extent: lines[0].cells[0].at..lines[lines.len() - 1].end,
            rows: if reading.edges.is_empty() {
                sure_rows
            } else {
                lines.len() - 1
            },
            penalty,
            is_headless,
            reading,
        })
    }
}
