//! Chooses the output options for a command's result, and writes the result.

use std::io::Write;

use nfa_dot::{
    Dfa, Diagnostic, Limits, Nfa, OutputFormat, Overlay, RegexSyntax, Working, WriteOptions,
};

use super::input::Input;
use super::output;
use crate::cli::flags::WriteArgs;
use crate::cli::messages::Failure;
use crate::cli::stages::{Measured, Stages};
use nfa_dot::Severity;

pub enum Output {
    Nfa(Nfa),
    Dfa(Dfa),
    Working(Working),
}

/// The kind of result that a command will produce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Nfa,
    Dfa,
    Working,
}

/// Builds the write options from the flags and the output file's extension. Invalid combinations
/// are rejected here, before any expensive work is done.
pub fn write_options(
    kind: Kind,
    args: &WriteArgs,
    regex_syntax: Option<RegexSyntax>,
) -> Result<WriteOptions, Failure> {
    let mut options = args.options();
    options.regex_syntax = regex_syntax;
    if let (None, Some(path)) = (options.format, &args.output) {
        options.format = match kind {
            Kind::Working => OutputFormat::of_document_file(path)?,
            Kind::Nfa | Kind::Dfa => OutputFormat::of_file(path)?,
        };
    }
    if args.complete && kind == Kind::Nfa {
        return Err(Failure::new(
            "--complete is for DFAs, and this command writes an NFA",
            "use it with minimize or determinize",
        ));
    }
    if args.standalone
        && !matches!(
            options.format,
            Some(OutputFormat::Tikz | OutputFormat::Latex | OutputFormat::Beamer)
        )
    {
        return Err(Failure::new(
            "--standalone makes a TeX document, and this output is not TeX",
            "add -T tikz or -T latex",
        ));
    }
    let is_binary = options.format.is_some_and(OutputFormat::is_binary);
    if is_binary && output::is_terminal(args.output.as_deref()) {
        return Err(Failure::new(
            "this format is binary, and standard output is a terminal",
            "give -o FILE, or redirect the output",
        ));
    }
    if let Some(path) = &args.overlay {
        let (input, limits) = (Input::File(path), Limits::default());
        let overlay = Overlay::read(input.contents(&limits)?, &limits);
        options.overlay = Some(overlay.map_err(|error| Failure::from(error).about(&input.name()))?);
    }
    Ok(options)
}

impl Measured for Output {
    fn sizes(&self) -> String {
        match self {
            Output::Nfa(nfa) => nfa.sizes(),
            Output::Dfa(dfa) => dfa.sizes(),
            Output::Working(Working::Refinement(steps)) => steps.dfa().sizes(),
            Output::Working(Working::Lesson(lesson)) => format!("{} steps", lesson.steps.len()),
            Output::Working(_) => String::new(),
        }
    }
}

impl Output {
    /// Returns the minimal DFA of `nfa`. If the output is a regex, returns the NFA unchanged,
    /// because a regex needs no DFA and is often shorter when built from the NFA.
    pub fn minimal(nfa: Nfa, options: &WriteOptions, stages: &Stages) -> nfa_dot::Result<Output> {
        if options.format == Some(OutputFormat::Regex) {
            return Ok(Output::Nfa(nfa));
        }
        let dfa = stages.run("determinize", move |limits| {
            if options.needs_subsets() {
                nfa.determinize(limits)
            } else {
                nfa.into_dfa(limits)
            }
        })?;
        stages
            .run("minimize", |limits| dfa.minimize(limits))
            .map(Output::Dfa)
    }

    fn complete(self, stages: &Stages) -> nfa_dot::Result<Output> {
        Ok(match self {
            Output::Dfa(dfa) => Output::Dfa(stages.run("complete", |limits| dfa.complete(limits))?),
            Output::Nfa(_) | Output::Working(_) => self,
        })
    }

    fn write(
        &self,
        out: &mut dyn Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> nfa_dot::Result<Vec<Diagnostic>> {
        match self {
            Output::Nfa(nfa) => nfa.write_with_notes(out, options, limits),
            Output::Dfa(dfa) => dfa.write_with_notes(out, options, limits),
            Output::Working(working) => working.write(out, options, limits),
        }
    }

    /// Writes the result to the `-o` file or to standard output. If `--complete` is given, first
    /// completes a DFA by sending each missing edge to a dead state.
    ///
    /// `subject` is the input's name, for use in notes.
    pub fn deliver(
        self,
        subject: &str,
        args: &WriteArgs,
        options: &WriteOptions,
        mut stages: Stages,
    ) -> Result<(), Failure> {
        let whole = if args.complete {
            self.complete(&stages)?
        } else {
            self
        };
        let path = args.output.as_deref();
        stages.shows_progress &= !output::is_terminal(path);
        let mut notes = Vec::new();
        let overlay = args
            .overlay
            .as_deref()
            .map_or(String::new(), |path| Input::File(path).name());
        stages.run("write", |limits| {
            output::write(path, |out| {
                notes = whole.write(out, options, limits)?;
                Ok(())
            })
            .map_err(|failure| failure.with_overlay_name(&overlay))
        })?;
        for note in notes {
            let file = if note.is_about_overlay {
                &overlay
            } else {
                subject
            };
            stages.report(Severity::Note, file, &[note]);
        }
        stages.note_wrong_extension(path, args.to);
        Ok(())
    }
}
