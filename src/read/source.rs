//! The text being read, with the warnings that it has drawn so far.

use std::cell::RefCell;

use crate::{Diagnostic, Error, Limits};

/// A kind of guess. Each is reported once, with a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Guess {
    Encoding,
    CurlyQuotes,
    NumberRunsOn,
    SeveralGraphs,
    MergedEdges,
    UnknownSetting,
    Start,
    Accepting,
    IgnoredExit,
    LateShape,
    Unlabelled,
    LineBreak,
    EmptyPiece,
    Epsilon,
    List,
    Word,
    Wildcard,
    Range,
    Garbled,
    Weights,
}

pub(super) struct Source<'a> {
    pub text: &'a str,
    pub limits: &'a Limits,
    warnings: RefCell<Vec<(Guess, Diagnostic, usize)>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Source { text, limits, warnings: RefCell::default() }
    }

    /// Gives an error its place.
    pub fn blame(&self, at: u32, error: Error) -> Error {
        error.at(self.text, at as usize)
    }

    pub fn warn(&self, guess: Guess, at: u32, message: impl FnOnce() -> String, help: &str) {
        self.warn_times(1, guess, at, message, help);
    }

    pub fn warn_times(&self, count: usize, guess: Guess, at: u32, message: impl FnOnce() -> String, help: &str) {
        let mut warnings = self.warnings.borrow_mut();
        match warnings.iter_mut().find(|(known, ..)| *known == guess) {
            Some((.., total)) => *total += count,
            None => warnings.push((guess, Diagnostic::new(message(), help).at(self.text, at as usize), count)),
        }
    }

    /// In the order of their places.
    pub fn into_warnings(self) -> Vec<Diagnostic> {
        let counted = |(_, mut warning, count): (Guess, Diagnostic, usize)| {
            if count > 1 {
                warning.message += &format!(" ({count} places in all)");
            }
            warning
        };
        let mut warnings: Vec<_> = self.warnings.into_inner().into_iter().map(counted).collect();
        warnings.sort_by_key(|warning| warning.location.as_ref().map(|place| (place.line, place.column)));
        warnings
    }
}
