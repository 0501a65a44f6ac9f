//! Builds a table of the results of marking one exercise, with a row for each student's answer.

use crate::diagnostic::shorten;
use crate::teaching::marking::rounded;
use crate::write::document::{Cell, Reader, Table};
use crate::{Mark, Sheet, SymbolId};

/// Counterexamples are truncated to this many characters, to stay below a spreadsheet's limit of
/// 32,767 characters per cell.
const MAX_WORD_CHARS: usize = 30_000;

const COLUMNS: [&str; 9] = [
    "file",
    "states",
    "verdict",
    "wrongly_accepts",
    "wrongly_rejects",
    "agreement",
    "repair",
    "reason",
    "warnings",
];

pub(super) fn of(sheet: &Sheet, reader: Reader) -> Table {
    let mut table = Table::new(COLUMNS);
    for (name, mark) in &sheet.rows {
        table.push("", cells(name, mark, reader).map(Cell::Text));
    }
    table
}

fn cells(name: &str, mark: &Mark, reader: Reader) -> [String; COLUMNS.len()] {
    let word = |word: &Option<Vec<SymbolId>>| {
        word.as_ref()
            .map(|word| reader.text(&shorten(&mark.alphabet.word_text(word), MAX_WORD_CHARS)))
            .unwrap_or_default()
    };
    let warnings: Vec<_> = mark
        .doubts
        .iter()
        .map(|warning| warning.with_line())
        .collect();
    [
        reader.text(name),
        mark.states
            .map(|states| states.to_string())
            .unwrap_or_default(),
        mark.verdict.to_string(),
        word(&mark.wrongly_accepts),
        word(&mark.wrongly_rejects),
        mark.agreement
            .map(|agreement| rounded(agreement).to_string())
            .unwrap_or_default(),
        mark.repair
            .as_ref()
            .map(|repair| reader.text(&repair.to_string()))
            .unwrap_or_default(),
        reader.text(&mark.reason),
        reader.text(&warnings.join(". ")),
    ]
}
