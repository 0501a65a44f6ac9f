//! Two ways from a bitset of states to its successors on all classes at once.
//!
//! The successors are laid end to end in class order. Each already holds the states that its
//! members imply, so no closure is taken while the construction runs.

use super::Implied;
use crate::automaton::Rows;
use crate::convert::bits::{self, Matrix};
use crate::convert::flat::Flat;

pub(super) trait Stepper {
    /// Adds the successors of `subset` to `successors`.
    fn step(&mut self, subset: &[u64], successors: &mut [u64]);
}

/// Bits to set in one word of the successors.
#[derive(Clone, Copy)]
struct Mask {
    word: usize,
    bits: u64,
}

/// Sets the words that each member's edges touch: for large NFAs, where those are few.
pub(super) struct Scatter<'a> {
    /// A row for each state.
    masks: Rows<Mask>,
    /// The states that each state simulates. Their successors are among its own, so they are skipped.
    simulated: Option<&'a Matrix>,
    pending: Vec<u64>,
}

impl<'a> Scatter<'a> {
    pub fn new(flat: &Flat, implied: &'a Implied) -> Self {
        let (mut masks, sets) = (Rows::default(), &implied.sets);
        let mut targets = vec![0; sets.words];
        for arcs in flat.arcs.iter() {
            for on_class in arcs.chunk_by(|a, b| a.class == b.class) {
                targets.fill(0);
                on_class.iter().for_each(|arc| bits::union(&mut targets, sets.row(arc.target.index())));
                for (at, &bits) in targets.iter().enumerate().filter(|&(_, &bits)| bits != 0) {
                    masks.push(Mask { word: on_class[0].class.index() * sets.words + at, bits });
                }
            }
            masks.end_row();
        }
        Scatter { masks, simulated: implied.by_simulation.then_some(sets), pending: targets }
    }

    #[inline]
    fn apply(&self, row: usize, successors: &mut [u64]) {
        self.masks[row].iter().for_each(|mask| successors[mask.word] |= mask.bits);
    }
}

impl Stepper for Scatter<'_> {
    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        let Some(simulated) = self.simulated else {
            return bits::members(subset).for_each(|state| self.apply(state, successors));
        };
        self.pending.copy_from_slice(subset);
        for at in 0..subset.len() {
            while let Some(place) = bits::ones(self.pending[at]).next() {
                self.apply(at * 64 + place, successors);
                self.pending
                    .iter_mut()
                    .zip(simulated.row(at * 64 + place))
                    .for_each(|(word, covered)| *word &= !covered);
            }
        }
    }
}

/// Looks up the successors of eight states at a time: for small NFAs, whose table fits the cache.
pub(super) struct ByteTable {
    /// The successors for each byte of a subset and each of its 256 values.
    entries: Vec<u64>,
    bytes: usize,
}

impl ByteTable {
    pub fn words_needed(states: usize, stride: usize) -> usize {
        states.div_ceil(8) * 256 * stride
    }

    pub fn new(scatter: &Scatter, states: usize, stride: usize) -> Self {
        let mut entries = vec![0; Self::words_needed(states, stride)];
        for state in 0..states {
            // The values whose highest bit is this state's extend those without it.
            let (first, count) = (state / 8 * 256 * stride, (1 << (state % 8)) * stride);
            entries.copy_within(first..first + count, first + count);
            entries[first + count..][..count].chunks_exact_mut(stride).for_each(|entry| scatter.apply(state, entry));
        }
        ByteTable { entries, bytes: states.div_ceil(8) }
    }
}

impl Stepper for ByteTable {
    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        let stride = successors.len();
        let entry = |at: usize| {
            let value = usize::from((subset[at / 8] >> (at % 8 * 8)) as u8);
            (value, &self.entries[(at * 256 + value) * stride..][..stride])
        };
        match stride {
            2 => gather::<2>(self.bytes, entry, successors),
            4 => gather::<4>(self.bytes, entry, successors),
            6 => gather::<6>(self.bytes, entry, successors),
            8 => gather::<8>(self.bytes, entry, successors),
            _ => (0..self.bytes)
                .map(entry)
                .filter(|&(value, _)| value != 0)
                .for_each(|(_, entry)| bits::union(successors, entry)),
        }
    }
}

/// Short entries are summed in vector registers, without a branch to mispredict on empty bytes.
#[inline]
fn gather<'a, const STRIDE: usize>(bytes: usize, entry: impl Fn(usize) -> (usize, &'a [u64]), successors: &mut [u64]) {
    let mut sum = [0; STRIDE];
    (0..bytes).for_each(|at| bits::union(&mut sum, &entry(at).1[..STRIDE]));
    bits::union(successors, &sum);
}
