//! Computes the successors of a subset of states, for NFAs that are too large for a lookup table.
//!
//! The result is one bitset of NFA states for each symbol class. These bitsets are stored end to
//! end in an array of `u64`s. The edges of a single state usually change only a few of the `u64`s,
//! so those changes are cached:
//!
//! - A *mask* is one change, such as "OR `0b101` into the `u64` at index 7".
//! - A *row* is the list of masks that adds all successors of one state. The row is built when it
//!   is first needed.
//!
//! The same groups of states tend to appear in many large subsets. So a group can have a row too,
//! which adds the successors of the whole group. There are two sizes of group:
//!
//! - Up to 8 states that share one byte of the subset's bitset.
//! - Up to 64 states that share one `u64` of the subset's bitset. Such a group may never appear
//!   again, so it gets a row only when it appears for the second time.
//!
//! Once the cache is full, no more rows are built. If a state has no row, its edges are followed
//! one by one.

use crate::convert::determinize::bitsets::Implied;
use crate::convert::determinize::bitsets::stepper::Stepper;
use crate::convert::flat::FlatNfa;
use crate::support::collections::bits::Matrix;
use crate::support::collections::{Rows, bits, mix};

/// A subset is a bitset, and is processed one `u64` at a time. If a `u64` has at least this many
/// bits set, the successors of all those states are looked up together in a cache. With fewer bits
/// set, handling the states one by one is faster.
const MIN_CROWDED_MEMBERS: u32 = 8;
/// The number of slots in each hash table of `SparseMasks::word_rows`.
///
/// All subsets share one table for states 0 to 63, one for states 64 to 127, and so on. A slot
/// caches the successors of one set of states from the table's range.
const SLOTS_PER_WORD: usize = 8;
/// Adding one state's cached successors takes about as long as scanning this many bitset words.
const WORDS_PER_MEMBER: usize = 4;
/// The fixed cost of adding one cached row of successors to the result, in work units. One unit is
/// about the cost of following one edge.
const WORK_PER_ROW: usize = 3;
/// The row number that means "no cached row". Row 0 of `masks` is left empty for this purpose.
const NO_ROW: u32 = 0;

/// The bits to OR into one word of the successor bitsets, and the index of that word.
#[derive(Clone, Copy)]
struct Mask {
    word: usize,
    bits: u64,
}

pub(crate) struct SparseMasks<'a> {
    flat: &'a FlatNfa,
    implied: &'a Implied,
    /// The cached rows. Each row holds the successors of one state or of a group of states.
    masks: Rows<Mask>,
    /// The capacity of the successor cache `masks`, counted in `Mask`s. Once it is reached, no more
    /// successors are cached.
    max_masks: usize,
    /// How many more `Mask`s may be cached for groups of states, as opposed to single states.
    room_to_merge: usize,
    /// For each NFA state, the number of its row in `masks`, or `NO_ROW`.
    state_rows: Vec<u32>,
    /// Finds the cached successors of the states whose bits are set in one byte of a subset.
    ///
    /// If byte `i` of the subset's bitset has the value `v`, then `byte_rows[256 * i + v]` is the
    /// number of the row in `masks`. The entry is `NO_ROW` if that row has not been built.
    byte_rows: Vec<u32>,
    /// Finds the cached successors of the states whose bits are set in one `u64` of a subset.
    ///
    /// `word_rows[i]` is a small hash table. It maps a value of `subset[i]` to the number of a row
    /// in `masks`.
    word_rows: Vec<[(u64, u32); SLOTS_PER_WORD]>,
    /// For each state, the states that it simulates. This is used to skip redundant members of a
    /// subset. If it is `None`, no member is skipped.
    ///
    /// Skipping applies only when the construction keeps every subset closed under simulation.
    /// Suppose that a subset contains `p` and `q`, and that `q` simulates `p`. Then each successor
    /// of `p` is simulated by a successor of `q`. So closing the successors of `q` already adds the
    /// successors of `p`, and `p` can be skipped.
    simulated: Option<&'a Matrix>,
    /// A bitset of the current subset's members whose successors have not been added yet.
    pending: Vec<u64>,
    /// A scratch buffer for collecting successors before they are cached in `masks`. The buffer
    /// holds one bitset per symbol class, and is all zeros between uses.
    merging: Vec<u64>,
    work: usize,
}

impl<'a> SparseMasks<'a> {
    pub fn new(
        flat: &'a FlatNfa,
        implied: &'a Implied,
        max_masks: usize,
        room_to_merge: usize,
    ) -> Self {
        let (mut masks, sets) = (Rows::default(), &implied.sets);
        masks.end_row();
        SparseMasks {
            flat,
            implied,
            masks,
            max_masks,
            room_to_merge,
            state_rows: vec![NO_ROW; flat.state_count()],
            byte_rows: vec![NO_ROW; sets.words * 8 * 256],
            word_rows: vec![[(0, NO_ROW); SLOTS_PER_WORD]; sets.words],
            simulated: (implied.by_simulation && pays_to_skip(sets)).then_some(sets),
            pending: vec![0; sets.words],
            work: 0,
            merging: vec![0; flat.classes.len() * sets.words],
        }
    }

    #[inline(always)]
    fn apply(&mut self, row: u32, successors: &mut [u64]) {
        let masks = &self.masks[row as usize];
        self.work += WORK_PER_ROW + masks.len() / 2;
        for mask in masks {
            successors[mask.word] |= mask.bits;
        }
    }

    #[inline(always)]
    fn apply_state(&mut self, state: usize, successors: &mut [u64]) {
        match self.state_row(state) {
            NO_ROW => self.work += self.implied.add_successors(self.flat, state, successors),
            row => self.apply(row, successors),
        }
    }

    /// Returns the index of the row of `masks` that caches the successors of `state`, building the
    /// row on first use. Returns `NO_ROW` if the row does not exist and the cache is full.
    #[inline(always)]
    fn state_row(&mut self, state: usize) -> u32 {
        if self.state_rows[state] == NO_ROW && self.masks.items().len() < self.max_masks {
            self.state_rows[state] = self.make_row(state);
        }
        self.state_rows[state]
    }

    #[inline(never)]
    fn make_row(&mut self, state: usize) -> u32 {
        self.work += 2 * self
            .implied
            .add_successors(self.flat, state, &mut self.merging);
        let words = self.implied.sets.words;
        for on_class in self.flat.transitions[state].chunk_by(|a, b| a.class == b.class) {
            let first = on_class[0].class.index() * words;
            for (word, bits) in (first..).zip(&mut self.merging[first..][..words]) {
                if *bits != 0 {
                    let bits = std::mem::take(bits);
                    self.masks.push(Mask { word, bits });
                }
            }
        }
        self.masks.end_row();
        self.masks.len() as u32 - 1
    }

    /// Computes and caches the union of the successors of up to 64 NFA states. Bit `i` of `members`
    /// stands for state `64 * word_index + i`.
    ///
    /// Returns the index of the new entry in the cache `self.masks`, or `NO_ROW` if the cache is
    /// full.
    fn merge(&mut self, word_index: usize, members: u64) -> u32 {
        let states = || bits::ones(members).map(|bit| word_index * 64 + bit);
        if self.room_to_merge == 0
            || self.masks.items().len() >= self.max_masks
            || states().any(|state| self.state_row(state) == NO_ROW)
        {
            return NO_ROW;
        }
        let mut touched = Vec::new();
        for mask in states().flat_map(|state| &self.masks[self.state_rows[state] as usize]) {
            if self.merging[mask.word] == 0 {
                touched.push(mask.word);
            }
            self.merging[mask.word] |= mask.bits;
        }
        self.room_to_merge = self.room_to_merge.saturating_sub(touched.len());
        self.masks.push_row(touched.into_iter().map(|word| Mask {
            word,
            bits: std::mem::take(&mut self.merging[word]),
        }));
        self.masks.len() as u32 - 1
    }

    /// Finds the cached successors of the states whose bits are set in `word`. Bit `i` stands for
    /// state `64 * word_index + i`. Returns the number of a row in `self.masks`, or `NO_ROW`.
    ///
    /// Building a row is wasted effort if this value of `word` occurs only once. So the first
    /// lookup just remembers the value, and a second lookup builds the row.
    #[inline]
    fn word_row(&mut self, word_index: usize, word: u64) -> u32 {
        let slot = mix(0, word) as usize % SLOTS_PER_WORD;
        let row = match self.word_rows[word_index][slot] {
            (known, NO_ROW) if known == word => self.merge(word_index, word),
            (_, NO_ROW) => NO_ROW,
            (known, row) => return if known == word { row } else { NO_ROW },
        };
        self.word_rows[word_index][slot] = (word, row);
        row
    }

    /// Adds the successors of the states in `word`, with one cache lookup for each non-zero byte.
    #[inline]
    fn apply_by_bytes(&mut self, at: usize, word: u64, successors: &mut [u64]) {
        for (byte, value) in word
            .to_le_bytes()
            .into_iter()
            .enumerate()
            .filter(|&(_, value)| value != 0)
        {
            let (entry, members) = (
                (at * 8 + byte) * 256 + usize::from(value),
                u64::from(value) << (8 * byte),
            );
            if self.byte_rows[entry] == NO_ROW {
                self.byte_rows[entry] = self.merge(at, members);
            }
            match self.byte_rows[entry] {
                NO_ROW => {
                    bits::ones(members).for_each(|bit| self.apply_state(at * 64 + bit, successors))
                }
                row => self.apply(row, successors),
            }
        }
    }
}

impl Stepper for SparseMasks<'_> {
    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        self.pending.copy_from_slice(subset);
        for at in 0..subset.len() {
            let word = self.pending[at];
            let is_crowded = word != 0 && word.count_ones() >= MIN_CROWDED_MEMBERS;
            let row = if is_crowded {
                self.word_row(at, word)
            } else {
                NO_ROW
            };
            match (row, self.simulated) {
                (NO_ROW, Some(simulated)) => {
                    while let Some(bit) = bits::ones(self.pending[at]).next() {
                        self.apply_state(at * 64 + bit, successors);
                        let covered = &simulated.row(at * 64 + bit)[at..];
                        self.work += covered.len() / WORDS_PER_MEMBER;
                        for (word, covered) in self.pending[at..].iter_mut().zip(covered) {
                            *word &= !covered;
                        }
                    }
                }
                (NO_ROW, None) if is_crowded => self.apply_by_bytes(at, word, successors),
                (NO_ROW, None) => {
                    bits::ones(word).for_each(|bit| self.apply_state(at * 64 + bit, successors))
                }
                (row, _) => self.apply(row, successors),
            }
        }
    }
}

/// Returns whether it is worth skipping redundant members when computing a subset's successors. A
/// member is redundant if another member simulates it.
///
/// Crossing off the states that one member simulates takes a pass over a bitset. The pass saves
/// time only if it crosses off enough states. The median state is used to estimate how many.
fn pays_to_skip(simulated: &Matrix) -> bool {
    let mut counts: Vec<_> = (0..simulated.len())
        .map(|state| bits::count(simulated.row(state)))
        .collect();
    counts.sort_unstable();
    counts
        .get(counts.len() / 2)
        .is_some_and(|&median| median * WORDS_PER_MEMBER > simulated.words + WORDS_PER_MEMBER)
}
