//! Reads, converts, queries and draws finite automata. The input can be Graphviz DOT, TikZ, a
//! table, a regex or one of several other formats.
//!
//! ```
//! use nfa_dot::{Limits, ReadOptions};
//!
//! let drawing = r#"digraph {
//!     start [shape=point]; start -> p
//!     p -> p [label="a,b"]
//!     p -> q [label="b"]
//!     q [shape=doublecircle]
//! }"#;
//! let limits = Limits::default();
//! let reading = nfa_dot::read(drawing, &ReadOptions::default(), &limits)?;
//! assert!(reading.warnings.is_empty());
//! let dfa = reading.nfa.minimize(&limits)?;
//! assert_eq!(dfa.state_count(), 2);
//! assert!(dfa.to_dot().contains(r#"q0 -> q1 [label="b"];"#));
//! # Ok::<(), nfa_dot::Error>(())
//! ```
//!
//! The API has these parts:
//!
//! - **Reading.** [`read()`] parses any [`InputFormat`], and [`read_regex`] parses a regex. Both
//!   return a [`Reading`], which holds an [`Nfa`] and any warnings and notes. An `Nfa` is stored as
//!   a petgraph graph, and [`Nfa::from_graph`] accepts such a graph directly.
//! - **Converting.** [`Nfa::minimize`], [`Nfa::determinize`] and [`Nfa::remove_epsilon`] return an
//!   equivalent automaton. [`Combination`], [`Nfa::concat`], [`Nfa::star`] and [`Nfa::reverse`]
//!   build automata for new languages.
//! - **Querying.** A [`Runner`] tests words, and [`Nfa::words`] lists the accepted words.
//!   [`Nfa::difference`] and [`Nfa::missing_word`] compare two languages. [`Nfa::check`] tests
//!   properties such as minimality.
//! - **Explaining.** [`Nfa::explain`], [`Nfa::explain_table_filling`] and
//!   [`Nfa::explain_elimination`] list the steps of textbook algorithms. [`Nfa::lesson`] shows the
//!   steps with figures. [`Nfa::working`] is the library's version of the `explain` command: it
//!   chooses a step list or a lesson, depending on the topic and the options.
//! - **Writing.** [`Dfa::write`], [`Nfa::write`] and [`Explanation::write`] produce output in a
//!   chosen [`OutputFormat`]. [`Dfa::figure`] and [`Nfa::figure`] return a [`Figure`] that you can
//!   render yourself. An [`Overlay`] adjusts a figure.
//!
//! For teaching a course, an [`Exercise`] generates random automata, and a [`Key`] marks answers.
//! An `Assignment` grades the submissions of a whole class.
//!
//! The library never prints or exits. [`Limits`] bounds every computation, and a [`Cancel`] stops a
//! computation early.
//!
//! There are three Cargo features, all enabled by default:
//!
//! - `cli` builds the `nfa-dot` command, and enables `assignments`.
//! - `assignments` provides `Assignment`.
//! - `pictures` draws SVG, PNG and PDF without an external program.
//!
//! Set `default-features = false` to build the library without these features and their
//! dependencies.

#![warn(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc
)]

mod automaton;
mod convert;
mod diagnostic;
mod figure;
mod notation;
mod query;
mod read;
mod regex;
mod runtime;
mod support;
mod teaching;
#[cfg(test)]
mod testing;
mod view;
mod write;

pub use automaton::{Alphabet, Dfa, Nfa, Overlay, State, StateId, SymbolId};
pub use convert::{Close, Combination};
pub use diagnostic::{
    Diagnostic, DiagnosticKind, Error, ErrorKind, Limit, Location, Mention, MentionKind, Report,
    Result, Severity,
};
pub use figure::{Colour, Dash, Figure, FigureEdge, FigureState, Style, Text};
/// The kurbo crate, re-exported because a [`Figure`] uses its geometry types.
pub use kurbo;
/// The integer type of the counts that [`Nfa::count_words`] returns.
pub use num_bigint::BigUint;
/// The petgraph crate, re-exported because [`Nfa::graph`] returns one of its graphs.
pub use petgraph;
pub use query::{Difference, Property, Reason, Runner, Side, Words};
pub use read::{
    Expectation, InputFormat, Operand, ReadOptions, Reading, decode, read, read_expectations,
    read_regex,
};
pub use regex::RegexSyntax;
pub use runtime::{Cancel, Limits, Progress, Strategy};
#[cfg(feature = "assignments")]
pub use teaching::assignment::{Assignment, Gradebook, Points, Score, Student};
pub use teaching::exercise::{Exercise, Kind};
pub use teaching::explain::{
    Elimination, EliminationStep, Explanation, RegexEdge, Round, Split, TableFilling, Witness,
};
pub use teaching::lesson::{Lesson, Showing, Step, StepRow, StepTable, Topic};
pub use teaching::marking::{Answer, Edit, Key, Mark, Repair, Sheet, Verdict};
pub use teaching::prose::Prose;
pub use teaching::working::Working;
pub use view::{Layout, Length, Names, OutputFormat, Phase, Theme, WriteOptions};
