//! Recognises the table of a Mealy machine, whose cells pair a next state with an output.

use super::cell::Cell;
use super::grid::Grid;
use super::messages::{Fault, Messages};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::typed::lists::within;
use crate::read::typed::states::{States, is_no_target};
use crate::{DiagnosticKind, Error};

const HELP: &str =
    "only acceptors are converted; remove the outputs, and put * before the accepting states";

/// Returns the table's target cells if there are several and each is a state/output pair such as
/// `q/0`, `q, 0` or `(q, 0)`.
pub(super) fn pairs<'a>(grid: &Grid<'a>, states: &States) -> Option<Vec<&'a Cell>> {
    let is_pair = |cell: &Cell| {
        let pair = within(&cell.text, '(', ')').unwrap_or(&cell.text);
        let parts: Vec<_> = pair.splitn(3, ['/', ',']).map(str::trim).collect();
        parts.len() == 2
            && !parts.iter().any(|part| part.contains(' '))
            && parts.iter().any(|part| states.whole(part).is_some())
            && states.whole(&cell.text).is_none()
    };
    let targets = grid
        .rows
        .iter()
        .flat_map(|row| row.iter().skip(grid.name_column + 1));
    let cells = targets.copied().filter(|cell| !is_no_target(&cell.text));
    let pairs: Vec<_> = cells
        .map(|cell| is_pair(cell).then_some(cell))
        .collect::<Option<_>>()?;
    (pairs.len() > 1).then_some(pairs)
}

/// Returns a "this looks like a Mealy machine" error, if that explains why a table failed to parse.
///
/// Each cell in `pairs` looks like a state and an output, as `q, 0` does. But `q, 0` is also a
/// valid list of two targets if a state is named `0`. So the error is returned only if at least two
/// cells are invalid as lists of targets. A single invalid cell is more likely a typo.
pub(super) fn fault(pairs: &[&Cell], states: &States) -> Option<Fault> {
    let mut unreadable = pairs.iter().filter(|cell| states.list(&cell.text).is_err());
    let pair = unreadable.next().filter(|_| unreadable.next().is_some())?;
    let message = format!(
        "this looks like a Mealy machine: each cell, such as {}, has a state and an output",
        cite(&pair.text)
    );
    Some(Fault {
        is_certain: true,
        ..Fault::new(pair.at, Error::invalid(message, HELP))
    })
}

/// Adds a note about a cell such as `(p, q)`. It was read as two targets, but may be a Mealy
/// machine's state and output, since sets of targets normally use braces.
pub(super) fn note_if_bracketed(pair: &Cell, messages: &mut Messages) {
    if pair.text.starts_with('(') {
        let message = format!(
            "{} was read as two targets, but in a Mealy machine it is a state and an output",
            cite(&pair.text)
        );
        let help = "only acceptors are converted; if these are two targets, write them in braces";
        messages.note(DiagnosticKind::Ambiguous, pair.at, message, help);
    }
}

/// Checks whether every symbol is an input/output pair such as `a/0`. If so, warns that the table
/// may be a Mealy machine and returns true. Call this only for a table with no accepting state.
pub(super) fn warn_of_pairs(symbols: &[Cell], source: &Source) -> bool {
    let is_pair = |cell: &Cell| {
        cell.text
            .split_once('/')
            .is_some_and(|(input, output)| !input.is_empty() && !output.is_empty())
    };
    let are_pairs = symbols.iter().all(is_pair);
    if are_pairs {
        let message = || {
            "this looks like a Mealy machine: it has input/output pairs and no accepting state, so the language is empty".into()
        };
        source.warn(DiagnosticKind::Accepting, symbols[0].at, message, HELP);
    }
    are_pairs
}
