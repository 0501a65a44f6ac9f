//! Runs the plain subset construction, and chooses whether it stores subsets as lists or bitsets.
//!
//! Lists of states need no set-up, so every construction starts with lists. This first phase is
//! called the *trial*. The trial has a work limit that is proportional to the NFA's size.
//!
//! If the DFA is not finished within the trial, the input is hard enough to justify some set-up.
//! The construction may then reduce the NFA, or build tables for bitsets. [`Choice`] lists the
//! options. With every option, the DFA's states are numbered breadth-first.

use super::bitsets::{self, Implied};
use super::construction::Construction;
use super::heuristics::{
    bitset_words, bitsets_fit, merges_many, preorder_cost, relates_many, suit_bitsets,
    suit_simulation,
};
use super::partial::PartialDfa;
use super::turns::Turns;
use super::{Goal, Lists, Tuning};
use crate::convert::{FlatNfa, reduce};
use crate::support::collections::bits::Matrix;
use crate::{Error, ErrorKind, Limit, Limits, Result, Strategy};

/// The subset construction first runs with a work limit proportional to the NFA's size (states +
/// edges). This constant is added to the size, so that the limit is useful even for a tiny NFA.
const TRIAL_BASE_SIZE: usize = 1024;
/// The subset construction starts with a trial run that has a work limit. That limit is higher
/// while fewer than this many subsets have been found, because the DFA may still be small.
const FEW_SUBSETS: usize = 128;
/// The factor by which the trial run's work limit is raised while fewer than `FEW_SUBSETS` subsets
/// have been found. Even a small DFA can take much work if its subsets are large.
const TRIAL_FACTOR_WITH_FEW_SUBSETS: usize = 5;
/// The work limit (about 1 ms) for a quick attempt to build the DFA with subsets stored as bitsets,
/// before any simulation preorder is computed.
const BITSET_ATTEMPT_WORK: usize = 500_000;
/// If storing subsets as bitsets runs out of memory, the construction is retried with lists of
/// states. If lists are not expected to save much memory, the retry gives up after this many work
/// units (under a second).
const LIST_RETRY_WORK: usize = 100_000_000;
/// Sets how often the subset construction pauses to test whether the simulation preorder would
/// merge many subsets. If one test happens after `w` units of work (roughly, edges followed), the
/// next test happens at `GROWTH_BETWEEN_SAMPLES × w` units.
const GROWTH_BETWEEN_SAMPLES: usize = 4;

/// How the subset construction continues after its first, work-limited run, which stores subsets as
/// lists of states.
enum Choice {
    /// Finish the list-based construction.
    Lists,
    /// Restart on this smaller NFA, in which states reached by the same prefixes have been merged.
    Merged(FlatNfa),
    /// Restart on this NFA, with subsets stored as bitsets.
    Bitsets(FlatNfa),
    /// Restart on this NFA with bitsets, and use this simulation preorder to merge subsets.
    Simulation(FlatNfa, Matrix),
    /// Nothing is left to do: an attempt with the given strategy built the whole DFA.
    Done(Construction, Strategy),
    /// The construction that stores subsets as lists exceeded a limit, and the other strategies
    /// would probably exceed it too.
    Failed(Error),
}

/// Runs the plain subset construction on `flat` from the beginning.
pub(super) fn construct(
    flat: &FlatNfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    resume(None, flat, goal, limits, tuning)
}

/// Continues the paused construction `begun`, or starts a new one if it is `None`.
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
    let may_shorten = tuning.trial > 0 && flat.state_count() <= tuning.max_bitset_states;
    match chosen {
        Ok((choice, partial)) => follow(choice, partial, goal, limits, tuning),
        // The construction starts with an unoptimized trial run, and chooses an optimization only
        // after that run. Here the state or memory limit was exceeded before the choice was made.
        // Start again, and allow the trial half as much work. The choice then comes earlier,
        // perhaps in time to stay within the limit.
        Err(error) if error.kind() == ErrorKind::Limit && may_shorten => {
            let trial = tuning.trial / 2;
            construct(flat, goal, limits, Tuning { trial, ..tuning })
        }
        Err(error) => Err(error),
    }
}

/// Runs the subset construction with a small work limit, which is enough for most inputs. Returns
/// whether the DFA is finished.
pub(super) fn first_trial(
    partial: &mut PartialDfa,
    flat: &FlatNfa,
    tuning: Tuning,
) -> Result<bool> {
    partial.explore_within(|subsets| trial_length(flat, subsets, tuning))
}

/// Runs the subset construction briefly, and uses the subsets found to decide how to continue:
/// unchanged, on a reduced NFA, or with bitsets.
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
    // Dropping the unreachable states makes the bitsets shorter.
    let nfa = reduce::compacted(flat);
    if !flat.epsilon.items().is_empty() {
        return Ok(without_simulation(partial, nfa, limits, tuning));
    }
    // Restart only if merging states with the same incoming edges shrinks the NFA by more than 1/4.
    // The sizes then fall geometrically, so the total cost of all restarts is linear.
    let merged = reduce::compacted(&reduce::merge_prefixes(&nfa));
    if 4 * merged.size() < 3 * nfa.size() {
        return Ok(Choice::Merged(merged));
    }
    drop(merged);
    if !bitsets_fit(&nfa, limits, tuning) {
        return Ok(Choice::Lists);
    }
    let Some(turns) = Turns::begin(&nfa, &partial.lists, limits, tuning) else {
        return Ok(without_simulation(partial, nfa, limits, tuning));
    };
    if !turns.is_found()
        && let Some(dfa) = try_bitsets(&nfa, &partial.lists, limits, tuning)
    {
        return Ok(Choice::Done(dfa, Strategy::Bitsets));
    }
    Ok(match turns.finish(partial)? {
        _ if partial.is_finished() => Choice::Lists,
        Some(simulated)
            if relates_many(&simulated)
                || merges_many(&simulated, &partial.lists) == Some(true) =>
        {
            choose_with_preorder(partial, nfa, simulated, limits, tuning)
        }
        _ => without_simulation(partial, nfa, limits, tuning),
    })
}

/// Decides whether to use the simulation preorder `simulated`, now that it has been computed.
///
/// Using the preorder means adding to each subset all the states that its members simulate.
/// Equivalent subsets then often become equal, which merges them into one DFA state. But this works
/// only with bitsets, and bitsets are slower than lists if subsets have few members.
///
/// So if the subsets are small, the construction continues with lists and takes a sample from time
/// to time. Bitsets are considered again once a sample shows that many subsets would be merged.
fn choose_with_preorder(
    partial: &mut PartialDfa,
    nfa: FlatNfa,
    simulated: Matrix,
    limits: &Limits,
    tuning: Tuning,
) -> Choice {
    while !suit_bitsets(&nfa, &partial.lists)
        && merges_many(&simulated, &partial.lists) == Some(false)
    {
        match partial.explore(GROWTH_BETWEEN_SAMPLES * partial.lists.work()) {
            Ok(false) => {}
            Ok(true) => return Choice::Lists,
            // Storing subsets as lists exceeded a limit. Switch to bitsets with the simulation
            // preorder, which merges subsets and so may still stay within that limit.
            Err(_) if suit_simulation(&nfa, &partial.lists) => break,
            Err(limit_error) => return Choice::Failed(limit_error),
        }
    }
    let lists = &partial.lists;
    if suit_simulation(&nfa, lists) {
        return Choice::Simulation(nfa, simulated);
    }
    // The preorder can be used only with bitsets, which are slower than lists for subsets this
    // small. But the preorder may make the DFA tiny, so bitsets are still worth a short try.
    //
    // The try gives up after `affordable` subsets. The list-based construction could build about
    // that many subsets in the time that computing the preorder takes.
    let affordable = lists
        .len()
        .saturating_mul(preorder_cost(&nfa).div_ceil(lists.work().max(1)));
    let implied = Implied::simulation(simulated);
    match bitsets_up_to(&nfa, &implied, affordable, limits, tuning) {
        Some(dfa) => Choice::Done(dfa, Strategy::Simulation),
        None => without_simulation(partial, nfa, limits, tuning),
    }
}

/// Chooses how to store subsets when the simulation preorder is not used: as bitsets if those fit
/// in memory and the subsets are large enough, and otherwise as lists.
fn without_simulation(
    partial: &PartialDfa,
    nfa: FlatNfa,
    limits: &Limits,
    tuning: Tuning,
) -> Choice {
    if bitsets_fit(&nfa, limits, tuning) && suit_bitsets(&nfa, &partial.lists) {
        Choice::Bitsets(nfa)
    } else {
        Choice::Lists
    }
}

/// Finishes the subset construction in the way that `choice` specifies, and returns the DFA. If the
/// construction has to restart, the unfinished DFA `partial` is freed first.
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
            limits.progress.report(Strategy::Bitsets);
            on_bitsets(&nfa, None, partial, goal, limits, tuning)
        }
        Choice::Simulation(nfa, simulated) => {
            limits.progress.report(Strategy::Simulation);
            on_bitsets(&nfa, Some(simulated), partial, goal, limits, tuning)
        }
        Choice::Done(dfa, strategy) => {
            limits.progress.report(strategy);
            Ok(dfa)
        }
        Choice::Failed(limit_error) => Err(limit_error),
    }
}

/// Restarts the subset construction with subsets stored as bitsets. If that runs out of memory and
/// `goal` is `Goal::Language`, retries with lists of states, which take less space for small
/// subsets.
fn on_bitsets(
    nfa: &FlatNfa,
    simulated: Option<Matrix>,
    partial: PartialDfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    // If bitsets run out of memory, the construction is retried with lists of states. If a list is
    // smaller than a bitset, the retry has a good chance and gets unlimited work. If a list is at
    // least as large, the retry will probably run out of memory too, so it gives up early.
    let saves_much = size_of::<u64>() * bitset_words(nfa) > partial.bytes_per_subset();
    let max_work = if saves_much {
        usize::MAX
    } else {
        LIST_RETRY_WORK
    };
    drop(partial);
    let implied = simulated.map_or_else(|| Implied::closures(nfa), Implied::simulation);
    let limit_error = match bitsets::construct(nfa, &implied, goal, limits, tuning) {
        Err(error) if error.limit() == Some(Limit::Memory) && goal == Goal::Language => error,
        outcome => return outcome,
    };
    drop(implied);
    // Other determinization algorithms may be running concurrently with this construction. One of
    // them is stopped if their memory plus this construction's peak memory exceeds the limit. The
    // recorded peak still includes the bitsets, which have now been freed. Reset the peak, so that
    // no algorithm is stopped needlessly.
    limits.progress.reset_peak_memory();
    let mut partial = PartialDfa::new(nfa, limits)?;
    match partial.explore(max_work) {
        Ok(true) => partial.finish(goal, limits),
        _ => limits.cancel.check().and(Err(limit_error)),
    }
}

/// Returns how much work the subset construction may do before it pauses to consider optimizations.
/// `subsets` is the number of subsets found so far.
fn trial_length(nfa: &FlatNfa, subsets: usize, tuning: Tuning) -> usize {
    let factor = if subsets < FEW_SUBSETS {
        TRIAL_FACTOR_WITH_FEW_SUBSETS
    } else {
        1
    };
    tuning
        .trial
        .saturating_mul((nfa.size() + TRIAL_BASE_SIZE) * factor)
}

/// Makes a quick attempt to build the whole DFA with subsets stored as bitsets. The attempt has a
/// small work limit, and does not use the simulation preorder.
///
/// `lists` is the paused construction that stores subsets as lists. Its subsets show whether
/// bitsets suit this NFA. Returns `None` if bitsets do not suit the NFA, or if the attempt does not
/// finish.
///
/// The attempt pays off when the DFA has only a few subsets, but each subset is large. Resuming
/// `lists` or computing the preorder would then take far longer.
fn try_bitsets(
    nfa: &FlatNfa,
    lists: &Lists,
    limits: &Limits,
    tuning: Tuning,
) -> Option<Construction> {
    let words = bitset_words(nfa);
    if !suit_bitsets(nfa, lists) || nfa.size().saturating_mul(words) > BITSET_ATTEMPT_WORK {
        return None;
    }
    let affordable = BITSET_ATTEMPT_WORK / (nfa.classes.len() * (words + bitsets::WORK_PER_LOOKUP));
    bitsets_up_to(nfa, &Implied::closures(nfa), affordable, limits, tuning)
}

/// Runs the construction on bitsets. Returns `None` if it needs more than
/// `max(subsets, FEW_SUBSETS)` subsets or exceeds `limits`.
fn bitsets_up_to(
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
