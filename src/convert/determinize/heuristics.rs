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
/// An estimate: a subset grows by this factor when the states simulated by its members are added.
const WIDENING_BY_SIMULATION: usize = 6;
/// This many recent subsets are sampled to predict whether the simulation preorder will merge many
/// subsets.
const SAMPLED_SUBSETS: usize = 2_048;
/// The simulation preorder counts as useful if it removes more than `1 / MIN_MERGED_DIVISOR` of the
/// subsets in a sample. To test this, each subset is extended with the states that its members
/// simulate. Subsets that have become duplicates are then removed.
const MIN_MERGED_DIVISOR: usize = 8;
/// Computing the simulation preorder is estimated to cost
/// `states × (states + edges) / SIMULATION_SPEEDUP` work units.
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
    // In the worst case, each NFA edge needs one cache entry for every `u64` of a bitset.
    let setup_bytes =
        (BYTES_PER_MASK * bitset_words(nfa)).saturating_mul(nfa.size() + nfa.classes.len());
    !nfa.transitions.items().is_empty()
        && nfa.state_count() <= tuning.max_bitset_states
        && setup_bytes <= limits.max_memory / 2
}

/// Predicts whether storing subsets as bitsets will be faster than storing them as lists of states.
/// `lists` holds the subsets found so far.
///
/// Bitsets win if they are short. They also win if a bitset has no more `u64`s than the average
/// subset has members.
pub(super) fn suit_bitsets(nfa: &FlatNfa, lists: &Lists) -> bool {
    bitset_words(nfa) <= lists.mean_subset_size().max(SHORT_BITSET_WORDS)
}

/// Like [`suit_bitsets`], but for a construction that uses the simulation preorder.
///
/// Such a construction extends each subset with the states that its members simulate. Larger
/// subsets favour bitsets, so the average subset size is scaled up before the comparison.
pub(super) fn suit_simulation(nfa: &FlatNfa, lists: &Lists) -> bool {
    bitset_words(nfa) <= (WIDENING_BY_SIMULATION * lists.mean_subset_size()).max(SHORT_BITSET_WORDS)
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

/// Predicts whether the simulation preorder would merge many subsets.
///
/// `lists` holds the subsets found so far, and the last `SAMPLED_SUBSETS` of them serve as a
/// sample. Returns `None` if there are not that many yet. This function extends each sampled subset
/// with the states that its members simulate, and counts how many distinct sets remain.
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
