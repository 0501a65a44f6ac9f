//! Computes a subset's successors by table lookup, eight states at a time. This is the method of
//! the Four Russians (Arlazarov, Dinic, Kronrod and Faradzhev, 1970). It is used for small NFAs,
//! whose table fits in the CPU cache.

use crate::convert::FlatNfa;
use crate::convert::determinize::bitsets::Implied;
use crate::convert::determinize::bitsets::stepper::Stepper;
use crate::support::collections::bits;

/// Reading this many `u64`s from the table counts as one unit of work. Work is an estimate of
/// running time, and one unit is about the cost of following one edge.
const WORDS_PER_UNIT: usize = 6;

pub(crate) struct ByteTable {
    /// The precomputed successors of small sets of NFA states.
    ///
    /// The states are divided into groups of eight, so each group is one byte of a subset's bitset.
    /// A group has 256 entries, one for each set of its states. For example, entry `0b101` of the
    /// first group holds the successors of {0, 2}. An entry has one bitset per symbol class.
    entries: Vec<u64>,
    /// The length of a subset's bitset in bytes.
    bytes: usize,
    /// The number of table words read since the last call of `take_work`.
    words_read: usize,
}

impl ByteTable {
    /// Returns the table's size in 64-bit words. `stride` is the number of words in one entry.
    pub fn words_needed(states: usize, stride: usize) -> usize {
        (states.div_ceil(8) * 256).saturating_mul(stride)
    }

    pub fn new(flat: &FlatNfa, implied: &Implied) -> Self {
        let (states, stride) = (flat.state_count(), flat.classes.len() * implied.sets.words);
        let mut own = vec![0; stride];
        let mut entries = vec![0; Self::words_needed(states, stride)];
        for state in 0..states {
            // An entry holds the successors of one subset of a group of eight states. Each state
            // doubles the number of filled entries. For example, before state 2, the entries for
            // {}, {0}, {1} and {0,1} are filled. Copy those four, and add the successors of state 2
            // to each copy. The copies are the entries for {2}, {0,2}, {1,2} and {0,1,2}.
            let (first, count) = (state / 8 * 256 * stride, (1 << (state % 8)) * stride);
            own.fill(0);
            implied.add_successors(flat, state, &mut own);
            entries.copy_within(first..first + count, first + count);
            entries[first + count..][..count]
                .chunks_exact_mut(stride)
                .for_each(|entry| bits::union(entry, &own));
        }
        ByteTable {
            entries,
            bytes: states.div_ceil(8),
            words_read: 0,
        }
    }
}

impl Stepper for ByteTable {
    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.words_read) / WORDS_PER_UNIT
    }

    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        let stride = successors.len();
        self.words_read += self.bytes * stride;
        let look_up = |at: usize| {
            let value = usize::from((subset[at / 8] >> (at % 8 * 8)) as u8);
            (
                value,
                &self.entries[(at * 256 + value) * stride..][..stride],
            )
        };
        match stride {
            2 => gather::<2>(self.bytes, look_up, successors),
            4 => gather::<4>(self.bytes, look_up, successors),
            6 => gather::<6>(self.bytes, look_up, successors),
            8 => gather::<8>(self.bytes, look_up, successors),
            _ => (0..self.bytes)
                .map(look_up)
                .filter(|&(value, _)| value != 0)
                .for_each(|(_, entry)| bits::union(successors, entry)),
        }
    }
}

/// Computes the successors of a subset of NFA states, and ORs them into `successors`.
///
/// The subset is a bitset of `bytes` bytes. A table holds the precomputed successors for every
/// value of each byte. `look_up(i)` returns the value of byte `i`, and the table's entry for that
/// value. The subset's successors are the union of these entries.
///
/// `STRIDE` is the length of an entry in `u64`s. It is a constant so that the compiler can keep the
/// running union in vector registers.
#[inline]
fn gather<'a, const STRIDE: usize>(
    bytes: usize,
    look_up: impl Fn(usize) -> (usize, &'a [u64]),
    successors: &mut [u64],
) {
    let mut sum = [0; STRIDE];
    // Look up every byte of the subset's bitset, even a zero byte, whose entry is empty. A branch
    // to skip zero bytes would often be mispredicted.
    (0..bytes).for_each(|at| bits::union(&mut sum, &look_up(at).1[..STRIDE]));
    bits::union(successors, &sum);
}
