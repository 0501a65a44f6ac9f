//! Caches the successors of the states that are in nearly every subset.
//!
//! For example, in an NFA that searches for many keywords, the first state of each keyword is in
//! every subset. Computing the successors of these states again for each subset would waste time.
//!
//! To find such states, the subsets are taken in batches. The *common states* of a batch are the
//! states that occur in all its subsets. When a batch ends, the successors of its common states are
//! computed and cached. The subsets of the next batch probably contain the same states. If a subset
//! contains them all, it reuses the cached successors, and only its other members need processing.

use crate::convert::determinize::bitsets::stepper::Stepper;
use crate::support::collections::bits;

/// The number of consecutive subsets that are intersected to find their common states.
const BATCH_SUBSETS: usize = 64;

/// Wraps `inner`, which computes the successors of a subset, and adds a cache. Consecutive subsets
/// often share NFA states, so the successors of the shared states are reused.
pub(crate) struct CommonStates<S> {
    inner: S,
    /// A bitset of the states that were in every subset of the previous batch.
    common: Vec<u64>,
    /// The successors of `common`, or an empty vector if the previous batch had no common states.
    successors: Vec<u64>,
    /// A bitset of the states that are in every subset of the current batch so far.
    shared: Vec<u64>,
    /// The number of subsets processed so far.
    steps: usize,
    /// A scratch bitset. It holds the current subset minus the states in `common`.
    rest: Vec<u64>,
}

impl<S> CommonStates<S> {
    pub fn new(inner: S) -> Self {
        CommonStates {
            inner,
            common: Vec::new(),
            successors: Vec::new(),
            shared: Vec::new(),
            steps: 0,
            rest: Vec::new(),
        }
    }
}

impl<S: Stepper> CommonStates<S> {
    /// Ends the current batch of subsets, and starts a new batch with the subset `first`.
    ///
    /// If an NFA state was in every subset of the old batch, it will probably be in the new batch's
    /// subsets too. So the successors of all such states are computed once here, and cached.
    fn begin_batch(&mut self, first: &[u64], stride: usize) {
        self.common = std::mem::replace(&mut self.shared, first.to_vec());
        self.successors.clear();
        if bits::members(&self.common).next().is_some() {
            self.successors.resize(stride, 0);
            self.inner.step(&self.common, &mut self.successors);
        }
    }
}

impl<S: Stepper> Stepper for CommonStates<S> {
    fn take_work(&mut self) -> usize {
        self.inner.take_work()
    }

    #[inline]
    fn step(&mut self, subset: &[u64], successors: &mut [u64]) {
        if self.steps.is_multiple_of(BATCH_SUBSETS) {
            self.begin_batch(subset, successors.len());
        }
        self.steps += 1;
        bits::intersect(&mut self.shared, subset);
        if self.successors.is_empty() || !bits::is_subset(&self.common, subset) {
            return self.inner.step(subset, successors);
        }
        self.rest.clear();
        self.rest.extend(
            subset
                .iter()
                .zip(&self.common)
                .map(|(own, common)| own & !common),
        );
        bits::union(successors, &self.successors);
        self.inner.step(&self.rest, successors);
    }
}
