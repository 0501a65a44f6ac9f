//! [`WriteOptions`] and the types of its fields, which control how a result is written.

use std::str::FromStr;

use crate::diagnostic::cite;
use crate::support::macros::{named_values, setters, some_text};
use crate::{Diagnostic, DiagnosticKind, Error, Overlay, RegexSyntax};

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A Graphviz digraph.
    Dot,
    /// An SVG image. Its text is drawn as outlines, so it looks the same without the fonts.
    Svg,
    /// A PNG image, at 192 dots per inch unless the graph attribute `dpi` is set.
    Png,
    /// A one-page vector PDF, cropped to the figure.
    Pdf,
    /// A LaTeX `tikzpicture`. It needs the TikZ libraries `automata` and `arrows.meta`.
    Tikz,
    /// A self-contained web page. For an automaton, it has the figure, the table and a box for
    /// testing words. For a lesson, it shows one step at a time.
    Html,
    /// A lesson's steps, as frames for LaTeX's class `beamer`.
    Beamer,
    /// The transition table, as aligned text.
    Table,
    /// The transition table, in Markdown.
    Markdown,
    /// The transition table, as a LaTeX fragment that needs no package.
    Latex,
    /// A JFLAP 7 file.
    Jff,
    /// AT&T text, for OpenFst and foma.
    Att,
    /// The transition table, for a spreadsheet.
    Csv,
    /// A regular expression for the language.
    Regex,
    /// The formal definition: the sets Q, Σ and F, the start state, and δ line by line.
    Definition,
    /// A right-linear grammar for the language.
    Grammar,
    /// JSON. With a [`Layout`], it also holds the figure's geometry.
    Json,
}

named_values!(OutputFormat, "output format", {
    "dot" => Dot,
    "svg" => Svg,
    "png" => Png,
    "pdf" => Pdf,
    "tikz" => Tikz,
    "html" => Html,
    "beamer" => Beamer,
    "table" => Table,
    "markdown" => Markdown,
    "latex" => Latex,
    "csv" => Csv,
    "jff" => Jff,
    "att" => Att,
    "regex" => Regex,
    "definition" => Definition,
    "grammar" => Grammar,
    "json" => Json,
});

/// The naming style for a DFA's states. The styles that show subsets need a DFA built by
/// [`Nfa::determinize`](crate::Nfa::determinize). Other DFAs fall back to numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Names {
    /// `q0`, `q1`, …
    Numbers,
    /// Letters: `A`, `B`, and so on.
    ///
    /// If the DFA came from [`Nfa::determinize`](crate::Nfa::determinize), its states get their
    /// letters before minimization. If minimization then merges several states, the earliest letter
    /// is kept. For example, merging `B` and `D` gives `B`.
    Letters,
    /// The subset of NFA states, as in `{1,2}`.
    Subsets,
    /// The subset without braces or commas, as in `12`. Falls back to `{1,2}` if that is ambiguous.
    Compact,
}

named_values!(Names, "style of names", {
    "numbers" => Numbers,
    "letters" => Letters,
    "subsets" => Subsets,
    "compact" => Compact,
});

/// The method that positions the states of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// nfa-dot's own grid layout. DOT output then gives the position of every state, edge and
    /// label.
    Book,
    /// Graphviz's `dot`.
    Graphviz,
    /// The positions that the input gave an NFA's states: JFLAP's `x` and `y`, or DOT's `pos`.
    Input,
}

named_values!(Layout, "layout", {
    "book" => Book,
    "graphviz" => Graphviz,
    "input" => Input,
});

/// The foreground and background colours of a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// Black on white. TikZ output instead uses the colours of the document that includes it.
    #[default]
    Light,
    /// Light on dark.
    Dark,
    /// A transparent background. An SVG that is inlined in HTML takes the page's text colour.
    Auto,
}

named_values!(Theme, "theme", {
    "light" => Light,
    "dark" => Dark,
    "auto" => Auto,
});

/// One of the two phases of converting an NFA to its minimal DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The subset construction.
    Subsets,
    /// Minimization, starting from the result of the subset construction.
    Minimization,
}

named_values!(Phase, "phase", {
    "subsets" => Subsets,
    "minimization" => Minimization,
});

/// A length on paper.
///
/// ```
/// let width: nfa_dot::Length = "2in".parse()?;
/// assert_eq!(width.points(), 144.0);
/// assert!("9".parse::<nfa_dot::Length>().is_err());
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length(f64);

impl Length {
    /// Returns the length in points (1/72 inch).
    pub fn points(self) -> f64 {
        self.0
    }
}

/// Parses a number followed by `cm`, `mm`, `in`, `pt` or `px`. The length must be from 1 cm to 5 m.
impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const CENTIMETRE: f64 = 72.0 / 2.54;
        const UNITS: [(&str, f64); 5] = [
            ("cm", CENTIMETRE),
            ("mm", CENTIMETRE / 10.0),
            ("in", 72.0),
            ("pt", 1.0),
            ("px", 0.75),
        ];
        let lower = text.trim().to_ascii_lowercase().replace(',', ".");
        let in_unit = |&(unit, points): &(&str, f64)| {
            Some(points * lower.strip_suffix(unit)?.trim().parse::<f64>().ok()?)
        };
        match UNITS.iter().find_map(in_unit) {
            Some(points) if (0.99 * CENTIMETRE..=500.0 * CENTIMETRE).contains(&points) => {
                Ok(Length(points))
            }
            Some(_) => Err(Error::invalid(
                format!("{} is not between 1cm and 500cm", cite(text)),
                "give a width such as 9cm",
            )),
            None => Err(Error::invalid(
                format!(
                    "{} is not a number with one of the units cm, mm, in, pt and px",
                    cite(text)
                ),
                "give a width such as 9cm",
            )),
        }
    }
}

/// Options for writing an automaton, an explanation or a lesson.
///
/// ```
/// use nfa_dot::{Limits, Names, ReadOptions, WriteOptions};
///
/// let limits = Limits::default();
/// let dfa = nfa_dot::read_regex("a*", &ReadOptions::default(), &limits)?.nfa.minimize(&limits)?;
/// let options = WriteOptions::default().with_format("table".parse()?).with_names(Names::Letters);
/// let mut table = Vec::new();
/// dfa.write(&mut table, &options, &limits)?;
/// assert_eq!(table, "       a\n→ * A  A\n".as_bytes());
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The output format. The default is DOT for an automaton, and aligned text for an explanation.
    pub format: Option<OutputFormat>,
    /// The style of state names. If this is `None`, the names depend on the automaton:
    ///
    /// - An [`Nfa`](crate::Nfa) keeps its state names.
    /// - A [`Dfa`](crate::Dfa) from the product construction shows tuples of states, such as
    ///   `(p,q)`. Minimization discards these names.
    /// - Any other `Dfa` has numbered states: `q0`, `q1`, and so on.
    pub names: Option<Names>,
    /// Graphviz graph attributes as (name, value) pairs, like `dot -G`.
    pub graph_attributes: Vec<(String, String)>,
    /// Graphviz node attributes as (name, value) pairs, like `dot -N`.
    pub node_attributes: Vec<(String, String)>,
    /// Graphviz edge attributes as (name, value) pairs, like `dot -E`.
    pub edge_attributes: Vec<(String, String)>,
    /// The method that positions the states. The choices include nfa-dot's own layout,
    /// [`Layout::Book`], and Graphviz's layout, [`Layout::Graphviz`].
    ///
    /// If this is `None`, the first rule that applies chooses the layout:
    ///
    /// - DOT output with manual adjustments, such as an [`overlay`](Self::overlay), uses `Book`.
    /// - All other DOT output uses `Graphviz`.
    /// - A figure with over 40 states or 200 edges uses `Graphviz`.
    /// - A figure with an attribute that only Graphviz supports, such as `ranksep`, uses
    ///   `Graphviz`.
    /// - Any other figure uses `Book`.
    pub layout: Option<Layout>,
    /// Whether TikZ and LaTeX output is a complete document instead of a fragment.
    pub standalone: bool,
    /// The syntax in which regexes are written. The default is Unix syntax.
    pub regex_syntax: Option<RegexSyntax>,
    /// The states (`q`) and edges (`p->q`) to highlight in a figure, named as in the table output.
    pub highlights: Vec<String>,
    /// A word whose shortest accepting path is highlighted in the figure. If the word is rejected,
    /// all the states and edges reached while reading it are highlighted instead.
    pub path: Option<String>,
    /// The colours of a figure.
    pub theme: Theme,
    /// The text that a figure shows in place of ε, such as `λ`.
    pub epsilon_text: Option<String>,
    /// The text at the tail of each start arrow, such as `start`.
    pub start_text: Option<String>,
    /// The maximum width of a figure.
    pub width: Option<Length>,
    /// Whether to ignore the colours, line styles and caption from the input file when drawing.
    pub plain: bool,
    /// If set, only this step of a [`Lesson`](crate::Lesson) is written. Steps are numbered from 1.
    pub step: Option<usize>,
    /// Whether a lesson written as LaTeX includes its figures. The document then needs TikZ.
    pub figures: bool,
    /// Whether the DFAs in a lesson or explanation include the dead state ∅.
    pub keeps_dead_state: bool,
    /// Restricts a lesson or explanation to one phase. `None` shows both phases.
    pub only: Option<Phase>,
    /// The names of the states to eliminate first when converting to a regex. The remaining states
    /// are eliminated in an order that keeps the regex short.
    pub order: Vec<String>,
    /// Manual adjustments to the figure, such as moved states.
    ///
    /// Setting this field also adds the figure's positions to DOT and JSON output. Those formats
    /// normally omit positions, but need them to show the adjustments. For DOT, the positions come
    /// from [`Layout::Book`] unless you set [`layout`](Self::layout).
    pub overlay: Option<Overlay>,
}

impl WriteOptions {
    setters! {
        with_format => format: OutputFormat as Some,
        with_names => names: Names as Some,
        with_layout => layout: Layout as Some,
        with_standalone => standalone: bool,
        with_regex_syntax => regex_syntax: RegexSyntax as Some,
        with_path => path: impl Into<String> as some_text,
        with_theme => theme: Theme,
        with_epsilon_text => epsilon_text: impl Into<String> as some_text,
        with_start_text => start_text: impl Into<String> as some_text,
        with_width => width: Length as Some,
        with_plain => plain: bool,
        with_step => step: usize as Some,
        with_figures => figures: bool,
        with_keeps_dead_state => keeps_dead_state: bool,
        with_only => only: Phase as Some,
        with_overlay => overlay: Overlay as Some,
    }

    /// Sets [`order`](Self::order).
    #[must_use]
    pub fn with_order(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.order = names.into_iter().map(Into::into).collect();
        self
    }

    /// Adds to [`highlights`](Self::highlights).
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions, WriteOptions};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("ab", &ReadOptions::default(), &limits)?.nfa;
    /// let dfa = nfa.minimize(&limits)?;
    /// let figure = dfa.figure(&WriteOptions::default().with_highlight("q1->q2"), &limits)?;
    /// assert!(figure.edges[1].style.is_highlighted && !figure.edges[0].style.is_highlighted);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    #[must_use]
    pub fn with_highlight(mut self, name: &str) -> Self {
        self.highlights.push(name.into());
        self
    }

    /// Sets [`names`](Self::names) to [`Names::Subsets`], unless a style is already set. Use this
    /// to write a DFA that came from [`Nfa::determinize`](crate::Nfa::determinize).
    #[must_use]
    pub fn for_subset_construction(mut self) -> Self {
        self.names.get_or_insert(Names::Subsets);
        self
    }

    /// Returns `true` if the state names depend on the subset construction. For example, the name
    /// `{1,2}` lists the NFA states that make up a DFA state. The result is `true` if
    /// [`names`](Self::names) is set to any style except [`Names::Numbers`].
    ///
    /// If this method returns `true`, call [`Nfa::determinize`](crate::Nfa::determinize) first and
    /// then minimize the DFA. Minimizing the NFA directly does not record the subsets.
    pub fn needs_subsets(&self) -> bool {
        self.names.is_some_and(|names| names != Names::Numbers)
    }

    /// Returns a copy of these options for drawing figures. If the output is HTML, the theme
    /// becomes [`Theme::Auto`], so that the figures take the page's colours.
    pub(crate) fn for_figures(&self) -> Self {
        let is_page = self.format == Some(OutputFormat::Html);
        self.clone()
            .with_theme(if is_page { Theme::Auto } else { self.theme })
    }

    /// Returns a note telling the user that the overlay was ignored because of `reason`. The
    /// overlay is the set of manual adjustments to the figure. Returns `None` if no overlay was
    /// given.
    pub(crate) fn note_of_unused_overlay(&self, reason: &str) -> Option<Diagnostic> {
        self.overlay.as_ref()?;
        let mut note = Diagnostic::new(
            DiagnosticKind::Adjustment,
            format!("the overlay was ignored, since {reason}"),
            "an overlay adjusts the figure of one automaton, written as svg, png, pdf, tikz, html, json or dot",
        );
        note.is_about_overlay = true;
        Some(note)
    }

    /// Returns the flag of a figure-only option that is set, such as `--highlight`. Returns `None`
    /// if no such option is set.
    pub(crate) fn figure_flag(&self) -> Option<&'static str> {
        let flags = [
            ("‹--highlight›", !self.highlights.is_empty()),
            ("‹--path›", self.path.is_some()),
            ("‹--theme›", self.theme != Theme::Light),
            ("‹--epsilon-text›", self.epsilon_text.is_some()),
            ("‹--start-text›", self.start_text.is_some()),
            ("‹--width›", self.width.is_some()),
        ];
        flags
            .into_iter()
            .find_map(|(flag, is_given)| is_given.then_some(flag))
    }

    /// Adds to [`graph_attributes`](Self::graph_attributes).
    #[must_use]
    pub fn with_graph_attribute(mut self, name: &str, value: &str) -> Self {
        self.graph_attributes.push((name.into(), value.into()));
        self
    }

    /// Adds to [`node_attributes`](Self::node_attributes).
    #[must_use]
    pub fn with_node_attribute(mut self, name: &str, value: &str) -> Self {
        self.node_attributes.push((name.into(), value.into()));
        self
    }

    /// Adds to [`edge_attributes`](Self::edge_attributes).
    #[must_use]
    pub fn with_edge_attribute(mut self, name: &str, value: &str) -> Self {
        self.edge_attributes.push((name.into(), value.into()));
        self
    }
}
