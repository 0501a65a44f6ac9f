//! Errors and warnings as values: what is wrong, where, and how to mend it.

use std::{fmt, io};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The line's text before the place, shortened if it is long.
    pub before: String,
    /// The line's text from the place on, shortened if it is long.
    pub after: String,
}

impl Location {
    const CONTEXT: usize = 70;

    pub(crate) fn in_text(text: &str, offset: usize) -> Self {
        let offset = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (head, tail) = text.split_at(offset);
        let line_ends = memchr::memchr2_iter(b'\n', b'\r', head.as_bytes())
            .filter(|&at| !text.as_bytes()[at..].starts_with(b"\r\n"))
            .count();
        let before = head.rsplit(['\n', '\r']).next().unwrap_or("");
        let after = tail.split(['\n', '\r']).next().unwrap_or("");
        Location {
            line: line_ends + 1,
            column: before.chars().count() + 1,
            before: match before.char_indices().nth_back(Self::CONTEXT) {
                Some((cut, _)) => format!("…{}", &before[cut..]),
                None => before.to_owned(),
            },
            after: shorten(after, Self::CONTEXT),
        }
    }
}

/// What an error or a warning has to say.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong, or what was assumed.
    pub message: String,
    /// How to mend it, or which flag settles the question. May be empty.
    pub help: String,
    /// Where in the input, if one place is to blame.
    pub location: Option<Location>,
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Diagnostic { message: message.into(), help: help.into(), location: None }
    }

    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        self.location = Some(Location::in_text(text, offset));
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{}:{}: ", location.line, location.column)?;
        }
        f.write_str(&self.message)
    }
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input breaks its format's grammar.
    Syntax,
    /// The input is well formed, but is no finite automaton or contradicts the options.
    Invalid,
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit,
    /// The output format cannot hold this automaton.
    Unwritable,
    /// Graphviz is missing or failed.
    Graphviz,
    /// The output could not be written.
    Io(io::ErrorKind),
}

/// Why reading, converting or writing stopped.
#[derive(Clone, Debug)]
pub struct Error(Box<(ErrorKind, Diagnostic)>);

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>, help: impl Into<String>) -> Self {
        Error(Box::new((kind, Diagnostic::new(message, help))))
    }

    pub(crate) fn syntax(message: impl fmt::Display, help: impl Into<String>) -> Self {
        Error::new(ErrorKind::Syntax, format!("syntax error: {message}"), help)
    }

    pub(crate) fn invalid(message: impl Into<String>, help: impl Into<String>) -> Self {
        Error::new(ErrorKind::Invalid, message, help)
    }

    /// Gives the error a place, unless it has one already.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        self.0.1.location.get_or_insert_with(|| Location::in_text(text, offset));
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    /// The message, the remedy and the place.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.1
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic().fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Error::new(ErrorKind::Io(error.kind()), format!("cannot write: {error}"), "")
    }
}

fn shorten(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// A user's text as a message cites it.
pub(crate) fn cite(text: &str) -> String {
    format!("`{}`", crate::notation::visible(&shorten(text, 40).replace('\n', "\\n")))
}
