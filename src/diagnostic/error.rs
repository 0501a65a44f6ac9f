//! The error type for reading, converting and writing automata.

use std::sync::Arc;
use std::{fmt, io};

use crate::{Diagnostic, DiagnosticKind, Location};

/// The result type of this crate's fallible functions.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input does not follow the grammar of its format.
    Syntax,
    /// The input is well formed, but it is not a finite automaton or it contradicts the options.
    Invalid,
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit,
    /// The output format cannot represent this automaton.
    Unwritable,
    /// Graphviz is missing or failed.
    Graphviz,
    /// The output could not be written.
    Io(io::ErrorKind),
    /// The caller cancelled the operation with a [`Cancel`](crate::Cancel) token.
    Cancelled,
}

/// The limit that caused an [`Error`] of kind [`ErrorKind::Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The limit on a DFA's states, [`Limits::max_states`](crate::Limits::max_states).
    States,
    /// The limit on the states that are explained or drawn,
    /// [`Limits::max_shown_states`](crate::Limits::max_shown_states).
    ShownStates,
    /// The limit on memory, [`Limits::max_memory`](crate::Limits::max_memory).
    Memory,
    /// The fixed limit on the nesting depth of braces, XML elements and regex groups.
    Nesting,
    /// The fixed limit of 2^32 items in one internal array, such as the list of an automaton's
    /// edges. A PNG image with too many pixels to represent also reports this limit.
    TableSize,
    /// The limit on the size of a step-by-step lesson with figures,
    /// [`Limits::max_lesson_size`](crate::Limits::max_lesson_size).
    LessonSize,
}

/// An error from reading, converting or writing an automaton.
///
/// If writing the output failed, [`source`](std::error::Error::source) returns the underlying
/// [`io::Error`].
///
/// ```
/// use std::error::Error;
///
/// use nfa_dot::{Limits, ReadOptions, WriteOptions};
///
/// let limits = Limits::default();
/// let nfa = nfa_dot::read_regex("ab", &ReadOptions::default(), &limits)?.nfa;
/// let too_short: &mut [u8] = &mut [0; 4];
/// let error = nfa.write(too_short, &WriteOptions::default(), &limits).unwrap_err();
/// assert!(error.source().is_some_and(|source| source.is::<std::io::Error>()));
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// The contents of an [`Error`], boxed to keep `Result` small.
#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    limit: Option<Limit>,
    diagnostic: Diagnostic,
    source: Option<Arc<io::Error>>,
    likely_start: Option<String>,
}

impl Error {
    pub(crate) fn new(
        kind: ErrorKind,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        let diagnostic = Diagnostic::new(DiagnosticKind::Error, message, help);
        Error(Box::new(Details {
            kind,
            limit: None,
            diagnostic,
            source: None,
            likely_start: None,
        }))
    }

    /// Creates an error that says that `limit` was exceeded.
    pub(crate) fn limit_exceeded(
        limit: Limit,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        let mut error = Error::new(ErrorKind::Limit, message, help);
        error.0.limit = Some(limit);
        error
    }

    pub(crate) fn syntax(message: impl fmt::Display, help: impl Into<String>) -> Self {
        Error::new(ErrorKind::Syntax, format!("syntax error: {message}"), help)
    }

    pub(crate) fn invalid(message: impl Into<String>, help: impl Into<String>) -> Self {
        Error::new(ErrorKind::Invalid, message, help)
    }

    pub(crate) fn unwritable(message: impl Into<String>, help: &str) -> Self {
        Error::new(ErrorKind::Unwritable, message, help)
    }

    /// Replaces the general help text of a limit error with advice for the current task. Errors of
    /// other kinds are returned unchanged.
    pub(crate) fn with_limit_help(mut self, help: impl Into<String>) -> Self {
        if self.kind() == ErrorKind::Limit {
            self.0.diagnostic.set_help(help.into());
        }
        self
    }

    /// Appends `addition` to the help text, on a new line.
    ///
    /// `addition` must not mention a command-line flag. The Python package and the web page replace
    /// each flag in a message with their own name for the option. They rely on the flags'
    /// positions, which are recorded when the help text is set. This method records no positions.
    pub(crate) fn with_further_help(mut self, addition: &str) -> Self {
        let help = &mut self.0.diagnostic.help;
        help.extend([if help.is_empty() { "" } else { "\n" }, addition]);
        self
    }

    /// Gives the error's diagnostic a more specific kind than [`DiagnosticKind::Error`].
    pub(crate) fn about(mut self, kind: DiagnosticKind) -> Self {
        self.0.diagnostic.kind = kind;
        self
    }

    pub(crate) fn about_overlay(mut self) -> Self {
        self.0.diagnostic.is_about_overlay = true;
        self
    }

    /// Sets the error's location to the byte `offset` in `text`, unless it already has a location.
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        self.0
            .diagnostic
            .location
            .get_or_insert_with(|| Location::in_text(text, offset));
        self
    }

    /// Records that the state named `id` is probably the start state. Use this on an error that
    /// reports a missing start state.
    pub(crate) fn with_likely_start(mut self, id: &str) -> Self {
        self.0.likely_start = Some(id.into());
        self
    }

    /// Returns the ID of the guessed start state, if this error is about a missing start state and
    /// a guess was recorded.
    pub(crate) fn likely_start(&self) -> Option<&str> {
        self.0.likely_start.as_deref()
    }

    /// Returns the broad cause of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Returns the limit that was exceeded, or `None` if the error has another cause.
    ///
    /// ```
    /// use nfa_dot::{Limit, Limits, ReadOptions};
    ///
    /// let limits = Limits::default().with_max_states(100);
    /// let nfa = nfa_dot::read_regex("[ab]*a[ab]{9}", &ReadOptions::default(), &limits)?.nfa;
    /// assert_eq!(nfa.minimize(&limits).unwrap_err().limit(), Some(Limit::States));
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// Returns the error's message, help text and location.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic().fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.0.source.as_deref()?)
    }
}

impl From<io::Error> for Error {
    fn from(source: io::Error) -> Self {
        let message = format!("cannot write: {source}");
        let mut error = Error::new(ErrorKind::Io(source.kind()), message, "");
        error.0.source = Some(Arc::new(source));
        error
    }
}
