//! The two routes to a DFA beside the plain subset construction.

use super::construction::Construction;
use super::tuning::Route;
use super::{Goal, Tuning, on_the_fly, reversal, strategy};
use crate::convert::FlatNfa;
use crate::{Limit, Limits, Result, Strategy};

/// A DFA on the way to the result may have this many states, however low the limit is.
const FEWEST_INTERMEDIATE_STATES: usize = 20_000;

/// For each state and edge of the NFA, which a route begins by copying.
const BYTES_TO_SET_OUT: usize = 32;
const WORK_TO_SET_OUT: usize = 12;

/// What a route has found out: the DFA, or an error that every other route would meet too.
pub(super) struct Outcome {
    strategies: &'static [Strategy],
    pub dfa: Result<Construction>,
}

impl Outcome {
    /// A minimal DFA with too many states settles the matter. Any other error leaves it open.
    pub fn of_minimum(
        strategies: &'static [Strategy],
        dfa: Result<Construction>,
    ) -> Option<Outcome> {
        let is_open = dfa
            .as_ref()
            .is_err_and(|error| error.limit() != Some(Limit::States));
        (!is_open).then_some(Outcome { strategies, dfa })
    }

    /// Takes it for the result, and tells which route led there.
    pub fn accept(self, limits: &Limits) -> Result<Construction> {
        self.strategies
            .iter()
            .for_each(|&strategy| limits.progress.report(strategy));
        self.dfa
    }
}

impl Route {
    /// `None` if it was given up.
    pub(super) fn follow(self, flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Option<Outcome> {
        let intermediate = intermediate_limits(limits);
        limits
            .check_table(flat.size(), BYTES_TO_SET_OUT, "another route")
            .ok()?;
        limits.spend(WORK_TO_SET_OUT * flat.size());
        if self == Route::OnTheFly {
            return Outcome::of_minimum(
                &[Strategy::OnTheFly],
                Ok(on_the_fly::construct(flat, &intermediate, tuning)?),
            );
        }
        // If the reverse blows up too, reduction on the fly may still tame it.
        let reversed = reversal::reversed(flat);
        let (backward, strategies) =
            match strategy::construct(&reversed, Goal::Language, &intermediate, tuning) {
                Ok(backward) => (backward, &[Strategy::DoubleReversal][..]),
                Err(_) => {
                    limits.progress.forget_memory();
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

/// The limits for a DFA that is not yet the result.
pub(super) fn intermediate_limits(limits: &Limits) -> Limits {
    let max_states = limits.max_states.max(FEWEST_INTERMEDIATE_STATES);
    limits.clone().with_max_states(max_states)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_states_settle_the_matter_and_too_little_memory_does_not() {
        let limits = Limits::default().with_max_states(1).with_max_memory(1);
        let settles =
            |check: Result<()>| Outcome::of_minimum(&[], Err(check.unwrap_err())).is_some();
        assert!(settles(limits.check_states(2)));
        assert!(!settles(limits.check_memory(2, "a route")));
    }
}
