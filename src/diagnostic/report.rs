//! Formats a diagnostic in the style of a compiler, with the source line and a caret.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::{Diagnostic, Location};

const BOLD: &str = "\x1b[1m";
const RESET: &str = "\x1b[0m";

/// How serious a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// Information for the user about a result that is probably right.
    Note,
    /// The result depends on a guess about what the input means.
    Warning,
    /// The operation failed, so there is no result.
    Error,
}

impl Severity {
    /// Returns `note`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }

    /// Returns the ANSI escape sequence for this severity's colour: bold cyan, yellow or red.
    fn style(self) -> &'static str {
        match self {
            Severity::Note => "\x1b[1m\x1b[36m",
            Severity::Warning => "\x1b[1m\x1b[33m",
            Severity::Error => "\x1b[1m\x1b[31m",
        }
    }
}

/// A printable diagnostic, with the input's name, the source line and the help text.
///
/// `{}` gives plain text, and `{:#}` adds ANSI colours. Control characters in the input are
/// replaced.
///
/// ```
/// use nfa_dot::{Limits, ReadOptions, Severity};
///
/// let error = nfa_dot::read_regex("a)", &ReadOptions::default(), &Limits::default()).unwrap_err();
/// let text = error.diagnostic().report(Severity::Error, "<regex>").to_string();
/// assert!(text.starts_with("<regex>:1:2: error: "));
/// assert!(text.contains("\n 1 | a)\n   |  ^\n  help: "));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    diagnostic: &'a Diagnostic,
    severity: Severity,
    input: &'a str,
}

impl Diagnostic {
    /// Formats the diagnostic for printing. `input` is the name of the input, such as a file's
    /// path.
    pub fn report<'a>(&'a self, severity: Severity, input: &'a str) -> Report<'a> {
        Report {
            diagnostic: self,
            severity,
            input,
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (bold, colour, reset) = match f.alternate() {
            true => (BOLD, self.severity.style(), RESET),
            false => ("", "", ""),
        };
        let location = self.diagnostic.location.as_ref();
        write!(f, "{bold}{}:", printable(self.input))?;
        if let Some(Location { line, column, .. }) = location {
            write!(f, "{line}:{column}:")?;
        }
        let (severity, message) = (self.severity.name(), printable(&self.diagnostic.message));
        writeln!(f, "{reset} {colour}{severity}:{reset} {message}")?;

        if let Some(location) = location.filter(|at| !at.before.is_empty() || !at.after.is_empty())
        {
            let (before, after) = (printable(&location.before), printable(&location.after));
            let gutter = " ".repeat(location.line.to_string().len());
            let indent = " ".repeat(before.width());
            writeln!(f, " {} | {before}{after}", location.line)?;
            writeln!(f, " {gutter} | {indent}{colour}^{reset}")?;
        }
        if !self.diagnostic.help.is_empty() {
            // Indent the later lines of the help text to align with its first line.
            let lines: Vec<_> = self.diagnostic.help.split('\n').map(printable).collect();
            writeln!(f, "  {bold}help:{reset} {}", lines.join("\n        "))?;
        }
        Ok(())
    }
}

/// Replaces control characters, so that a file's text cannot send commands to the terminal.
fn printable(text: &str) -> String {
    text.replace('\t', "    ")
        .replace(char::is_control, "\u{fffd}")
}
