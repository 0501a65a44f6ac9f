//! The same text can often be parsed as a transition table in several ways. This module chooses the
//! most plausible interpretation. If every attempt to parse the text fails, it chooses which error
//! to report.

use std::ops::Range;

use super::messages::Fault;
use super::penalty::SUSPECT;
use super::reading::Reading;
use crate::DiagnosticKind;

/// One successful interpretation of the text as a table, with the data needed to rank it against
/// other interpretations.
pub(super) struct Table {
    pub reading: Reading,
    /// The byte range of the table in the input.
    pub extent: Range<u32>,
    /// A score for how implausible this interpretation of the table is. The interpretation with the
    /// lowest score is chosen.
    pub penalty: usize,
    /// The number of rows that count in this table's favour. If the same text can be parsed in
    /// several ways, a table with more rows is preferred.
    ///
    /// Normally every line under the header counts. But a table with no transitions may just be
    /// prose, which should not win by its length. In such a table, only the lines that clearly look
    /// like rows (`Likeness::Row`) count.
    pub rows: usize,
    /// Whether the parser probably mistook a data row for the header. This is assumed if the chosen
    /// line looks like a data row, and the line above it looks like part of the table.
    pub is_headless: bool,
}

impl Table {
    /// Returns true if this is clearly a table, and not an accidental pattern in some other kind of
    /// text.
    pub fn is_convincing(&self) -> bool {
        self.penalty < SUSPECT && self.rows > 0
    }
}

/// The most relevant error from the failed attempts to parse a table. It is reported if no attempt
/// gives an acceptable table.
///
/// The number beside the error is the row count of the longest table that failed. A later attempt,
/// with another cell separator, may succeed with fewer rows. That shorter table is rejected,
/// because it is probably just a fragment of the malformed table.
#[derive(Default)]
pub(super) struct BestFault(pub Option<(usize, Fault)>);

impl BestFault {
    /// Records the error from a failed attempt to read a table of `rows` rows, if it is more
    /// relevant than the stored error. An error that is certainly the real cause (`is_certain`) is
    /// preferred. Otherwise the attempt with more rows wins.
    pub fn offer(&mut self, rows: usize, fault: Fault) {
        self.0 = Some(match self.0.take() {
            Some((max_rows, best)) if (best.is_certain, max_rows) >= (fault.is_certain, rows) => {
                (max_rows.max(rows), best)
            }
            earlier => (earlier.map_or(0, |(max_rows, _)| max_rows).max(rows), fault),
        });
    }
}

/// Returns the most plausible interpretation of a table: the one with the lowest penalty. Adds a
/// note to it if a different interpretation is almost as plausible.
pub(super) fn lowest_penalty(mut tables: Vec<Table>) -> Option<Table> {
    tables.sort_by_key(|table| table.penalty);
    let mut tables = tables.into_iter();
    let mut best = tables.next()?;
    if let Some(rival) = tables.find(|other| {
        other.penalty <= best.penalty + 1 && !are_same_table(&best.reading, &other.reading)
    }) {
        let how = if rival.extent.start == best.extent.start {
            "with other columns"
        } else {
            "with another line as its header"
        };
        let message = format!("the table was read with this header, but can also be read {how}");
        let help = "write `state` above the state names, separate the cells with `|`, and leave a blank line after a title";
        best.reading
            .messages
            .note(DiagnosticKind::Ambiguous, best.extent.start, message, help);
    }
    Some(best)
}

/// Returns true if two parsed tables have the same symbols, the same start states, the same
/// accepting states and the same transitions.
pub(super) fn are_same_table(a: &Reading, b: &Reading) -> bool {
    a.symbols
        .iter()
        .map(|cell| &cell.text)
        .eq(b.symbols.iter().map(|cell| &cell.text))
        && a.rows
            .iter()
            .map(|row| row.marks)
            .eq(b.rows.iter().map(|row| row.marks))
        && a.edges
            .iter()
            .map(|edge| (edge.from, edge.symbol, edge.to))
            .eq(b.edges.iter().map(|edge| (edge.from, edge.symbol, edge.to)))
}
