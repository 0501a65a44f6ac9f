//! Runs the two alternatives to the plain subset construction: double reversal and on-the-fly
//! reduction.

use super::construction::Construction;
use super::tuning::Route;
use super::{Goal, Tuning, on_the_fly, reversal, strategy};
use crate::convert::FlatNfa;
use crate::{Limit, Limits, Result, Strategy};

/// A DFA is allowed this many states before minimization, even if the caller's state limit is
/// lower. The reason is that minimization might shrink the DFA to within the caller's limit.
const MIN_INTERMEDIATE_STATE_LIMIT: usize = 20_000;

/// The estimated bytes per NFA state or edge that a `Route` needs for its own copies of the NFA. If
/// those copies would exceed the memory limit, the `Route` gives up before it starts.
const SETUP_BYTES_PER_ITEM: usize = 32;
/// The estimated work to copy one state or edge of the NFA. Following one edge costs 1.
///
/// Several determinization algorithms may run concurrently, and the one that needs the least work
/// supplies the DFA. Each alternative to the plain subset construction starts by copying the NFA,
/// so this cost is added to its work.
const SETUP_WORK_PER_ITEM: usize = 12;

/// The conclusive result of a determinization algorithm. It is either a DFA, or an error that every
/// other algorithm would run into as well.
pub(super) struct Outcome {
    /// The strategies that produced this result, such as `Strategy::DoubleReversal`. They are
    /// reported to `Progress` only if the result is used.
    strategies: &'static [Strategy],
    pub dfa: Result<Construction>,
}

impl Outcome {
    /// Wraps `dfa`, the result of an attempt to build the minimal DFA, if that result is
    /// conclusive. `Some` means that there is no need to try another algorithm.
    ///
    /// - A finished DFA is conclusive.
    /// - Exceeding the state limit is conclusive too. If the minimal DFA has too many states, then
    ///   so does the DFA from any other algorithm.
    /// - Any other error gives `None`, because another algorithm may still succeed.
    pub fn of_minimum(
        strategies: &'static [Strategy],
        dfa: Result<Construction>,
    ) -> Option<Outcome> {
        let is_inconclusive = dfa
            .as_ref()
            .is_err_and(|error| error.limit() != Some(Limit::States));
        (!is_inconclusive).then_some(Outcome { strategies, dfa })
    }

    /// Adopts this outcome as the result of determinization, and returns its DFA or error. Also
    /// reports the strategies that produced the outcome to `limits.progress`.
    pub fn accept(self, limits: &Limits) -> Result<Construction> {
        self.strategies
            .iter()
            .for_each(|&strategy| limits.progress.report(strategy));
        self.dfa
    }
}

impl Route {
    /// Determinizes `flat` with this algorithm. Returns `None` if the algorithm gave up and another
    /// one may still succeed.
    pub(super) fn follow(self, flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Option<Outcome> {
        let intermediate = intermediate_limits(limits);
        limits
            .check_table(flat.size(), SETUP_BYTES_PER_ITEM, "another route")
            .ok()?;
        limits.spend(SETUP_WORK_PER_ITEM * flat.size());
        if self == Route::OnTheFly {
            return Outcome::of_minimum(
                &[Strategy::OnTheFly],
                Ok(on_the_fly::construct(flat, &intermediate, tuning)?),
            );
        }
        // The remaining case is double reversal (Brzozowski's algorithm). Its first half builds a
        // DFA for the reversed language. Try the plain subset construction for that half. If a
        // limit is exceeded, try `on_the_fly`, which minimizes the DFA while building it.
        let reversed = reversal::reversed(flat);
        let (backward, strategies) =
            match strategy::construct(&reversed, Goal::Language, &intermediate, tuning) {
                Ok(backward) => (backward, &[Strategy::DoubleReversal][..]),
                Err(_) => {
                    limits.progress.reset_peak_memory();
                    (
                        on_the_fly::construct(&reversed, &intermediate, tuning)?,
                        &[Strategy::DoubleReversal, Strategy::OnTheFly][..],
                    )
                }
            };
        let backward = backward.minimized(&flat.classes, &intermediate).ok()?;
        Outcome::of_minimum(
            strategies,
            reversal::forward_again(flat, backward, limits, tuning),
        )
    }
}

/// Returns the limits for building a DFA that will be minimized afterwards. They equal `limits`,
/// but allow at least `MIN_INTERMEDIATE_STATE_LIMIT` states.
pub(super) fn intermediate_limits(limits: &Limits) -> Limits {
    let max_states = limits.max_states.max(MIN_INTERMEDIATE_STATE_LIMIT);
    limits.clone().with_max_states(max_states)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_states_is_conclusive_but_too_little_memory_is_not() {
        let limits = Limits::default().with_max_states(1).with_max_memory(1);
        let is_conclusive =
            |check: Result<()>| Outcome::of_minimum(&[], Err(check.unwrap_err())).is_some();
        assert!(is_conclusive(limits.check_states(2)));
        assert!(!is_conclusive(limits.check_memory(2, "a route")));
    }
}
