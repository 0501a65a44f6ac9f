//! The subset construction, and the choice of how subsets are held.
//!
//! Every job starts on lists of states, which need no set-up. One that outlasts a trial in
//! proportion to the NFA's size has shown that it is worth more, and starts again on bitsets if
//! the NFA and the subsets met so far suit them. All ways number the states breadth-first.

mod bitsets;
mod byte_table;
mod common;
mod lists;
mod scatter;

use std::sync;

pub(super) use lists::Lists;

use super::bits::{self, Matrix};
use super::closure::StateSet;
use super::flat::Flat;
use super::{prefixes, simplify, simulation};
use crate::automaton::{Arc, Dfa, Index, Nfa, Origin, Rows, StateId};
use crate::{Limits, Result};

const TASK: &str = "the subset construction";
const FEW_SUBSETS: usize = 128;

/// The thresholds between representations. Tests move them to reach each one with small NFAs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    /// Work allowed to lists for each state and edge of the NFA, and once more for 4096.
    pub trial: usize,
    /// Above this many NFA states, a matrix of states by states is too large.
    pub most_bitset_states: usize,
    /// Work allowed for finding the simulation preorder.
    pub simulation: usize,
    /// The largest table of successors by byte, which must stay near the cache.
    pub most_byte_table_words: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning { trial: 4, most_bitset_states: 16_384, simulation: 40_000_000, most_byte_table_words: 1 << 19 }
    }
}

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
    let Construction { arcs, accepting, subsets } = construct(&flat, goal, limits, tuning)?;
    let origin = subsets.map(|subsets| Origin {
        names: nfa.names.clone(),
        groups: Rows::grouped(subsets.len(), (0..subsets.len()).map(|subset| (subset, subset as u32))),
        subsets: sync::Arc::new(subsets),
    });
    Ok(Dfa {
        alphabet: nfa.alphabet.clone(),
        all_live: goal == Goal::Language && !flat.starts.is_empty(),
        is_empty_language: goal == Goal::Language && flat.starts.is_empty(),
        classes: flat.classes,
        arcs,
        accepting,
        dead: None,
        origin,
        appearance: nfa.appearance.clone(),
    })
}

fn construct(flat: &Flat, goal: Goal, limits: &Limits, tuning: Tuning) -> Result<Construction> {
    let mut lists = Lists::new(flat, limits);
    lists.add(&flat.starts)?;
    let mut arcs = Rows::default();
    let trial = tuning.trial.saturating_mul(flat.size() + 4096);
    // A few very wide subsets use up the trial without showing that there will be many.
    let is_over = |work: usize, subsets: usize| work > trial.saturating_mul(if subsets < FEW_SUBSETS { 16 } else { 1 });
    if !lists.explore(&mut arcs, is_over)? {
        let compact = (goal == Goal::Language).then(|| simplify::compacted(flat));
        if let Some(compact) = compact.as_ref().filter(|compact| compact.epsilon.items().is_empty()) {
            let shared = simplify::compacted(&prefixes::shared(compact));
            // A gain of a quarter at each restart keeps their total cost in step with the NFA.
            if 4 * shared.size() < 3 * compact.size() {
                drop((lists, arcs));
                return construct(&shared, goal, limits, tuning);
            }
        }
        let flat = compact.as_ref().unwrap_or(flat);
        if let Some(implied) = implied_states(flat, goal, lists.mean_subset_size(), limits, tuning) {
            drop((lists, arcs));
            return bitsets::construct(flat, &implied, goal, limits, tuning);
        }
        lists.explore(&mut arcs, |_, _| false)?;
    }
    let (subsets, accepting) = lists.finish();
    Ok(Construction { arcs, accepting, subsets: (goal == Goal::Subsets).then_some(subsets) })
}

/// For each state, those that come into a subset with it: its ε-closure, or the states that it simulates.
struct Implied {
    sets: Matrix,
    by_simulation: bool,
}

/// `None` if bitsets would not pay.
fn implied_states(
    flat: &Flat,
    goal: Goal,
    mean_subset_size: usize,
    limits: &Limits,
    tuning: Tuning,
) -> Option<Implied> {
    let states = flat.state_count();
    let words = states.div_ceil(64);
    let setup_bytes = 16 * words * (flat.size() + flat.classes.len());
    if flat.arcs.items().is_empty() || states > tuning.most_bitset_states || setup_bytes > limits.max_memory / 2 {
        return None;
    }
    if goal == Goal::Language && flat.epsilon.items().is_empty() && words <= 6 * mean_subset_size {
        // A preorder that relates few states saves too few subsets to pay for long bitsets.
        let is_rich = |matrix: &Matrix| {
            (0..states).map(|state| bits::members(matrix.row(state)).count()).sum::<usize>() > 2 * states
        };
        if let Some(simulated) =
            simulation::simulated_states(flat, tuning.simulation).filter(|matrix| words <= 4 || is_rich(matrix))
        {
            return Some(Implied { sets: simulated, by_simulation: true });
        }
    }
    if words > mean_subset_size.max(4) {
        return None;
    }
    let (mut closures, mut closure) = (Matrix::new(states), StateSet::new(states));
    for state in StateId::first(states) {
        for member in closure.close([state], &flat.epsilon) {
            bits::insert(closures.row_mut(state.index()), member.index());
        }
    }
    Some(Implied { sets: closures, by_simulation: false })
}
