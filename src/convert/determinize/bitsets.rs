//! Subsets as bitsets in one pool, for NFAs that are small or have wide subsets.
//!
//! A large table misses the cache on nearly every lookup. So subsets are expanded in batches:
//! all successors are hashed and their slots prefetched before the first is looked up.

use super::byte_table::ByteTable;
use super::common::Common;
use super::scatter::Scatter;
use super::strategy::{Implied, Tuning};
use super::{Construction, Goal, TASK};
use crate::automaton::{Arc, ClassId, Index, Rows, StateId};
use crate::convert::bits;
use crate::convert::flat::Flat;
use crate::convert::id_table::IdTable;
use crate::machine::{make_room, mix, prefetch};
use crate::{Limits, Result};

/// About how many successors are in flight at once.
const BATCH: usize = 128;

/// A way from a subset to its successors on all classes at once, laid end to end in class order.
/// Each already holds the states that its members imply, so no closure is taken while it runs.
pub(super) trait Stepper {
    /// Adds the successors of `subset` to `successors`.
    fn step(&mut self, subset: &[u64], successors: &mut [u64]);
}

pub(super) fn construct(
    flat: &Flat,
    implied: &Implied,
    goal: Goal,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    let (words, classes) = (implied.sets.words, flat.classes.len());
    let mut start = vec![0; words];
    flat.starts.iter().for_each(|state| bits::union(&mut start, implied.sets.row(state.index())));
    let scatter = Scatter::new(flat, implied, tuning.most_merged_masks);
    let table_words = ByteTable::words_needed(flat.state_count(), classes * words);
    let (pool, arcs) = if table_words <= tuning.most_byte_table_words.min(limits.max_memory / 16) {
        let table = ByteTable::new(&scatter, flat.state_count(), classes * words);
        match words {
            1 => explore::<1>(table, start, classes, goal, limits),
            2 => explore::<2>(table, start, classes, goal, limits),
            3 => explore::<3>(table, start, classes, goal, limits),
            4 => explore::<4>(table, start, classes, goal, limits),
            _ => explore::<ANY_WIDTH>(table, start, classes, goal, limits),
        }
    } else {
        explore::<ANY_WIDTH>(Common::new(scatter), start, classes, goal, limits)
    }?;

    let accepting = bits::from_flags(flat.accepting.iter().copied(), words);
    let accepts = |subset: &[u64]| subset.iter().zip(&accepting).any(|(a, b)| a & b != 0);
    let subsets = (goal == Goal::Subsets).then(|| as_lists(&pool, words));
    Ok(Construction { accepting: pool.chunks_exact(words).map(accepts).collect(), arcs, subsets })
}

fn as_lists(pool: &[u64], words: usize) -> Rows<StateId> {
    let mut lists = Rows::default();
    for subset in pool.chunks_exact(words) {
        bits::members(subset).for_each(|member| lists.push(StateId::new(member)));
        lists.end_row();
    }
    lists
}

/// In place of a width that is known when compiling, and lets the loops over words unroll.
const ANY_WIDTH: usize = 0;

/// An empty subset hashes to 0, and no other does. The words are mixed apart and then summed, so
/// that the multiplications overlap.
#[inline]
fn hash(subset: &[u64]) -> u64 {
    let is_empty = |words: &[u64]| words.iter().fold(0, |any, word| any | word) == 0;
    if is_empty(subset) {
        return 0;
    }
    // Wide subsets are mostly runs of zeros, which are skipped four words at a time.
    let is_wide = subset.len() > 8;
    let mut sum = 0u64;
    for (place, block) in subset.chunks(4).enumerate().filter(|(_, block)| !is_wide || !is_empty(block)) {
        for (at, &word) in (4 * place as u64..).zip(block) {
            sum = sum.wrapping_add(mix(at.wrapping_mul(0xd6e8_feb8_6659_fd93), word));
        }
    }
    mix(0, sum) | 1
}

fn explore<const WORDS: usize>(
    mut stepper: impl Stepper,
    start: Vec<u64>,
    classes: usize,
    goal: Goal,
    limits: &Limits,
) -> Result<(Vec<u64>, Rows<Arc>)> {
    let words = if WORDS == ANY_WIDTH { start.len() } else { WORDS };
    let mut table = IdTable::with_capacity(1024);
    table.find_or_insert(hash(&start), 0, |_| false);
    let (mut pool, mut count, mut arcs) = (start, 1, Rows::default());
    let (mut successors, mut hashes) = (Vec::new(), Vec::new());
    // The members of the subsets, if they are to be listed at the end.
    let mut listed = 0;
    let stride = classes.max(1) * words;
    while arcs.len() < count {
        let batch = (count - arcs.len()).min(BATCH.div_ceil(classes.max(1)));
        if goal == Goal::Subsets {
            listed += bits::count(&pool[arcs.len() * words..][..batch * words]);
            limits.check_table(listed + 2 * pool.len(), size_of::<StateId>(), TASK)?;
        }
        make_room(&mut pool, batch * stride);
        successors.clear();
        successors.resize(batch * stride, 0);
        hashes.clear();
        for (subset, successors) in
            pool[arcs.len() * words..].chunks_exact(words).zip(successors.chunks_exact_mut(stride))
        {
            stepper.step(subset, &mut successors[..classes * words]);
            hashes.extend(successors.chunks_exact(words).map(hash).inspect(|&hash| table.prefetch(hash)));
        }
        for known in hashes.iter().filter_map(|&hash| table.likely(hash)) {
            prefetch(&pool[known.index() * words]);
        }
        for (successors, hashes) in successors.chunks_exact(stride).zip(hashes.chunks_exact(classes.max(1))) {
            for (class, (subset, &hash)) in successors.chunks_exact(words).zip(hashes).enumerate() {
                if hash == 0 {
                    continue;
                }
                let target = table.find_or_insert(hash, count, |id| pool[id.index() * words..][..words] == *subset);
                if target.index() == count {
                    pool.extend_from_slice(subset);
                    count += 1;
                }
                arcs.push(Arc { class: ClassId::new(class), target });
            }
            arcs.end_row();
        }
        limits.check_states(count)?;
        limits.check_table(arcs.items().len() + BATCH + classes, size_of::<Arc>(), TASK)?;
        limits.check_memory(size_of_val(&*pool) + table.bytes() + arcs.bytes(), TASK)?;
    }
    Ok((pool, arcs))
}
