//! From an automaton to bytes: a file for each format, over one shared [`View`].

mod att;
mod document;
mod dot;
mod graphviz;
mod jff;
mod layout;
mod names;
mod options;
mod quoting;
mod style;
mod tex;
mod tikz;
mod view;
mod words;

use std::io::Write;

use document::Block;
pub use options::{Names, OutputFormat, WriteOptions};
use view::View;

use crate::{Dfa, Explanation, Limits, Nfa, Result};

impl Dfa {
    /// Writes the DFA. After any error but one of `out` itself, nothing has been written.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if the format cannot hold it,
    /// [`Limit`](crate::ErrorKind::Limit) if it is too large for the format,
    /// [`Graphviz`](crate::ErrorKind::Graphviz) if a picture cannot be drawn, and
    /// [`Io`](crate::ErrorKind::Io) if `out` fails.
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        write(
            &View::of_dfa(self, options.names.unwrap_or(Names::Numbers), limits)?,
            &mut out,
            options,
            limits,
        )
    }

    /// The DFA as DOT, with numbered states.
    pub fn to_dot(&self) -> String {
        dot::to_string(&View::numbered(self), &WriteOptions::default())
    }
}

impl Nfa {
    /// Writes the NFA. After any error but one of `out` itself, nothing has been written.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if the format cannot hold it,
    /// [`Limit`](crate::ErrorKind::Limit) if it is too large for the format,
    /// [`Graphviz`](crate::ErrorKind::Graphviz) if a picture cannot be drawn, and
    /// [`Io`](crate::ErrorKind::Io) if `out` fails.
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        write(
            &View::of_nfa(self, options.names),
            &mut out,
            options,
            limits,
        )
    }

    /// The NFA as DOT.
    pub fn to_dot(&self) -> String {
        dot::to_string(&View::of_nfa(self, None), &WriteOptions::default())
    }
}

impl Explanation {
    /// Writes the steps, as aligned text, Markdown or LaTeX. `names` applies to the last table.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if the format cannot hold it,
    /// [`Limit`](crate::ErrorKind::Limit) if it is too large for the format,
    /// [`Graphviz`](crate::ErrorKind::Graphviz) if a picture cannot be drawn, and
    /// [`Io`](crate::ErrorKind::Io) if `out` fails.
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        let blocks = document::working::blocks(self, options.names, limits)?;
        document::write(
            &blocks,
            options.format.unwrap_or(OutputFormat::Table),
            &mut out,
        )
    }
}

fn write(view: &View, out: &mut dyn Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
    match options.format.unwrap_or(OutputFormat::Dot) {
        OutputFormat::Dot => Ok(dot::write(view, options, out)?),
        OutputFormat::Svg => picture(view, "svg", options, limits, out),
        OutputFormat::Png => picture(view, "png", options, limits, out),
        OutputFormat::Pdf => picture(view, "pdf", options, limits, out),
        OutputFormat::Tikz => tikz::write(view, options, limits, out),
        OutputFormat::Jff => jff::write(view, out),
        OutputFormat::Att => att::write(view, out),
        format => document::write(
            &[Block::Table(document::transitions(view, limits)?)],
            format,
            out,
        ),
    }
}

fn picture(
    view: &View,
    format: &str,
    options: &WriteOptions,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<()> {
    limits.check_shown_states(view.state_count(), "lay out")?;
    graphviz::draw(&dot::to_string(view, options), format, out)
}
