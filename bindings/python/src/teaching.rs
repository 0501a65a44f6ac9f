//! Implements `Automaton.explain` and `grade` for the Python package.

use std::path::PathBuf;
use std::sync::Arc;

use nfa_dot::{Key, OutputFormat, Property, SymbolId, Topic};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::automaton::{Automaton, Machine};
use crate::messages::{Message, messages, raised, spell};
use crate::options::Keywords;
use crate::words::{Word, spelled};
use crate::work::interruptible;

/// Renders a step-by-step lesson in `format`. Returns the output, whether it is binary, and any
/// notes for the user.
#[pyfunction]
pub fn explain<'py>(
    py: Python<'py>,
    automaton: &Automaton,
    format: &str,
    keywords: &Bound<PyDict>,
) -> PyResult<(Bound<'py, PyBytes>, bool, Vec<Message>)> {
    let (keywords, machine) = (Keywords::new(keywords)?, automaton.machine.clone());
    let topic = Topic::choose(
        keywords.text("method")?.as_deref(),
        keywords.text("word")?.as_deref(),
    )
    .map_err(raised)?;
    let limits = keywords.limits()?;
    let mut options = keywords.write_options(format, &limits)?;
    (options.step, options.figures) = (keywords.count("step")?, keywords.flag("figures")?);
    (options.only, options.order) = (keywords.named("only")?, keywords.texts("order")?);
    keywords.finish()?;
    let is_binary = options.format.is_some_and(OutputFormat::is_binary);
    let (bytes, notes) = interruptible(py, limits, move |limits| {
        let mut bytes = Vec::new();
        let notes = machine
            .nfa(limits)?
            .working(&topic, &options, limits)?
            .write(&mut bytes, &options, limits)?;
        Ok((bytes, notes))
    })?;
    Ok((PyBytes::new(py, &bytes), is_binary, messages(&notes)))
}

/// The fields of Python's `Mark`, as a dict.
#[derive(IntoPyObject)]
pub struct Mark {
    verdict: &'static str,
    states: Option<usize>,
    wrongly_accepts: Option<Word>,
    wrongly_rejects: Option<Word>,
    agreement: Option<f64>,
    repair: Option<String>,
    reason: String,
    warnings: Vec<Message>,
}

enum Answer {
    Automaton(Arc<Machine>),
    Text(Vec<u8>),
}

/// Grades `answer` by comparing it with `key`, the correct automaton.
///
/// `answer` is an `Automaton`, or `bytes` to be parsed. If the bytes came from a file, `file` is
/// its name.
#[pyfunction]
pub fn grade(
    py: Python,
    key: &Automaton,
    answer: &Bound<PyAny>,
    file: Option<PathBuf>,
    keywords: &Bound<PyDict>,
) -> PyResult<Mark> {
    let answer = match answer.cast::<Automaton>() {
        Ok(automaton) => Answer::Automaton(automaton.get().machine.clone()),
        Err(_) => Answer::Text(answer.cast::<PyBytes>()?.as_bytes().to_vec()),
    };
    let (keywords, key) = (Keywords::new(keywords)?, key.machine.clone());
    let forms = keywords
        .texts("form")?
        .iter()
        .map(|name| name.parse())
        .collect::<Result<Vec<Property>, _>>()
        .map_err(raised)?;
    let (is_isomorphic, is_strict) = (keywords.flag("isomorphic")?, keywords.flag("strict")?);
    let (limits, options) = (keywords.limits()?, keywords.read_options(file)?);
    keywords.finish()?;
    interruptible(py, limits, move |limits| {
        let mut key = forms.into_iter().fold(
            Key::new(key.nfa(limits)?.into_owned()).with_strict(is_strict),
            Key::with_form,
        );
        if is_isomorphic {
            key = key.with_isomorphism(limits)?;
        }
        let mark = match answer {
            Answer::Automaton(machine) => key.mark_automaton(&*machine.nfa(limits)?, limits),
            Answer::Text(bytes) => key.mark(bytes, &options, limits),
        };
        let word =
            |word: &Option<Vec<SymbolId>>| word.as_ref().map(|word| spelled(word, &mark.alphabet));
        Ok(Mark {
            verdict: mark.verdict.name(),
            states: mark.states,
            wrongly_accepts: word(&mark.wrongly_accepts),
            wrongly_rejects: word(&mark.wrongly_rejects),
            agreement: mark.agreement,
            repair: mark.repair.as_ref().map(ToString::to_string),
            reason: mark.respelled(spell).reason,
            warnings: messages(&mark.doubts),
        })
    })
}
