//! From bytes to an [`Nfa`]. Each format makes a [`Sketch`](sketch::Sketch), which settles the alphabet.

mod att;
mod decode;
mod dot;
mod jff;
mod named_states;
mod regex;
mod sketch;
mod source;

use crate::automaton::{Alphabet, Nfa};
use crate::{Diagnostic, Error, Limits, Result};
use source::Source;

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// A Graphviz digraph.
    Dot,
    /// A JFLAP 7 file.
    Jff,
    /// AT&T text, as OpenFst and foma write it.
    Att,
}

/// What a file leaves open. Each field acts as the command line's flag of the same name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format. `None` tells it from the content.
    pub format: Option<InputFormat>,
    /// Start states, in place of those that the file marks.
    pub start: Vec<String>,
    /// Accepting states, in place of those that the file marks. The empty text names none.
    pub accept: Vec<String>,
    /// Further spellings of ε. The empty text confirms that unlabelled edges are ε.
    pub epsilon: Vec<String>,
    /// The alphabet and its order, written like an edge label.
    pub alphabet: Option<String>,
    /// What splits labels in place of the comma. The empty text splits nothing.
    pub separator: Option<String>,
    /// Whether the label `ab` means a, then b.
    pub word_labels: bool,
    /// The alphabet of an automaton that a regex will be compared with. The regex's `.` and
    /// `[^…]` then range over that alphabet and the regex's own symbols.
    pub compared_with: Option<Alphabet>,
}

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
pub fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions, limits: &Limits) -> Result<Reading> {
    let bytes = bytes.as_ref();
    // Decoding can treble the length, and positions in the text are 32-bit.
    limits.check_memory(bytes.len(), "the input")?;
    let decoded = decode::decode(bytes)?;
    limits.check_table(decoded.text.len(), 1, "the input")?;
    let source = Source::new(&decoded.text, limits);
    let format = options.format.unwrap_or_else(|| format_of(source.text));
    if format != InputFormat::Dot && !jff::declares_latin1(source.text) {
        decoded.legacy.first().inspect(|&&at| decode::warn_of_legacy_text(&source, at));
    }
    let nfa = match format {
        InputFormat::Dot => dot::read(&source, &decoded.legacy, options),
        InputFormat::Jff => jff::read(&source, options),
        InputFormat::Att => att::read(&source, options),
    }?;
    Ok(Reading { nfa, warnings: source.into_warnings() })
}

/// Builds Thompson's NFA for a regular expression, with states numbered as textbooks do.
pub fn read_regex(pattern: &str, options: &ReadOptions, limits: &Limits) -> Result<Reading> {
    let pattern = crate::automaton::normalize(pattern);
    let source = Source::new(&pattern, limits);
    let nfa = regex::read(&source, options)?;
    Ok(Reading { nfa, warnings: source.into_warnings() })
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

fn no_states() -> Error {
    Error::invalid("the automaton has no states", "draw at least one, as in `start [shape=point]; start -> q0`")
}
