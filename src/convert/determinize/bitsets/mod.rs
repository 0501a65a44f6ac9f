//! The subset construction with each subset stored as a bitset. It suits small NFAs, and NFAs whose
//! subsets have many members.
//!
//! Nearly every lookup in a large hash table misses the cache. So subsets are explored in batches:
//! all successors are hashed, and their table slots prefetched, before the first one is looked up.
//!
//! The submodules are:
//!
//! - `stepper`, which defines the trait for computing a subset's successors.
//! - `byte_table`, which implements that trait for small NFAs.
//! - `sparse_masks`, which implements it for large NFAs.
//! - `common_states`, which caches the successors of states that are in nearly every subset.
//! - `implied`, which stores the ε-closure of each state. If the simulation preorder is in use, it
//!   stores the states that each state simulates instead.

mod byte_table;
mod common_states;
mod implied;
mod sparse_masks;
mod stepper;

use byte_table::ByteTable;
use common_states::CommonStates;
pub(super) use implied::Implied;
use sparse_masks::SparseMasks;
use stepper::Stepper;

use crate::automaton::{ClassId, StateId, Transition};
use crate::convert::determinize::construction::{Construction, TASK};
use crate::convert::determinize::{Goal, Tuning};
use crate::convert::flat::FlatNfa;
use crate::support::collections::{IdTable, Index, Rows, bits, make_room, mix, prefetch};
use crate::{Limits, Result};

/// The approximate number of successor subsets in one batch. The hash table slots for a whole batch
/// are prefetched together, so that their cache misses overlap.
const BATCH_SUCCESSORS: usize = 128;

/// The fixed cost of one hash table lookup, in work units (one unit is about the cost of following
/// one edge). The cost that grows with the bitset's length is counted separately.
pub(super) const WORK_PER_LOOKUP: usize = 16;

/// The initial capacity of the hash table, in subsets.
const INITIAL_CAPACITY: usize = 1024;
/// The successor lookup table (`ByteTable`) may use at most `1 / TABLE_MEMORY_DIVISOR` of the
/// memory limit.
const TABLE_MEMORY_DIVISOR: usize = 2;
/// The successor cache (`SparseMasks`) may hold one entry for every `FREE_BYTES_PER_MASK` bytes of
/// available memory. An entry takes 16 bytes, so the cache uses at most 16/256 = 1/16 of that
/// memory.
const FREE_BYTES_PER_MASK: usize = 256;

/// Runs the subset construction on bitsets. Uses a `ByteTable` to compute successors if that table
/// is small enough, and `SparseMasks` otherwise.
pub(super) fn construct(
    flat: &FlatNfa,
    implied: &Implied,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    let (words, classes) = (implied.sets.words, flat.classes.len());
    let mut start = vec![0; words];
    for state in flat.starts.iter() {
        bits::union(&mut start, implied.sets.row(state.index()));
    }
    let table_words = ByteTable::words_needed(flat.state_count(), classes * words);
    let (pool, transitions) = if table_words
        <= tuning
            .max_byte_table_words
            .min(limits.max_memory / TABLE_MEMORY_DIVISOR / size_of::<u64>())
    {
        limits.spend(table_words / 2);
        let table = ByteTable::new(flat, implied);
        match words {
            1 => explore::<1>(table, start, classes, goal, limits),
            2 => explore::<2>(table, start, classes, goal, limits),
            3 => explore::<3>(table, start, classes, goal, limits),
            4 => explore::<4>(table, start, classes, goal, limits),
            _ => explore::<ANY_WIDTH>(table, start, classes, goal, limits),
        }
    } else {
        let max_masks = tuning
            .max_masks
            .min(limits.free_memory() / FREE_BYTES_PER_MASK);
        let masks = SparseMasks::new(flat, implied, max_masks, tuning.max_merged_masks);
        explore::<ANY_WIDTH>(CommonStates::new(masks), start, classes, goal, limits)
    }?;

    let accepting = bits::from_flags(flat.accepting.iter().copied(), words);
    let accepts = |subset: &[u64]| subset.iter().zip(&accepting).any(|(a, b)| a & b != 0);
    let subsets = (goal == Goal::Subsets).then(|| as_lists(&pool, words));
    Ok(Construction {
        known: goal.known(),
        accepting: pool.chunks_exact(words).map(accepts).collect(),
        transitions,
        subsets,
    })
}

/// Converts the concatenated bitsets in `pool`, each `words` long, to lists of states.
fn as_lists(pool: &[u64], words: usize) -> Rows<StateId> {
    let mut lists = Rows::default();
    for subset in pool.chunks_exact(words) {
        for member in bits::members(subset) {
            lists.push(StateId::new(member));
        }
        lists.end_row();
    }
    lists
}

/// A special value for the const parameter `WORDS` of `explore`.
///
/// `WORDS` is normally the length of a bitset in `u64`s, which lets the compiler unroll loops.
/// `ANY_WIDTH` means that the length is known only at run time.
const ANY_WIDTH: usize = 0;

/// The hash of the empty subset. No other subset has this hash.
const EMPTY_HASH: u64 = 0;

/// Bitsets of up to this many words are hashed with `mix`. Longer ones use a vectorizable hash.
const MAX_SCALAR_HASH_WORDS: usize = 4;

/// Returns the pseudo-random constants that `hash` mixes into a bitset. There is one constant for
/// each `u64` of the bitset.
fn hash_keys(words: usize) -> Vec<u64> {
    (0..words as u64)
        .map(|index| mix(0, mix(0, index)))
        .collect()
}

/// Hashes a bitset. `keys` holds one pseudo-random constant for each `u64` of the bitset.
///
/// Each `subset[i]` is hashed with `keys[i]`, and the results are summed. The terms of the sum do
/// not depend on each other, so the CPU can compute several at once.
///
/// Long bitsets use the NH hash (Black et al., "UMAC", 1999). NH needs only 32-bit by 32-bit
/// multiplications, so the compiler can speed up the loop with vector instructions.
#[inline(always)]
fn hash(subset: &[u64], keys: &[u64]) -> u64 {
    let (mut any, mut sum) = (0, 0u64);
    if subset.len() <= MAX_SCALAR_HASH_WORDS {
        for (&word, &key) in subset.iter().zip(keys) {
            (any, sum) = (any | word, sum.wrapping_add(mix(key, word)));
        }
    } else {
        for (&word, &key) in subset.iter().zip(keys) {
            let keyed = word ^ key;
            let product = (keyed >> 32) * u64::from(keyed as u32);
            (any, sum) = (any | word, sum.wrapping_add(product));
        }
    }
    if any == 0 {
        EMPTY_HASH
    } else {
        mix(0, sum) | 1
    }
}

/// Explores all subsets reachable from `start`, breadth-first. Returns their bitsets, concatenated
/// in order, and their transitions.
fn explore<const WORDS: usize>(
    mut stepper: impl Stepper,
    start: Vec<u64>,
    classes: usize,
    goal: Goal,
    limits: &Limits,
) -> Result<(Vec<u64>, Rows<Transition>)> {
    let words = if WORDS == ANY_WIDTH {
        start.len()
    } else {
        WORDS
    };
    let mut table = IdTable::<StateId>::with_capacity(INITIAL_CAPACITY);
    let keys = &hash_keys(words)[..words];
    table.find_or_insert(hash(&start, keys), 0, |_| false);
    let (mut pool, mut count, mut transitions) = (start, 1, Rows::default());
    let (mut successors, mut hashes) = (Vec::new(), Vec::new());
    // Count the members of all subsets, for the memory check. With `Goal::Subsets`, the bitsets are
    // converted to lists of states at the end, and those lists must fit too.
    let mut listed = 0;
    let stride = classes.max(1) * words;
    while transitions.len() < count {
        let batch = (count - transitions.len()).min(BATCH_SUCCESSORS.div_ceil(classes.max(1)));
        if goal == Goal::Subsets {
            listed += bits::count(&pool[transitions.len() * words..][..batch * words]);
            limits.check_table(listed + 2 * pool.len(), size_of::<StateId>(), TASK)?;
        }
        make_room(&mut pool, batch * stride);
        successors.clear();
        successors.resize(batch * stride, 0);
        hashes.clear();
        for (subset, successors) in pool[transitions.len() * words..]
            .chunks_exact(words)
            .zip(successors.chunks_exact_mut(stride))
        {
            stepper.step(subset, &mut successors[..classes * words]);
            hashes.extend(
                successors
                    .chunks_exact(words)
                    .map(|subset| hash(subset, keys))
                    .inspect(|&hash| table.prefetch(hash)),
            );
        }
        for known in hashes.iter().filter_map(|&hash| table.likely(hash)) {
            prefetch(&pool[known.index() * words]);
        }
        for (successors, hashes) in successors
            .chunks_exact(stride)
            .zip(hashes.chunks_exact(classes.max(1)))
        {
            for (class, (subset, &hash)) in successors.chunks_exact(words).zip(hashes).enumerate() {
                if hash == EMPTY_HASH {
                    continue;
                }
                let target = table.find_or_insert(hash, count, |id| {
                    pool[id.index() * words..][..words] == *subset
                });
                if target.index() == count {
                    pool.extend_from_slice(subset);
                    count += 1;
                }
                transitions.push(Transition {
                    class: ClassId::new(class),
                    target,
                });
            }
            transitions.end_row();
        }
        limits.spend(stepper.take_work() + batch * (stride + WORK_PER_LOOKUP * classes));
        limits.check_states(count)?;
        limits.check_table(
            transitions.items().len() + BATCH_SUCCESSORS + classes,
            size_of::<Transition>(),
            TASK,
        )?;
        limits.check_memory(
            size_of_val(&*pool) + table.bytes() + transitions.bytes(),
            TASK,
        )?;
    }
    Ok((pool, transitions))
}
