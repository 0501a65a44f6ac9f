//! The interface for computing the successors of a subset that is stored as a bitset.

/// Computes a subset's successors on all symbol classes at once. The output has one bitset per
/// class, concatenated in class order.
///
/// Each output bitset is already closed, in one of two ways (see `Implied`):
///
/// - Normally, the bitset holds the ε-closure of each edge's target.
/// - If the simulation preorder is in use, the bitset holds each edge's target and every state that
///   the target simulates.
pub(crate) trait Stepper {
    /// Adds the successors of `subset` to `successors`.
    fn step(&mut self, subset: &[u64], successors: &mut [u64]);

    /// Returns the work done since the last call, in the units of
    /// [`Pace`](crate::runtime::pace::Pace).
    fn take_work(&mut self) -> usize;
}
