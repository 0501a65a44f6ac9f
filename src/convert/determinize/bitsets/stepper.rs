//! The interface for computing the successors of a subset that is stored as a bitset.

/// Computes a subset's successors on all symbol classes at once. The output has one bitset per
/// class, concatenated in class order.
///
/// Each successor is already closed, so the caller need not add any states. Normally that means
/// ε-closed. If the construction uses the simulation preorder to merge equivalent subsets, it means
/// closed under simulation instead. `Implied` describes both modes.
pub(crate) trait Stepper {
    /// Adds the successors of `subset` to `successors`.
    fn step(&mut self, subset: &[u64], successors: &mut [u64]);

    /// Returns the work done since the last call, in the units of
    /// [`Pace`](crate::runtime::pace::Pace).
    fn take_work(&mut self) -> usize;
}
