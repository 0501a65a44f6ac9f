//! Reads an [`Nfa`] from a file in any supported format.
//!
//! [`read`] decodes the bytes, works out the format, and calls that format's reader. The readers
//! are the submodules `dot`, `tikz`, `jff`, `json`, `att`, `table`, `definition`, `grammar` and
//! `regex`.
//!
//! The other submodules are:
//!
//! - `decode` converts bytes to text, and `detect` works out the text's format.
//! - `graph` converts a petgraph graph to an NFA.
//! - `expectations` reads lists of test words.
//! - `builder` collects the states and edges that a reader finds.
//! - `labelled` defines the builder's edges and labels, and `expand` turns labels into symbols.
//! - `options` holds the user's options.
//! - `operands` chooses the alphabet for a regex that is compared with other automata.
//! - `named_states` looks up the state names given in options such as `--start`.
//! - `unmarked` guesses a missing start state.
//! - `edge_labels` parses the edge labels of DOT and TikZ.
//! - `typed` has helpers for tables, formal definitions and grammars.
//! - `typos` looks for typing mistakes.
//! - `other_formats` recognises unsupported formats.
//! - `refusal` adds advice to errors.

mod att;
mod builder;
mod decode;
mod definition;
mod detect;
mod dot;
mod edge_labels;
mod expand;
mod expectations;
mod grammar;
mod graph;
mod jff;
mod json;
mod labelled;
mod named_states;
mod operands;
mod options;
mod other_formats;
mod refusal;
mod regex;
mod table;
mod tikz;
mod typed;
mod typos;
mod unmarked;

pub use decode::text as decode;
pub(crate) use edge_labels::EPSILON_LOOKALIKES;
pub use expectations::{Expectation, read_expectations};
pub use operands::Operand;
pub(crate) use options::declared_alphabet;
pub use options::{InputFormat, ReadOptions};

use crate::automaton::Nfa;
use crate::notation::source::{Level, Source};
use crate::{Diagnostic, Limits, Result};

/// The result of reading an input: an automaton, and messages about any assumptions that were made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The automaton that was read.
    pub nfa: Nfa,
    /// Warnings about guesses made while reading, one for each kind of guess. An unambiguous file
    /// has none.
    pub warnings: Vec<Diagnostic>,
    /// Notes about input that was probably read correctly, but has another possible meaning. There
    /// is one note for each kind of ambiguity.
    pub notes: Vec<Diagnostic>,
}

impl Reading {
    fn new(nfa: Nfa, source: &Source) -> Self {
        Reading {
            nfa,
            warnings: source.diagnostics(Level::Warning),
            notes: source.diagnostics(Level::Note),
        }
    }
}

/// Reads an automaton from the contents of a file, in any supported format.
///
/// # Errors
///
/// - [`ErrorKind::Syntax`](crate::ErrorKind::Syntax) or
///   [`ErrorKind::Invalid`](crate::ErrorKind::Invalid) if the input does not describe an automaton.
///   The error gives the location of the problem, if there is one.
/// - [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the input or the automaton exceeds `limits`.
pub fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions, limits: &Limits) -> Result<Reading> {
    let bytes = bytes.as_ref();
    // Check the size both before and after decoding. Decoding can triple the length, and offsets in
    // the decoded text must fit in 32 bits.
    limits.check_memory(bytes.len(), "the input")?;
    let decoded = decode::decode(bytes)?;
    limits.check_table(decoded.text.len(), 1, "the input")?;
    let source = Source::new(&decoded.text, limits);
    let format = options
        .format
        .unwrap_or_else(|| detect::format_of(source.text, options.likely_format));
    let is_detected = options.format.is_none() && format != InputFormat::Regex;
    if is_detected {
        other_formats::check_text(source.text, format)?;
    }
    let guessed_at = decoded
        .legacy
        .first()
        .filter(|_| !jff::declares_latin1(source.text));
    // Warn that the encoding was guessed, except for DOT input. A DOT graph can declare its
    // charset, so the DOT reader decides for itself whether to warn.
    if let Some(&at) = guessed_at.filter(|_| format != InputFormat::Dot) {
        decode::warn_of_legacy_text(&source, at);
    }
    let nfa = match format {
        InputFormat::Dot => dot::read(&source, &decoded.legacy, options),
        InputFormat::Jff => jff::read(&source, options),
        InputFormat::Json => json::read(&source, options),
        InputFormat::Att => att::read(&source, options),
        InputFormat::Table => table::read(&source, options),
        InputFormat::Tikz => tikz::read(&source, options),
        InputFormat::Definition => definition::read(&source, options),
        InputFormat::Grammar => grammar::read(&source, options),
        InputFormat::Regex => regex::read_file(&source, options),
    };
    let nfa = nfa.map_err(|error| {
        // Reading may have failed because the text is in an unsupported format, such as YAML. If
        // so, replace the error with a more helpful one that says that.
        //
        // Skip this check if the error has no line and column. Such an error is about a setting
        // such as `--start`, and not about the text.
        let is_unreadable =
            is_detected && refusal::blames_text(&error) && error.diagnostic().location.is_some();
        let other_format = is_unreadable.then(|| other_formats::explain_failure(source.text));
        match (other_format.flatten(), guessed_at) {
            (Some(error), _) => error,
            (None, Some(&at)) => refusal::with_guessed_encoding(error, source.text, at),
            (None, None) => error,
        }
    })?;
    Ok(Reading::new(nfa, &source))
}

/// Builds Thompson's NFA for a regular expression, with states numbered as textbooks do.
///
/// # Errors
///
/// Returns the same errors as [`read`], for example if `pattern` is malformed or its NFA would
/// exceed the memory limit.
pub fn read_regex(pattern: &str, options: &ReadOptions, limits: &Limits) -> Result<Reading> {
    let pattern = crate::automaton::normalize(pattern);
    let source = Source::new(&pattern, limits);
    let nfa = regex::read(&source, options)?;
    Ok(Reading::new(nfa, &source))
}
