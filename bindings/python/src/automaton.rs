//! Wraps an NFA or a DFA for Python, and implements the operations and queries on it.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use nfa_dot::{
    Alphabet, Combination, Dfa, Limits, Names, Nfa, OutputFormat, Result, Runner, StateId,
    SymbolId, WriteOptions,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString};

use crate::messages::{Message, invalid, messages, raised};
use crate::options::Keywords;
use crate::words::{Word, Words, spelled};
use crate::work::{interruptible, run};

/// Small automata are converted or compared without starting a worker thread, since that takes at
/// most a few milliseconds. This is the maximum total number of states in small automata.
const MAX_SMALL_STATES: usize = 12;
/// The maximum total number of symbols in automata that are handled without a worker thread.
const MAX_SMALL_SYMBOLS: usize = 64;
/// An NFA tests a word without starting a worker thread if `word length × state count` is at most
/// this. A DFA never needs a worker thread to test a word.
const MAX_SHORT_RUN: usize = 1 << 20;
/// The name of the catch-all symbol, which matches every symbol not listed in the alphabet.
const OTHER_SYMBOL: &str = "[^…]";

pub enum Machine {
    Nfa(Nfa),
    /// A DFA, and how to name its states if the caller of `write` passes no `names` argument. For
    /// example, `Some(Names::Subsets)` gives names like `{1,2}`. `None` gives `q0`, `q1`, …
    Dfa(Dfa, Option<Names>),
}

impl Machine {
    pub fn nfa(&self, limits: &Limits) -> Result<Cow<'_, Nfa>> {
        match self {
            Machine::Nfa(nfa) => Ok(Cow::Borrowed(nfa)),
            Machine::Dfa(dfa, _) => dfa.to_nfa(limits).map(Cow::Owned),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Machine::Nfa(nfa) => nfa.alphabet(),
            Machine::Dfa(dfa, _) => dfa.alphabet(),
        }
    }

    fn state_count(&self) -> usize {
        match self {
            Machine::Nfa(nfa) => nfa.state_count(),
            Machine::Dfa(dfa, _) => dfa.state_count(),
        }
    }

    fn write(
        &self,
        out: &mut Vec<u8>,
        options: WriteOptions,
        limits: &Limits,
    ) -> Result<Vec<nfa_dot::Diagnostic>> {
        match self {
            Machine::Nfa(nfa) => nfa.write_with_notes(out, &options, limits),
            Machine::Dfa(dfa, names) => {
                let mut options = options;
                options.names = options.names.or(*names);
                match options.keeps_dead_state {
                    true => dfa
                        .clone()
                        .complete(limits)?
                        .write_with_notes(out, &options, limits),
                    false => dfa.write_with_notes(out, &options, limits),
                }
            }
        }
    }
}

fn are_small(machines: &[Arc<Machine>]) -> bool {
    let total =
        |size: fn(&Machine) -> usize| machines.iter().map(|machine| size(machine)).sum::<usize>();
    total(Machine::state_count) <= MAX_SMALL_STATES
        && total(|machine| machine.alphabet().len()) <= MAX_SMALL_SYMBOLS
}

#[pyclass(frozen, module = "nfa_dot._native")]
pub struct Automaton {
    pub machine: Arc<Machine>,
    /// A cached NFA simulator in its initial state. Each word is tested on a clone of it.
    runner: Arc<OnceLock<Runner>>,
}

impl From<Machine> for Automaton {
    fn from(machine: Machine) -> Self {
        Automaton {
            machine: Arc::new(machine),
            runner: Arc::default(),
        }
    }
}

#[pymethods]
impl Automaton {
    fn is_dfa(&self) -> bool {
        matches!(*self.machine, Machine::Dfa(..))
    }

    /// Returns the number of states and the number of transitions.
    fn size(&self) -> (usize, usize) {
        match &*self.machine {
            Machine::Nfa(nfa) => (nfa.state_count(), nfa.graph().edge_count()),
            Machine::Dfa(dfa, _) => (dfa.state_count(), dfa.edge_count()),
        }
    }

    fn names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        match &*self.machine {
            Machine::Nfa(nfa) => PyList::new(py, nfa.shown_names()),
            Machine::Dfa(dfa, names) => PyList::new(
                py,
                dfa.shown_names(*names, &Limits::default())
                    .map_err(raised)?,
            ),
        }
    }

    fn symbols(&self) -> Vec<&str> {
        let alphabet = self.machine.alphabet();
        alphabet
            .symbols()
            .map(|symbol| alphabet.text(symbol).unwrap_or(OTHER_SYMBOL))
            .collect()
    }

    /// Returns the name of the catch-all symbol, `[^…]`, if the alphabet has that symbol.
    fn other_symbol(&self) -> Option<&str> {
        self.machine.alphabet().other().map(|_| OTHER_SYMBOL)
    }

    fn has_ranges(&self) -> bool {
        let alphabet = self.machine.alphabet();
        alphabet
            .symbols()
            .any(|symbol| alphabet.range(symbol).is_some())
    }

    /// Returns the indices of the start states and the indices of the accepting states.
    fn ends(&self) -> (Vec<usize>, Vec<usize>) {
        let indices =
            |states: &mut dyn Iterator<Item = StateId>| states.map(StateId::index).collect();
        match &*self.machine {
            Machine::Nfa(nfa) => (
                indices(&mut nfa.starts().iter().copied()),
                indices(&mut nfa.states().filter(|&state| nfa.is_accepting(state))),
            ),
            Machine::Dfa(dfa, _) => (
                vec![dfa.start().index()],
                indices(&mut dfa.states().filter(|&state| dfa.is_accepting(state))),
            ),
        }
    }

    /// Returns the transitions as `(source, symbol, target)` triples. The triples share the Python
    /// strings in `names` and `symbols`.
    fn transitions<'py>(
        &self,
        py: Python<'py>,
        names: Vec<Bound<'py, PyString>>,
        symbols: Vec<Bound<'py, PyString>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let nfa = self.machine.nfa(&Limits::default()).map_err(raised)?;
        if names.len() != nfa.state_count() || symbols.len() != nfa.alphabet().len() {
            return Err(PyValueError::new_err(
                "these are the names of another automaton",
            ));
        }
        let triple = |(from, symbol, to): (StateId, Option<SymbolId>, StateId)| {
            (
                &names[from.index()],
                symbol.map(|symbol| &symbols[symbol.index()]),
                &names[to.index()],
            )
        };
        let list = PyList::empty(py);
        nfa.edges().try_for_each(|edge| list.append(triple(edge)))?;
        Ok(list)
    }

    fn accepts(&self, py: Python, word: Word) -> PyResult<bool> {
        let (machine, runner) = (self.machine.clone(), self.runner.clone());
        let Some(word) = word.symbols(machine.alphabet()) else {
            return Ok(false);
        };
        let is_short = word.len().saturating_mul(machine.state_count()) <= MAX_SHORT_RUN;
        run(
            py,
            is_short || self.is_dfa(),
            Limits::default(),
            move |limits| {
                let mut runner = match &*machine {
                    Machine::Dfa(dfa, _) => return Ok(dfa.accepts(&word)),
                    Machine::Nfa(nfa) => runner.get_or_init(|| Runner::new(nfa)).clone(),
                };
                // Stop early after Ctrl-C. The result is then wrong, but it is discarded.
                for &symbol in word.iter().take_while(|_| !limits.cancel.is_cancelled()) {
                    runner.step(symbol);
                }
                Ok(runner.accepts())
            },
        )
    }

    /// Returns a shortest word on which the two automata disagree, or `None` if there is none.
    ///
    /// If `is_one_sided` is true, looks only for a word that `other` accepts and `self` rejects.
    fn difference(
        &self,
        py: Python,
        other: &Automaton,
        is_one_sided: bool,
        keywords: &Bound<PyDict>,
    ) -> PyResult<Option<Word>> {
        let keywords = Keywords::new(keywords)?;
        let (limits, both) = (
            keywords.limits()?,
            [self.machine.clone(), other.machine.clone()],
        );
        keywords.finish()?;
        run(py, are_small(&both), limits, move |limits| {
            let (first, second) = (both[0].nfa(limits)?, both[1].nfa(limits)?);
            let found = if is_one_sided {
                first.missing_word(&second, limits)
            } else {
                first.difference(&second, limits)
            };
            Ok(found?.map(|found| spelled(&found.word, &found.alphabet)))
        })
    }

    fn words(&self, py: Python, is_rejected: bool, max_length: Option<usize>) -> PyResult<Words> {
        let machine = self.machine.clone();
        run(
            py,
            are_small(std::slice::from_ref(&machine)),
            Limits::default(),
            move |limits| {
                let nfa = machine.nfa(limits)?;
                let words = if is_rejected {
                    nfa.rejected_words(limits)
                } else {
                    nfa.words(limits)
                };
                Ok(Words::new(
                    words.up_to_length(max_length.unwrap_or(usize::MAX)),
                    nfa.alphabet(),
                    limits,
                ))
            },
        )
    }

    /// Renders the automaton in `format`, such as `dot` or `png`.
    ///
    /// Returns `(output, is_binary, notes)`. The notes are messages to show to the user.
    fn write<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        keywords: &Bound<PyDict>,
    ) -> PyResult<(Bound<'py, PyBytes>, bool, Vec<Message>)> {
        let (keywords, machine) = (Keywords::new(keywords)?, self.machine.clone());
        let limits = keywords.limits()?;
        let options = keywords.write_options(format, &limits)?;
        keywords.finish()?;
        match &*machine {
            Machine::Nfa(_) if options.keeps_dead_state => {
                return Err(invalid(
                    "`complete` is for DFAs, and this is an NFA",
                    "call `minimize()` or `determinize()` first",
                ));
            }
            Machine::Dfa(dfa, _)
                if options.needs_subsets()
                    && options.names != Some(Names::Letters)
                    && dfa.subsets(dfa.start()).next().is_none() =>
            {
                return Err(invalid(
                    "this DFA has no record of the NFA states that each of its states stands for",
                    "make it with `nfa.determinize().minimize()`",
                ));
            }
            _ => {}
        }
        let is_binary = options.format.is_some_and(OutputFormat::is_binary);
        let (bytes, notes) = interruptible(py, limits, move |limits| {
            let mut bytes = Vec::new();
            let notes = machine.write(&mut bytes, options, limits)?;
            Ok((bytes, notes))
        })?;
        Ok((PyBytes::new(py, &bytes), is_binary, messages(&notes)))
    }
}

/// Applies `operation` to the automata in `operands`, and returns the resulting automaton.
/// `operation` is normally the name of a Python method, such as `minimize`.
///
/// There is also one internal operation, `renumber`, which is used for unpickling. A pickled DFA is
/// first read back as an `Nfa`. `renumber` converts that `Nfa` to a `Dfa` with numbered states.
#[pyfunction]
pub fn convert(
    py: Python,
    operation: String,
    operands: Vec<PyRef<Automaton>>,
    keywords: &Bound<PyDict>,
) -> PyResult<Automaton> {
    let keywords = Keywords::new(keywords)?;
    let limits = keywords.limits()?;
    keywords.finish()?;
    let machines: Vec<_> = operands
        .iter()
        .map(|operand| operand.machine.clone())
        .collect();
    let converted = run(py, are_small(&machines), limits, move |limits| {
        converted(&operation, &machines, limits)
    })?;
    converted
        .map(Automaton::from)
        .ok_or_else(|| PyValueError::new_err("there is no such operation on these operands"))
}

fn converted(
    operation: &str,
    machines: &[Arc<Machine>],
    limits: &Limits,
) -> Result<Option<Machine>> {
    // Minimize a DFA directly, without converting it to an NFA. This keeps the record of which NFA
    // states each DFA state stands for, which `names="subsets"` shows.
    if let ("minimize", [only]) = (operation, machines)
        && let Machine::Dfa(dfa, _) = &**only
    {
        return Ok(Some(Machine::Dfa(dfa.clone().minimize(limits)?, None)));
    }
    let nfas = machines
        .iter()
        .map(|machine| machine.nfa(limits))
        .collect::<Result<Vec<_>>>()?;
    let nfas: Vec<&Nfa> = nfas.iter().map(|nfa| &**nfa).collect();
    let minimal = |combination: Combination| {
        combination
            .minimal(&nfas, limits)
            .map(|dfa| Machine::Dfa(dfa, None))
    };
    Ok(Some(match (operation, &nfas[..]) {
        ("minimize", [nfa]) => Machine::Dfa(nfa.minimize(limits)?, None),
        ("determinize", [nfa]) => Machine::Dfa(
            nfa.determinize(limits)?,
            WriteOptions::default().for_subset_construction().names,
        ),
        ("renumber", [nfa]) => Machine::Dfa(nfa.determinize(limits)?, None),
        ("remove_epsilon", [nfa]) => Machine::Nfa(nfa.remove_epsilon(limits)?),
        ("star", [nfa]) => Machine::Nfa(nfa.star()),
        ("reverse", [nfa]) => Machine::Nfa(nfa.reverse()),
        ("concat", [_, ..]) => Machine::Nfa(Nfa::concat(&nfas, limits)?),
        ("intersection", [_, ..]) => minimal(Combination::Intersection)?,
        ("union", [_, ..]) => minimal(Combination::Union)?,
        ("difference", [_, _]) => minimal(Combination::Minus)?,
        ("complement", [_]) => minimal(Combination::Complement)?,
        _ => return Ok(None),
    }))
}
