//! Converts a lesson's steps into headings, paragraphs and tables, and leaves out the figures. The
//! result can be written as plain text, Markdown or LaTeX.

use crate::write::document::{Block, Cell, Table};
use crate::{Prose, Showing, Step, StepTable};

/// For each step, returns a heading, a paragraph and the step's table, if it has one.
///
/// Several consecutive steps may fill in the same table. That table appears only once, after the
/// last of those steps.
pub(super) fn blocks(steps: &[(usize, &Step)]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (index, &(number, step)) in steps.iter().enumerate() {
        blocks.push(Block::numbered_heading(number, &step.title.plain()));
        blocks.push(Block::Paragraph(step.text.plain()));
        let next = steps
            .get(index + 1)
            .and_then(|(_, next)| next.table.as_ref());
        let is_last = |own: &&StepTable| next.is_none_or(|next| !texts(next).eq(texts(own)));
        blocks.extend(step.table.as_ref().filter(is_last).map(table));
    }
    blocks
}

fn texts(table: &StepTable) -> impl Iterator<Item = &Prose> {
    table
        .rows
        .iter()
        .flat_map(|row| &row.cells)
        .map(|cell| &cell.0)
}

fn table(whole: &StepTable) -> Block {
    let mut table = Table::new(whole.header.iter().map(Prose::plain));
    for row in whole.so_far().rows {
        let cell = |column: usize| {
            Cell::Names(
                row.cells
                    .get(column)
                    .filter(|cell| cell.1 != Showing::Later)
                    .map(|cell| cell.0.plain())
                    .unwrap_or_default(),
            )
        };
        table.push(row.marks, (0..whole.header.len()).map(cell));
    }
    Block::Table(table)
}
