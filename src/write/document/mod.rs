//! Writes transition tables, and step-by-step explanations of algorithms without figures. The
//! output is first built as a list of format-independent [`Block`]s, and then printed in the chosen
//! format.
//!
//! These submodules build the blocks:
//!
//! - `transitions` builds an automaton's transition table.
//! - `working` explains the subset construction and partition refinement.
//! - `table_filling` explains the table-filling algorithm.
//! - `elimination` explains state elimination.
//!
//! The submodules `text`, `markdown`, `latex` and `csv` print the blocks. `cells` quotes the text
//! in table cells, and `fitting` splits wide tables for LaTeX.

mod blocks;
mod cells;
pub(super) mod csv;
pub(super) mod elimination;
mod fitting;
mod latex;
mod markdown;
pub(super) mod table_filling;
mod text;
mod transitions;
pub(super) mod working;

use std::io::Write;

pub(crate) use blocks::{Block, Cell, Table};
pub(crate) use cells::Reader;
pub(crate) use transitions::transitions;

use crate::{Error, OutputFormat, Result, WriteOptions};

type BlockWriter = fn(&Block, &mut dyn Write) -> std::io::Result<()>;

/// Writes a single table, such as a transition table.
///
/// In LaTeX, all the columns stay together even if they are wider than the page. nfa-dot must be
/// able to read a transition table back, and it cannot rejoin a table that was split by columns.
pub(super) fn write_table(table: Table, options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    write(&[Block::Table(table)], latex::write, options, out)
}

/// Writes the worked steps of an algorithm, such as the subset construction. In LaTeX, wide tables
/// are split to fit the page.
pub(super) fn write_working(
    blocks: &[Block],
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<()> {
    write(blocks, latex::write_fitted, options, out)
}

fn write(
    blocks: &[Block],
    as_latex: BlockWriter,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let format = options.format.unwrap_or(OutputFormat::Table);
    let write_block = match format {
        OutputFormat::Table => text::write,
        OutputFormat::Markdown => markdown::write,
        OutputFormat::Latex => as_latex,
        _ => {
            return Err(Error::unwritable(
                format!("an explanation is text, and cannot be written as {format}"),
                "choose ‹-T table›, markdown or latex; or for a lesson with figures, html or beamer",
            ));
        }
    };
    let mut out = std::io::BufWriter::new(out);
    let is_latex_document = options.standalone && format == OutputFormat::Latex;
    if is_latex_document {
        writeln!(out, "{}", latex::PREAMBLE)?;
    }
    for (index, block) in blocks.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        write_block(block, &mut out)?;
    }
    if is_latex_document {
        writeln!(out, "\\end{{document}}")?;
    }
    Ok(out.flush()?)
}
