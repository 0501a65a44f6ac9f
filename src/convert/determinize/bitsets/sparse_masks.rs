//! Computes the successors of a subset of states, for NFAs that are too large for a lookup table.
//!
//! The result is one bitset of NFA states for each symbol class. These bitsets are stored end to
//! end in an array of `u64`s, called `successors`. Each member of the subset ORs its own successors
//! into the array.
//!
//! One state usually changes only a few of the `u64`s, so only those changes are cached. Each
//! change, such as `successors[7] |= 0b101`, is called a *mask*. A state's list of masks is called
//! its *row*, and is built when first needed.
//!
//! The same groups of states tend to appear in many large subsets. So a group can have a row too,
//! which adds the successors of the whole group. There are two sizes of group:
//!
//! - Up to 8 states whose bits lie in the same byte of the subset's bitset.
//! - Up to 64 states whose bits lie in the same `u64`. Such a group may never appear again, so it
//!   gets a row only when it appears for the second time.
//!
//! Once the cache is full, no more rows are built. If a state has no row, its edges are followed
//! one by one.

use crate::convert::determinize::bitsets::Implied;
use crate::convert::determinize::bitsets::stepper::Stepper;
use crate::convert::flat::FlatNfa;
use crate::support::collections::bits::Matrix;
use crate::support::collections::{Rows, bits, mix};

/// Decides whether a subset's members are processed as a group or one by one.
///
/// A subset is a bitset with one bit per NFA state, and is read one `u64` at a time. If a `u64`
/// holds at least this many members, their combined successors are looked up in a cache. With fewer
/// members, handling each member separately is faster.
const MIN_CROWDED_MEMBERS: u32 = 8;
/// The number of slots in each hash table of `SparseMasks::word_rows`.
///
/// There is one table for each `u64` of a subset's bitset. A value of that `u64` stands for a set
/// of up to 64 NFA states. A slot maps one such value to the cached successors of those states.
const SLOTS_PER_WORD: usize = 8;
/// The cost of processing one member of a subset, relative to the cost of scanning one `u64` of a
/// bitset. Processing a member means ORing its cached successors into the result.
///
/// A member can be skipped if another member simulates it, but finding such members takes a scan of
/// a bitset. `pays_to_skip` uses this ratio to decide whether the scan saves time.
const WORDS_PER_MEMBER: usize = 4;
/// The fixed cost of adding one cached row of successors to the result, in work units. One unit is
/// about the cost of following one edge.
const WORK_PER_ROW: usize = 3;
/// The row number that means "no cached row". Row 0 of `masks` is left empty for this purpose.
const NO_ROW: u32 = 0;

/// One cached operation: `successors[word] |= bits`. The array `successors` holds one bitset of NFA
/// states per symbol class, stored end to end.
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
    /// How many more `Mask`s may be stored in merged rows. A merged row caches the combined
    /// successors of several NFA states, and is built by `merge`.
    merged_masks_left: usize,
    /// For each NFA state, the number of its row in `masks`, or `NO_ROW`.
    state_rows: Vec<u32>,
    /// A lookup table that finds the cached successors of a group of up to 8 states.
    ///
    /// Each byte of a subset's bitset stands for such a group. Suppose that byte `i` has the value
    /// `v`. Then `byte_rows[256 * i + v]` says which row of `masks` holds the group's successors.
    /// The entry is `NO_ROW` if that row has not been built.
    byte_rows: Vec<u32>,
    /// Hash tables that find the cached successors of a group of up to 64 states.
    ///
    /// Table `i` serves the `u64` at index `i` of a subset's bitset. The key is the value of that
    /// `u64`, whose set bits are the group's states. The table maps the key to a row of `masks`.
    word_rows: Vec<[(u64, u32); SLOTS_PER_WORD]>,
    /// For each state, the states that it simulates. This table is used to skip redundant members
    /// of a subset. If the field is `None`, no member is skipped.
    ///
    /// Skipping is valid only in simulation mode. In that mode, adding a state to a subset also
    /// adds every state that it simulates. Suppose that a subset contains `p` and `q`, and that `q`
    /// simulates `p`. Then each successor of `p` is simulated by a successor of `q`. So adding the
    /// successors of `q` also adds the successors of `p`, and `p` can be skipped.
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
        merged_masks_left: usize,
    ) -> Self {
        let (mut masks, sets) = (Rows::default(), &implied.sets);
        masks.end_row();
        SparseMasks {
            flat,
            implied,
            masks,
            max_masks,
            merged_masks_left,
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
    /// Returns the number of the new row in the cache `self.masks`. Returns `NO_ROW` if the cache
    /// is full, or if `self.merged_masks_left` has reached 0.
    fn merge(&mut self, word_index: usize, members: u64) -> u32 {
        let states = || bits::ones(members).map(|bit| word_index * 64 + bit);
        if self.merged_masks_left == 0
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
        self.merged_masks_left = self.merged_masks_left.saturating_sub(touched.len());
        self.masks.push_row(touched.into_iter().map(|word| Mask {
            word,
            bits: std::mem::take(&mut self.merging[word]),
        }));
        self.masks.len() as u32 - 1
    }

    /// Looks up the cached successors of a group of states. The group is `members`, one `u64` of a
    /// subset's bitset. Bit `i` stands for state `64 * word_index + i`.
    ///
    /// Returns a row index into `self.masks`, or `NO_ROW` if the group's successors are not cached.
    #[inline]
    fn word_row(&mut self, word_index: usize, members: u64) -> u32 {
        let slot = mix(0, members) as usize % SLOTS_PER_WORD;
        let row = match self.word_rows[word_index][slot] {
            // The group has appeared before, so build its row, unless the cache is full.
            (known, NO_ROW) if known == members => self.merge(word_index, members),
            // A row would be wasted if the group never appears again. Just remember the group.
            (_, NO_ROW) => NO_ROW,
            // A slot that has a row keeps it, even if another group hashes to the same slot.
            (known, row) => return if known == members { row } else { NO_ROW },
        };
        self.word_rows[word_index][slot] = (members, row);
        row
    }

    /// Adds the successors of up to 64 NFA states to `successors`. The states are given by `word`,
    /// which is the `u64` at index `at` of a subset's bitset.
    ///
    /// Each non-zero byte of `word` takes one cache lookup.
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
/// To skip members, `step` keeps a bitset of the members that remain to be processed. After
/// processing a member `q`, it scans that bitset to clear the states that `q` simulates. Suppose
/// that the median state simulates `k` states besides itself. A scan then saves up to `k` members,
/// so skipping is used if `k × WORDS_PER_MEMBER > bitset length in words`.
fn pays_to_skip(simulated: &Matrix) -> bool {
    let mut counts: Vec<_> = (0..simulated.len())
        .map(|state| bits::count(simulated.row(state)))
        .collect();
    counts.sort_unstable();
    counts
        .get(counts.len() / 2)
        .is_some_and(|&median| median * WORDS_PER_MEMBER > simulated.words + WORDS_PER_MEMBER)
}
