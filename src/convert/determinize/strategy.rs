//! Runs the plain subset construction, and chooses which optimizations to use.
//!
//! Every construction starts without optimizations, and stores each subset as a list of states.
//! This first phase is called the *trial*. The trial has a work limit that is proportional to the
//! NFA's size.
//!
//! If the trial does not finish the DFA, the input is hard enough to repay the cost of preparing an
//! optimization. The construction may then shrink the NFA by merging states, or switch from lists
//! to bitsets. [`Choice`] lists the options. With every option, the DFA's states are numbered
//! breadth-first.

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

/// The subset construction first runs without optimizations, up to a work limit. That limit is
/// proportional to `states + edges + TRIAL_BASE_SIZE`. Adding this constant keeps the limit from
/// being too low for a tiny NFA.
const TRIAL_BASE_SIZE: usize = 1024;
/// A DFA with fewer states than this counts as tiny, and is worth some extra work to finish. While
/// the DFA is still tiny, two limits are relaxed:
///
/// - The first, unoptimized phase of the subset construction gets a higher work limit (see
///   `trial_work_limit`).
/// - `bitsets_up_to` keeps going, even if its argument `subsets` asks it to give up sooner.
const FEW_SUBSETS: usize = 128;
/// The subset construction first runs without optimizations, up to a work limit. While it has found
/// fewer than `FEW_SUBSETS` subsets, that limit is this many times larger.
///
/// The extra work can finish a DFA that has only a few subsets, each with many members. That saves
/// the cost of shrinking the NFA or switching to bitsets.
const TRIAL_FACTOR_WITH_FEW_SUBSETS: usize = 5;
/// The work limit for `try_bitsets`, a quick attempt to build the whole DFA using bitsets. One unit
/// is about the cost of following one edge, so the attempt takes about 1 ms.
const BITSET_ATTEMPT_WORK: usize = 500_000;
/// The work limit for a last attempt at the subset construction. This much work takes under a
/// second.
///
/// If the construction runs out of memory with bitsets, it is retried with lists of states. The
/// limit applies if the average subset is no smaller as a list than as a bitset. Such a retry might
/// succeed, but will probably run out of memory too, so it gets little time.
const LIST_RETRY_WORK: usize = 100_000_000;
/// Sample the recent subsets each time the subset construction's total work has grown by this
/// factor.
///
/// A sample shows whether the simulation preorder would merge many subsets. For example, if `q`
/// simulates `p`, then {q} and {p, q} can be merged. If the sample has many such cases, the
/// construction can restart and use the preorder.
const GROWTH_BETWEEN_SAMPLES: usize = 4;

/// The subset construction starts with a short trial run, which stores subsets as lists of states.
/// This enum says what to do after the trial.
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
    /// The list-based subset construction exceeded a limit. The other strategies would probably
    /// exceed that limit too.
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
    partial.explore_within(|subsets| trial_work_limit(flat, subsets, tuning))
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
    // Merge the NFA states that have the same incoming edges. If the NFA shrinks by more than 1/4,
    // restart the subset construction on the smaller NFA.
    //
    // This can happen repeatedly, but the NFA's size falls geometrically. So the total cost of all
    // restarts is linear in the original size.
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

/// Decides whether the subset construction should use the simulation preorder `simulated`.
///
/// The benefit is a smaller DFA: if `q` simulates `p`, then {q} and {p, q} become one DFA state.
/// The cost is that subsets must be stored as bitsets. For subsets with few members, bitsets are
/// slower than lists of states.
///
/// To see which matters more, this may resume the paused construction `partial` and examine more
/// subsets.
fn choose_with_preorder(
    partial: &mut PartialDfa,
    nfa: FlatNfa,
    simulated: Matrix,
    limits: &Limits,
    tuning: Tuning,
) -> Choice {
    // Keep storing subsets as lists of states, as long as both of these hold:
    // - Lists look faster than bitsets.
    // - A sample shows that the simulation preorder would merge few subsets.
    while !suit_bitsets(&nfa, &partial.lists)
        && merges_many(&simulated, &partial.lists) == Some(false)
    {
        match partial.explore(GROWTH_BETWEEN_SAMPLES * partial.lists.work()) {
            Ok(false) => {}
            Ok(true) => return Choice::Lists,
            // The list-based construction exceeded a limit. Leave the loop and choose
            // `Choice::Simulation`. That strategy merges equivalent subsets, so its DFA may be
            // small enough for the limit.
            Err(_) if suit_simulation(&nfa, &partial.lists) => break,
            Err(limit_error) => return Choice::Failed(limit_error),
        }
    }
    let lists = &partial.lists;
    if suit_simulation(&nfa, lists) {
        return Choice::Simulation(nfa, simulated);
    }
    // The subsets have so few members that bitsets are slower than lists. But bitsets allow the
    // simulation preorder to merge subsets, which might make the DFA tiny. So make a short attempt
    // with bitsets, and give up after about `affordable` subsets.
    //
    // The attempt's cost should be in proportion to the estimated cost of computing the preorder.
    // So `affordable` is roughly the number of subsets that lists would find for that cost.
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

/// Discards the unfinished DFA `partial`, and builds the DFA from the beginning with subsets stored
/// as bitsets.
///
/// A subset with few members takes more memory as a bitset than as a list of states. So if the
/// bitsets exceed the memory limit, this function tries again with lists. The retry is made only
/// for `Goal::Language`. For any other goal, the memory error is returned.
fn on_bitsets(
    nfa: &FlatNfa,
    simulated: Option<Matrix>,
    partial: PartialDfa,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    // If the bitsets run out of memory below, the construction is retried with lists of states. If
    // lists are smaller on average, that retry may well succeed, so let it run to the end. If not,
    // it will probably run out of memory too, so limit the work wasted on it.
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
    // Reset the recorded peak memory, which still includes the freed bitsets. `Race` reads this
    // peak to decide whether to stop a competing algorithm for lack of memory. An outdated peak
    // could stop an algorithm needlessly.
    limits.progress.reset_peak_memory();
    let mut partial = PartialDfa::new(nfa, limits)?;
    match partial.explore(max_work) {
        Ok(true) => partial.finish(goal, limits),
        _ => limits.cancel.check().and(Err(limit_error)),
    }
}

/// Returns the work limit (roughly, edges followed) for the trial. The trial is the first phase of
/// the subset construction, and uses no optimizations. At the limit, the construction considers
/// shrinking the NFA or switching to bitsets.
///
/// The limit is recomputed throughout the trial, with `subsets` as the number of subsets found so
/// far. While there are few subsets, the limit is higher, because the whole DFA may be tiny.
fn trial_work_limit(nfa: &FlatNfa, subsets: usize, tuning: Tuning) -> usize {
    let factor = if subsets < FEW_SUBSETS {
        TRIAL_FACTOR_WITH_FEW_SUBSETS
    } else {
        1
    };
    tuning
        .trial
        .saturating_mul((nfa.size() + TRIAL_BASE_SIZE) * factor)
}

/// Makes a quick attempt to build the whole DFA with subsets stored as bitsets. This is a shortcut
/// for a DFA that has only a few subsets, each with many members.
///
/// So far, the construction has stored each subset as a list of states, in `lists`. Returns `None`
/// in any of these cases:
///
/// - The subsets in `lists` have too few members for bitsets to be faster.
/// - The attempt would need more work than about `BITSET_ATTEMPT_WORK`.
/// - The attempt exceeds `limits`.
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
