//! The input formats, and the options that control how an input is read.

use std::path::Path;

use crate::automaton::normalize;
use crate::notation::{Piece, Syntax};
use crate::support::macros::{named_values, setters, some_text};
use crate::{Alphabet, Error, RegexSyntax, Result};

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
    /// A transition table: typed, in Markdown, or saved by a spreadsheet.
    Table,
    /// A `tikzpicture`, alone or in a LaTeX document.
    Tikz,
    /// A formal definition: the sets Q, Σ and F, a start state, and δ.
    Definition,
    /// A right-linear or left-linear grammar.
    Grammar,
    /// A regular expression, in the syntax that [`ReadOptions::regex_syntax`] names.
    Regex,
    /// JSON, with a list of states and a list of edges.
    Json,
}

named_values!(InputFormat, "input format", {
    "dot" => Dot,
    "jff" => Jff,
    "att" => Att,
    "table" => Table,
    "tikz" => Tikz,
    "definition" => Definition,
    "grammar" => Grammar,
    "regex" => Regex,
    "json" => Json,
});

/// File extensions and their input formats. An extension that equals the format's name, such as
/// `dot`, needs no entry.
const EXTENSIONS: &[(&str, InputFormat)] = &[
    ("gv", InputFormat::Dot),
    ("jflap", InputFormat::Jff),
    ("csv", InputFormat::Table),
    ("tsv", InputFormat::Table),
    ("md", InputFormat::Table),
    ("re", InputFormat::Regex),
];

/// Options for reading an automaton. Most fields act like the command-line flag of the same name.
///
/// ```
/// use nfa_dot::{Limits, ReadOptions};
///
/// let options = ReadOptions::default().with_start(["p"]).with_accept(["q"]).with_separator("|");
/// let drawing = r#"digraph { p -> q [label="a|b"] }"#;
/// let reading = nfa_dot::read(drawing, &options, &Limits::default())?;
/// assert_eq!(reading.nfa.alphabet().len(), 2);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The input's format. If `None`, the format is detected from the content.
    pub format: Option<InputFormat>,
    /// The format to use if detection finds no match, typically taken from the file's extension.
    pub likely_format: Option<InputFormat>,
    /// The syntax of a regex. If `None`, Unix syntax is used. In that case, a diagnostic note is
    /// reported if a `+` in the regex may have been meant as union, as in `(0+1)*`.
    pub regex_syntax: Option<RegexSyntax>,
    /// The start states. If not empty, they replace the start states marked in the file.
    pub start: Vec<String>,
    /// The accepting states. If not empty, they replace the accepting states marked in the file. A
    /// single empty string means that no state accepts.
    pub accept: Vec<String>,
    /// Additional spellings of ε. An empty string confirms that unlabelled edges are ε, which
    /// suppresses the warning about them.
    pub epsilon: Vec<String>,
    /// The symbols of the alphabet, in order, written like an edge label such as `a,b,0-9`.
    pub alphabet: Option<String>,
    /// The separator between the symbols in a label, instead of a comma. With an empty string,
    /// labels are not split.
    pub separator: Option<String>,
    /// Whether a label such as `ab` means `a` followed by `b`, instead of one symbol called `ab`.
    pub word_labels: bool,
    /// Which of the automata in a LaTeX document or a DOT file to read, counted from 1.
    pub picture: Option<usize>,
    /// Extra symbols for the alphabet of a regex, so that `.` and `[^…]` can match them.
    ///
    /// When a regex will be compared with other automata, this field should hold their alphabet.
    /// The method [`ReadOptions::among`] computes that alphabet and sets this field.
    pub compared_with: Option<Alphabet>,
}

/// Parses `list`, a list of symbols such as `a,b,0-9`, into an alphabet.
///
/// The list may contain a negated class such as `[^a]`. That class adds the special symbol "other",
/// which stands for every symbol that the alphabet does not name. "Other" must not cover `a`, so
/// `a` is added to the alphabet as a symbol of its own.
///
/// `setting` says where the list came from, such as `--alphabet`, for use in error messages.
pub(crate) fn declared_alphabet(
    list: &str,
    separator: Option<&str>,
    setting: &str,
) -> Result<Alphabet> {
    let separator = separator
        .filter(|separator| !separator.is_empty() && list.contains(separator))
        .unwrap_or(",");
    let (pieces, _) = Syntax {
        separator,
        epsilons: &[],
    }
    .parse(&normalize(list));
    if pieces
        .iter()
        .any(|piece| matches!(piece, Piece::Epsilon | Piece::Any))
    {
        let help = "leave it out, or if it is an ordinary symbol here, put it in single quotes, in the labels too";
        return Err(Error::invalid(
            format!("{setting} includes ε or Σ (in some spelling), which is not a symbol"),
            help,
        ));
    }
    let has_other = pieces.iter().any(|piece| matches!(piece, Piece::AllBut(_)));
    Ok(Alphabet::new(pieces.iter().flat_map(Piece::named)).with_other(has_other))
}

fn texts(all: impl IntoIterator<Item: Into<String>>) -> Vec<String> {
    all.into_iter().map(Into::into).collect()
}

impl ReadOptions {
    setters! {
        with_format => format: InputFormat as Some,
        with_likely_format => likely_format: InputFormat as Some,
        with_regex_syntax => regex_syntax: RegexSyntax as Some,
        with_start => start: impl IntoIterator<Item: Into<String>> as texts,
        with_accept => accept: impl IntoIterator<Item: Into<String>> as texts,
        with_epsilon => epsilon: impl IntoIterator<Item: Into<String>> as texts,
        with_alphabet => alphabet: impl Into<String> as some_text,
        with_separator => separator: impl Into<String> as some_text,
        with_word_labels => word_labels: bool,
        with_picture => picture: usize as Some,
        with_compared_with => compared_with: Alphabet as Some,
    }

    /// Sets the format from a file's extension, unless [`format`](Self::format) is already set. A
    /// table extension such as `.md` or `.csv` sets only [`likely_format`](Self::likely_format),
    /// because such files may contain other formats too.
    ///
    /// ```
    /// use nfa_dot::{InputFormat, ReadOptions};
    ///
    /// assert_eq!(ReadOptions::default().for_file("answer.re").format, Some(InputFormat::Regex));
    /// ```
    #[must_use]
    pub fn for_file(mut self, path: impl AsRef<Path>) -> Self {
        let extension = path.as_ref().extension().unwrap_or_default();
        let extension = extension.to_string_lossy().to_lowercase();
        let listed = EXTENSIONS.iter().find(|(known, _)| *known == extension);
        match extension.parse().ok().or(listed.map(|&(_, format)| format)) {
            Some(InputFormat::Table) => self.likely_format = Some(InputFormat::Table),
            format => self.format = self.format.or(format),
        }
        self
    }

    /// Returns the state names given with `--accept`. `--accept ""` means that no state accepts, so
    /// it gives an empty list rather than naming a state whose ID is empty.
    pub(crate) fn named_accepting(&self) -> &[String] {
        if self.accept.iter().all(String::is_empty) {
            &[]
        } else {
            &self.accept
        }
    }
    pub(crate) fn declared_alphabet(&self) -> Result<Option<Alphabet>> {
        self.alphabet
            .as_ref()
            .map(|list| declared_alphabet(list, self.separator.as_deref(), "‹--alphabet›"))
            .transpose()
    }
}
