//! Searches a text for a transition table, by trying different cell separators and different first
//! and last lines. The most plausible interpretation is chosen.

use super::blocks;
use super::candidates::{BestFault, Table, lowest_penalty};
use super::cutting::Separator;
use super::margins;
use super::messages::{FORM, Fault};
use super::penalty::{SUSPECT, UNLIKELY};
use super::sheet::Sheet;
use crate::{DiagnosticKind, Limits, Result};

/// The result of searching a text for a table.
pub(super) enum Outcome {
    Table(Box<Table>),
    /// The text has lines that are laid out like a table, but they could not be read as one.
    Faulty {
        fault: Fault,
        rows: usize,
    },
    Nothing,
}

/// Searches `text` for a transition table.
///
/// Every target of a transition normally needs its own row. The states in `declared` are exempt.
/// They were declared outside the table, as in `Q = {p, q}`.
pub(super) fn find(text: &str, declared: &[String], limits: &Limits) -> Result<Outcome> {
    let text = margins::blanked(text);
    let (mut tables, mut fault) = (Vec::new(), BestFault::default());
    for separator in Separator::all_in(&text) {
        let lines = separator.cut(&text);
        let sheet = Sheet {
            likenesses: blocks::likenesses(&lines, separator),
            lines: &lines,
            separator,
            declared,
        };
        // An earlier iteration, with a different column separator, may have found a table with an
        // error in it. If the table found now has fewer rows, it is probably just a fragment of
        // that malformed table. Ignore the fragment, because accepting it would hide the error.
        let min_rows = fault.0.as_ref().map_or(0, |(rows, _)| *rows);
        let Some(table) = sheet
            .first_table(&mut fault, limits)?
            .filter(|table| table.rows >= min_rows)
        else {
            continue;
        };
        // Commas do not prove that the text is CSV: a space-separated table can have lists such as
        // `p,q`.
        let may_be_accidental = matches!(separator, Separator::Csv(_)) && text.contains(' ');
        let is_convincing =
            separator.keeps_empty_cells() && !may_be_accidental && table.is_convincing();
        tables.push(table);
        if is_convincing {
            break;
        }
    }
    if fault.0.as_ref().is_some_and(|(_, fault)| fault.is_certain) {
        tables.retain(Table::is_convincing);
    }
    let max_rows = tables
        .iter()
        .map(|table| table.rows)
        .chain(fault.0.as_ref().map(|(rows, _)| *rows))
        .max();
    tables.retain(|table| table.rows > 0 || max_rows == Some(0));
    // `tables` holds rival interpretations of the same text. Penalize those that have fewer rows
    // than the longest interpretation, but allow a difference of one row. The longest
    // interpretation may have gained that row by mistaking a title for the header.
    let longest = tables.iter().map(|table| table.rows).max().unwrap_or(0);
    for table in tables.iter_mut().filter(|table| table.rows + 1 < longest) {
        table.penalty += SUSPECT;
    }
    Ok(match (lowest_penalty(tables), fault.0) {
        (Some(table), Some((rows, fault))) if table.penalty >= UNLIKELY && rows > 0 => {
            Outcome::Faulty { fault, rows }
        }
        (Some(mut table), _) => {
            if table.penalty >= UNLIKELY {
                let message =
                    "this line was read as the header, but the table is unusual and may have been misread"
                        .into();
                table.reading.messages.note(
                    DiagnosticKind::Ambiguous,
                    table.extent.start,
                    message,
                    FORM,
                );
            }
            Outcome::Table(Box::new(table))
        }
        (None, Some((rows, fault))) => Outcome::Faulty { fault, rows },
        (None, None) => Outcome::Nothing,
    })
}
