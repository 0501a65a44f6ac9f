//! AT&T text, in the dialects of OpenFst and foma.

use hashbrown::HashMap;

use super::ReadOptions;
use crate::automaton::{Nfa, StateId, normalize};
use crate::diagnostic::cite;
use crate::format::att::{EPSILONS, IDENTITY, UNKNOWN};
use crate::notation::{Piece, is_epsilon};
use crate::read::builder::{BYTES_PER_ITEM, Builder, LabelId, LabelledEdge};
use crate::source::Source;
use crate::{DiagnosticKind, Error, Result};

const FORM: &str =
    "a line is `from to symbol`, `from to in out` or an accepting `state`, with numbers for states";

pub(crate) fn looks_like_dot(text: &str) -> bool {
    let first_line = text.lines().next().unwrap_or("");
    first_line
        .split_ascii_whitespace()
        .nth(1)
        .is_some_and(|second| second.starts_with("->") || second == "digraph")
}

/// What the fourth of four columns holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fourth {
    Output,
    Weight,
}

struct Reader<'a> {
    source: &'a Source<'a>,
    options: &'a ReadOptions,
    builder: Builder,
    states: HashMap<u64, StateId>,
    labels: HashMap<&'a str, LabelId>,
}

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let mut reader = Reader {
        source,
        options,
        builder: Builder::default(),
        states: HashMap::new(),
        labels: HashMap::new(),
    };
    let fourth = fourth_column(source.text);
    for line in lines(source.text) {
        reader.line(&line, fourth)?;
    }
    let Reader {
        mut builder,
        states,
        labels,
        ..
    } = reader;
    if builder.accepting.is_empty() {
        let message =
            || "the input is empty, which is how OpenFst and foma write the empty language".into();
        source.warn(
            DiagnosticKind::Accepting,
            0,
            message,
            "check the command that made it",
        );
        builder.add_state("0");
    }
    builder.starts = vec![StateId(0)];
    let is_fomas = labels
        .keys()
        .any(|symbol| symbol.starts_with('@') && EPSILONS.contains(symbol));
    let begins_elsewhere =
        options.start.is_empty() && states.get(&0).is_some_and(|&zero| zero != StateId(0));
    if begins_elsewhere && (is_fomas || is_in_fomas_order(source.text)) {
        let message = || {
            "the first state was taken as the start, as in OpenFst; foma would take state 0".into()
        };
        source.warn(DiagnosticKind::Start, 0, message, "choose with --start");
    }
    if let Some(identity) = labels.get(IDENTITY) {
        builder.labels[identity.index()].pieces = vec![Piece::AllBut(
            builder.own_alphabet().named().map(String::from).collect(),
        )];
    }
    builder.apply_flags(options)?;
    builder.finish(options.declared_alphabet()?, source)
}

/// A line's first fields. One more than any valid line has is enough to refuse it.
struct Fields<'a> {
    fields: [&'a str; 6],
    count: usize,
}

impl<'a> Fields<'a> {
    fn new(all: impl Iterator<Item = &'a str>) -> Self {
        let mut fields = [""; 6];
        let count = fields
            .iter_mut()
            .zip(all)
            .map(|(slot, field)| *slot = field)
            .count();
        Fields { fields, count }
    }

    fn all(&self) -> &[&'a str] {
        &self.fields[..self.count]
    }
}

fn lines(text: &str) -> impl Iterator<Item = Fields<'_>> {
    text.split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .map(|line| {
            // foma parts columns by tabs alone, so that a symbol can hold a space.
            let by_tabs = Fields::new(line.split('\t'));
            match by_tabs.all() {
                [from, to, input, output, ..]
                    if input == output
                        && !input.is_empty()
                        && !from.contains(' ')
                        && !to.contains(' ') =>
                {
                    by_tabs
                }
                _ => Fields::new(line.split([' ', '\t']).filter(|field| !field.is_empty())),
            }
        })
}

/// foma writes four columns, sorted by source, and then the accepting states. So if state 0 has no
/// arcs, its file does not begin with the start.
fn is_in_fomas_order(text: &str) -> bool {
    lines(text).all(|line| matches!(line.count, 1 | 4))
        && !text.contains("<eps>")
        && text.contains('\t')
        && lines(text)
            .is_sorted_by_key(|line| (line.count == 1, line.fields[0].parse::<u64>().ok()))
}

fn is_weight(field: &str) -> bool {
    field.parse::<f64>().is_ok()
}

fn fourth_column(text: &str) -> Fourth {
    let mut fourth = Fourth::Output;
    for line in lines(text) {
        match line.all() {
            [_, _, _, _, _] => return Fourth::Output,
            [_, _, _, last] if !is_weight(last) => return Fourth::Output,
            [_, _, _] => fourth = Fourth::Weight,
            [_, _, symbol, last] if symbol != last => fourth = Fourth::Weight,
            _ => {}
        }
    }
    fourth
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &Fields<'a>, fourth: Fourth) -> Result<()> {
        let fields = line.all();
        let state = self.state(fields[0])?;
        let (symbol, weight) = match *fields {
            [_] | [_, _] => {
                self.builder.accepting[state.index()] = self.is_possible(fields.get(1).copied())?;
                return Ok(());
            }
            [_, _, symbol] => (symbol, None),
            [_, _, symbol, weight] if fourth == Fourth::Weight => (symbol, Some(weight)),
            [_, _, input, output] | [_, _, input, output, _] => {
                if input != output && !(self.means_epsilon(input) && self.means_epsilon(output))
                    || input == UNKNOWN
                {
                    let message = format!(
                        "this is a transducer: it reads {} and writes {}",
                        cite(input),
                        cite(output)
                    );
                    let help = "keep one side, with fstproject or foma's `upper-side net`";
                    return Err(self
                        .source
                        .locate(self.place(output), Error::invalid(message, help)));
                }
                (input, fields.get(4).copied())
            }
            _ => {
                return Err(self.source.locate(
                    self.place(fields[5]),
                    Error::syntax("more than five columns", FORM),
                ));
            }
        };
        let (to, label, at) = (
            self.state(fields[1])?,
            self.label(symbol),
            self.place(fields[0]),
        );
        if self.is_possible(weight)? {
            self.builder.edges.push(LabelledEdge {
                from: state,
                to,
                label,
                at,
            });
        }
        let items = self.builder.edges.len() + self.states.len() + 4 * self.labels.len();
        self.source
            .limits
            .check_table(items, BYTES_PER_ITEM, "the automaton")
    }

    fn place(&self, field: &str) -> u32 {
        (field.as_ptr().addr() - self.source.text.as_ptr().addr()) as u32
    }

    fn state(&mut self, field: &str) -> Result<StateId> {
        let not_a_number = |_| {
            self.source.locate(
                self.place(field),
                Error::syntax(format!("{} is not a state's number", cite(field)), FORM),
            )
        };
        let number: u64 = field.parse().map_err(not_a_number)?;
        Ok(*self
            .states
            .entry(number)
            .or_insert_with(|| self.builder.add_state(itoa::Buffer::new().format(number))))
    }

    fn means_epsilon(&self, symbol: &str) -> bool {
        EPSILONS.contains(&symbol)
            || self
                .options
                .epsilon
                .iter()
                .any(|spelling| spelling == symbol)
    }

    fn label(&mut self, symbol: &'a str) -> LabelId {
        if let Some(&label) = self.labels.get(symbol) {
            return label;
        }
        let at = self.place(symbol);
        let pieces = match symbol {
            _ if self.means_epsilon(symbol) => vec![Piece::Epsilon],
            // It is filled in once every named symbol is known.
            IDENTITY => Vec::new(),
            _ if self.options.word_labels => vec![Piece::word(&normalize(symbol))],
            _ => vec![Piece::Exact(vec![normalize(symbol).into_owned()])],
        };
        if is_epsilon(symbol) && !self.means_epsilon(symbol) && self.options.alphabet.is_none() {
            let message = || format!("{} was read as a symbol, but looks like ε", cite(symbol));
            self.source.warn(
                DiagnosticKind::Epsilon,
                at,
                message,
                "if it is ε, give it to --epsilon; if not, declare the --alphabet",
            );
        }
        *self
            .labels
            .entry(symbol)
            .or_insert(self.builder.add_label(pieces, at))
    }

    /// Drops a weight. An infinite one means that there is no such path.
    fn is_possible(&self, weight: Option<&str>) -> Result<bool> {
        let Some(field) = weight else { return Ok(true) };
        let not_a_weight = |_| {
            self.source.locate(
                self.place(field),
                Error::syntax(format!("{} is not a weight", cite(field)), FORM),
            )
        };
        if field.parse::<f64>().map_err(not_a_weight)? == f64::INFINITY {
            return Ok(false);
        }
        let message = || format!("{} was read as a weight, and dropped", cite(field));
        let help = "remove weights with `fstmap --map_type=rmweight`; if this is a transducer's output, use fstproject";
        self.source
            .warn(DiagnosticKind::Weights, self.place(field), message, help);
        Ok(true)
    }
}
