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
    /// Sets the work limit for the trial, a first phase of the subset construction that uses no
    /// optimizations. The limit is about `trial × (states + edges)` work units. If the trial does
    /// not finish the DFA, optimizations are tried, such as shrinking the NFA.
    ///
    /// By default, the trial costs about as much as shrinking the NFA. So even if shrinking does
    /// not help, it wastes no more time than the trial has already taken.
    pub trial: usize,
    /// Subsets are not stored as bitsets if the NFA has more states than this. Bitsets need a
    /// states × states bit matrix, which would be too large.
    pub max_bitset_states: usize,
    /// The work limit (roughly, edges followed) for computing the simulation preorder. The subset
    /// construction can use the preorder to merge equivalent subsets. If the limit is reached, the
    /// construction continues without the preorder.
    ///
    /// `Route::OnTheFly` has a separate limit, `simulation_on_the_fly`.
    pub simulation: usize,
    /// The maximum size of a `ByteTable`, in `u64`s. A `ByteTable` looks up the successors of eight
    /// NFA states at a time. The maximum keeps the table quick to fill, and small enough for the
    /// CPU cache.
    pub max_byte_table_words: usize,
    /// The maximum number of entries in `SparseMasks`, which caches each NFA state's successors as
    /// bitsets. An entry (a *mask*) holds one 64-bit word of a bitset. A lower maximum is used if
    /// memory is short.
    pub max_masks: usize,
    /// The maximum number of entries that `SparseMasks` may use for groups of states.
    ///
    /// `SparseMasks` is a cache of the successors of single NFA states. It can also cache the
    /// combined successors of a group, such as {p, q, r}. The entries for groups count towards
    /// `max_masks` too.
    pub max_merged_masks: usize,
    /// The work limit (roughly, edges followed) for each of two quick attempts on a small NFA. The
    /// first attempt determinizes the NFA itself. If that does not finish, the second attempt
    /// determinizes the reversed NFA, as the first half of Brzozowski's algorithm.
    pub attempt: usize,
    /// The minimum number of subsets that `Route::OnTheFly` explores between two minimizations of
    /// its partly built DFA.
    pub reduction_period: usize,
    /// The work limit (roughly, edges followed) for computing the simulation preorder in
    /// `Route::OnTheFly`. Reaching the default limit takes about ten seconds.
    pub simulation_on_the_fly: usize,
    /// A determinization algorithm to try before all others. Tests set this to force its use.
    pub route: Option<Route>,
    /// The plain subset construction does at least this much work (roughly, edges followed) before
    /// other determinization algorithms start to race it. Most inputs need less work, so the other
    /// algorithms never start. They do start early if the plain construction exceeds a limit.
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
