//! Minimizes a DFA: removes the dead states, which cannot reach an accepting state, and then merges
//! equivalent states.
//!
//! A partial DFA does not have to be completed first. A missing edge acts like an edge to a dead
//! state, and every remaining edge leads to a live state. So if `p` has an edge on some symbol and
//! `q` does not, then `p` and `q` are not equivalent.
//!
//! The submodules are:
//!
//! - `revuz` handles acyclic DFAs in linear time.
//! - `hopcroft` handles all other DFAs, using the data structure in `partition`.
//! - `moore` gives Hopcroft's algorithm a nearly exact starting partition when the DFA is large.
//! - `table` is the input to these three algorithms, and `quotient` builds the DFA from their
//!   result.

mod hopcroft;
mod moore;
mod partition;
mod quotient;
mod revuz;
mod table;

pub(crate) use quotient::merge;
use table::Table;

use crate::automaton::{Dfa, Known, Nfa, StateId, Transition, mark_reached};
use crate::support::collections::{Index, Rows};
use crate::{Limits, Result};

/// A DFA with fewer states than this is minimized without Moore's hash-based refinement, because
/// Hopcroft's algorithm alone is faster.
const MIN_HASHED_STATES: usize = 512;

/// An estimate of the working memory that minimization needs for each state, in bytes. It covers
/// the partition, the hashes and the new state numbers.
const BYTES_PER_STATE: usize = 48;
/// The work units charged for minimizing, per state and per transition. One unit is about the cost
/// of following one edge.
const WORK_PER_ITEM: usize = 30;

impl Nfa {
    /// Returns the minimal DFA for the language, without a dead state. For the empty language, the
    /// result has a single rejecting state. To get state names that show the subsets, call
    /// [`determinize`](Self::determinize) and then [`Dfa::minimize`].
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the state or memory limit is exceeded.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        self.to_dfa(limits)?.minimize(limits)
    }
}

impl Dfa {
    /// Returns the minimal DFA for the language, without a dead state. For the empty language, the
    /// result has a single rejecting state.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn minimize(self, limits: &Limits) -> Result<Dfa> {
        minimize(self, limits, MIN_HASHED_STATES)
    }
}

/// Estimates the bytes needed to minimize a DFA with these transitions.
pub(crate) fn bytes_to_minimize(transitions: &Rows<Transition>) -> usize {
    2 * transitions.bytes() + BYTES_PER_STATE * transitions.len()
}

/// Minimizes `dfa`, with Revuz's linear-time algorithm if `dfa` is acyclic, and with Hopcroft's
/// algorithm if not.
///
/// A large DFA gets an extra step before Hopcroft's algorithm: the module `moore` quickly groups
/// the states that are probably equivalent. A DFA counts as large if it has at least
/// `min_hashed_states` states. This threshold is a parameter so that tests can vary it.
pub(crate) fn minimize(mut dfa: Dfa, limits: &Limits, min_hashed_states: usize) -> Result<Dfa> {
    if dfa.known == Known::Minimal {
        return Ok(dfa);
    }
    limits.check_memory(bytes_to_minimize(&dfa.transitions), "minimizing")?;
    limits.spend(WORK_PER_ITEM * (dfa.state_count() + dfa.transitions.items().len()));
    limits.cancel.check()?;
    limits.progress.set(dfa.state_count());
    dfa.dead = None;
    dfa.labels = None;
    if !dfa.accepting.contains(&true) {
        return Ok(merge(&[StateId::NONE], dfa));
    }
    if dfa.known == Known::Nothing {
        dfa = without_dead_states(dfa);
    }
    let table = Table {
        transitions: &dfa.transitions,
        accepting: &dfa.accepting,
    };
    let representatives = revuz::representatives(table).unwrap_or_else(|| {
        let states = dfa.state_count();
        let coarse = if states < min_hashed_states {
            vec![dfa.start(); states]
        } else {
            moore::representatives(table)
        };
        hopcroft::refined(table, dfa.classes.len(), coarse)
    });
    limits.cancel.check()?;
    Ok(merge(&representatives, dfa))
}

/// Groups the equivalent states of a partly built DFA. Returns, for each state, the representative
/// of its group. The groups stay valid no matter how the rest of the DFA turns out.
///
/// Transitions are known only for the first `explored` states. Each later state gets a group of its
/// own.
///
/// The caller must ensure that the finished DFA has no dead states (states that cannot reach
/// acceptance). An edge to a dead state means the same as a missing edge, but this function would
/// treat the two as different.
pub(crate) fn groups_of_partial_dfa(
    transitions: &Rows<Transition>,
    accepting: &[bool],
    classes: usize,
    explored: usize,
) -> Vec<StateId> {
    let initial = StateId::first(accepting.len()).map(|state| {
        if state.index() < explored {
            StateId(0)
        } else {
            state
        }
    });
    hopcroft::refined(
        Table {
            transitions,
            accepting,
        },
        classes,
        initial.collect(),
    )
}

fn without_dead_states(mut dfa: Dfa) -> Dfa {
    let sources = Rows::grouped(
        dfa.state_count(),
        dfa.transitions
            .entries()
            .map(|(from, transition)| (transition.target.index(), StateId::new(from))),
    );
    let mut live = vec![false; dfa.state_count()];
    let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
    mark_reached(&mut live, accepting, |state| {
        sources[state.index()].iter().copied()
    });
    let representatives: Vec<_> = dfa
        .states()
        .map(|state| {
            if live[state.index()] {
                state
            } else {
                StateId::NONE
            }
        })
        .collect();
    dfa.known = Known::Trimmed;
    merge(&representatives, dfa)
}
