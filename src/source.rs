//! The text being read, with the warnings that it has drawn so far.

use std::cell::RefCell;

use crate::{Diagnostic, DiagnosticKind, Error, Limits};

pub(crate) struct Source<'a> {
    pub text: &'a str,
    pub limits: &'a Limits,
    /// The first warning of each kind, and how many there are of it.
    warnings: RefCell<Vec<(Diagnostic, usize)>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Source {
            text,
            limits,
            warnings: RefCell::default(),
        }
    }

    /// Gives an error its place.
    pub fn locate(&self, at: u32, error: Error) -> Error {
        error.at(self.text, at as usize)
    }

    pub fn warn(
        &self,
        kind: DiagnosticKind,
        at: u32,
        message: impl FnOnce() -> String,
        help: &str,
    ) {
        self.warn_times(1, kind, at, message, help);
    }

    pub fn warn_times(
        &self,
        count: usize,
        kind: DiagnosticKind,
        at: u32,
        message: impl FnOnce() -> String,
        help: &str,
    ) {
        let mut warnings = self.warnings.borrow_mut();
        match warnings.iter_mut().find(|(known, _)| known.kind == kind) {
            Some((.., total)) => *total += count,
            None => warnings.push((
                Diagnostic::new(kind, message(), help).at(self.text, at as usize),
                count,
            )),
        }
    }

    /// In the order of their places.
    pub fn into_warnings(self) -> Vec<Diagnostic> {
        let counted = |(mut warning, count): (Diagnostic, usize)| {
            if count > 1 {
                warning.message += &format!(" ({count} places in all)");
            }
            warning
        };
        let mut warnings: Vec<_> = self
            .warnings
            .into_inner()
            .into_iter()
            .map(counted)
            .collect();
        warnings.sort_by_key(|warning| {
            warning
                .location
                .as_ref()
                .map(|place| (place.line, place.column))
        });
        warnings
    }
}
