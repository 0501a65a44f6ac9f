//! Writes automata, figures and explanations in every output format.
//!
//! This file selects the writer for a format, and prepares the writer's input. That input is a
//! `View` of the states and edges, a laid-out `Figure`, or a regex.
//!
//! Most submodules write one format, and are named after that format. The exceptions are:
//!
//! - `picture`: SVG, PNG and PDF.
//! - `document`: tables and text-only explanations.
//! - `lesson`: illustrated step-by-step lessons.
//! - `sheet`: the results of marking students' answers.
//! - `formal`: helpers for formal definitions and grammars.

mod att;
mod definition;
mod document;
mod dot;
mod formal;
mod grammar;
mod html;
mod jff;
mod json;
mod lesson;
mod picture;
mod sheet;
mod tikz;

use std::io::Write;

use document::{Block, Reader};

use crate::view::{Notation, View};
use crate::{
    Dfa, Diagnostic, Elimination, Error, Explanation, Layout, Limits, Nfa, OutputFormat,
    RegexSyntax, Result, TableFilling, Working, WriteOptions, figure,
};

const NO_FIGURE: &str = "this output is not a figure";

impl Dfa {
    /// Writes the DFA in the format that `options` selects. On error, nothing has been written,
    /// unless the error came from `out` itself.
    ///
    /// # Errors
    ///
    /// - [`Unwritable`](crate::ErrorKind::Unwritable) if the format cannot represent the automaton.
    /// - [`Invalid`](crate::ErrorKind::Invalid) if an option has a bad value, such as a `dpi`
    ///   attribute that is not a number.
    /// - [`Limit`](crate::ErrorKind::Limit) if the automaton is too large for the format.
    /// - [`Graphviz`](crate::ErrorKind::Graphviz) if Graphviz is needed, and is missing or fails.
    /// - [`Io`](crate::ErrorKind::Io) if writing to `out` fails.
    pub fn write(&self, out: impl Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
        self.write_with_notes(out, options, limits).map(drop)
    }

    /// Like [`write`](Self::write), but also returns notes for the user, such as an unknown font or
    /// colour, a fallback to another layout, or Graphviz's own warnings.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`write`](Self::write).
    pub fn write_with_notes(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<Vec<Diagnostic>> {
        if options.format == Some(OutputFormat::Regex) {
            return self.to_nfa(limits)?.write_with_notes(out, options, limits);
        }
        write(
            &View::of_dfa(self, options.names, limits)?,
            options,
            limits,
            &mut out,
        )
    }

    /// Returns the DFA as DOT source.
    ///
    /// States are named `q0`, `q1`, …, unless the DFA has names of its own. For example, a product
    /// construction gives its states names.
    pub fn to_dot(&self) -> String {
        to_dot(&View::with_own_names(self))
    }
}

impl Nfa {
    /// Writes the NFA in the format that `options` selects. On error, nothing has been written,
    /// unless the error came from `out` itself.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Dfa::write`].
    pub fn write(&self, out: impl Write, options: &WriteOptions, limits: &Limits) -> Result<()> {
        self.write_with_notes(out, options, limits).map(drop)
    }

    /// Like [`write`](Self::write), but also returns notes for the user. See
    /// [`Dfa::write_with_notes`].
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Dfa::write`].
    pub fn write_with_notes(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<Vec<Diagnostic>> {
        if options.format == Some(OutputFormat::Regex) {
            refuse_figure_flags(options)?;
            writeln!(
                out,
                "{}",
                self.to_regex(options.regex_syntax.unwrap_or(RegexSyntax::Unix), limits)?
            )?;
            return Ok(Vec::from_iter(options.note_of_unused_overlay(NO_FIGURE)));
        }
        write(
            &View::of_nfa(self, options.names),
            options,
            limits,
            &mut out,
        )
    }

    /// Returns the NFA as DOT source.
    pub fn to_dot(&self) -> String {
        to_dot(&View::of_nfa(self, None))
    }
}

impl Explanation {
    /// Writes the steps as aligned text, Markdown or LaTeX.
    ///
    /// The output has two phases: the subset construction and minimization. Set
    /// [`WriteOptions::only`] to show just one phase.
    ///
    /// [`WriteOptions::names`] chooses how the states of the minimal DFA are named. If `only` is
    /// set, `names` also applies to the DFA that the subset construction builds.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Dfa::write`].
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        write_working(
            &document::working::blocks(self, options, limits)?,
            options,
            &mut out,
        )
    }
}

impl TableFilling {
    /// Writes the steps as aligned text, Markdown or LaTeX.
    ///
    /// The output shows the DFA to be minimized, the table of its state pairs, and the minimal DFA.
    ///
    /// [`WriteOptions::names`] chooses how the states of the minimal DFA are named. If the original
    /// automaton is nondeterministic and [`WriteOptions::only`] is set to any value, `names` also
    /// applies to the DFA to be minimized.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Dfa::write`].
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        write_working(
            &document::table_filling::blocks(self, options, limits)?,
            options,
            &mut out,
        )
    }
}

impl Elimination {
    /// Writes the steps, as aligned text, Markdown or LaTeX.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Dfa::write`].
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        write_working(
            &document::elimination::blocks(self, limits)?,
            options,
            &mut out,
        )
    }
}

impl Working {
    /// Writes the steps, and returns any notes for the user. Pass the same `options` that were
    /// given to [`Nfa::working`].
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Lesson::write`](crate::Lesson::write).
    pub fn write(
        &self,
        out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<Vec<Diagnostic>> {
        match self {
            Working::Refinement(steps) => steps.write(out, options, limits)?,
            Working::TableFilling(steps) => steps.write(out, options, limits)?,
            Working::Elimination(steps) => steps.write(out, options, limits)?,
            Working::Lesson(lesson) => {
                return lesson.write(out, limits).map(|()| lesson.notes.clone());
            }
        }
        Ok(Vec::from_iter(options.note_of_unused_overlay(NO_FIGURE)))
    }
}

fn write_working(blocks: &[Block], options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    refuse_figure_flags(options)?;
    document::write_working(blocks, options, out)
}

fn to_dot(view: &View) -> String {
    let (mut bytes, limits) = (Vec::new(), Limits::default().with_max_memory(usize::MAX));
    dot::write(
        view,
        &WriteOptions::default(),
        Notation::Plain,
        &limits,
        &mut bytes,
    )
    .expect("nothing limits it, and a vector takes every write");
    String::from_utf8(bytes).expect("only text is written")
}

fn write(
    view: &View,
    options: &WriteOptions,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<Vec<Diagnostic>> {
    use OutputFormat::*;
    let format = options.format.unwrap_or(Dot);
    if !matches!(format, Dot | Svg | Png | Pdf | Tikz | Html) {
        refuse_figure_flags(options)?;
    }
    let mut notes = Vec::new();
    if !matches!(format, Dot | Svg | Png | Pdf | Tikz | Html | Json) {
        notes.extend(options.note_of_unused_overlay(NO_FIGURE));
    }
    match format {
        Dot if figure::is_adjusted(view, options) => {
            let options = options
                .clone()
                .with_layout(options.layout.unwrap_or(Layout::Book));
            notes = dot::write_pinned(view, &options, limits, out)?;
        }
        Dot => {
            let is_pinned = options
                .layout
                .is_some_and(|layout| layout != Layout::Graphviz);
            notes = if is_pinned {
                dot::write_pinned(view, options, limits, out)?
            } else {
                dot::write(view, options, Notation::Plain, limits, out)?
            };
        }
        Svg | Png | Pdf => {
            out.write_all(&picture::draw(view, format, options, limits, &mut notes)?)?
        }
        Tikz => {
            let figure = figure::draw(view, options, limits)?;
            tikz::write(view, &figure, options, out)?;
            notes.extend(
                figure
                    .notes
                    .iter()
                    .cloned()
                    .chain(tikz::note_of_size(&figure))
                    .chain(tikz::note_of_attributes(options)),
            );
        }
        Html => {
            let figure = figure::draw(view, &options.for_figures(), limits)?;
            out.write_all(html::of_automaton(view, &figure, options, limits)?.as_bytes())?;
            notes = figure.notes;
        }
        Beamer => {
            return Err(Error::unwritable(
                "beamer is for the steps of ‹`explain`›",
                "for one figure on a slide, write ‹-T tikz›",
            ));
        }
        Jff => {
            let reads = jff::reads(view)?;
            let positions = figure::state_positions(view, options, limits, &mut notes)?;
            jff::write(view, &reads, &positions, out)?;
        }
        Json => {
            let figure = (options.layout.is_some() || options.overlay.is_some())
                .then(|| figure::draw(view, options, limits))
                .transpose()?;
            json::write(view, figure.as_ref(), out)?;
            notes.extend(figure.into_iter().flat_map(|figure| figure.notes));
        }
        Att => att::write(view, out)?,
        Definition => definition::write(view, limits, out)?,
        Grammar => grammar::write(view, limits, out)?,
        Regex => unreachable!("a regex is made from the automaton, not from a view of it"),
        Csv => document::csv::write(
            &document::transitions(view, Reader::Spreadsheet, limits)?,
            out,
        )?,
        Table | Markdown | Latex => {
            let table = document::transitions(view, Reader::Person, limits)?;
            document::write_table(table, options, out)?;
        }
    }
    Ok(notes)
}

/// Fails if the user gave an option that needs a figure, such as `--highlight`. Call this before
/// writing output that has no figure, such as a table.
fn refuse_figure_flags(options: &WriteOptions) -> Result<()> {
    options.figure_flag().map_or(Ok(()), |flag| {
        let message = format!("{flag} is for figures, but this output is not a figure");
        Err(Error::unwritable(
            message,
            "leave it out, or write svg, png, pdf, tikz or dot",
        ))
    })
}
