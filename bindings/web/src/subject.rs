//! Computes the automaton that the page displays: the input, its subset construction or its minimal
//! DFA.
//!
//! This module also runs words on that automaton, and builds the `nfa-dot` command line that would
//! draw the same figure as the page.

use std::collections::HashSet;

use nfa_dot::{
    Dfa, Diagnostic, Figure, InputFormat, Layout, Nfa, OutputFormat, ReadOptions, Result, Runner,
    WriteOptions,
};
use serde::{Deserialize, Serialize};

use crate::request::{MAX_SHOWN_STATES, Request, Stage, limits};

/// For an automaton with more states than this, the library's default layout is Graphviz.
const MAX_STATES_FOR_DEFAULT_LAYOUT: usize = 40;
/// For a figure with more arrows than this, the library's default layout is Graphviz.
const MAX_ARROWS_FOR_DEFAULT_LAYOUT: usize = 200;
/// The maximum number of steps, one per symbol, that the page lists when it runs a word. The rest
/// of a longer word is shown as a single step, `…`.
const MAX_PATH_LENGTH: usize = 200;

enum Automaton {
    Nfa(Nfa),
    Dfa(Dfa),
}

/// The automaton that the page displays, with the options for writing it.
pub struct Subject {
    automaton: Automaton,
    /// The request's output options. If the subset construction is displayed, they default to
    /// naming each state by its subset, as in `{1,2}`.
    pub options: WriteOptions,
}

/// An automaton's alphabet, states and edges, parsed from the library's JSON output. The page
/// builds its transition table from them.
#[derive(Serialize, Deserialize)]
pub struct Listing {
    alphabet: Vec<String>,
    states: Vec<ListedState>,
    edges: Vec<ListedEdge>,
}

#[derive(Serialize, Deserialize)]
struct ListedState {
    name: String,
    start: bool,
    accepting: bool,
}

#[derive(Serialize, Deserialize)]
struct ListedEdge {
    from: String,
    symbol: Option<String>,
    to: String,
}

/// The result of running the automaton on a word.
#[derive(Serialize)]
pub struct Run {
    accepted: bool,
    /// If the word uses symbols from outside the alphabet, this is the first such symbol.
    pub foreign: Option<String>,
    /// Each symbol that was read, paired with the states reached after reading it. The first entry
    /// pairs an empty string with the states before any symbol is read.
    ///
    /// Only the first [`MAX_PATH_LENGTH`] symbols get their own entries. The rest of a longer word
    /// shares one last entry, which pairs `…` with the states at the end of the word.
    path: Vec<(String, String)>,
}

impl Subject {
    pub fn new(request: &Request, nfa: &Nfa) -> Result<Subject> {
        let (mut options, limits) = (request.write_options()?, limits());
        let dfa = match request.stage {
            Stage::Input => {
                return Ok(Subject {
                    automaton: Automaton::Nfa(nfa.clone()),
                    options,
                });
            }
            Stage::Dfa => {
                options = options.for_subset_construction();
                nfa.determinize(&limits)?
            }
            Stage::Minimal if options.needs_subsets() => {
                nfa.determinize(&limits)?.minimize(&limits)?
            }
            Stage::Minimal => nfa.minimize(&limits)?,
        };
        let dfa = if request.is_complete() {
            dfa.complete(&limits)?
        } else {
            dfa
        };
        Ok(Subject {
            automaton: Automaton::Dfa(dfa),
            options,
        })
    }

    pub fn state_count(&self) -> usize {
        match &self.automaton {
            Automaton::Nfa(nfa) => nfa.state_count(),
            Automaton::Dfa(dfa) => dfa.state_count(),
        }
    }

    /// Returns the number of arrows in the figure. All transitions with the same source and target
    /// share one arrow.
    fn arrow_count(&self) -> usize {
        let ends: HashSet<_> = match &self.automaton {
            Automaton::Nfa(nfa) => nfa.edges().map(|(from, _, to)| (from, to)).collect(),
            Automaton::Dfa(dfa) => dfa.edges().map(|(from, _, to)| (from, to)).collect(),
        };
        ends.len()
    }

    /// Returns `options` with the output format set.
    ///
    /// By default, the library lays out a large automaton by running Graphviz. A browser cannot run
    /// Graphviz. So a large automaton gets the library's built-in layout, unless the user has
    /// chosen a layout.
    pub fn in_format(&self, mut options: WriteOptions, format: OutputFormat) -> WriteOptions {
        if self.state_count() > MAX_STATES_FOR_DEFAULT_LAYOUT
            || self.arrow_count() > MAX_ARROWS_FOR_DEFAULT_LAYOUT
        {
            options.layout.get_or_insert(Layout::Book);
        }
        options.with_format(format)
    }

    /// Writes the automaton as `options` specifies. Returns the output and any notes for the user.
    pub fn write(&self, options: &WriteOptions) -> Result<(Vec<u8>, Vec<Diagnostic>)> {
        let mut bytes = Vec::new();
        let notes = match &self.automaton {
            Automaton::Nfa(nfa) => nfa.write_with_notes(&mut bytes, options, &limits())?,
            Automaton::Dfa(dfa) => dfa.write_with_notes(&mut bytes, options, &limits())?,
        };
        Ok((bytes, notes))
    }

    pub fn figure(&self, options: &WriteOptions) -> Result<Figure> {
        match &self.automaton {
            Automaton::Nfa(nfa) => nfa.figure(options, &limits()),
            Automaton::Dfa(dfa) => dfa.figure(options, &limits()),
        }
    }

    /// Returns the data for the transition table, or `None` if there are too many states to show.
    pub fn listing(&self) -> Result<Option<Listing>> {
        if self.state_count() > MAX_SHOWN_STATES {
            return Ok(None);
        }
        let mut options = self.options.clone().with_format(OutputFormat::Json);
        options.layout = None;
        Ok(serde_json::from_slice(&self.write(&options)?.0).ok())
    }

    pub fn run(&self, word: &str) -> Result<Run> {
        let nfa = match &self.automaton {
            Automaton::Nfa(nfa) => nfa,
            Automaton::Dfa(dfa) => &dfa.to_nfa(&limits())?,
        };
        let dfa_names = match &self.automaton {
            Automaton::Nfa(_) => None,
            Automaton::Dfa(dfa) => Some(dfa.shown_names(self.options.names, &limits())?),
        };
        let set_text = nfa.set_writer();
        let states_text = |runner: &Runner| match (&dfa_names, runner.states()) {
            (Some(names), [state]) => names[state.index()].clone(),
            (_, states) => set_text(states),
        };
        let mut runner = Runner::new(nfa);
        let mut path = vec![(String::new(), states_text(&runner))];
        let texts = nfa.alphabet().split_word(word);
        let is_shortened = texts.len() > MAX_PATH_LENGTH;
        for text in texts {
            let Some(symbol) = nfa.alphabet().symbol(&text) else {
                return Ok(Run {
                    accepted: false,
                    foreign: Some(text),
                    path,
                });
            };
            runner.step(symbol);
            if path.len() <= MAX_PATH_LENGTH {
                path.push((text, states_text(&runner)));
            }
        }
        if is_shortened {
            path.push(("…".into(), states_text(&runner)));
        }
        Ok(Run {
            accepted: runner.accepts(),
            foreign: None,
            path,
        })
    }
}

/// Returns the `nfa-dot` command line that writes the displayed figure. The caller appends `-o
/// FILE`.
pub fn command(request: &Request, read_with: &ReadOptions, written_with: &WriteOptions) -> String {
    let quoted = |text: &str| match text
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "_,.-".contains(c))
    {
        true if !text.is_empty() => text.to_owned(),
        _ if text == "''" => text.to_owned(),
        _ => format!("'{}'", text.replace('\'', r"'\''")),
    };
    let mut words = vec!["nfa-dot".to_owned()];
    match request.stage {
        Stage::Input => words.push("draw".into()),
        Stage::Dfa => words.push("determinize".into()),
        Stage::Minimal => {}
    }
    let is_regex = read_with.format == Some(InputFormat::Regex);
    words.push(match is_regex {
        true => format!(
            "--regex {}",
            quoted(request.src.trim_end_matches(['\n', '\r']))
        ),
        false if request.src.contains("digraph") => "in.dot".into(),
        false => "in.txt".into(),
    });
    for (name, value) in &request.options {
        match name.as_str() {
            // Skip `is`, the option that lists an exercise's requirements, because it does not
            // affect the figure. Skip `layout` because it is added after this loop.
            "is" | "layout" => {}
            "from" if is_regex => {}
            "complete" if request.stage == Stage::Input => {}
            "complete" | "word-labels" => words.push(format!("--{name}")),
            _ => words.push(format!("--{name} {}", quoted(value))),
        }
    }
    words.extend(
        written_with
            .layout
            .map(|layout| format!("--layout {layout}")),
    );
    words.extend(
        written_with
            .path
            .as_deref()
            .map(|word| format!("--path {}", quoted(word))),
    );
    words.extend(
        written_with
            .overlay
            .is_some()
            .then(|| "--overlay overlay.dot".into()),
    );
    words.join(" ")
}
