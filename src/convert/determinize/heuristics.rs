//! Heuristics that predict whether bitsets and the simulation preorder will speed up the subset
//! construction. They look at the NFA and at the subsets found so far.

use hashbrown::HashSet;

use super::{Lists, Tuning};
use crate::convert::{FlatNfa, reduce};
use crate::support::collections::bits::{self, Matrix};
use crate::support::collections::{Index, mix};
use crate::{Limits, StateId};

/// A bitset counts as short if it takes at most this many `u64`s. Short bitsets are so cheap that
/// they are preferred to lists of states, even for subsets with very few members.
const SHORT_BITSET_WORDS: usize = 4;
/// With the simulation preorder, each subset also holds every state that its members simulate.
/// These extra states are estimated to multiply the subset's size by this factor.
const GROWTH_BY_SIMULATION: usize = 6;
/// The sample size for `merges_many`, in subsets. That function examines the most recent subsets,
/// to predict whether the simulation preorder would make the DFA much smaller.
const SAMPLED_SUBSETS: usize = 2_048;
/// The threshold for deciding that the simulation preorder is worth using.
///
/// The decision is based on a sample of subsets. Each subset is extended with the states that its
/// members simulate, which can make different subsets equal. The preorder is worth using if
/// `duplicates > sample size / MIN_MERGED_DIVISOR`.
const MIN_MERGED_DIVISOR: usize = 8;
/// The divisor in the estimated cost of computing the simulation preorder:
/// `cost = states × (states + edges) / SIMULATION_SPEEDUP`. The cost is in work units, and one unit
/// is about the cost of following one edge.
const SIMULATION_SPEEDUP: usize = 16;
/// The estimated cost of computing the simulation preorder is capped at this many work units. One
/// unit is about the cost of following one edge.
const MAX_PREORDER_COST: usize = 100_000_000;
/// The size in bytes of one entry in the successor cache `SparseMasks`. An entry holds one `u64` of
/// a bitset, and the index of that `u64`.
const BYTES_PER_MASK: usize = 16;

/// Returns the number of 64-bit words in a bitset of the NFA's states.
pub(super) fn bitset_words(nfa: &FlatNfa) -> usize {
    nfa.state_count().div_ceil(64)
}

/// Estimates the cost of computing the simulation preorder, in work units.
pub(super) fn preorder_cost(nfa: &FlatNfa) -> usize {
    (nfa.state_count().saturating_mul(nfa.size()) / SIMULATION_SPEEDUP).min(MAX_PREORDER_COST)
}

/// Returns whether subsets of this NFA may be stored as bitsets. All of these must hold:
///
/// - The NFA has at least one non-ε edge.
/// - It has at most `tuning.max_bitset_states` states.
/// - A cache of every state's successor bitsets fits in half of the memory limit.
pub(super) fn bitsets_fit(nfa: &FlatNfa, limits: &Limits, tuning: Tuning) -> bool {
    // Estimate the size of the successor cache in the worst case. For an edge `p → q`, the cache
    // stores a bitset of states, such as the ε-closure of `q`. Each non-zero `u64` of that bitset
    // takes one cache entry. So one edge can take up to `bitset_words(nfa)` entries.
    let setup_bytes =
        (BYTES_PER_MASK * bitset_words(nfa)).saturating_mul(nfa.size() + nfa.classes.len());
    !nfa.transitions.items().is_empty()
        && nfa.state_count() <= tuning.max_bitset_states
        && setup_bytes <= limits.max_memory / 2
}

/// Predicts whether storing subsets as bitsets will be faster than storing them as lists of states.
/// `lists` holds the subsets found so far.
///
/// Let `n` be the number of `u64`s in a bitset. Returns `true` in either of these cases:
///
/// - `n ≤ average subset size`. A bitset then has no more elements to process than a list has.
/// - `n ≤ SHORT_BITSET_WORDS`. Such a short bitset is cheap, however few members the subset has.
pub(super) fn suit_bitsets(nfa: &FlatNfa, lists: &Lists) -> bool {
    bitset_words(nfa) <= lists.mean_subset_size().max(SHORT_BITSET_WORDS)
}

/// Predicts whether bitsets will be faster than lists of states, if the simulation preorder is
/// used. `lists` holds the subsets found so far by a construction that does not use the preorder.
///
/// The preorder extends each subset with the states that its members simulate. Extra states make a
/// list longer, but a bitset has a fixed size. So this is the same test as [`suit_bitsets`], with
/// the average subset size multiplied by `GROWTH_BY_SIMULATION`.
pub(super) fn suit_simulation(nfa: &FlatNfa, lists: &Lists) -> bool {
    bitset_words(nfa) <= (GROWTH_BY_SIMULATION * lists.mean_subset_size()).max(SHORT_BITSET_WORDS)
}

/// Returns whether the simulation preorder looks worth using to merge equivalent subsets. Row `q`
/// of `simulated` holds the states that `q` simulates, including `q` itself.
///
/// The preorder can be used only if subsets are stored as bitsets, so the answer depends on the
/// cost of a bitset:
///
/// - Short bitsets are cheap, so the answer is always `true`.
/// - Long bitsets pay off only if many subsets get merged. The answer is `true` if the average
///   state simulates more than one state besides itself.
pub(super) fn relates_many(simulated: &Matrix) -> bool {
    let pairs: usize = (0..simulated.len())
        .map(|state| bits::count(simulated.row(state)))
        .sum();
    simulated.words <= SHORT_BITSET_WORDS || pairs > 2 * simulated.len()
}

/// Predicts whether using the simulation preorder would merge many subsets, and so shrink the DFA.
///
/// This takes the last `SAMPLED_SUBSETS` subsets in `lists` as a sample. It extends each subset
/// with the states that its members simulate. The answer is `true` if many of the extended subsets
/// are duplicates. The answer is `None` if `lists` has too few subsets for a sample.
///
/// `simulated` is the preorder as a bit matrix: row `q` holds the states that `q` simulates. The
/// matrix must use the state numbers of `reduce::compacted(lists.nfa())`.
pub(super) fn merges_many(simulated: &Matrix, lists: &Lists) -> Option<bool> {
    let first = lists.len().checked_sub(SAMPLED_SUBSETS)?;
    let (_, numbers) = reduce::compacted_with_numbers(lists.nfa());
    let mut saturated = vec![0; simulated.words];
    let hashes = (first..lists.len()).map(|subset| {
        saturated.fill(0);
        for member in lists.members(StateId::new(subset)) {
            let row = simulated.row(numbers[member.index()].index());
            bits::union(&mut saturated, row);
        }
        saturated.iter().fold(0, |hash, &word| mix(hash, word))
    });
    Some(
        hashes.collect::<HashSet<_>>().len()
            < SAMPLED_SUBSETS - SAMPLED_SUBSETS / MIN_MERGED_DIVISOR,
    )
}
