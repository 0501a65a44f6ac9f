//! Builds an NFA from Python's `(source, symbol, target)` triples. This is done in Rust because a
//! Python loop over the triples takes longer than minimizing the automaton.

use std::collections::HashMap;

use nfa_dot::{Alphabet, Nfa};
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyDict, PyInt, PyString, PyTuple};

use crate::automaton::{Automaton, Machine};
use crate::messages::invalid;

/// The maximum number of characters of a wrong argument that an error message quotes.
const MAX_QUOTED_CHARACTERS: usize = 80;
/// The number of triples that are read between two checks for Ctrl-C.
const TRIPLES_PER_SIGNAL_CHECK: usize = 1024;

/// A list of transitions, in which states and symbols have been replaced by numbers.
#[pyclass(frozen)]
pub struct Transitions {
    /// Each entry is a source, an index into `symbols` (`None` for ε), and a target.
    edges: Vec<(usize, Option<usize>, usize)>,
    /// The symbols that the transitions use, in order of first use.
    #[pyo3(get)]
    symbols: Vec<String>,
}

#[pymethods]
impl Transitions {
    /// Reads the transitions from an iterable of `(source, symbol, target)` triples.
    ///
    /// `indices` is a dict from states to their numbers. If a state is not in the dict yet, the
    /// state is inserted with the next number.
    #[new]
    fn new(triples: &Bound<PyAny>, indices: &Bound<PyDict>) -> PyResult<Self> {
        let (mut edges, mut symbols) = (Vec::new(), Vec::new());
        let mut symbol_indices = HashMap::new();
        for triple in triples.try_iter()? {
            if edges.len() % TRIPLES_PER_SIGNAL_CHECK == 0 {
                triples.py().check_signals()?;
            }
            let triple = triple?;
            let (from, symbol, to) = numbered(&triple, indices).map_err(|_| {
                wrong_type(
                    "a transition is (source, symbol, target), with hashable states",
                    &triple,
                )
            })?;
            let symbol = symbol_text(&symbol)?.map(|text| {
                symbol_indices.get(text).copied().unwrap_or_else(|| {
                    symbol_indices.insert(text.to_owned(), symbols.len());
                    symbols.push(text.to_owned());
                    symbols.len() - 1
                })
            });
            edges.push((from, symbol, to));
        }
        Ok(Transitions { edges, symbols })
    }

    fn __len__(&self) -> usize {
        self.edges.len()
    }

    /// Builds the NFA. Each name is a str or an int. The numbers in `starts` and `accepting` are
    /// indices into `names`.
    fn build(
        &self,
        names: Vec<Bound<PyAny>>,
        alphabet: Vec<PyBackedStr>,
        starts: Vec<usize>,
        accepting: Vec<usize>,
    ) -> PyResult<Automaton> {
        let mut nfa = Nfa::new(Alphabet::new(&alphabet));
        let mut states = Vec::with_capacity(names.len());
        for name in &names {
            // Rust formats a number several times as fast as Python's `str` does.
            let number = name
                .is_exact_instance_of::<PyInt>()
                .then(|| name.extract::<i64>());
            states.push(match number {
                Some(Ok(number)) => nfa.add_state(&number.to_string()),
                _ => nfa.add_state(name.str()?.to_str()?),
            });
        }
        let state = |index: usize| {
            let state = states.get(index).copied();
            state.ok_or_else(|| PyIndexError::new_err("there is no such state"))
        };
        let mut symbols = Vec::new();
        for text in &self.symbols {
            symbols.push(nfa.alphabet().symbol(text).ok_or_else(|| {
                let message = format!("the symbol `{text}` is not in the alphabet");
                invalid(&message, "correct it, or add it to `alphabet`")
            })?);
        }
        for &(from, symbol, to) in &self.edges {
            nfa.add_edge(state(from)?, symbol.map(|index| symbols[index]), state(to)?);
        }
        for start in starts {
            nfa.add_start(state(start)?);
        }
        for index in accepting {
            nfa.set_accepting(state(index)?, true);
        }
        Ok(Machine::Nfa(nfa).into())
    }
}

/// Unpacks a triple, and replaces its two states by their numbers in `indices`.
fn numbered<'py>(
    triple: &Bound<'py, PyAny>,
    indices: &Bound<'py, PyDict>,
) -> PyResult<(usize, Bound<'py, PyAny>, usize)> {
    let (source, symbol, target): (Bound<PyAny>, Bound<PyAny>, Bound<PyAny>) =
        match triple.is_instance_of::<PyTuple>() {
            true => triple.extract()?,
            // Read at most four items, which is enough to detect that there are more than three.
            false => {
                let items: Vec<_> = triple.try_iter()?.take(4).collect::<PyResult<_>>()?;
                PyTuple::new(triple.py(), items)?.extract()?
            }
        };
    let number = |state: Bound<'py, PyAny>| -> PyResult<usize> {
        if let Some(known) = indices.get_item(&state)? {
            return known.extract();
        }
        let next = indices.len();
        indices.set_item(state, next)?;
        Ok(next)
    };
    Ok((number(source)?, symbol, number(target)?))
}

/// Returns the text of a symbol, or `None` for ε.
fn symbol_text<'a>(symbol: &'a Bound<PyAny>) -> PyResult<Option<&'a str>> {
    if symbol.is_none() {
        return Ok(None);
    }
    match symbol.cast::<PyString>().map(|text| text.to_str()) {
        Ok(Ok(text)) if !text.is_empty() => Ok(Some(text)),
        _ => Err(wrong_type(
            "a symbol is a str that is not empty, or None for ε",
            symbol,
        )),
    }
}

/// Returns a `TypeError` that states `rule` and quotes the value that breaks it.
fn wrong_type(rule: &str, value: &Bound<PyAny>) -> PyErr {
    let quoted: String = format!("{value:?}")
        .chars()
        .take(MAX_QUOTED_CHARACTERS)
        .collect();
    PyTypeError::new_err(format!("{rule}, not {quoted}"))
}
