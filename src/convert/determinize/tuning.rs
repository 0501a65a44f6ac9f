//! The thresholds at which the subset construction changes its strategy.

/// A way to a DFA that may be far shorter than the plain subset construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    DoubleReversal,
    OnTheFly,
}

/// The thresholds between representations. Tests move them to reach each one with small NFAs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The length of the trial on lists, in units of work for each state and edge of the NFA.
    /// It lasts about as long as the first reduction would take.
    pub trial: usize,
    /// Above this many NFA states, a matrix of states by states is too large.
    pub most_bitset_states: usize,
    /// The most work on the simulation preorder, however large the NFA.
    pub simulation: usize,
    /// The largest table of successors by byte, which must be quick to fill and stay in the cache.
    pub most_byte_table_words: usize,
    /// The room for masks of successors, however much memory there is.
    pub most_masks: usize,
    /// The part of that for the successors of clumps of states.
    pub most_merged_masks: usize,
    /// The work for the first short attempt in each direction.
    pub attempt: usize,
    /// Reduction on the fly minimizes after exploring this many subsets, or more if the DFA is large.
    pub reduction_period: usize,
    /// The work that it may spend on the simulation preorder: some ten seconds'.
    pub simulation_on_the_fly: usize,
    /// A route to try before all others.
    pub route: Option<Route>,
    /// The plain construction's work before the first other route sets out. Most jobs end sooner.
    pub head_start: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning {
            trial: 14,
            most_bitset_states: 16_384,
            simulation: usize::MAX,
            most_byte_table_words: 1 << 17,
            most_masks: 1 << 26,
            most_merged_masks: 1 << 20,
            attempt: 16_000,
            reduction_period: 1_000,
            simulation_on_the_fly: u32::MAX as usize,
            route: None,
            head_start: 60_000_000,
        }
    }
}
