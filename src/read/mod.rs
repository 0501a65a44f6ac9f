//! From bytes to an [`Nfa`]. Every format fills the one [`Builder`](builder::Builder).

mod att;
mod builder;
mod decode;
mod dot;
mod graph;
mod jff;
mod named_states;
mod options;
mod regex;

pub use options::{InputFormat, ReadOptions};

use crate::automaton::Nfa;
use crate::source::Source;
use crate::{Diagnostic, Limits, Result};

/// An automaton, and what had to be assumed to read it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The automaton.
    pub nfa: Nfa,
    /// One warning for each kind of guess. A clear file has none.
    pub warnings: Vec<Diagnostic>,
}

/// Reads the contents of a file.
///
/// # Errors
///
/// [`Syntax`](crate::ErrorKind::Syntax) or [`Invalid`](crate::ErrorKind::Invalid), with the place,
/// if the input is no automaton, and [`Limit`](crate::ErrorKind::Limit) if it is too large.
pub fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions, limits: &Limits) -> Result<Reading> {
    let bytes = bytes.as_ref();
    // Decoding can treble the length, and positions in the text are 32-bit.
    limits.check_memory(bytes.len(), "the input")?;
    let decoded = decode::decode(bytes)?;
    limits.check_table(decoded.text.len(), 1, "the input")?;
    let source = Source::new(&decoded.text, limits);
    let format = options.format.unwrap_or_else(|| format_of(source.text));
    if let Some(&at) = decoded.legacy.first()
        && format != InputFormat::Dot
        && !jff::declares_latin1(source.text)
    {
        decode::warn_of_legacy_text(&source, at);
    }
    let nfa = match format {
        InputFormat::Dot => dot::read(&source, &decoded.legacy, options),
        InputFormat::Jff => jff::read(&source, options),
        InputFormat::Att => att::read(&source, options),
    }?;
    Ok(Reading {
        nfa,
        warnings: source.into_warnings(),
    })
}

/// Builds Thompson's NFA for a regular expression, with states numbered as textbooks do.
///
/// # Errors
///
/// As for [`read`].
pub fn read_regex(pattern: &str, options: &ReadOptions, limits: &Limits) -> Result<Reading> {
    let pattern = crate::automaton::normalize(pattern);
    let source = Source::new(&pattern, limits);
    let nfa = regex::read(&source, options)?;
    Ok(Reading {
        nfa,
        warnings: source.into_warnings(),
    })
}

fn format_of(text: &str) -> InputFormat {
    let text = text.trim_start();
    let first_field = text.split_ascii_whitespace().next().unwrap_or("-");
    if text.starts_with('<') {
        InputFormat::Jff
    } else if first_field.bytes().all(|byte| byte.is_ascii_digit()) && !att::looks_like_dot(text) {
        InputFormat::Att
    } else {
        InputFormat::Dot
    }
}
