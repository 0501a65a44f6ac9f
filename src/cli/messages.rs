//! Prints errors, warnings and notes on standard error.

use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use nfa_dot::{Diagnostic, DiagnosticKind, Severity};

pub const PROGRAM: &str = "nfa-dot";

pub struct Message {
    /// The name of the input that the message is about. If `None`, the program's name is shown.
    file: Option<String>,
    diagnostic: Diagnostic,
}

/// The errors that ended a run.
pub struct Failure(pub Vec<Message>);

impl Failure {
    pub fn new(text: impl Into<String>, help: impl Into<String>) -> Self {
        Failure(vec![Message::plain(None, text.into(), help.into())])
    }

    /// Sets `file` as the file name of every message that does not have one yet.
    pub fn about(mut self, file: &str) -> Self {
        for message in self.0.iter_mut() {
            message.file.get_or_insert_with(|| file.into());
        }
        self
    }

    /// Sets `file` as the file name of every message about the overlay. The overlay is the DOT file
    /// that the user passes to `--overlay` to adjust the figure.
    pub fn with_overlay_name(mut self, file: &str) -> Self {
        for message in self
            .0
            .iter_mut()
            .filter(|message| message.diagnostic.is_about_overlay)
        {
            message.file = Some(file.into());
        }
        self
    }

    pub fn report(&self) {
        for message in self.0.iter() {
            message.report(Severity::Error);
        }
    }
}

impl From<nfa_dot::Error> for Failure {
    fn from(error: nfa_dot::Error) -> Self {
        Failure(vec![Message::new(None, error.diagnostic())])
    }
}

impl Message {
    pub fn plain(file: Option<&str>, text: String, help: String) -> Self {
        Message::new(file, &Diagnostic::new(DiagnosticKind::Error, text, help))
    }

    pub fn new(file: Option<&str>, diagnostic: &Diagnostic) -> Self {
        Message {
            file: file.map(String::from),
            diagnostic: diagnostic.clone(),
        }
    }

    pub fn report(&self, severity: Severity) {
        let input = self.file.as_deref().unwrap_or(PROGRAM);
        let text = format!("{:#}", self.diagnostic.report(severity, input));
        let colours = if io::stderr().is_terminal() {
            ColorChoice::Auto
        } else {
            ColorChoice::Never
        };
        // Ignore a failure to write to standard error, since there is nowhere left to report it.
        _ = AutoStream::new(io::stderr().lock(), colours).write_all(text.as_bytes());
    }
}

/// Makes text from an input safe to print, so that it cannot send escape sequences to the terminal.
/// Each tab becomes four spaces. Every other control character becomes U+FFFD.
pub fn printable(text: &str) -> String {
    text.replace('\t', "    ")
        .replace(char::is_control, "\u{fffd}")
}
