//! The choice of how subsets are held, made here and nowhere else.
//!
//! Every job starts on lists of states, which need no set-up. One that outlasts a trial in
//! proportion to the NFA's size has shown that it is worth more, and gets a [`Choice`] of its own.
//! Every strategy numbers the states breadth-first.

use hashbrown::HashSet;

use super::Lists;
use super::bitsets::{self, Implied};
use super::partial::PartialDfa;
use crate::collections::bits::{self, Matrix};
use crate::collections::{Index, mix};
use crate::convert::determinize::construction::Construction;
use crate::convert::determinize::{Goal, Tuning};
use crate::convert::{FlatNfa, reduce};
use crate::parallel::share;
use crate::{ErrorKind, Limits, Result, StateId, Strategy};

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

/// For each unit of work on lists, the search for the preorder may do this many, times the subsets for each NFA state.
const SHARE_OF_SIMULATION: usize = 4;
const LARGEST_SHARE: usize = 64;
/// While there are fewer subsets than states, it has this share if they are wide, and else none.
const SHARE_BESIDE_FEW: usize = 2;
/// It is given up at this many times its expected cost, but not before `LEAST_BUDGET`.
const MOST_OVERRUN: usize = 12;
const LEAST_BUDGET: usize = 40_000_000;
/// After this much work, lists wait for it.
const LONGEST_ON_LISTS: usize = 100_000_000;
/// From one turn to the next, the work on lists grows by one part in this many.
const GROWTH_IN_A_TURN: usize = 2;
/// The work for a try on bitsets without simulation: about a millisecond.
const SHORT_TRY: usize = 500_000;
/// A shorter turn is over before a thread has started.
const SHORTEST_SHARED_TURN: usize = 100_000;
/// Beside narrow subsets, simulation is not worth a try if it merges fewer than one in `FEW_MERGES` of so many subsets.
const SAMPLED_SUBSETS: usize = 2_048;
const FEW_MERGES: usize = 8;
/// A sparse mask of successors, of which each edge may need one for each word of a bitset.
const BYTES_PER_MASK: usize = 16;

/// How a job goes on after its trials.
enum Choice {
    /// Finish on lists.
    Lists,
    /// Start again on this smaller NFA, whose states share no prefixes.
    Merged(FlatNfa),
    /// Start again on bitsets for this NFA.
    Bitsets(FlatNfa),
    /// The same under this simulation preorder.
    Simulation(FlatNfa, Matrix),
    /// A try with this strategy has built the whole DFA.
    Done(Construction, Strategy),
}

pub(super) fn construct(
    flat: &FlatNfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    resume(None, flat, goal, limits, tuning)
}

/// Goes on from what has been begun, if anything.
pub(super) fn resume<'a>(
    begun: Option<PartialDfa<'a>>,
    flat: &'a FlatNfa,
    goal: Goal,
    limits: &'a Limits,
    tuning: Tuning,
) -> Result<Construction> {
    let begun = begun.map_or_else(|| PartialDfa::new(flat, limits), Ok);
    let chosen = begun
        .and_then(|mut partial| Ok((choose(&mut partial, flat, goal, limits, tuning)?, partial)));
    let may_shorten = tuning.trial > 0 && flat.state_count() <= tuning.most_bitset_states;
    match chosen {
        Ok((choice, partial)) => follow(choice, partial, goal, limits, tuning),
        // A trial that meets a limit must not keep a more frugal strategy from its turn.
        Err(error) if error.kind() == ErrorKind::Limit && may_shorten => {
            let trial = tuning.trial / 2;
            construct(flat, goal, limits, Tuning { trial, ..tuning })
        }
        Err(error) => Err(error),
    }
}

/// Returns whether lists have finished the job.
pub(super) fn first_trial(
    partial: &mut PartialDfa,
    flat: &FlatNfa,
    tuning: Tuning,
) -> Result<bool> {
    partial.explore_within(|subsets| trial_length(flat, subsets, tuning))
}

fn choose(
    partial: &mut PartialDfa,
    flat: &FlatNfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Choice> {
    if first_trial(partial, flat, tuning)? {
        return Ok(Choice::Lists);
    }
    if goal != Goal::Language {
        return Ok(without_simulation(partial, flat.clone(), limits, tuning));
    }
    // Without its unreachable states, the NFA has shorter bitsets.
    let nfa = reduce::compacted(flat);
    if !flat.epsilon.items().is_empty() {
        return Ok(without_simulation(partial, nfa, limits, tuning));
    }
    // A gain of a quarter at each restart keeps their total cost linear.
    let merged = reduce::compacted(&reduce::merge_prefixes(&nfa));
    if 4 * merged.size() < 3 * nfa.size() {
        return Ok(Choice::Merged(merged));
    }
    drop(merged);
    if !bitsets_fit(&nfa, limits, tuning) {
        return Ok(Choice::Lists);
    }
    let Some(mut search) = reduce::Simulation::new(&nfa, limits) else {
        return Ok(without_simulation(partial, nfa, limits, tuning));
    };
    // Lists are ahead, so the first turn is the search's alone.
    let allowed = allowance(&nfa, &partial.lists, partial.lists.work(), tuning);
    limits.spend(search.advance(allowed, &limits.cancel));
    if !search.is_found()
        && let Some(dfa) = try_bitsets(&nfa, &partial.lists, limits, tuning)
    {
        return Ok(Choice::Done(dfa, Strategy::Bitsets));
    }
    take_turns(&nfa, &mut search, partial, limits, tuning)?;
    let simulated = search.into_simulated().filter(relates_many);
    Ok(match simulated {
        _ if partial.is_whole() => Choice::Lists,
        Some(simulated) if are_wide(&nfa, &partial.lists) => Choice::Simulation(nfa, simulated),
        _ => simulated
            .and_then(|simulated| try_simulation(&nfa, simulated, &partial.lists, limits, tuning))
            .map_or_else(
                || without_simulation(partial, nfa, limits, tuning),
                |dfa| Choice::Done(dfa, Strategy::Simulation),
            ),
    })
}

/// Bitsets if the subsets are wide, and otherwise lists.
fn without_simulation(
    partial: &PartialDfa,
    nfa: FlatNfa,
    limits: &Limits,
    tuning: Tuning,
) -> Choice {
    if bitsets_fit(&nfa, limits, tuning) && suits_bitsets(&nfa, partial.lists.mean_subset_size()) {
        Choice::Bitsets(nfa)
    } else {
        Choice::Lists
    }
}

/// A strategy that starts again first frees the memory of the lists.
fn follow(
    choice: Choice,
    partial: PartialDfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    match choice {
        Choice::Lists => partial.finish(goal, limits),
        Choice::Merged(nfa) => {
            drop(partial);
            limits.progress.report(Strategy::PrefixMerging);
            construct(&nfa, goal, limits, tuning)
        }
        Choice::Bitsets(nfa) => {
            drop(partial);
            limits.progress.report(Strategy::Bitsets);
            bitsets::construct(&nfa, &Implied::closures(&nfa), goal, limits, tuning)
        }
        Choice::Simulation(nfa, simulated) => {
            drop(partial);
            limits.progress.report(Strategy::Simulation);
            bitsets::construct(&nfa, &Implied::simulation(simulated), goal, limits, tuning)
        }
        Choice::Done(dfa, strategy) => {
            limits.progress.report(strategy);
            Ok(dfa)
        }
    }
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

/// Goes on until the preorder is found or given up, or lists finish. How long either takes is hard
/// to foresee, so they work side by side, in turns that grow.
fn take_turns(
    nfa: &FlatNfa,
    search: &mut reduce::Simulation,
    partial: &mut PartialDfa,
    limits: &Limits,
    tuning: Tuning,
) -> Result<()> {
    let (mut on_lists, mut allowed) = (partial.lists.work(), 0);
    while !search.is_found() && !partial.is_whole() && allowed < simulation_budget(nfa, tuning) {
        let turn = on_lists / GROWTH_IN_A_TURN + 1;
        on_lists += turn;
        allowed = allowance(nfa, &partial.lists, on_lists, tuning);
        let (explored, work) = share(
            allowed > 0 && turn >= SHORTEST_SHARED_TURN,
            || partial.explore(on_lists),
            || search.advance(allowed, &limits.cancel),
        );
        limits.spend(work);
        explored?;
    }
    Ok(())
}

/// The work that the search for the preorder may have done, beside so much on lists. The more
/// the construction has blown up, the more simulation is likely to save.
fn allowance(nfa: &FlatNfa, lists: &Lists, on_lists: usize, tuning: Tuning) -> usize {
    let share = match SHARE_OF_SIMULATION * lists.len() / nfa.state_count() {
        _ if on_lists >= LONGEST_ON_LISTS => usize::MAX,
        ..SHARE_OF_SIMULATION if are_wide(nfa, lists) => SHARE_BESIDE_FEW,
        ..SHARE_OF_SIMULATION => 0,
        share => share.min(LARGEST_SHARE),
    };
    simulation_budget(nfa, tuning).min(on_lists.saturating_mul(share))
}

fn simulation_budget(nfa: &FlatNfa, tuning: Tuning) -> usize {
    let budget = MOST_OVERRUN * simulation_cost(nfa);
    budget.max(LEAST_BUDGET).min(tuning.simulation)
}

/// The construction on bitsets, if they suit and it is short. Wide subsets make lists a poor rival for the preorder.
fn try_bitsets(
    nfa: &FlatNfa,
    lists: &Lists,
    limits: &Limits,
    tuning: Tuning,
) -> Option<Construction> {
    let words = bitset_words(nfa);
    if !suits_bitsets(nfa, lists.mean_subset_size()) || nfa.size() * words > SHORT_TRY {
        return None;
    }
    let affordable = SHORT_TRY / (nfa.classes.len() * (words + bitsets::WORK_PER_LOOKUP));
    bounded(nfa, &Implied::closures(nfa), affordable, limits, tuning)
}

/// Whether the subsets would suit bitsets under simulation.
fn are_wide(nfa: &FlatNfa, lists: &Lists) -> bool {
    suits_bitsets(nfa, WIDENING_BY_SIMULATION * lists.mean_subset_size())
}

fn simulation_cost(nfa: &FlatNfa) -> usize {
    (nfa.state_count() * nfa.size() / SIMULATION_SPEEDUP).min(LONGEST_ON_LISTS)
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

/// Whether many of the first subsets on lists are one under the preorder of the compacted NFA.
fn merges_subsets(simulated: &Matrix, lists: &Lists) -> bool {
    let (_, numbers) = reduce::compacted_with_numbers(lists.nfa());
    let mut saturated = vec![0; simulated.words];
    let hashes = StateId::first(SAMPLED_SUBSETS).map(|subset| {
        saturated.fill(0);
        for member in lists.members(subset) {
            bits::union(
                &mut saturated,
                simulated.row(numbers[member.index()].index()),
            );
        }
        saturated.iter().fold(0, |hash, &word| mix(hash, word))
    });
    hashes.collect::<HashSet<_>>().len() < SAMPLED_SUBSETS - SAMPLED_SUBSETS / FEW_MERGES
}

/// The construction under simulation, unless it needs more subsets than lists would make at the preorder's cost.
fn try_simulation(
    nfa: &FlatNfa,
    simulated: Matrix,
    lists: &Lists,
    limits: &Limits,
    tuning: Tuning,
) -> Option<Construction> {
    if lists.len() > SAMPLED_SUBSETS && !merges_subsets(&simulated, lists) {
        return None;
    }
    let affordable = lists.len() * simulation_cost(nfa).div_ceil(lists.work().max(1));
    bounded(
        nfa,
        &Implied::simulation(simulated),
        affordable,
        limits,
        tuning,
    )
}

/// The construction on bitsets, unless it has more than about so many subsets.
fn bounded(
    nfa: &FlatNfa,
    implied: &Implied,
    subsets: usize,
    limits: &Limits,
    tuning: Tuning,
) -> Option<Construction> {
    let max_states = subsets.max(FEW_SUBSETS).min(limits.max_states);
    let bounded = limits.clone().with_max_states(max_states);
    bitsets::construct(nfa, implied, Goal::Language, &bounded, tuning).ok()
}
