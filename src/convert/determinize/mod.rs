//! Turns an NFA into a DFA by the subset construction (Rabin and Scott, "Finite automata and their
//! decision problems", 1959).
//!
//! The textbook algorithm is `Lists::explore` in the submodule `lists`, which is the place to start
//! reading. The other code makes large inputs faster, or avoids building a huge DFA when the
//! minimal DFA is small.
//!
//! # Speeding up the construction
//!
//! The construction starts by storing each set of NFA states as a list of state IDs. This first
//! phase has a work limit, and is called the *trial*. Most inputs finish within the trial.
//!
//! If the DFA is still unfinished, the module `strategy` decides how to go on. It may keep the
//! lists, switch to bitsets, or shrink the NFA and restart. These modules help:
//!
//! - `heuristics` predicts which option will be fastest.
//! - `lists` and `bitsets` implement the construction for the two ways of storing sets.
//! - `partial` lets the list-based construction be paused and resumed.
//! - `turns` computes the simulation preorder while the list-based construction continues.
//!
//! # Racing other algorithms
//!
//! Everything above is one algorithm, called the *plain* construction. If only the DFA's language
//! matters, two *alternative* algorithms can compete with it. The code calls them *routes*.
//!
//! - `reversal` is Brzozowski's double reversal: reverse, determinize, reverse, determinize.
//! - `on_the_fly` is a subset construction that periodically minimizes the DFA built so far.
//!
//! The competition has two stages:
//!
//! 1. `choice` runs the trial. A small NFA also gets a short attempt at double reversal.
//! 2. If there is no DFA yet, `race` lets the plain construction go on as described above. The two
//!    alternatives run concurrently with it, through `routes`. The algorithm that finishes with the
//!    least work wins.
//!
//! # Shared definitions
//!
//! - `construction` defines the types for what the caller asks for and gets back.
//! - `tuning` holds the thresholds for switching algorithms. Tests override them.
//!
//! # Glossary for the submodules
//!
//! - A *subset* is a set of NFA states that becomes one DFA state. Its *members* are those NFA
//!   states.
//! - A *class* is a set of symbols that label the same edges, and so are handled as one symbol.
//! - The *successor* of a subset on a class is the subset reached by reading a symbol of that
//!   class. To *explore* a subset is to compute all its successors.
//! - The *size* of an NFA is its number of states plus its number of edges.
//! - *Work* is a deterministic substitute for running time. One *work unit* is about the cost of
//!   following one edge, or 2 to 3 ns. Decisions depend on work and never on a clock, so every
//!   machine builds the same DFA.
//! - State `q` *simulates* state `p` if `q` can match every move of `p`, and `q` is an accepting
//!   state if `p` is (see `reduce::simulation`). This relation is the *simulation preorder*.
//! - To *saturate* a subset is to add every state that a member simulates. Saturating keeps the
//!   subset's language, and makes many equivalent subsets equal.

mod bitsets;
mod choice;
mod construction;
mod heuristics;
mod lists;
mod on_the_fly;
mod partial;
mod race;
mod reversal;
mod routes;
mod strategy;
mod tuning;
mod turns;

use std::sync::Arc;

pub(crate) use construction::Goal;
pub(crate) use lists::Lists;
#[cfg(test)]
pub(crate) use tuning::Route;
pub(crate) use tuning::Tuning;

use super::flat::FlatNfa;
use crate::automaton::{Dfa, Nfa, Origin};
use crate::convert::determinize::construction::Construction;
use crate::convert::reduce;
use crate::support::collections::Rows;
use crate::{Limits, Result};

impl Nfa {
    /// Runs the textbook subset construction. The DFA has one state for each reachable, ε-closed,
    /// non-empty set of NFA states. An NFA without start states gives a DFA whose only state is the
    /// empty set.
    ///
    /// The DFA remembers the set behind each state, so the output can name a state `{p,q}`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the state or memory limit is exceeded.
    pub fn determinize(&self, limits: &Limits) -> Result<Dfa> {
        determinize(self, Goal::Subsets, limits, Tuning::default())
    }

    /// Returns a DFA for the same language. The method is chosen for speed, so the DFA need not be
    /// minimal or match the textbook construction. It may differ between releases, but not between
    /// runs or machines.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the state or memory limit is exceeded.
    pub fn to_dfa(&self, limits: &Limits) -> Result<Dfa> {
        determinize(self, Goal::Language, limits, Tuning::default())
    }

    /// Like [`to_dfa`](Self::to_dfa), but frees the NFA's graph before the construction starts,
    /// which lowers peak memory use.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the state or memory limit is exceeded.
    pub fn into_dfa(mut self, limits: &Limits) -> Result<Dfa> {
        let flat = reduce::trimmed(&self);
        (self.graph, self.names) = Default::default();
        from_flat(flat, &self, Goal::Language, limits, Tuning::default())
    }

    /// Like [`determinize`](Self::determinize), but fails if the NFA or the DFA has more than
    /// `limits.max_shown_states` states, which is too many to explain step by step.
    pub(crate) fn determinize_to_show(&self, limits: &Limits) -> Result<Dfa> {
        limits.check_shown_states(self.state_count(), "explain")?;
        let few = limits
            .clone()
            .with_max_states(limits.max_states.min(limits.max_shown_states));
        self.determinize(&few).or_else(|error| {
            limits.check_shown_states(limits.progress.states(), "explain")?;
            Err(error)
        })
    }
}

/// Builds the kind of DFA that `goal` asks for. Tests call this directly to set `tuning`.
pub(crate) fn determinize(nfa: &Nfa, goal: Goal, limits: &Limits, tuning: Tuning) -> Result<Dfa> {
    let flat = if goal == Goal::Subsets {
        FlatNfa::of(nfa)
    } else {
        reduce::trimmed(nfa)
    };
    from_flat(flat, nfa, goal, limits, tuning)
}

/// Determinizes `flat`, which holds the states and edges of `nfa` in flat arrays.
///
/// `nfa` supplies only the alphabet, the state names and the drawing attributes, such as fonts. So
/// the caller is free to drop `nfa.graph` first, to save memory.
fn from_flat(
    mut flat: FlatNfa,
    nfa: &Nfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Dfa> {
    if goal == Goal::Language
        && !flat.epsilon.items().is_empty()
        && !reduce::close_starts(&mut flat)
    {
        flat = reduce::without_epsilon(&flat, limits.max_memory).unwrap_or(flat);
    }
    let Construction {
        transitions,
        accepting,
        subsets,
        known,
    } = match goal {
        Goal::Language => choice::construct(&flat, limits, tuning)?,
        _ => strategy::construct(&flat, goal, limits, tuning)?,
    };
    let origin = subsets.map(|subsets| Origin {
        names: nfa.names.clone(),
        groups: Rows::grouped(
            subsets.len(),
            (0..subsets.len()).map(|subset| (subset, subset as u32)),
        ),
        subsets: Arc::new(subsets),
    });
    let dfa = Dfa::new(nfa.alphabet.clone(), flat.classes, transitions, accepting);
    Ok(Dfa {
        known,
        origin,
        appearance: nfa.appearance.for_other_states(),
        ..dfa
    })
}
