//! The contents of an error, warning or note, and the kinds of problem that they report.

use std::fmt;

use super::mention::Mentions;
use crate::{Location, Mention};

/// The contents of an error, warning or note: a message, a help text and a location.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The kind of problem, for programs to match on.
    pub kind: DiagnosticKind,
    /// The main text, which says what is wrong or what was assumed.
    pub message: String,
    /// Advice on how to fix the problem, such as a flag to use. May be empty.
    pub help: String,
    /// The location of the problem in the input, if it has a single location.
    pub location: Option<Location>,
    /// Whether the problem is in the [`Overlay`](crate::Overlay), a separate DOT graph that adjusts
    /// the figure. If so, `location` refers to that graph's text instead of the automaton's.
    pub is_about_overlay: bool,
    message_mentions: Mentions,
    help_mentions: Mentions,
}

impl Diagnostic {
    /// Creates a diagnostic without a location. A front end can use this to print its own messages
    /// in the same format as the library's.
    pub fn new(kind: DiagnosticKind, message: impl Into<String>, help: impl Into<String>) -> Self {
        let (message, message_mentions) = Mentions::extract(message.into());
        let (help, help_mentions) = Mentions::extract(help.into());
        Diagnostic {
            kind,
            message,
            help,
            location: None,
            is_about_overlay: false,
            message_mentions,
            help_mentions,
        }
    }

    /// Returns the options and commands mentioned in the message, followed by those in the help
    /// text.
    pub fn mentions(&self) -> impl Iterator<Item = &Mention> {
        self.message_mentions
            .iter()
            .chain(self.help_mentions.iter())
    }

    /// Returns a copy in which each command-line option or command named in the text is replaced by
    /// the result of `spell`. For example, Python can show `--max-states` as `max_states`.
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions};
    ///
    /// let limits = Limits::default().with_max_states(1);
    /// let nfa = nfa_dot::read_regex("ab", &ReadOptions::default(), &limits)?.nfa;
    /// let error = nfa.minimize(&limits).unwrap_err();
    /// assert!(error.diagnostic().message.ends_with("set by --max-states"));
    /// let for_python = error.diagnostic().respelled(|mention| mention.name.replace('-', "_"));
    /// assert!(for_python.message.ends_with("set by max_states"));
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    #[must_use]
    pub fn respelled(&self, mut spell: impl FnMut(&Mention) -> String) -> Diagnostic {
        Diagnostic {
            kind: self.kind,
            message: self.message_mentions.respell(&self.message, &mut spell),
            help: self.help_mentions.respell(&self.help, &mut spell),
            location: self.location.clone(),
            is_about_overlay: self.is_about_overlay,
            message_mentions: Mentions::default(),
            help_mentions: Mentions::default(),
        }
    }

    /// Returns the message in a form that can be quoted in another diagnostic. Each option or
    /// command is put in brackets, as in `‹--start›`.
    ///
    /// The brackets tell [`Diagnostic::new`] which words are options or commands. A front end can
    /// then rename those words: for example, Python shows `--max-states` as `max_states`.
    pub(crate) fn marked_message(&self) -> String {
        self.message_mentions.marked(&self.message)
    }

    pub(crate) fn set_help(&mut self, help: String) {
        (self.help, self.help_mentions) = Mentions::extract(help);
    }

    /// Returns the message prefixed with its line number, if it has one: "at line 3, …".
    pub(crate) fn with_line(&self) -> String {
        match &self.location {
            Some(location) => format!("at line {}, {}", location.line, self.message),
            None => self.message.clone(),
        }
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

/// The kind of problem that a [`Diagnostic`] reports. If a problem occurs several times in one
/// input, it is usually reported once, with a count.
///
/// ```
/// use nfa_dot::{DiagnosticKind, Limits, ReadOptions};
///
/// let drawing = "digraph { p -> q [label=a]; q [shape=doublecircle] }";
/// let reading = nfa_dot::read(drawing, &ReadOptions::default(), &Limits::default())?;
/// assert_eq!(reading.warnings[0].kind, DiagnosticKind::Start);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// The diagnostic belongs to an [`Error`](crate::Error). See
    /// [`Error::kind`](crate::Error::kind) for the cause.
    Error,
    /// The file is not UTF-8, or a carriage return at the end of a regex was ignored.
    Encoding,
    /// Curly quotes were read as straight ones.
    CurlyQuotes,
    /// An unquoted DOT ID that starts with a number, such as `1a`, was read as two IDs.
    NumberRunsOn,
    /// The input seems to hold several automata. Either only the first was read, or they were read
    /// as one automaton.
    SeveralGraphs,
    /// Two edges were merged into one, and one of their labels was lost.
    MergedEdges,
    /// A setting was ignored. It is either an unknown JSON key, or an `nfa_*` attribute that is
    /// misspelt, misplaced or given a bad value.
    UnknownSetting,
    /// The start state had to be guessed.
    Start,
    /// The accepting states had to be guessed, or there are none.
    Accepting,
    /// An arrow from a state to nowhere was ignored. Some books mark accepting states with such an
    /// arrow, but this state was not made accepting.
    IgnoredExit,
    /// In DOT, `node [shape=doublecircle]` comes after a state's first use. It applies only to
    /// later nodes, so that state is not accepting.
    LateShape,
    /// An edge without a label was read as ε.
    Unlabelled,
    /// A line break in a label was read as a separator between symbols.
    LineBreak,
    /// A list of symbols has an empty item, as in `a,,b`.
    EmptyPiece,
    /// It is unclear whether some text means ε. There are two main cases:
    ///
    /// - The text looks like ε, but was read as an ordinary symbol. An example is the label `e`.
    /// - The text was read as ε, but that was a guess. An example is the symbol `""` in JSON.
    Epsilon,
    /// A list may have been misread. For example, the edge label `a;b` was read as one symbol, or
    /// the table cell `q0q1` was read as two states. This kind also covers a regex operator, such
    /// as `∪`, that was read as a symbol.
    List,
    /// Text that was read as one symbol looks like a sequence of symbols or a regular expression.
    Word,
    /// A symbol looks like a wildcard, or it is unclear which symbols a wildcard covers.
    Wildcard,
    /// A symbol looks as if it was meant as a range of characters.
    Range,
    /// A symbol looks like an ε or Σ that was damaged, for example by a wrong encoding.
    Garbled,
    /// The input has weights, which were ignored.
    Weights,
    /// A regex may not mean what was intended, for example because it was written in the other
    /// [`RegexSyntax`](crate::RegexSyntax).
    RegexSyntax,
    /// A label seems to mean "any symbol except …", but was read as one ordinary symbol.
    Negation,
    /// An edge labelled ∅ was dropped.
    EmptySet,
    /// Text in square brackets was read as a character class.
    Class,
    /// A label's formatting (HTML or TeX) may have been misread. For example, two labels differ
    /// only in formatting, or a DOT `label` disagrees with its TeX version in `texlbl`.
    Markup,
    /// An edge has no arrowhead.
    Direction,
    /// The file looks like the output of a tool whose label notation is not supported.
    ForeignTool,
    /// Part of the input can be read in more than one way. For example, a transition table may have
    /// two lines that could each be its header.
    Ambiguous,
    /// A line, column or name in the input was not used in the automaton that was read. This kind
    /// also covers a state or terminal that was used without being declared.
    LeftOver,
    /// Graphviz printed a message or failed.
    Graphviz,
    /// A figure may be too large for the program that will render it. Or fitting the figure to the
    /// requested width has made its text very small.
    FigureSize,
    /// A colour or a line style is unknown, and was left out.
    Style,
    /// A font is not installed, or no font contains a character that is needed.
    Font,
    /// A figure was asked to highlight a word's accepting path, but the automaton rejects the word.
    Rejected,
    /// A letter of another script looks like a Latin one.
    Homoglyph,
    /// A TeX command or TikZ key was ignored, although it may affect the automaton.
    UnknownCommand,
    /// Something in a picture is neither a state nor a transition, but may be meant as one.
    Decoration,
    /// The input is in an unsupported format, such as an image or Python source. This is always
    /// reported as an error, never as a warning.
    OtherFormat,
    /// A state's name is probably a misspelling of another state's name.
    MistypedState,
    /// A symbol is probably a misspelling of another symbol.
    MistypedSymbol,
    /// A DOT attribute, shape or keyword is probably mistyped or misplaced.
    MistypedAttribute,
    /// A DOT statement is probably meant as an edge, but has no arrow.
    MissingArrow,
    /// The automaton has accepting states, but none is reachable from a start state.
    NothingAccepted,
    /// The output file's extension does not match the format that was written.
    FileName,
    /// A requested change to a figure, such as moving a state, was ignored or causes an overlap.
    Adjustment,
}
