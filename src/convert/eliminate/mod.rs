//! Converts an automaton to a regex by state elimination (Brzozowski and McCluskey, 1963).
//!
//! The submodules are:
//!
//! - `generalized`, which holds an automaton with regexes on its edges and eliminates one state.
//! - `order`, which searches for a good order of elimination.
//! - `shortest`, which prints the candidate regexes and picks the shortest.

mod generalized;
mod order;
mod shortest;

use std::borrow::Cow;

pub(crate) use generalized::Generalized;
pub(crate) use order::good_eliminations;

use crate::regex::algebra::Term;
use crate::{Limits, Nfa, Result};

/// State elimination runs on the NFA, and also on a minimal DFA if that DFA is small enough. For an
/// NFA with n states, the DFA may have up to `BASE_STATES + MAX_GROWTH × n` states. A larger DFA
/// seldom gives a shorter regex.
const MAX_GROWTH: usize = 2;
/// State elimination is always tried on a minimal DFA with up to this many states, even if the NFA
/// is much smaller.
const BASE_STATES: usize = 64;

/// Returns one or more regexes for the language of `nfa`, by eliminating states in several orders.
/// Elimination runs on the NFA itself. It also runs on the minimal DFAs of the language and of the
/// reversed language, if those DFAs are small enough.
fn regexes(nfa: &Nfa, limits: &Limits) -> Result<Vec<Term>> {
    let minimal = |nfa: &Nfa| match nfa.minimal_if_small(limits) {
        Cow::Owned(minimal)
            if minimal.state_count() <= BASE_STATES + MAX_GROWTH * nfa.state_count() =>
        {
            Some(minimal)
        }
        _ => None,
    };
    let mut automata = vec![(Cow::Borrowed(nfa), false)];
    automata.extend(minimal(nfa).map(|dfa| (Cow::Owned(dfa), false)));
    automata.extend(minimal(&nfa.reverse()).map(|dfa| (Cow::Owned(dfa), true)));
    automata.sort_by_key(|(automaton, _)| automaton.state_count());

    let (mut regexes, mut last_error) = (Vec::<Term>::new(), None);
    for (automaton, is_reversed) in automata {
        let best_size = regexes.iter().map(Term::size).min();
        match Generalized::new(&automaton, limits)
            .and_then(|start| good_eliminations(start, best_size, limits))
        {
            Ok(found) => regexes.extend(found.iter().map(|done| {
                if is_reversed {
                    done.regex().reversed()
                } else {
                    done.regex()
                }
            })),
            Err(error) => last_error = Some(error),
        }
    }
    match last_error {
        Some(error) if regexes.is_empty() => Err(error),
        _ => Ok(regexes),
    }
}
