//! Defines the table that a lesson step shows. Each cell of the table can be hidden or highlighted.

use super::Prose;
use crate::StateId;
use crate::view::{DEAD, View, marks};

/// The table of a lesson step. A table that is filled in over several steps has all its cells from
/// the start, so that its size never changes. Cells not yet filled in are [`Showing::Later`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StepTable {
    /// The column headings.
    pub header: Vec<Prose>,
    /// The rows. The first cell of a row is its heading. In a triangular table, a row may have
    /// fewer cells than `header`.
    pub rows: Vec<StepRow>,
}

/// A row of a [`StepTable`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StepRow {
    /// The markers shown before the row: → for a start state, and * for an accepting state.
    pub marks: &'static str,
    /// The text of each cell, and how the cell is displayed.
    pub cells: Vec<(Prose, Showing)>,
}

/// How a cell of a [`StepTable`] is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Showing {
    /// The cell is hidden, because a later step fills it in.
    Later,
    /// The cell is shown normally.
    Plain,
    /// The cell is highlighted, because the current step is about it.
    Lit,
}

impl Showing {
    /// Returns how a table cell is shown in lesson step `now`. `filled` is the step that fills in
    /// the cell.
    pub(super) fn at(filled: usize, now: usize) -> Self {
        match filled.cmp(&now) {
            std::cmp::Ordering::Less => Showing::Plain,
            std::cmp::Ordering::Equal => Showing::Lit,
            std::cmp::Ordering::Greater => Showing::Later,
        }
    }

    pub(super) fn highlighted_if(is_highlighted: bool) -> Self {
        if is_highlighted {
            Showing::Lit
        } else {
            Showing::Plain
        }
    }
}

impl StepTable {
    pub(super) fn new(header: impl IntoIterator<Item = Prose>) -> Self {
        StepTable {
            header: header.into_iter().collect(),
            rows: Vec::new(),
        }
    }

    pub(super) fn push(
        &mut self,
        marks: &'static str,
        cells: impl IntoIterator<Item = (Prose, Showing)>,
    ) {
        self.rows.push(StepRow {
            marks,
            cells: cells.into_iter().collect(),
        });
    }

    /// Builds the transition table of `view`, an automaton that has been prepared for output.
    ///
    /// An NFA's table has one column per symbol. In a DFA's table, symbols that always have the
    /// same targets can share a column. A column with no edges is left out.
    pub(crate) fn of_transitions(view: &View) -> Self {
        let is_used = |&class: &usize| {
            view.transitions
                .items()
                .iter()
                .any(|transition| transition.class.index() == class)
        };
        let classes: Vec<_> = (0..view.classes.len()).filter(is_used).collect();
        let mut table = StepTable::new(
            [Prose::default()]
                .into_iter()
                .chain(classes.iter().map(|&class| class_text(view, class))),
        );
        for state in view.states() {
            let cell = |&class: &usize| {
                let on_class = view.transitions[state.index()]
                    .iter()
                    .filter(|transition| transition.class.index() == class);
                let names: Vec<_> = on_class
                    .map(|transition| name(view, transition.target))
                    .collect();
                match &names[..] {
                    [] => DEAD.into(),
                    [only] if view.is_dfa => only.clone(),
                    _ => format!("{{{}}}", names.join(",")),
                }
            };
            let cells = [name(view, state)]
                .into_iter()
                .chain(classes.iter().map(cell));
            table.push(
                marks_of(view, state),
                cells.map(|text| (Prose::names(text), Showing::Plain)),
            );
        }
        table
    }

    /// Inserts a second column with the subset that each state represents. Does nothing if the
    /// states are already named by their subsets.
    pub(super) fn add_subsets(&mut self, subsets: Vec<String>) {
        if self
            .rows
            .iter()
            .zip(&subsets)
            .all(|(row, subset)| row.cells[0].0.plain() == *subset)
        {
            return;
        }
        self.header.insert(1, "subset".into());
        for (row, subset) in self.rows.iter_mut().zip(subsets) {
            row.cells.insert(1, (Prose::names(subset), row.cells[0].1));
        }
    }

    /// Returns a copy of the table without the rows that are still hidden.
    pub(crate) fn so_far(&self) -> Self {
        let mut table = self.clone();
        table.rows.retain(|row| row.cells[0].1 != Showing::Later);
        table
    }

    pub(crate) fn has_marks(&self) -> bool {
        self.rows.iter().any(|row| !row.marks.is_empty())
    }
}

pub(super) fn name(view: &View, state: StateId) -> String {
    view.name(state).replace('\n', " ")
}

pub(super) fn marks_of(view: &View, state: StateId) -> &'static str {
    marks(view.is_start(state), view.accepting[state.index()])
}

/// Formats the symbols in `class` as an edge label. A class is a group of symbols that always have
/// the same targets.
pub(super) fn class_text(view: &View, class: usize) -> Prose {
    Prose::symbols(view.symbol_lines(&view.classes[class]).concat())
}
