//! Progress reporting: the number of states built so far, and the strategies that were used.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A technique for building a DFA. Strategies are chosen automatically for each input, and the
/// choice never affects the minimal DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// The conversion first shrank the NFA, by merging states whose incoming edges have the same
    /// sources and symbols. For example, q and r are merged if their only incoming edges are p → q
    /// and p → r, both on the symbol `a`.
    PrefixMerging,
    /// The subset construction stored each subset as a list of states.
    Lists,
    /// The subset construction stored each subset as a bitset.
    Bitsets,
    /// The subset construction used bitsets, and dropped redundant states from each subset. A state
    /// `p` is redundant if another member `q` simulates it, because `q` then accepts every word
    /// that `p` does.
    Simulation,
    /// The automaton was reversed and determinized twice (Brzozowski's algorithm).
    DoubleReversal,
    /// The unfinished DFA was minimized repeatedly during the subset construction. This revealed
    /// that some new subsets were equivalent to known ones, so they did not need exploring.
    OnTheFly,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Strategy::PrefixMerging => "prefix merging",
            Strategy::Lists => "lists",
            Strategy::Bitsets => "bitsets",
            Strategy::Simulation => "simulation",
            Strategy::DoubleReversal => "double reversal",
            Strategy::OnTheFly => "reduction on the fly",
        })
    }
}

/// The progress of the running operation. Clones share the same data, so another thread can watch
/// it.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    states: AtomicUsize,
    peak_memory: AtomicUsize,
    strategies: Mutex<Vec<Strategy>>,
}

impl Progress {
    /// Returns the number of states built so far.
    ///
    /// While many answers are marked in parallel, it returns the number of finished answers.
    pub fn states(&self) -> usize {
        self.0.states.load(Ordering::Relaxed)
    }

    /// Returns the list of strategies that have been used to build DFAs, and clears the list.
    ///
    /// An operation such as minimization picks a suitable [`Strategy`] automatically, and adds it
    /// to this list. Each strategy is listed once, in order of first use.
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions, Strategy};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("ab*", &ReadOptions::default(), &limits)?.nfa;
    /// nfa.minimize(&limits)?;
    /// assert_eq!(limits.progress.take_strategies(), [Strategy::Lists]);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn take_strategies(&self) -> Vec<Strategy> {
        std::mem::take(&mut self.strategies())
    }

    pub(crate) fn set(&self, states: usize) {
        self.0.states.store(states, Ordering::Relaxed);
    }

    /// Returns the highest memory use recorded since [`Self::reset_peak_memory`], in bytes.
    pub(crate) fn peak_memory(&self) -> usize {
        self.0.peak_memory.load(Ordering::Relaxed)
    }

    #[inline]
    pub(crate) fn note_memory(&self, bytes: usize) {
        if bytes > self.peak_memory() {
            self.0.peak_memory.store(bytes, Ordering::Relaxed);
        }
    }

    pub(crate) fn reset_peak_memory(&self) {
        self.0.peak_memory.store(0, Ordering::Relaxed);
    }

    pub(crate) fn report(&self, strategy: Strategy) {
        let mut strategies = self.strategies();
        if !strategies.contains(&strategy) {
            strategies.push(strategy);
        }
    }

    pub(crate) fn strategy_count(&self) -> usize {
        self.strategies().len()
    }

    /// Truncates the list of determinization strategies used so far to its first `count` entries.
    pub(crate) fn keep_first_strategies(&self, count: usize) {
        self.strategies().truncate(count);
    }

    fn strategies(&self) -> MutexGuard<'_, Vec<Strategy>> {
        self.0
            .strategies
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}
