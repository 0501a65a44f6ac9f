//! Comparing two languages.
//!
//! Two searches take turns with growing budgets, since each is hopeless on some inputs that the
//! other does at once. Both find the first word in order of length and then of the alphabet, so
//! the answer does not depend on which finishes. If both meet a limit, they start again on the
//! minimal DFAs, which other routes may still find.

mod antichains;
mod first_word;
mod hopcroft_karp;
mod search;

use first_word::FirstWord;
use hopcroft_karp::HopcroftKarp;
pub use search::Side;
use search::{Search, Verdict};

use crate::convert::FlatNfa;
use crate::convert::joint::Joint;
use crate::query::room::check_room_to_spell;
use crate::{Alphabet, Limit, Limits, Nfa, Result, StateId, SymbolId};

/// The first turn's budget, in units of work for each state and edge.
const FIRST_BUDGET: usize = 8;
/// A few seconds' work.
const MOST_BUDGET_ALONE: usize = 1 << 29;
const SMALLEST_BUDGET: usize = 50_000;

/// A shortest word that just one of two automata accepts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The union of the two alphabets, to which the word's symbols belong.
    pub alphabet: Alphabet,
    /// The word.
    pub word: Vec<SymbolId>,
    /// The automaton that accepts it.
    pub accepted_by: Side,
}

impl Nfa {
    /// `None` if both accept the same words, over the union of their alphabets.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past the limit on states or on memory.
    pub fn difference(&self, other: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
        compare([self, other], Question::Equality, limits)
    }

    /// `None` if this accepts every word that the other does. Otherwise a shortest word of the
    /// other's that this rejects.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past the limit on states or on memory.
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

fn compare(operands: [&Nfa; 2], question: Question, limits: &Limits) -> Result<Option<Difference>> {
    let search = |operands: [&Nfa; 2]| {
        let joint = Joint::new(&operands, limits)?;
        let second = match question {
            Question::Equality => joint.starts[1].clone(),
            // A language includes another exactly if their union is the first.
            Question::Inclusion => joint.starts.concat(),
        };
        let verdict = take_turns(&joint.flat, [&joint.starts[0], &second], limits)?;
        difference(joint, verdict, limits)
    };
    search(operands).or_else(|error| {
        let minimal = |nfa: &Nfa| nfa.minimize(limits)?.to_nfa(limits);
        let on_minimal_dfas = || search([&minimal(operands[0])?, &minimal(operands[1])?]);
        on_minimal_dfas().map_err(|_| error)
    })
}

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

fn take_turns(flat: &FlatNfa, starts: [&[StateId]; 2], limits: &Limits) -> Result<Verdict> {
    let mut budget = SMALLEST_BUDGET + FIRST_BUDGET * flat.size();
    let mut pairs = HopcroftKarp::new(flat, starts, limits);
    if let Ok(search) = &mut pairs {
        match search.advance(budget, limits) {
            Ok(Some(verdict)) => return Ok(verdict),
            Ok(None) => {}
            Err(error) => pairs = Err(error),
        }
    }
    let mut antichains = Some(FirstWord::new(flat, starts, limits));
    loop {
        // Each search may have the memory that the other leaves.
        if let Some(search) = &mut antichains {
            match search.advance(
                budget,
                &limits.beside(pairs.as_ref().map_or(0, Search::bytes)),
            ) {
                Ok(Some(verdict)) => return Ok(verdict),
                // Antichains compare each new subset with many old ones, so they must not go on alone for long.
                Ok(None) if pairs.is_ok() || budget < MOST_BUDGET_ALONE => {}
                _ => antichains = None,
            }
        }
        budget = budget.saturating_mul(2);
        match &mut pairs {
            Ok(search) => match search.advance(
                budget,
                &limits.beside(antichains.as_ref().map_or(0, Search::bytes)),
            ) {
                Ok(Some(verdict)) => return Ok(verdict),
                Ok(None) => {}
                Err(error) if error.limit() == Some(Limit::Memory) && antichains.is_some() => {
                    antichains = None
                }
                Err(error) => pairs = Err(error),
            },
            Err(error) if antichains.is_none() => return Err(error.clone()),
            Err(_) => {}
        }
    }
}

#[cfg(test)]
pub(super) fn by_each_search(first: &Nfa, second: &Nfa) -> [Option<Difference>; 2] {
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
