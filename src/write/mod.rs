//! From an automaton to bytes: a file for each format, over one shared [`View`].

mod att;
mod document;
mod dot;
mod graphviz;
mod jff;
mod latex;
mod layout;
mod markdown;
mod names;
mod table;
mod tex;
mod text;
mod tikz;
mod view;
mod words;
mod working;

use std::io::Write;

use crate::{Dfa, Error, ErrorKind, Explanation, Limits, Nfa, Result};
use document::Block;
use view::View;

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A Graphviz digraph.
    Dot,
    /// A picture, drawn by Graphviz's `dot`.
    Svg,
    /// A picture, drawn by Graphviz's `dot`.
    Png,
    /// A picture, drawn by Graphviz's `dot`.
    Pdf,
    /// A `tikzpicture` for the libraries `automata` and `arrows.meta`.
    Tikz,
    /// The transition table, as aligned text.
    Table,
    /// The transition table, in Markdown.
    Markdown,
    /// The transition table, as a LaTeX fragment that needs no package.
    Latex,
    /// A JFLAP 7 file.
    Jff,
    /// AT&T text, for OpenFst and foma.
    Att,
}

/// How a DFA's states are named. Only a DFA that began as [`Nfa::determinize`] knows its
/// subsets; any other falls back from those to numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Names {
    /// `q0`, `q1`, …
    Numbers,
    /// `A`, `B`, … A merged state takes the letter of its first subset.
    Letters,
    /// `{1,2}`
    Subsets,
    /// `12`, or as subsets where that would be ambiguous.
    Compact,
}

/// How a result is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// `None` is DOT for an automaton, and aligned text for an explanation.
    pub format: Option<OutputFormat>,
    /// `None` is numbers for a DFA, and an NFA's own names.
    pub names: Option<Names>,
    /// Graphviz attributes as (name, value), as `dot -G` takes them.
    pub graph_attributes: Vec<(String, String)>,
    /// As `dot -N` takes them.
    pub node_attributes: Vec<(String, String)>,
    /// As `dot -E` takes them.
    pub edge_attributes: Vec<(String, String)>,
}

impl Dfa {
    /// Writes the DFA. After any error but one of `out` itself, nothing has been written.
    pub fn write(&self, mut out: impl Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
        write(&View::of_dfa(self, options.names.unwrap_or(Names::Numbers), limits)?, &mut out, options, limits)
    }

    /// The DFA as DOT, with numbered states.
    pub fn to_dot(&self) -> String {
        dot::to_string(&View::numbered(self), &WriteOptions::default())
    }
}

impl Nfa {
    /// Writes the NFA. After any error but one of `out` itself, nothing has been written.
    pub fn write(&self, mut out: impl Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
        write(&View::of_nfa(self, options.names), &mut out, options, limits)
    }

    /// The NFA as DOT.
    pub fn to_dot(&self) -> String {
        dot::to_string(&View::of_nfa(self, None), &WriteOptions::default())
    }
}

impl Explanation {
    /// Writes the steps, as aligned text, Markdown or LaTeX. `names` applies to the last table.
    pub fn write(&self, mut out: impl Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
        let blocks = working::blocks(self, options.names, limits)?;
        write_document(&blocks, options.format.unwrap_or(OutputFormat::Table), &mut out)
    }
}

fn write(view: &View, out: &mut dyn Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
    match options.format.unwrap_or(OutputFormat::Dot) {
        OutputFormat::Dot => Ok(dot::write(view, options, out)?),
        OutputFormat::Svg => graphviz::draw(view, "svg", options, limits, out),
        OutputFormat::Png => graphviz::draw(view, "png", options, limits, out),
        OutputFormat::Pdf => graphviz::draw(view, "pdf", options, limits, out),
        OutputFormat::Tikz => tikz::write(view, options, limits, out),
        OutputFormat::Jff => jff::write(view, out),
        OutputFormat::Att => att::write(view, out),
        format => write_document(&[Block::Table(table::transitions(view, limits)?)], format, out),
    }
}

fn write_document(blocks: &[Block], format: OutputFormat, out: &mut dyn Write) -> Result<()> {
    let write_block = match format {
        OutputFormat::Table => text::write,
        OutputFormat::Markdown => markdown::write,
        OutputFormat::Latex => latex::write,
        _ => {
            return Err(unwritable(
                "an explanation is text, not a figure or an automaton",
                "choose -T table, markdown or latex",
            ));
        }
    };
    let mut out = std::io::BufWriter::new(out);
    for (place, block) in blocks.iter().enumerate() {
        if place > 0 {
            writeln!(out)?;
        }
        write_block(block, &mut out)?;
    }
    Ok(out.flush()?)
}

fn unwritable(message: impl Into<String>, help: &str) -> Error {
    Error::new(ErrorKind::Unwritable, message, help)
}
