//! Converts the library's messages for Python, replacing flags with keyword arguments.

use nfa_dot::{Diagnostic, Mention, MentionKind};
use pyo3::prelude::*;

pyo3::import_exception!(nfa_dot._messages, Error);

/// Pairs of a command-line flag and its Python keyword. Any other flag keeps its name, with `_` in
/// place of `-`.
const KEYWORDS: &[(&str, &str)] = &[
    ("from", "format"),
    ("to", "format"),
    ("regex-syntax", "syntax"),
    ("accept", "accepting"),
    ("is", "form"),
];

/// The arguments of Python's `Error`: the message, the help, the line and the column.
pub type Message = (String, String, Option<usize>, Option<usize>);

/// Returns the Python spelling of a flag or command that a message mentions. For example, `--from
/// regex` becomes `format="regex"`.
pub fn spell(mention: &Mention) -> String {
    let listed = KEYWORDS.iter().find(|(flag, _)| *flag == mention.name);
    let name = listed.map_or_else(
        || mention.name.replace('-', "_"),
        |&(_, keyword)| keyword.into(),
    );
    match (mention.kind, mention.value.as_deref()) {
        (MentionKind::Command, _) if name == "run" => "`word in automaton`".into(),
        (MentionKind::Command, _) => format!("`{name}()`"),
        (_, None) => format!("`{name}`"),
        (_, Some("N")) => format!("`{name}=N`"),
        (_, Some(value)) => match value
            .split_once('=')
            .filter(|_| name.ends_with("_attributes"))
        {
            Some((key, value)) => format!("`{name}={{{key:?}: {value:?}}}`"),
            None => format!("`{name}={value:?}`"),
        },
    }
}

pub fn message(diagnostic: &Diagnostic) -> Message {
    let Diagnostic {
        message,
        help,
        location,
        ..
    } = diagnostic.respelled(spell);
    let (line, column) = location.map(|at| (at.line, at.column)).unzip();
    (message, help, line, column)
}

pub fn messages(diagnostics: &[Diagnostic]) -> Vec<Message> {
    diagnostics.iter().map(message).collect()
}

/// Converts a library error to the Python exception `nfa_dot.Error`.
pub fn raised(error: nfa_dot::Error) -> PyErr {
    Error::new_err(message(error.diagnostic()))
}

/// Creates the Python exception `nfa_dot.Error` from a message and a hint on how to fix the error.
/// Use this when the Python bindings themselves find an error. For an error from the `nfa_dot`
/// Rust crate, use [`raised`].
pub fn invalid(message: impl Into<String>, help: &str) -> PyErr {
    Error::new_err((message.into(), help.to_owned()))
}
