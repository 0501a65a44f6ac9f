//! Computes the simulation preorder while the list-based subset construction continues.
//!
//! The preorder can make the DFA much smaller, but it can also cost more than simply finishing the
//! DFA. It is hard to predict which computation will finish first. So the two computations advance
//! together in *turns*. In each turn, each computation gets an allowance of work. The allowances
//! grow from turn to turn.
//!
//! If a second core is free, the two computations run in parallel during a turn. Allowances are
//! counted in work units (roughly, edges followed) and not in time. The result is therefore the
//! same with one core or two.

use super::partial::PartialDfa;
use super::{Lists, Tuning, heuristics};
use crate::convert::FlatNfa;
use crate::convert::reduce::Simulation;
use crate::runtime::parallel::share;
use crate::support::collections::bits::Matrix;
use crate::{Limits, Result};

/// The computation of the simulation preorder is abandoned if its work exceeds the estimate by this
/// factor.
const MAX_OVERRUN: usize = 12;
/// The minimum work budget for computing the simulation preorder, however low its estimated cost
/// is.
const MIN_BUDGET: usize = 40_000_000;
/// The work allowed for computing the simulation preorder, per unit of work in the subset
/// construction. This ratio applies when there are exactly as many subsets as NFA states. With more
/// subsets, the ratio grows in proportion, up to `MAX_RATIO`.
const BASE_RATIO: usize = 4;
/// The maximum work allowed for computing the simulation preorder, per unit of work in the subset
/// construction. This cap is lifted once the construction reaches `MAX_LIST_WORK`.
const MAX_RATIO: usize = 64;
/// The work allowed for computing the simulation preorder, per unit of work in the subset
/// construction. This ratio applies while there are fewer subsets than NFA states. If the subsets
/// are too small for bitsets to pay off, the ratio is 0 instead.
///
/// This ratio is lower than `BASE_RATIO` because the preorder saves time by merging subsets. With
/// few subsets, there is little to save.
const RATIO_WITH_FEW_SUBSETS: usize = 2;
/// The simulation preorder and the subset construction are computed in turns, until the
/// construction has done this much work. The preorder is then computed without further pauses,
/// until it is complete or its budget runs out.
///
/// By that point, the DFA has proved expensive to build. The preorder lets equivalent subsets be
/// merged, so it might make the DFA much smaller.
const MAX_LIST_WORK: usize = 100_000_000;
/// Sets how much work the subset construction does in one turn, alongside the computation of the
/// simulation preorder. A turn lasts `work so far / TURN_GROWTH_DIVISOR`. For example, after 100
/// units of work, a divisor of 2 gives a turn of 50 units. The turn after that has 75 units.
const TURN_GROWTH_DIVISOR: usize = 2;
/// A second thread computes the simulation preorder only if the subset construction's turn has at
/// least this many work units. A shorter turn would be over before the thread had started.
const MIN_PARALLEL_TURN: usize = 100_000;

/// Computes the simulation preorder a little at a time, interleaved with the subset construction.
pub(super) struct Turns<'a> {
    nfa: &'a FlatNfa,
    limits: &'a Limits,
    search: Simulation<'a>,
    /// The computation of the simulation preorder is abandoned after this much work in total.
    budget: usize,
    /// Whether the simulation preorder is computed in one go, without taking turns with the subset
    /// construction. This is so when `Tuning::trial` is 0.
    is_alone: bool,
    /// The computation of the simulation preorder pauses when its total work reaches this value.
    /// The value is updated each time the subset construction is allowed more work.
    allowed: usize,
}

impl<'a> Turns<'a> {
    /// Starts computing the simulation preorder, which can shrink the DFA by merging equivalent
    /// subsets. Returns `None` if the preorder does not fit in memory.
    ///
    /// Finishing the DFA without the preorder may well be quicker than computing the preorder. So
    /// this call pauses after a limited amount of work. The limit is a multiple of the work done so
    /// far by `lists`, the paused subset construction. Call `finish` to continue the two
    /// computations in turns.
    pub fn begin(
        nfa: &'a FlatNfa,
        lists: &Lists,
        limits: &'a Limits,
        tuning: Tuning,
    ) -> Option<Self> {
        let budget = (MAX_OVERRUN * heuristics::preorder_cost(nfa)).max(MIN_BUDGET);
        let mut turns = Turns {
            nfa,
            limits,
            search: Simulation::new(nfa, limits)?,
            budget: budget.min(tuning.simulation),
            is_alone: tuning.trial == 0,
            allowed: 0,
        };
        turns.update_allowance(lists, lists.work());
        limits.spend(turns.search.advance(turns.allowed, &limits.cancel));
        Some(turns)
    }

    pub fn is_found(&self) -> bool {
        self.search.is_found()
    }

    /// Alternates between computing the simulation preorder and extending the DFA `partial`.
    /// Returns, for each state, the states that it simulates. Returns `None` if the preorder
    /// exceeds its work budget or the DFA is finished first.
    pub fn finish(mut self, partial: &mut PartialDfa) -> Result<Option<Matrix>> {
        let mut list_work = partial.lists.work();
        while !self.is_found() && !partial.is_finished() && self.allowed < self.budget {
            let turn = list_work / TURN_GROWTH_DIVISOR + 1;
            list_work += turn;
            self.update_allowance(&partial.lists, list_work);
            let (explored, work) = share(
                self.allowed > 0 && turn >= MIN_PARALLEL_TURN,
                || partial.explore(list_work),
                || self.search.advance(self.allowed, &self.limits.cancel),
            );
            self.limits.spend(work);
            explored?;
        }
        Ok(self.search.into_simulated())
    }

    /// Decides how far the simulation preorder is computed in the next turn.
    ///
    /// `list_work` is the total work that the subset construction `lists` is allowed so far. The
    /// preorder's total work is then limited to `min(ratio × list_work, self.budget)`.
    fn update_allowance(&mut self, lists: &Lists, list_work: usize) {
        let states = self.nfa.state_count();
        // The preorder saves time by merging subsets. The more subsets there are, the more time it
        // tends to save. So `ratio` grows with the number of subsets per NFA state.
        let ratio = if self.is_alone || list_work >= MAX_LIST_WORK {
            usize::MAX
        } else if lists.len() >= states {
            (BASE_RATIO * lists.len() / states).min(MAX_RATIO)
        } else if heuristics::suit_simulation(self.nfa, lists) {
            RATIO_WITH_FEW_SUBSETS
        } else {
            // The preorder can be used only if subsets are stored as bitsets. The subsets so far
            // are too small for bitsets to pay off, so spend nothing on the preorder yet.
            0
        };
        self.allowed = self.budget.min(list_work.max(1).saturating_mul(ratio));
    }
}
