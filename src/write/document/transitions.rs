//! The transition table of an automaton.

use crate::write::document::blocks::{Cell, Table, marks};
use crate::write::names::{DEAD, as_member};
use crate::write::view::View;
use crate::{Limits, Result};

const BYTES_PER_CELL: usize = 64;

pub(crate) fn transitions(view: &View, limits: &Limits) -> Result<Table> {
    let has_epsilon = view
        .transitions
        .items()
        .iter()
        .any(|transition| view.classes[transition.class.index()] == [None]);
    let columns: Vec<_> = view
        .alphabet
        .symbols()
        .map(Some)
        .chain(has_epsilon.then_some(None))
        .collect();
    let mut bytes = view
        .state_count()
        .saturating_mul(BYTES_PER_CELL * (columns.len() + 2));
    limits.check_memory(bytes, "the table")?;
    let mut table = Table::new(
        [""].into_iter()
            .chain(columns.iter().map(|&symbol| view.spelling.text(symbol))),
    );
    let name = |state| view.name(state).replace('\n', " ");
    for state in view.states() {
        let moves = view.moves(state);
        let mut cells = vec![name(state)];
        for &symbol in &columns {
            let on_symbol = moves[moves.partition_point(|step| step.0 < symbol)..]
                .iter()
                .take_while(|step| step.0 == symbol);
            let targets: Vec<_> = on_symbol
                .map(|&(_, target)| {
                    if view.is_dfa {
                        name(target)
                    } else {
                        as_member(&name(target))
                    }
                })
                .collect();
            let cell = match targets.join(",") {
                _ if targets.is_empty() => DEAD.into(),
                target if view.is_dfa => target,
                members => format!("{{{members}}}"),
            };
            bytes += cell.len();
            limits.check_memory(bytes, "the table")?;
            cells.push(cell);
        }
        table.push(
            marks(view.is_start(state), view.accepting[state.index()]),
            cells.into_iter().map(Cell::Names),
        );
    }
    Ok(table)
}
