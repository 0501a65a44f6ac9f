//! The interface for computing the successors of a subset that is stored as a bitset.

/// Computes a subset's successors on all symbol classes at once. The output has one bitset per
/// class, concatenated in class order.
///
/// Each successor holds the targets of the subset's edges, plus some extra states. The caller does
/// not need to add any states. The extra states depend on the mode (see `Implied`):
///
/// - Normally, they are the ε-closure of each target.
/// - If the simulation preorder is in use, they are the states that each target simulates.
pub(crate) trait Stepper {
    /// Adds the successors of `subset` to `successors`.
    fn step(&mut self, subset: &[u64], successors: &mut [u64]);

    /// Returns the work done since the last call, in the units of
    /// [`Pace`](crate::runtime::pace::Pace).
    fn take_work(&mut self) -> usize;
}
