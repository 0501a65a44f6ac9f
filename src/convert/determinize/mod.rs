//! The subset construction.

mod bitsets;
mod byte_table;
mod common;
mod lists;
mod scatter;
mod strategy;

use std::sync;

pub(super) use lists::Lists;
pub(super) use strategy::Tuning;

use super::flat::Flat;
use super::simplify;
use crate::automaton::{Arc, Dfa, Nfa, Origin, Rows, StateId};
use crate::{Limits, Result};

const TASK: &str = "the subset construction";

/// What a DFA is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Subsets,
    Language,
}

struct Construction {
    arcs: Rows<Arc>,
    accepting: Vec<bool>,
    /// Present for `Goal::Subsets`.
    subsets: Option<Rows<StateId>>,
}

impl Nfa {
    /// The textbook's subset construction: one state for each reachable, ε-closed, non-empty
    /// set of states. The DFA remembers the sets, so that writers can name its states by them.
    pub fn determinize(&self, limits: &Limits) -> Result<Dfa> {
        determinize(self, Goal::Subsets, limits, Tuning::default())
    }

    /// Some DFA for the same language, by the fastest way. Which one may change between releases.
    pub fn to_dfa(&self, limits: &Limits) -> Result<Dfa> {
        determinize(self, Goal::Language, limits, Tuning::default())
    }
}

pub(super) fn determinize(nfa: &Nfa, goal: Goal, limits: &Limits, tuning: Tuning) -> Result<Dfa> {
    let mut flat = if goal == Goal::Subsets { Flat::of(nfa) } else { simplify::trimmed(nfa) };
    if goal == Goal::Language && !flat.epsilon.items().is_empty() {
        flat = simplify::without_epsilon(&flat, limits.max_memory).unwrap_or(flat);
    }
    let Construction { arcs, accepting, subsets } = strategy::construct(&flat, goal, limits, tuning)?;
    let origin = subsets.map(|subsets| Origin {
        names: nfa.names.clone(),
        groups: Rows::grouped(subsets.len(), (0..subsets.len()).map(|subset| (subset, subset as u32))),
        subsets: sync::Arc::new(subsets),
    });
    Ok(Dfa {
        alphabet: nfa.alphabet.clone(),
        is_trimmed: goal == Goal::Language,
        classes: flat.classes,
        arcs,
        accepting,
        dead: None,
        origin,
        appearance: nfa.appearance.clone(),
    })
}
