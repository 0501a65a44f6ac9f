//! Sets of states as plain slices of words, so that many can share one allocation.

#[inline]
pub(super) fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline]
pub(super) fn union(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// Returns whether `set` lost a member.
#[inline]
pub(super) fn intersect(set: &mut [u64], other: &[u64]) -> bool {
    let mut lost = 0;
    for (word, other) in set.iter_mut().zip(other) {
        lost |= *word & !other;
        *word &= other;
    }
    lost != 0
}

pub(super) fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

pub(super) fn from_flags(flags: impl Iterator<Item = bool>, words: usize) -> Vec<u64> {
    let mut set = vec![0; words];
    flags.enumerate().filter(|&(_, flag)| flag).for_each(|(member, _)| insert(&mut set, member));
    set
}

/// The places of a word's set bits.
#[inline]
pub(super) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

#[inline]
pub(super) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |place| at * 64 + place))
}

/// A set of states for each state.
pub(super) struct Matrix {
    pub words: usize,
    cells: Vec<u64>,
}

impl Matrix {
    pub fn new(states: usize) -> Self {
        let words = states.div_ceil(64).max(1);
        Matrix { words, cells: vec![0; states * words] }
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.words
    }

    #[inline]
    pub fn row(&self, state: usize) -> &[u64] {
        &self.cells[state * self.words..][..self.words]
    }

    #[inline]
    pub fn row_mut(&mut self, state: usize) -> &mut [u64] {
        &mut self.cells[state * self.words..][..self.words]
    }
}
