//! Successors by setting just the words that each member's edges touch: for large NFAs.
//!
//! In wide subsets the members come in recurring clumps. So the masks of a byte's worth of states,
//! and of a whole word's worth that is seen twice, are merged into one row and remembered.

use super::bitsets::Stepper;
use super::strategy::Implied;
use crate::automaton::Rows;
use crate::convert::bits::{self, Matrix};
use crate::convert::flat::Flat;
use crate::machine::mix;

/// A word with fewer members is not worth looking up.
const CROWDED: u32 = 8;
const SLOTS_PER_WORD: usize = 8;
/// Merged rows come after the states' own, so none has this number.
const UNMERGED: u32 = 0;

/// Bits to set in one word of the successors.
#[derive(Clone, Copy)]
struct Mask {
    word: usize,
    bits: u64,
}

pub(super) struct Scatter<'a> {
    /// A row for each state, and then the merged rows.
    masks: Rows<Mask>,
    most_masks: usize,
    /// The merged row for each byte of a subset and each of its values.
    byte_rows: Vec<u32>,
    /// For each word of a subset, a few of its values with their merged rows.
    word_rows: Vec<[(u64, u32); SLOTS_PER_WORD]>,
    /// The states that each state simulates. Their successors are among its own, so they are skipped.
    simulated: Option<&'a Matrix>,
    pending: Vec<u64>,
    /// All zeros between merges.
    merging: Vec<u64>,
}

impl<'a> Scatter<'a> {
    pub fn new(flat: &Flat, implied: &'a Implied, most_merged_masks: usize) -> Self {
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
        Scatter {
            most_masks: masks.items().len() + most_merged_masks,
            masks,
            byte_rows: vec![UNMERGED; sets.words * 8 * 256],
            word_rows: vec![[(0, UNMERGED); SLOTS_PER_WORD]; sets.words],
            simulated: implied.by_simulation.then_some(sets),
            pending: targets,
            merging: vec![0; flat.classes.len() * sets.words],
        }
    }

    #[inline]
    pub fn apply(&self, row: usize, successors: &mut [u64]) {
        self.masks[row].iter().for_each(|mask| successors[mask.word] |= mask.bits);
    }

    /// A new row for these members of one word, while there is room.
    fn merge(&mut self, at: usize, members: u64) -> u32 {
        if self.masks.items().len() > self.most_masks {
            return UNMERGED;
        }
        let mut touched = Vec::new();
        for mask in bits::ones(members).flat_map(|place| &self.masks[at * 64 + place]) {
            touched.extend((self.merging[mask.word] == 0).then_some(mask.word));
            self.merging[mask.word] |= mask.bits;
        }
        self.masks
            .push_row(touched.into_iter().map(|word| Mask { word, bits: std::mem::take(&mut self.merging[word]) }));
        self.masks.len() as u32 - 1
    }

    #[inline]
    fn word_row(&mut self, at: usize, word: u64) -> u32 {
        let slot = mix(0, word) as usize % SLOTS_PER_WORD;
        let row = match self.word_rows[at][slot] {
            (known, UNMERGED) if known == word => self.merge(at, word),
            (_, UNMERGED) => UNMERGED,
            (known, row) => return if known == word { row } else { UNMERGED },
        };
        self.word_rows[at][slot] = (word, row);
        row
    }

    #[inline]
    fn apply_by_bytes(&mut self, at: usize, word: u64, successors: &mut [u64]) {
        for (byte, value) in word.to_le_bytes().into_iter().enumerate().filter(|&(_, value)| value != 0) {
            let (entry, members) = ((at * 8 + byte) * 256 + usize::from(value), u64::from(value) << (8 * byte));
            if self.byte_rows[entry] == UNMERGED {
                self.byte_rows[entry] = self.merge(at, members);
            }
            match self.byte_rows[entry] {
                UNMERGED => bits::ones(members).for_each(|place| self.apply(at * 64 + place, successors)),
                row => self.apply(row as usize, successors),
            }
        }
    }
}

impl Stepper for Scatter<'_> {
    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        self.pending.copy_from_slice(subset);
        for at in 0..subset.len() {
            let word = self.pending[at];
            let is_crowded = word != 0 && word.count_ones() >= CROWDED;
            match (if is_crowded { self.word_row(at, word) } else { UNMERGED }, self.simulated) {
                (UNMERGED, Some(simulated)) => {
                    while let Some(place) = bits::ones(self.pending[at]).next() {
                        self.apply(at * 64 + place, successors);
                        let covered = &simulated.row(at * 64 + place)[at..];
                        self.pending[at..].iter_mut().zip(covered).for_each(|(word, covered)| *word &= !covered);
                    }
                }
                (UNMERGED, None) if is_crowded => self.apply_by_bytes(at, word, successors),
                (UNMERGED, None) => bits::ones(word).for_each(|place| self.apply(at * 64 + place, successors)),
                (row, _) => self.apply(row as usize, successors),
            }
        }
    }
}
