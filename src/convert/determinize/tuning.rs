//! The thresholds at which the subset construction switches algorithm or data structure.
//!
//! Amounts of work are in the units of `Limits::spend`. One unit is about the cost of following one
//! edge.

/// An alternative algorithm that is far faster than the plain subset construction on some NFAs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// Brzozowski's algorithm: determinize the reversed NFA, then reverse and determinize again.
    DoubleReversal,
    /// The subset construction with periodic minimization of the part built so far.
    OnTheFly,
}

/// The thresholds that select an algorithm and a representation of subsets. Tests override them to
/// reach every code path with small NFAs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Sets the length of the subset construction's first phase, which uses no optimizations. The
    /// phase lasts about `trial × (states + edges)` work units. If the DFA is still unfinished,
    /// optimizations are tried, such as shrinking the NFA.
    ///
    /// The default makes the phase cost about as much as shrinking the NFA. An easy input finishes
    /// within the phase and skips the shrinking. For a harder input, the shrinking only about
    /// doubles the time spent so far.
    pub trial: usize,
    /// Subsets are not stored as bitsets if the NFA has more states than this. Bitsets need a
    /// states × states bit matrix, which would be too large.
    pub max_bitset_states: usize,
    /// The work limit for computing the simulation preorder, which the subset construction can use
    /// to merge equivalent subsets. If the limit is reached, the construction continues without the
    /// preorder. One work unit is about the cost of following one edge.
    ///
    /// `Route::OnTheFly` has a separate limit, `simulation_on_the_fly`.
    pub simulation: usize,
    /// The maximum size of a `ByteTable`, in 64-bit words. That table looks up the successors of
    /// eight states at a time. It is used only if it is quick to fill and fits in the CPU cache.
    pub max_byte_table_words: usize,
    /// The maximum number of entries in `SparseMasks`, a cache of the successors of NFA states. The
    /// cache stores successors as bitsets, and each entry (a *mask*) holds 64 bits. The cache gets
    /// fewer entries if memory is short.
    pub max_masks: usize,
    /// The cache `SparseMasks` stores the successors of single NFA states. It also stores merged
    /// results, such as the union of the successors of `p`, `q` and `r`. This is the maximum number
    /// of cache entries for merged results. These entries also count towards `max_masks`.
    pub max_merged_masks: usize,
    /// A small NFA and its reverse each get a short attempt at determinization before any thread is
    /// started. This is the work limit for each attempt, counted roughly in edges followed.
    pub attempt: usize,
    /// The minimum number of subsets that `Route::OnTheFly` explores between two minimizations of
    /// its partly built DFA.
    pub reduction_period: usize,
    /// `Route::OnTheFly` stops computing the simulation preorder after this much work. The default
    /// takes about ten seconds.
    pub simulation_on_the_fly: usize,
    /// A determinization algorithm to try before all others. Tests set this to force its use.
    pub route: Option<Route>,
    /// Other determinization algorithms start only after the plain subset construction has done at
    /// least this much work (roughly, edges followed). Most inputs need less work, so the other
    /// algorithms never start.
    pub head_start: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning {
            trial: 14,
            max_bitset_states: 16_384,
            simulation: usize::MAX,
            max_byte_table_words: 1 << 17,
            max_masks: 1 << 26,
            max_merged_masks: 1 << 20,
            attempt: 16_000,
            reduction_period: 1_000,
            simulation_on_the_fly: u32::MAX as usize,
            route: None,
            head_start: 60_000_000,
        }
    }
}
