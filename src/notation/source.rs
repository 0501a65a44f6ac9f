//! The input text being read, and the warnings and notes reported about it so far.

use std::cell::RefCell;

use crate::{Diagnostic, DiagnosticKind, Error, Limits};

/// The severity of a problem that does not stop the input from being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    /// The reader had to guess what the input means. `--strict` treats this as an error.
    Warning,
    /// Something in the input is worth pointing out, but was probably read as the author intended.
    ///
    /// `--strict` does not treat a note as an error. A later release of nfa-dot can therefore
    /// report more notes without rejecting input that works today.
    Note,
}

/// All occurrences of one kind of problem at one severity. They are reported as a single message.
struct Entry {
    level: Level,
    /// The diagnostic of the first occurrence. Later occurrences only increase `count`.
    diagnostic: Diagnostic,
    count: usize,
}

/// The input text, the limits for reading it, and the diagnostics collected so far.
pub(crate) struct Source<'a> {
    pub text: &'a str,
    pub limits: &'a Limits,
    entries: RefCell<Vec<Entry>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Source {
            text,
            limits,
            entries: RefCell::default(),
        }
    }

    /// Sets the error's location to the byte offset `at`, unless it already has a location.
    pub fn locate(&self, at: u32, error: Error) -> Error {
        error.at(self.text, at as usize)
    }

    /// Returns the byte offset of `slice`, which must be a subslice of `self.text`.
    pub fn offset(&self, slice: &str) -> u32 {
        (slice.as_ptr().addr() - self.text.as_ptr().addr()) as u32
    }

    pub fn warn(
        &self,
        kind: DiagnosticKind,
        at: u32,
        message: impl FnOnce() -> String,
        help: &str,
    ) {
        self.report(Level::Warning, 1, kind, at, message, help);
    }

    pub fn note(
        &self,
        kind: DiagnosticKind,
        at: u32,
        message: impl FnOnce() -> String,
        help: &str,
    ) {
        self.report(Level::Note, 1, kind, at, message, help);
    }

    /// Records a problem that occurs `count` times, first at the byte offset `at`. If the same
    /// level and kind were reported before, only the count is increased.
    pub fn report(
        &self,
        level: Level,
        count: usize,
        kind: DiagnosticKind,
        at: u32,
        message: impl FnOnce() -> String,
        help: &str,
    ) {
        let mut entries = self.entries.borrow_mut();
        match entries
            .iter_mut()
            .find(|entry| (entry.level, entry.diagnostic.kind) == (level, kind))
        {
            Some(entry) => entry.count += count,
            None => {
                let diagnostic = Diagnostic::new(kind, message(), help).at(self.text, at as usize);
                entries.push(Entry {
                    level,
                    diagnostic,
                    count,
                });
            }
        }
    }

    /// Adds the warnings and notes collected in `other` to this source. `other` holds the same
    /// text, or a normalized copy of that text.
    pub fn adopt(&self, other: Source) {
        self.entries.borrow_mut().extend(other.entries.into_inner());
    }

    /// Returns the diagnostics of the given level, sorted by location. The message of a repeated
    /// problem ends with its count.
    pub fn diagnostics(&self, level: Level) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::new();
        for entry in self
            .entries
            .borrow()
            .iter()
            .filter(|entry| entry.level == level)
        {
            let mut diagnostic = entry.diagnostic.clone();
            if entry.count > 1 {
                diagnostic.message += &format!(" ({} places in all)", entry.count);
            }
            diagnostics.push(diagnostic);
        }
        diagnostics.sort_by_key(|diagnostic| {
            diagnostic
                .location
                .as_ref()
                .map(|location| (location.line, location.column))
        });
        diagnostics
    }
}
