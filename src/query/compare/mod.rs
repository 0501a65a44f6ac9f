//! Tests two languages for equality or inclusion, and finds a shortest counterexample.
//!
//! Two search algorithms, Hopcroft-Karp and antichains, take turns to look for a counterexample. If
//! neither finishes quickly, a second thread minimizes both automata and compares the minimal DFAs,
//! which can be much faster.
//!
//! The result does not depend on what finishes first. It is always the alphabetically first of the
//! shortest counterexamples.
//!
//! The submodules are:
//!
//! - `hopcroft_karp`: determinizes both automata on the fly, and searches pairs of DFA states.
//! - `antichains`: skips sets of NFA states that cannot give a shorter counterexample.
//! - `first_word`: wraps `antichains`, which alone may return any shortest counterexample. The
//!   wrapper repeats the search until it has the alphabetically first.
//! - `turns`: alternates between the two algorithms.
//! - `search`: the interface that both algorithms implement.

mod antichains;
mod first_word;
mod hopcroft_karp;
mod search;
mod turns;

pub use search::Side;
use search::Verdict;

use crate::convert::joint::Joint;
use crate::query::room::check_room_to_spell;
use crate::runtime::parallel::{join, keeping_busy};
use crate::{Alphabet, Error, Limit, Limits, Nfa, Progress, Result, SymbolId};

/// A shortest word that exactly one of two automata accepts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The union of the two alphabets, to which the word's symbols belong.
    pub alphabet: Alphabet,
    /// The word on which the automata differ.
    pub word: Vec<SymbolId>,
    /// The automaton that accepts the word.
    pub accepted_by: Side,
}

impl Nfa {
    /// Returns a shortest word that exactly one of the two automata accepts, or `None` if their
    /// languages are equal. Words range over the union of the two alphabets.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the limit on states or memory is
    /// exceeded.
    pub fn difference(&self, other: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
        compare([self, other], Question::Equality, limits)
    }

    /// Returns a shortest word that `other` accepts and `self` rejects, or `None` if `self` accepts
    /// every word that `other` does.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the limit on states or memory is
    /// exceeded.
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let read = |regex| nfa_dot::read_regex(regex, &ReadOptions::default(), &limits);
    /// let (all, some) = (read("(a|b)*")?.nfa, read("a*b*")?.nfa);
    /// assert!(all.missing_word(&some, &limits)?.is_none());
    /// let missing = some.missing_word(&all, &limits)?.unwrap();
    /// assert_eq!(missing.alphabet.word_text(&missing.word), "ba");
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn missing_word(&self, other: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
        compare([self, other], Question::Inclusion, limits)
    }
}

#[derive(Clone, Copy)]
enum Question {
    Equality,
    /// Whether the first language includes the second.
    Inclusion,
}

/// How long the search for a counterexample runs alone, measured in visited states and edges.
///
/// The search's work budget doubles every round. Once the budget is above this number, a second
/// method runs in parallel with the search. That method minimizes both automata and compares the
/// results.
const HEAD_START: usize = 4_000_000;

/// Tests the two languages for equality or inclusion, and returns a counterexample if there is one.
///
/// A short search for a counterexample is tried first. If it gives no answer, two methods race each
/// other, each with half of the free memory:
///
/// - Search the given automata again, without the short search's work limit.
/// - Convert both automata to minimal DFAs, and search those DFAs.
fn compare(operands: [&Nfa; 2], question: Question, limits: &Limits) -> Result<Option<Difference>> {
    if let Ok(Some(answer)) = search_within(HEAD_START, operands, question, limits) {
        return Ok(answer);
    }
    let end = limits.cancel.child();
    let half = limits
        .reserving(limits.free_memory() / 2)
        .with_cancel(end.clone());
    let (searched, minimized) = join(
        || search(operands, question, &half).inspect(|_| end.cancel()),
        || {
            let without_progress = half.clone().with_progress(Progress::default());
            keeping_busy(|| search_minimal_dfas(operands, question, &without_progress))
                .inspect(|_| end.cancel())
        },
    );
    limits.cancel.check()?;
    // Two methods ran in parallel: the direct search, and the comparison of minimal DFAs. Use the
    // answer of whichever method succeeded.
    let lacked_memory = |error: &Error| error.limit() == Some(Limit::Memory);
    let answer = match (searched, minimized) {
        (Ok(answer), _) | (_, Ok(answer)) => return Ok(answer),
        (Err(search_error), Err(dfa_error)) => {
            // Both the direct search and the comparison of minimal DFAs have failed. They ran at
            // the same time, so each had only half of the memory. If a method ran out of memory,
            // retry it alone, with all of the memory.
            //
            // If there is still no answer, report the direct search's error, `search_error`. It
            // describes the user's own automata, whereas `dfa_error` is about internal DFAs.
            let searched = if lacked_memory(&search_error) {
                search(operands, question, limits)
            } else {
                Err(search_error)
            };
            searched.or_else(|search_error| match lacked_memory(&dfa_error) {
                true => search_minimal_dfas(operands, question, limits).map_err(|_| search_error),
                false => Err(search_error),
            })
        }
    };
    limits.cancel.check()?;
    answer
}

fn search_minimal_dfas(
    [first, second]: [&Nfa; 2],
    question: Question,
    limits: &Limits,
) -> Result<Option<Difference>> {
    let first = first.minimize(limits)?.to_nfa(limits)?;
    let second = second.minimize(limits)?.to_nfa(limits)?;
    search([&first, &second], question, limits)
}

fn search(operands: [&Nfa; 2], question: Question, limits: &Limits) -> Result<Option<Difference>> {
    let answer = search_within(usize::MAX, operands, question, limits)?;
    Ok(answer.expect("no budget exceeds usize::MAX"))
}

/// Searches for a counterexample by alternating between Hopcroft-Karp and antichains, with growing
/// work budgets. Returns `Ok(None)` if the budget exceeds `max_budget` before there is an answer,
/// and `Ok(Some(None))` if there is no counterexample.
fn search_within(
    max_budget: usize,
    operands: [&Nfa; 2],
    question: Question,
    limits: &Limits,
) -> Result<Option<Option<Difference>>> {
    let joint = Joint::new(&operands, limits)?;
    let second = match question {
        Question::Equality => joint.starts[1].clone(),
        // A includes B exactly if A = A ∪ B, so compare the first automaton with the union of both.
        Question::Inclusion => joint.starts.concat(),
    };
    let verdict = turns::verdict(&joint.flat, [&joint.starts[0], &second], max_budget, limits)?;
    verdict
        .map(|verdict| difference(joint, verdict, limits))
        .transpose()
}

/// Converts a search's result to a [`Difference`], or to `None` if the languages are equal. The
/// search finds a word of symbol classes, so each class is replaced by its first symbol.
fn difference(joint: Joint, verdict: Verdict, limits: &Limits) -> Result<Option<Difference>> {
    let Verdict::Differ(classes, accepted_by) = verdict else {
        return Ok(None);
    };
    let word: Vec<_> = classes
        .into_iter()
        .map(|class| joint.flat.classes.members(class)[0])
        .collect();
    check_room_to_spell(&word, &joint.alphabet, limits)?;
    Ok(Some(Difference {
        alphabet: joint.alphabet,
        word,
        accepted_by,
    }))
}

/// Returns the results of running Hopcroft-Karp and the antichain search separately.
#[cfg(test)]
pub(super) fn by_each_search(first: &Nfa, second: &Nfa) -> [Option<Difference>; 2] {
    use first_word::FirstWord;
    use hopcroft_karp::HopcroftKarp;
    use search::Search;

    let limits = Limits::default();
    std::array::from_fn(|which| {
        let joint = Joint::new(&[first, second], &limits).unwrap();
        let starts = [&joint.starts[0][..], &joint.starts[1]];
        let verdict = match which {
            0 => HopcroftKarp::new(&joint.flat, starts, &limits)
                .unwrap()
                .advance(usize::MAX, &limits),
            _ => FirstWord::new(&joint.flat, starts, &limits).advance(usize::MAX, &limits),
        };
        difference(joint, verdict.unwrap().unwrap(), &limits).unwrap()
    })
}
