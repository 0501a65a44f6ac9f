//! Remembering the successors of the states that nearly every subset holds.
//!
//! A search pattern keeps its whole front alive in every subset. What a stretch of subsets had in
//! common is stepped once, and the next stretch steps only what each adds to it.

use super::bitsets::Stepper;
use crate::convert::bits;

const STRETCH: usize = 64;

pub(super) struct Common<S> {
    inner: S,
    /// What the last stretch had in common, and its successors. Both are empty if that was nothing.
    members: Vec<u64>,
    successors: Vec<u64>,
    /// What this stretch has in common so far.
    shared: Vec<u64>,
    steps: usize,
    rest: Vec<u64>,
}

impl<S> Common<S> {
    pub fn new(inner: S) -> Self {
        Common { inner, members: Vec::new(), successors: Vec::new(), shared: Vec::new(), steps: 0, rest: Vec::new() }
    }
}

impl<S: Stepper> Common<S> {
    fn begin_stretch(&mut self, first: &[u64], stride: usize) {
        self.members = std::mem::replace(&mut self.shared, first.to_vec());
        self.successors.clear();
        if bits::members(&self.members).next().is_some() {
            self.successors.resize(stride, 0);
            self.inner.step(&self.members, &mut self.successors);
        }
    }
}

impl<S: Stepper> Stepper for Common<S> {
    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        if self.steps.is_multiple_of(STRETCH) {
            self.begin_stretch(subset, successors.len());
        }
        self.steps += 1;
        bits::intersect(&mut self.shared, subset);
        if self.successors.is_empty() || self.members.iter().zip(subset).any(|(common, own)| common & !own != 0) {
            return self.inner.step(subset, successors);
        }
        self.rest.clear();
        self.rest.extend(subset.iter().zip(&self.members).map(|(own, common)| own & !common));
        bits::union(successors, &self.successors);
        self.inner.step(&self.rest, successors);
    }
}
