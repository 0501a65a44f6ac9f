//! The choice of how subsets are held, made here and nowhere else.
//!
//! Every job starts on lists of states, which need no set-up. One that outlasts a trial in
//! proportion to the NFA's size has shown that it is worth more, and goes through the other
//! [`Phase`]s. Every strategy numbers the states breadth-first.

use super::bitsets::{self, Implied};
use crate::automaton::Transition;
use crate::collections::bits::Matrix;
use crate::collections::{Rows, bits};
use crate::convert::determinize::construction::Construction;
use crate::convert::determinize::{Goal, Lists, Tuning};
use crate::convert::{FlatNfa, reduce};
use crate::{Limits, Result, Strategy};

/// Even the smallest NFA gets the trial of one with this many more states and edges.
const TRIAL_BASE_SIZE: usize = 1024;
/// Fewer subsets than this do not show that there will be many.
const FEW_SUBSETS: usize = 128;
/// How much longer the trial lasts while there are few subsets, since they may just be wide.
const PATIENCE_WITH_FEW_SUBSETS: usize = 5;
/// Bitsets of up to this many words are never worse than lists.
const SHORT_BITSET: usize = 4;
/// Simulation adds the simulated states to each subset, which may widen it about this many times.
const WIDENING_BY_SIMULATION: usize = 6;
/// The simulation preorder costs about states × size / this, in the units of work on lists.
const SIMULATION_SPEEDUP: usize = 16;

/// The work that a first try for the preorder may take, for each unit that lists have done.
const FIRST_TRY_SHARE: usize = 64;
/// For each unit of `Tuning::trial`, the second trial lasts for the preorder's cost divided by this.
const SECOND_TRIAL_SHARE: usize = 112;
/// The most work on lists before the preorder gets its whole budget, for each such unit.
const LONGEST_TRIAL: usize = 40_000;
/// The most work that lists do before the simulation preorder gets its second chance.
const LONGEST_WAIT: usize = 100_000_000;
/// A sparse mask of successors, of which each edge may need one for each word of a bitset.
const BYTES_PER_MASK: usize = 16;

/// What to try next. A phase either ends the construction or names a later phase.
enum Phase {
    /// Finish on lists, if that takes little work.
    Trial,
    /// Start again on a smaller NFA, if many states share their prefixes.
    MergePrefixes,
    /// Finish on lists, if that takes a small share of what the simulation preorder would.
    SecondTrial,
    /// Find the simulation preorder, if that is cheap.
    EarlySimulation,
    /// Start again under that preorder.
    Simulation(Implied),
    /// Go on until lists have cost as much as the preorder would, and then find it after all.
    LateSimulation,
    /// Start again on bitsets, if the subsets are wide.
    Bitsets,
    /// Finish on lists, however long it takes.
    Lists,
}

pub(super) fn construct(
    flat: &FlatNfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    construct_and_tell(flat, goal, limits, tuning, &mut || {})
}

/// Calls `after_trial` whenever the job outlasts a trial.
pub(super) fn construct_and_tell(
    flat: &FlatNfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
    after_trial: &mut dyn FnMut(),
) -> Result<Construction> {
    let mut phase = Phase::Trial;
    let outcome = go_through(&mut phase, flat, goal, limits, tuning, after_trial);
    // A trial that meets a limit must not keep a more frugal strategy from its turn.
    let was_on_trial = matches!(
        phase,
        Phase::Trial | Phase::SecondTrial | Phase::EarlySimulation
    );
    if outcome.is_err()
        && was_on_trial
        && tuning.trial > 0
        && flat.state_count() <= tuning.most_bitset_states
    {
        let shorter = Tuning {
            trial: tuning.trial / 2,
            ..tuning
        };
        return construct_and_tell(flat, goal, limits, shorter, after_trial);
    }
    outcome
}

/// Leaves in `phase` the one in which it ended.
fn go_through(
    phase: &mut Phase,
    flat: &FlatNfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
    after_trial: &mut dyn FnMut(),
) -> Result<Construction> {
    let mut lists = Lists::new(flat, limits);
    lists.add(&flat.starts)?;
    let mut transitions = Rows::default();
    let may_reduce = goal == Goal::Language && flat.epsilon.items().is_empty();
    // After the trial, the NFA without its unreachable states, so that bitsets are short.
    let mut compact = None;
    loop {
        let nfa = compact.as_ref().unwrap_or(flat);
        *phase = match *phase {
            Phase::Trial => {
                if lists.explore(&mut transitions, |work, subsets| {
                    work > trial_length(nfa, subsets, tuning)
                })? {
                    Phase::Lists
                } else {
                    after_trial();
                    compact = (goal == Goal::Language).then(|| reduce::compacted(flat));
                    if may_reduce {
                        Phase::MergePrefixes
                    } else {
                        Phase::Bitsets
                    }
                }
            }
            Phase::MergePrefixes => {
                let merged = reduce::compacted(&reduce::merge_prefixes(nfa));
                // A gain of a quarter at each restart keeps their total cost linear.
                if 4 * merged.size() < 3 * nfa.size() {
                    drop((lists, transitions));
                    limits.progress.report(Strategy::PrefixMerging);
                    return construct_and_tell(&merged, goal, limits, tuning, after_trial);
                }
                if bitsets_fit(nfa, limits, tuning) {
                    Phase::SecondTrial
                } else {
                    Phase::Lists
                }
            }
            Phase::SecondTrial => {
                if lists.explore(&mut transitions, |work, _| {
                    work > second_trial_length(nfa, tuning)
                })? {
                    Phase::Lists
                } else {
                    Phase::EarlySimulation
                }
            }
            Phase::EarlySimulation
                if !suits_bitsets(nfa, WIDENING_BY_SIMULATION * lists.mean_subset_size()) =>
            {
                Phase::LateSimulation
            }
            Phase::EarlySimulation => {
                match early_preorder(nfa, &mut lists, &mut transitions, limits, tuning)? {
                    None if transitions.len() == lists.len() => Phase::Lists,
                    None => Phase::LateSimulation,
                    Some(simulated) if relates_many(&simulated) => {
                        Phase::Simulation(Implied::simulation(simulated))
                    }
                    Some(_) => Phase::Bitsets,
                }
            }
            Phase::Simulation(ref implied) => {
                drop((lists, transitions));
                limits.progress.report(Strategy::Simulation);
                return bitsets::construct(nfa, implied, goal, limits, tuning);
            }
            Phase::LateSimulation => {
                let cost = simulation_cost(nfa).min(LONGEST_WAIT);
                if lists.explore(&mut transitions, |work, _| work > cost)? {
                    Phase::Lists
                } else if let Some(construction) =
                    try_simulation(nfa, cost, lists.len(), limits, tuning)
                {
                    limits.progress.report(Strategy::Simulation);
                    return Ok(construction);
                } else {
                    Phase::Bitsets
                }
            }
            Phase::Bitsets
                if bitsets_fit(nfa, limits, tuning)
                    && suits_bitsets(nfa, lists.mean_subset_size()) =>
            {
                drop((lists, transitions));
                limits.progress.report(Strategy::Bitsets);
                return bitsets::construct(nfa, &Implied::closures(nfa), goal, limits, tuning);
            }
            Phase::Bitsets | Phase::Lists => {
                limits.progress.report(Strategy::Lists);
                lists.explore(&mut transitions, |_, _| false)?;
                return Ok(lists.finish(transitions, goal));
            }
        };
    }
}

/// The construction on lists, if it takes no more than this much work.
pub(super) fn attempt(flat: &FlatNfa, most_work: usize, limits: &Limits) -> Option<Construction> {
    let (mut lists, mut transitions) = (Lists::new(flat, limits), Rows::default());
    lists.add(&flat.starts).ok()?;
    let is_done = lists
        .explore(&mut transitions, |work, _| work > most_work)
        .ok()?;
    is_done.then(|| lists.finish(transitions, Goal::Language))
}

fn trial_length(nfa: &FlatNfa, subsets: usize, tuning: Tuning) -> usize {
    let patience = if subsets < FEW_SUBSETS {
        PATIENCE_WITH_FEW_SUBSETS
    } else {
        1
    };
    tuning
        .trial
        .saturating_mul((nfa.size() + TRIAL_BASE_SIZE) * patience)
}

fn second_trial_length(nfa: &FlatNfa, tuning: Tuning) -> usize {
    (simulation_cost(nfa) / SECOND_TRIAL_SHARE).min(LONGEST_TRIAL) * tuning.trial
}

/// The simulation preorder, unless it is too dear or lists finish first. How long it takes is hard
/// to foresee, so it gets its whole budget only when lists have done work in proportion.
fn early_preorder(
    nfa: &FlatNfa,
    lists: &mut Lists,
    transitions: &mut Rows<Transition>,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Option<Matrix>> {
    let first_budget = FIRST_TRY_SHARE * lists.work();
    if first_budget < tuning.simulation {
        let preorder = reduce::simulated_states(nfa, first_budget, limits);
        if preorder.is_some()
            || lists.explore(transitions, |work, _| work > LONGEST_TRIAL * tuning.trial)?
        {
            return Ok(preorder);
        }
    }
    Ok(reduce::simulated_states(nfa, tuning.simulation, limits))
}

fn simulation_cost(nfa: &FlatNfa) -> usize {
    nfa.state_count() * nfa.size() / SIMULATION_SPEEDUP
}

fn bitset_words(nfa: &FlatNfa) -> usize {
    nfa.state_count().div_ceil(64)
}

/// Whether the tables that bitsets need leave room for the subsets themselves.
fn bitsets_fit(nfa: &FlatNfa, limits: &Limits, tuning: Tuning) -> bool {
    let setup_bytes = BYTES_PER_MASK * bitset_words(nfa) * (nfa.size() + nfa.classes.len());
    !nfa.transitions.items().is_empty()
        && nfa.state_count() <= tuning.most_bitset_states
        && setup_bytes <= limits.max_memory / 2
}

/// A bitset pays once a subset has a member for each of its words.
fn suits_bitsets(nfa: &FlatNfa, subset_size: usize) -> bool {
    bitset_words(nfa) <= subset_size.max(SHORT_BITSET)
}

/// A preorder that relates few states saves too few subsets to pay for long bitsets.
fn relates_many(simulated: &Matrix) -> bool {
    let pairs: usize = (0..simulated.len())
        .map(|state| bits::count(simulated.row(state)))
        .sum();
    simulated.words <= SHORT_BITSET || pairs > 2 * simulated.len()
}

/// The construction under simulation, unless it needs more subsets than lists have made so far.
fn try_simulation(
    nfa: &FlatNfa,
    work: usize,
    subsets: usize,
    limits: &Limits,
    tuning: Tuning,
) -> Option<Construction> {
    let budget = tuning.late_simulation.saturating_mul(work);
    let simulated = reduce::simulated_states(nfa, budget, limits).filter(relates_many)?;
    let max_states = subsets.max(FEW_SUBSETS).min(limits.max_states);
    let bounded = Limits {
        max_states,
        ..limits.clone()
    };
    bitsets::construct(
        nfa,
        &Implied::simulation(simulated),
        Goal::Language,
        &bounded,
        tuning,
    )
    .ok()
}
