//! Reads AT&T text, the format of the finite-state toolkits OpenFst, foma, HFST and pyfoma. Each
//! line is a transition such as `0 1 a`, or the number of an accepting state. The submodule
//! `columns` splits the lines into fields.

mod columns;

pub(super) use columns::begins_with_number;
use hashbrown::HashMap;

use super::ReadOptions;
use crate::automaton::{Nfa, StateId, normalize};
use crate::diagnostic::cite;
use crate::notation::att::{BLANKS, EPSILONS, IDENTITY, UNKNOWN, is_flag_diacritic};
use crate::notation::source::Source;
use crate::notation::{Piece, is_epsilon};
use crate::read::att::columns::{
    FORM, Fields, Fourth, first_automaton, fourth_column, is_in_fomas_order, lines,
};
use crate::read::builder::{BYTES_PER_ITEM, Builder, LabelId, LabelledEdge};
use crate::{DiagnosticKind, Error, Result};

struct Reader<'a> {
    source: &'a Source<'a>,
    options: &'a ReadOptions,
    builder: Builder,
    states: HashMap<u64, StateId>,
    labels: HashMap<&'a str, LabelId>,
    /// The symbols in this file, such as `λ`, that other formats would read as ε.
    like_epsilon: Vec<&'a str>,
}

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let mut reader = Reader {
        source,
        options,
        builder: Builder::default(),
        states: HashMap::new(),
        labels: HashMap::new(),
        like_epsilon: Vec::new(),
    };
    let (text, others) = first_automaton(source.text);
    if !others.trim_start_matches('-').trim().is_empty() {
        let message =
            || "the file holds more than one automaton, and only the first was read".into();
        source.warn(
            DiagnosticKind::SeveralGraphs,
            source.offset(others),
            message,
            "keep each in a file of its own",
        );
    }
    let fourth = fourth_column(text);
    for line in lines(text) {
        reader.line(&line, fourth)?;
    }
    let Reader {
        mut builder,
        states,
        labels,
        like_epsilon,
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
    // If no state accepts, print a note, because the author may have forgotten to list the
    // accepting states.
    //
    // Skip the note if every line has four tab-separated columns, since that is how nfa-dot writes
    // transitions. The file is then probably nfa-dot's output, in which nothing was forgotten.
    let may_be_ours = || text.lines().all(|line| line.matches('\t').count() == 3);
    if !states.is_empty()
        && !builder.accepting.contains(&true)
        && options.accept.is_empty()
        && !may_be_ours()
    {
        let help =
            "put each accepting state's number on a line of its own, or name them with ‹--accept›";
        source.note(
            DiagnosticKind::Accepting,
            0,
            || super::unmarked::NONE_ACCEPTS.into(),
            help,
        );
    }
    builder.starts = vec![StateId(0)];
    let is_fomas = labels
        .keys()
        .any(|symbol| symbol.starts_with('@') && EPSILONS.contains(symbol));
    for symbol in like_epsilon
        .iter()
        .filter(|_| !is_fomas && options.alphabet.is_none())
    {
        let message = || format!("{} was read as a symbol, but looks like ε", cite(symbol));
        let help = "if it is ε, declare it with ‹--epsilon›; if not, declare the ‹--alphabet›";
        // The author may have written `λ` to mean ε, so such a symbol normally gets a warning. But
        // the foma toolkit and nfa-dot write ε as `@0@`. In their files, a single character such as
        // `λ` is probably a real symbol, and gets only a note.
        //
        // Their files are recognized by the order of the lines. The transitions come first, sorted
        // by source state, and the accepting states follow.
        let report = if symbol.chars().count() == 1 && is_in_fomas_order(text) {
            Source::note
        } else {
            Source::warn
        };
        report(
            source,
            DiagnosticKind::Epsilon,
            source.offset(symbol),
            message,
            help,
        );
    }
    let begins_elsewhere =
        options.start.is_empty() && states.get(&0).is_some_and(|&zero| zero != StateId(0));
    if begins_elsewhere && (is_fomas || is_in_fomas_order(text)) {
        let message = || {
            "the first state was taken as the start, as in OpenFst; foma would take state 0".into()
        };
        source.warn(DiagnosticKind::Start, 0, message, "choose with ‹--start›");
    }
    let are_numbers = labels.keys().all(|symbol| symbol.parse::<u64>().is_ok());
    if let Some(zero) = labels
        .get("0")
        .filter(|_| are_numbers && options.alphabet.is_none() && options.epsilon.is_empty())
    {
        let message = || {
            "`0` was read as a symbol, but it means ε if fstprint wrote the symbols as numbers"
                .into()
        };
        let help = "if it is ε, give ‹--epsilon 0›; if not, declare the ‹--alphabet›";
        source.note(
            DiagnosticKind::Epsilon,
            builder.labels[zero.index()].at,
            message,
            help,
        );
    }
    if let Some(identity) = labels.get(IDENTITY) {
        builder.labels[identity.index()].pieces = vec![Piece::AllBut(
            builder.own_alphabet().named().map(String::from).collect(),
        )];
    }
    builder.apply_flags(options)?;
    builder.finish(options.declared_alphabet()?, source)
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
                        .locate(self.source.offset(output), Error::invalid(message, help)));
                }
                (input, fields.get(4).copied())
            }
            _ => {
                return Err(self.source.locate(
                    self.source.offset(fields[5]),
                    Error::syntax("more than five columns", FORM),
                ));
            }
        };
        if is_flag_diacritic(symbol) && !self.means_epsilon(symbol) {
            let message = format!(
                "{} is one of foma's flag diacritics, which are not read",
                cite(symbol)
            );
            return Err(self.source.locate(
                self.source.offset(symbol),
                Error::invalid(message, "remove them with foma's `eliminate flags`"),
            ));
        }
        let (to, label, at) = (
            self.state(fields[1])?,
            self.label(symbol),
            self.source.offset(fields[0]),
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

    fn state(&mut self, field: &str) -> Result<StateId> {
        let not_a_number = |_| {
            self.source.locate(
                self.source.offset(field),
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
        symbol.is_empty()
            || EPSILONS.contains(&symbol)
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
        let at = self.source.offset(symbol);
        let blank = BLANKS.iter().find(|(name, _)| *name == symbol);
        let text = normalize(blank.map_or(symbol, |(_, character)| character));
        let pieces = match symbol {
            _ if self.means_epsilon(symbol) => vec![Piece::Epsilon],
            // The identity symbol matches every symbol that the file does not name. `read` fills in
            // this label once all the symbols are known.
            IDENTITY => Vec::new(),
            _ if self.options.word_labels => vec![Piece::word(&text)],
            _ => vec![Piece::Exact(vec![text.into_owned()])],
        };
        if is_epsilon(symbol) && !self.means_epsilon(symbol) {
            self.like_epsilon.push(symbol);
        }
        *self
            .labels
            .entry(symbol)
            .or_insert(self.builder.add_label(pieces, at))
    }

    /// Returns whether a transition or accepting state with this `weight` belongs in the automaton.
    ///
    /// OpenFst's weights are costs by default, so a weight of +∞ means "impossible" and gives
    /// `false`. Any other weight gives `true`, with a warning that the weight itself is discarded.
    fn is_possible(&self, weight: Option<&str>) -> Result<bool> {
        let Some(field) = weight else { return Ok(true) };
        let not_a_weight = |_| {
            self.source.locate(
                self.source.offset(field),
                Error::syntax(format!("{} is not a weight", cite(field)), FORM),
            )
        };
        if field.parse::<f64>().map_err(not_a_weight)? == f64::INFINITY {
            return Ok(false);
        }
        let message = || format!("{} was read as a weight, and dropped", cite(field));
        let help = "remove weights with `fstmap --map_type=rmweight`; if this is a transducer's output, use fstproject";
        self.source.warn(
            DiagnosticKind::Weights,
            self.source.offset(field),
            message,
            help,
        );
        Ok(true)
    }
}
