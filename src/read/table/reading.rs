//! Interprets an aligned grid of cells as states, symbols and transitions.

use hashbrown::HashSet;

use super::cell::{Cell, MAX_SPAN};
use super::columns::{self, Meaning};
use super::grid::{Grid, cell_at};
use super::marks::Marks;
use super::messages::{FORM, Fault, Messages};
use super::names::{self, Row};
use super::{headings, mealy, targets};
use crate::diagnostic::cite;
use crate::notation::is_epsilon;
use crate::read::typed::states::States;
use crate::read::typed::vocabulary::DEAD;
use crate::support::collections::Index;
use crate::{DiagnosticKind, Error, StateId};

/// The states, symbols and transitions from one successful attempt to parse a table.
///
/// The same text can give several `Reading`s, for example with different lines as the header. An
/// attempt succeeds only if the purpose of every column is recognized, and every target is a known
/// state.
#[derive(Default)]
pub(super) struct Reading {
    pub states: States,
    /// For each state, the position of its row and whether the row marks it as initial or
    /// accepting.
    pub rows: Vec<Row>,
    pub symbols: Vec<Cell>,
    pub edges: Vec<Edge>,
    pub messages: Messages,
}

pub(super) struct Edge {
    pub from: StateId,
    /// The index of the transition's symbol in [`Reading::symbols`].
    pub symbol: usize,
    pub to: StateId,
    pub at: u32,
}

impl Reading {
    /// Interprets `grid` as a table with one row per state.
    ///
    /// A target state without its own row is normally an error. The states in `declared` are
    /// exempt. They come from the text around the table, such as `Q = {p, q}`.
    pub fn of(grid: &Grid, declared: &[String]) -> Result<Reading, Fault> {
        let names: Vec<_> = grid
            .rows
            .iter()
            .map(|row| cell_at(row, grid.name_column))
            .collect();
        if let Some(row) = grid
            .rows
            .iter()
            .find(|row| cell_at(row, grid.name_column).text.is_empty())
        {
            let at = row
                .iter()
                .find(|cell| !cell.text.is_empty())
                .map_or(0, |cell| cell.at);
            return Err(Fault::new(
                at,
                Error::syntax("this row has nothing in the column of state names", FORM),
            ));
        }
        let others = grid
            .rows
            .iter()
            .flat_map(|row| row.iter().skip(grid.name_column + 1).copied());
        let before = grid
            .rows
            .iter()
            .flat_map(|row| row.iter().take(grid.name_column));
        let in_use = before.fold(Marks::default(), |all, cell| {
            all.and(Marks::take(&cell.text).0)
        });
        let (states, rows) = names::read(&names, others, in_use)?;
        let mut reading = Reading {
            states,
            rows,
            ..Reading::default()
        };
        for name in declared {
            reading.state(name, names[0].at);
        }
        match (
            reading.add_columns(grid),
            mealy::pairs(grid, &reading.states),
        ) {
            (Err(fault), Some(pairs)) => {
                return Err(mealy::fault(&pairs, &reading.states).unwrap_or(fault));
            }
            (Ok(()), Some(pairs)) => mealy::note_if_bracketed(pairs[0], &mut reading.messages),
            (added, None) => added?,
        }
        Ok(reading)
    }

    /// Reads every column of `grid` except the state names. Records the symbols and the transitions
    /// in `self`. Also records which states those columns mark as initial or accepting.
    fn add_columns(&mut self, grid: &Grid) -> Result<(), Fault> {
        let meanings = columns::meanings(grid, &self.states, &mut self.messages)?;
        let symbols = self.add_symbols(grid, &meanings)?;
        for (from, row) in StateId::first(grid.rows.len()).zip(&grid.rows) {
            for (column, cell) in row.iter().enumerate() {
                match symbols[column] {
                    Some(symbol) => self.add_edges(from, symbol, cell)?,
                    None => self.mark(from, meanings[column].marks_in(&cell.text)),
                }
            }
        }
        self.apply_target_marks(grid, &symbols);
        Ok(())
    }

    /// Returns the state called `name`, adding it if it is new.
    pub fn state(&mut self, name: &str, at: u32) -> StateId {
        let state = self.states.find_or_add(name);
        if state.index() == self.rows.len() {
            self.rows.push(Row {
                marks: Marks::default(),
                at,
                is_emphasized: false,
            });
        }
        state
    }

    pub fn mark(&mut self, state: StateId, more: Marks) {
        let marks = &mut self.rows[state.index()].marks;
        *marks = marks.and(more);
    }

    /// Adds the symbols in the header. Returns, for each column, the index of its symbol, or `None`
    /// if it is not a symbol's column.
    fn add_symbols(
        &mut self,
        grid: &Grid,
        meanings: &[Meaning],
    ) -> Result<Vec<Option<usize>>, Fault> {
        let mut indices = Vec::new();
        for (column, &meaning) in meanings.iter().enumerate() {
            indices.push((meaning == Meaning::Symbol).then_some(self.symbols.len()));
            self.symbols
                .extend((meaning == Meaning::Symbol).then(|| grid.header[column].clone()));
        }
        if self.symbols.is_empty() {
            return Err(Fault::new(
                self.rows[0].at,
                Error::syntax("the line above this row has no symbols", FORM),
            ));
        }
        headings::reduce_to_symbols(&mut self.symbols, &mut self.messages);
        let mut seen = HashSet::new();
        match self.symbols.iter().find(|cell| !seen.insert(&cell.text)) {
            Some(cell) => Err(Fault::new(
                cell.at,
                Error::invalid(format!("the header has {} twice", cite(&cell.text)), FORM),
            )),
            None => Ok(indices),
        }
    }

    /// Adds a transition from `from` on `symbol` to each target in `cell`.
    pub fn add_edges(&mut self, from: StateId, symbol: usize, cell: &Cell) -> Result<(), Fault> {
        if usize::from(cell.further_columns) >= MAX_SPAN {
            let message = format!("this cell spans more than {MAX_SPAN} columns");
            return Err(Fault::new(
                cell.at,
                Error::invalid(message, "split it into narrower cells"),
            ));
        }
        let states = match targets::of(&cell.text, &self.states) {
            Ok(targets) => targets.states,
            Err(unknown) => self
                .guess_targets(cell)
                .ok_or_else(|| self.no_row(unknown, cell.at))?,
        };
        self.edges.extend(states.into_iter().map(|to| Edge {
            from,
            symbol,
            to,
            at: cell.at,
        }));
        Ok(())
    }

    /// Guesses the target states of a cell that names no known state, and warns about the guess.
    /// For example, `dead` or `ε` means no target, and `q0q1` means `q0` and `q1`.
    fn guess_targets(&mut self, cell: &Cell) -> Option<Vec<StateId>> {
        let (states, read_as, help) = match is_epsilon(&cell.text)
            || DEAD.has(&cell.text) && cell.text.chars().all(char::is_alphabetic)
        {
            true => (Vec::new(), "no target", "write - for no target"),
            false => (
                targets::run_together(&cell.text, &self.states)?,
                "several states",
                "put commas between them, or if it is one state, give it a row",
            ),
        };
        let message = format!("{} has no row, and was read as {read_as}", cite(&cell.text));
        self.messages
            .warn(DiagnosticKind::List, cell.at, message, help);
        Some(states)
    }

    /// Returns the error for a target that has no row, suggesting the most similar state name.
    pub fn no_row(&self, name: &str, at: u32) -> Fault {
        let help = format!(
            "did you mean {}? If not, give it a row; write - for no target",
            cite(self.states.nearest(name))
        );
        Fault::new(
            at,
            Error::invalid(format!("the target {} has no row", cite(name)), help),
        )
    }

    /// Applies accepting marks that appear in target cells, such as `*q`. If the row of `q` has no
    /// accepting mark, `q` is made accepting anyway, and a warning is recorded.
    fn apply_target_marks(&mut self, grid: &Grid, symbols: &[Option<usize>]) {
        let cells = grid.rows.iter().flat_map(|row| row.iter().zip(symbols));
        let marked = cells.filter(|(cell, symbol)| {
            symbol.is_some() && !cell.text.chars().all(char::is_alphanumeric)
        });
        for (cell, _) in marked {
            for state in targets::of(&cell.text, &self.states)
                .unwrap_or_default()
                .accepting
            {
                if !std::mem::replace(&mut self.rows[state.index()].marks.accepts, true) {
                    let message = "this target is marked as accepting, but its row is not; it was read as accepting".into();
                    self.messages.warn(
                        DiagnosticKind::Accepting,
                        cell.at,
                        message,
                        "put * before its row's name, or remove the mark here",
                    );
                }
            }
        }
    }
}
