//! Loads an automaton from a file, standard input or a regex, and prints its warnings and notes.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use nfa_dot::{InputFormat, Limits, Nfa, ReadOptions, Reading};

use super::contents::{read_at_most, read_file};
use super::hints;
use super::messages::{Failure, Message};
use super::stages::Stages;
use crate::cli::flags::CommonArgs;
use nfa_dot::Severity;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input<'a> {
    File(&'a Path),
    Stdin,
    Regex(&'a str),
}

impl<'a> Input<'a> {
    pub fn new(file: Option<&'a Path>, regex: Option<&'a str>) -> Self {
        match (regex, file) {
            (Some(pattern), _) => Input::Regex(pattern),
            (None, Some(file)) if file != Path::new("-") => Input::File(file),
            (None, _) => Input::Stdin,
        }
    }

    /// Returns the name that messages use for this input: its path, `<stdin>` or `<regex>`.
    pub fn name(self) -> String {
        match self {
            Input::File(path) => path.display().to_string(),
            Input::Stdin => "<stdin>".into(),
            Input::Regex(_) => "<regex>".into(),
        }
    }

    /// Returns `options` plus any settings that the file's extension implies, such as its format.
    fn own_options(self, options: ReadOptions) -> ReadOptions {
        match self {
            Input::File(path) => options.for_file(path),
            _ => options,
        }
    }

    pub fn is_regex_file(self, options: &ReadOptions) -> bool {
        self.own_options(options.clone()).format == Some(InputFormat::Regex)
    }

    /// Reads the whole file or standard input, within the memory limit.
    pub fn contents(self, limits: &Limits) -> Result<Vec<u8>, Failure> {
        self.bytes(limits)
            .map_err(|failure| failure.about(&self.name()))
    }

    /// Reads and parses the input, and prints its warnings and notes. With `--strict`, warnings are
    /// errors.
    pub fn load(
        self,
        options: ReadOptions,
        args: &CommonArgs,
        stages: &Stages,
    ) -> Result<Nfa, Failure> {
        // If the input is typed at a terminal, read it before the progress line is enabled.
        // Otherwise that line would be drawn over what the user is typing.
        let typed = (self == Input::Stdin && io::stdin().is_terminal())
            .then(|| self.contents(&stages.limits))
            .transpose()?;
        self.load_contents(typed, options, args, stages)
    }

    /// Parses the input and prints its warnings and notes, like [`load`](Self::load). If `contents`
    /// is `Some`, those bytes are parsed and the input is not read again.
    pub fn load_contents(
        self,
        contents: Option<Vec<u8>>,
        options: ReadOptions,
        args: &CommonArgs,
        stages: &Stages,
    ) -> Result<Nfa, Failure> {
        let options = self.own_options(options);
        let reading = stages.run("read", |limits| match self {
            Input::Regex(pattern) => Ok(nfa_dot::read_regex(pattern, &options, limits)?),
            _ => Ok(nfa_dot::read(
                contents.map_or_else(|| self.bytes(limits), Ok)?,
                &options,
                limits,
            )?),
        });
        let Reading {
            nfa,
            warnings,
            notes,
            ..
        } = reading.map_err(|failure: Failure| failure.about(&self.name()))?;
        if args.messages.strict && !warnings.is_empty() {
            return Err(Failure(
                warnings
                    .iter()
                    .map(|warning| Message::new(Some(&self.name()), warning))
                    .collect(),
            ));
        }
        stages.report(Severity::Warning, &self.name(), &warnings);
        stages.report(Severity::Note, &self.name(), &notes);
        Ok(nfa)
    }

    fn bytes(self, limits: &Limits) -> Result<Vec<u8>, Failure> {
        let bytes = match self {
            Input::File(path) => {
                File::open(path).and_then(|file| read_file(limits.max_memory, file))
            }
            _ => read_at_most(limits.max_memory, 0, io::stdin().lock()),
        };
        let help = |error: &io::Error| match (error.kind(), self) {
            (io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename, Input::File(path)) => {
                hints::for_missing_file(path)
            }
            (io::ErrorKind::IsADirectory, _) => "name a file inside this folder".into(),
            _ => String::new(),
        };
        let too_large = || {
            Failure::new(
                "the input is larger than the limit set by --max-memory",
                "raise it if the machine has room, as in --max-memory 8G",
            )
        };
        bytes
            .map_err(|error| Failure::new(format!("cannot read it: {error}"), help(&error)))?
            .ok_or_else(too_large)
    }
}
