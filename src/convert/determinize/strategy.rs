//! The choice of how subsets are held.
//!
//! Every job starts on lists of states, which need no set-up. One that outlasts a trial in
//! proportion to the NFA's size has shown that it is worth more, and starts again on a smaller NFA
//! or on bitsets, if the subsets met so far suit them. All ways number the states breadth-first.

use super::lists::Lists;
use super::{Construction, Goal, bitsets};
use crate::automaton::{Index, Rows, StateId};
use crate::convert::bits::{self, Matrix};
use crate::convert::closure::StateSet;
use crate::convert::flat::Flat;
use crate::convert::{prefixes, simplify, simulation};
use crate::{Limits, Result};

const FEW_SUBSETS: usize = 128;
/// Bitsets of up to this many words are never worse than lists.
const SHORT_BITSET: usize = 4;
/// The most work that lists do before the simulation preorder gets its second chance.
const LONGEST_WAIT: usize = 100_000_000;

/// The thresholds between representations. Tests move them to reach each one with small NFAs.
#[derive(Clone, Copy, Debug)]
pub(in crate::convert) struct Tuning {
    /// Work allowed to lists for each state and edge of the NFA, and once more for 4096.
    pub trial: usize,
    /// Above this many NFA states, a matrix of states by states is too large.
    pub most_bitset_states: usize,
    /// Work allowed for finding the simulation preorder at once.
    pub simulation: usize,
    /// Work allowed for finding it later, for each unit of work that lists have done by then.
    pub late_simulation: usize,
    /// The largest table of successors by byte, which must stay near the cache.
    pub most_byte_table_words: usize,
    /// The room for remembering the successors of clumps of states.
    pub most_merged_masks: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning {
            trial: 4,
            most_bitset_states: 16_384,
            simulation: 40_000_000,
            late_simulation: 12,
            most_byte_table_words: 1 << 19,
            most_merged_masks: 1 << 20,
        }
    }
}

/// For each state, those that come into a subset with it: its ε-closure, or the states that it simulates.
pub(super) struct Implied {
    pub sets: Matrix,
    pub by_simulation: bool,
}

pub(super) fn construct(flat: &Flat, goal: Goal, limits: &Limits, tuning: Tuning) -> Result<Construction> {
    let (mut lists, mut arcs) = (Lists::new(flat, limits), Rows::default());
    lists.add(&flat.starts)?;
    let trial = tuning.trial.saturating_mul(flat.size() + 4096);
    // A few very wide subsets use up the trial without showing that there will be many.
    if lists
        .explore(&mut arcs, |work, subsets| work > trial.saturating_mul(if subsets < FEW_SUBSETS { 16 } else { 1 }))?
    {
        return Ok(lists.finish(arcs, goal));
    }

    let compact = (goal == Goal::Language).then(|| simplify::compacted(flat));
    let flat = compact.as_ref().unwrap_or(flat);
    let may_reduce = goal == Goal::Language && flat.epsilon.items().is_empty();
    // A gain of a quarter at each restart keeps their total cost in step with the NFA.
    let shared = may_reduce.then(|| simplify::compacted(&prefixes::shared(flat)));
    if let Some(shared) = shared.filter(|shared| 4 * shared.size() < 3 * flat.size()) {
        drop((lists, arcs));
        return construct(&shared, goal, limits, tuning);
    }

    let (states, words) = (flat.state_count(), flat.state_count().div_ceil(64));
    let setup_bytes = 16 * words * (flat.size() + flat.classes.len());
    if !flat.arcs.items().is_empty() && states <= tuning.most_bitset_states && setup_bytes <= limits.max_memory / 2 {
        let suits_bitsets = |lists: &Lists, slack: usize| words <= (slack * lists.mean_subset_size()).max(SHORT_BITSET);
        let early = (may_reduce && suits_bitsets(&lists, 6))
            .then(|| simulation::simulated_states(flat, tuning.simulation))
            .flatten();
        let has_second_chance = may_reduce && early.is_none();
        if let Some(simulated) = early.and_then(if_rich) {
            drop((lists, arcs));
            return bitsets::construct(flat, &simulated, goal, limits, tuning);
        }
        if has_second_chance {
            // The preorder seemed too dear. Once lists have spent about its price, it is tried after all.
            let price = (states * flat.size() / 16).min(LONGEST_WAIT);
            if lists.explore(&mut arcs, |work, _| work > price)? {
                return Ok(lists.finish(arcs, goal));
            }
            // It has failed if it needs more subsets than lists have made so far.
            let bounded = Limits { max_states: lists.len().max(FEW_SUBSETS).min(limits.max_states), ..limits.clone() };
            let late =
                simulation::simulated_states(flat, tuning.late_simulation.saturating_mul(price)).and_then(if_rich);
            if let Some(Ok(construction)) =
                late.map(|simulated| bitsets::construct(flat, &simulated, goal, &bounded, tuning))
            {
                return Ok(construction);
            }
        }
        if suits_bitsets(&lists, 1) {
            drop((lists, arcs));
            return bitsets::construct(flat, &closures(flat), goal, limits, tuning);
        }
    }
    lists.explore(&mut arcs, |_, _| false)?;
    Ok(lists.finish(arcs, goal))
}

/// A preorder that relates few states saves too few subsets to pay for long bitsets.
fn if_rich(simulated: Matrix) -> Option<Implied> {
    let pairs: usize = (0..simulated.len()).map(|state| bits::count(simulated.row(state))).sum();
    (simulated.words <= SHORT_BITSET || pairs > 2 * simulated.len())
        .then_some(Implied { sets: simulated, by_simulation: true })
}

fn closures(flat: &Flat) -> Implied {
    let (mut sets, mut closure) = (Matrix::new(flat.state_count()), StateSet::new(flat.state_count()));
    for state in StateId::first(flat.state_count()) {
        for member in closure.close([state], &flat.epsilon) {
            bits::insert(sets.row_mut(state.index()), member.index());
        }
    }
    Implied { sets, by_simulation: false }
}
