//! Defines the request that the web page sends. Its methods convert the page's options to the
//! library's, and parse the text in the editor.

use std::collections::BTreeMap;
use std::str::FromStr;

use nfa_dot::{DiagnosticKind, InputFormat, Limits, ReadOptions, Reading, Result, WriteOptions};
use serde::Deserialize;

/// The maximum number of states in a computed DFA. A browser builds that many in about a second.
const MAX_STATES: usize = 100_000;
/// The maximum number of states that the page displays in a figure or a table.
pub const MAX_SHOWN_STATES: usize = 300;
/// The maximum number of bytes that one operation, such as determinization, may use. A phone may
/// close a tab that uses much more.
const MAX_MEMORY: usize = 256 << 20;

/// Returns resource limits that are low enough for a browser tab.
pub fn limits() -> Limits {
    Limits::default()
        .with_max_states(MAX_STATES)
        .with_max_shown_states(MAX_SHOWN_STATES)
        .with_max_memory(MAX_MEMORY)
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Input,
    Dfa,
    Minimal,
    Table,
    Regex,
    Lesson,
}

/// Which automaton to display: the input, its subset construction or its minimal DFA.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Input,
    Dfa,
    Minimal,
}

#[derive(Deserialize)]
pub struct Request {
    pub src: String,
    pub view: View,
    pub stage: Stage,
    /// What the step-by-step lesson explains. This is usually the name of an algorithm, such as
    /// `"refinement"`. The special value `"word"` shows the automaton reading the user's word.
    pub lesson: String,
    /// The word to run the automaton on. An empty string means that no word was entered, and `ε`
    /// means the empty word.
    pub word: String,
    /// The user's adjustments to the displayed figure (moved states and bent edges), as DOT text.
    pub overlay: String,
    /// The model answer of the current exercise, or an empty string if no exercise is open. The
    /// student's automaton, `src`, is graded against this answer.
    pub key: String,
    /// The options that the user has set. Each key is a command-line flag's name, without `--`.
    pub options: BTreeMap<String, String>,
}

/// An automaton that was read from text.
pub struct Input {
    pub reading: Reading,
    /// The options that the text was read with. If [`read`] guessed that the text is a regular
    /// expression, `options.format` is `Regex`.
    pub options: ReadOptions,
}

impl Request {
    pub fn option(&self, name: &str) -> Option<&str> {
        self.options.get(name).map(String::as_str)
    }

    fn parsed<T: FromStr<Err = nfa_dot::Error>>(&self, name: &str) -> Result<Option<T>> {
        self.option(name).map(str::parse).transpose()
    }

    pub fn read_options(&self) -> Result<ReadOptions> {
        // The user types `''` to set an option to the empty string, because a blank field means
        // "not set". The library's messages use the same notation.
        let text = |name| {
            self.option(name).map(|value| {
                if value == "''" {
                    String::new()
                } else {
                    value.into()
                }
            })
        };
        let mut options = ReadOptions::default()
            .with_start(text("start"))
            .with_accept(text("accept"))
            .with_epsilon(text("epsilon"))
            .with_word_labels(self.option("word-labels").is_some());
        options.format = self.parsed("from")?;
        options.regex_syntax = self.parsed("regex-syntax")?;
        options.alphabet = text("alphabet");
        options.separator = text("separator");
        options.picture = self
            .option("picture")
            .and_then(|number| number.parse().ok());
        Ok(options)
    }

    pub fn write_options(&self) -> Result<WriteOptions> {
        let mut options = WriteOptions::default();
        options.names = self.parsed("names")?;
        options.layout = self.parsed("layout")?;
        options.regex_syntax = self.parsed("regex-syntax")?;
        Ok(options)
    }

    pub fn is_complete(&self) -> bool {
        self.option("complete").is_some()
    }

    pub fn read(&self) -> Result<Input> {
        read(&self.src, self.read_options()?)
    }
}

/// Parses `text` as an automaton, or failing that, as a regular expression.
///
/// The library normally recognises a regex by its file name, such as `answer.re`. Text from the
/// page's editor has no file name, so this function has to guess. It tries a regex only if:
///
/// - `options` does not specify a format,
/// - the text is a single line, and
/// - the text shows no sign of a different format, such as DOT's `->`.
pub fn read(text: &str, options: ReadOptions) -> Result<Input> {
    let error = match nfa_dot::read(text, &options, &limits()) {
        Ok(reading) => return Ok(Input { reading, options }),
        Err(error) => error,
    };
    let line = text.trim();
    let is_other_format = error.diagnostic().kind == DiagnosticKind::OtherFormat
        || line.starts_with(['{', '<'])
        || ["graph", "->", "→", "=", "\\begin"]
            .iter()
            .any(|sign| line.contains(sign));
    if options.format.is_some() || line.is_empty() || line.contains('\n') || is_other_format {
        return Err(error);
    }
    let options = options.with_format(InputFormat::Regex);
    let reading = nfa_dot::read(text, &options, &limits())?;
    Ok(Input { reading, options })
}
