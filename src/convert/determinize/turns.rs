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
/// The simulation preorder and the subset construction are computed in turns. The preorder gets at
/// most this many work units for each unit that the subset construction uses.
const MAX_RATIO: usize = 64;
/// Until there are as many subsets as NFA states, computing the simulation preorder is allowed this
/// much work per unit of work in the subset construction. The ratio is low because the preorder
/// saves time by merging subsets, and there are few to merge. After that point, `BASE_RATIO`
/// applies.
const RATIO_WITH_FEW_SUBSETS: usize = 2;
/// Once the subset construction has done this much work, the computation of the simulation preorder
/// no longer pauses for it. By then the DFA has proved expensive to build, and the preorder might
/// make the DFA much smaller. So the preorder computation runs until it finishes or uses up its
/// budget.
const MAX_LIST_WORK: usize = 100_000_000;
/// The subset construction takes turns with the computation of the simulation preorder. Each turn
/// of the construction lasts `work so far / TURN_GROWTH_DIVISOR`. For example, after 100 units of
/// work, a divisor of 2 gives a turn of 50 units. The turn after that has 75 units.
const TURN_GROWTH_DIVISOR: usize = 2;
/// Compute the simulation preorder on a second thread only if the subset construction is about to
/// do at least this much work. With less work, the construction would pause again before the thread
/// had started.
const MIN_PARALLEL_TURN: usize = 100_000;

/// A computation of the simulation preorder that takes turns with the subset construction.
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
    /// Starts computing the simulation preorder, and pauses after a limited amount of work. Call
    /// `finish` to continue. Returns `None` if the preorder does not fit in memory.
    ///
    /// `lists` is the paused subset construction. This call's work limit is a multiple of the work
    /// done by `lists`. An expensive preorder therefore cannot hold up a cheap DFA for long.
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

    /// Sets `self.allowed`, the total work that computing the simulation preorder may take before
    /// its next pause. The value is `ratio × list_work`, capped at `self.budget`. `list_work` is
    /// the total work of the list-based subset construction, `lists`.
    ///
    /// The preorder saves time by merging subsets. The more subsets there are, the more time it
    /// tends to save. So `ratio` grows with the number of subsets per NFA state.
    fn update_allowance(&mut self, lists: &Lists, list_work: usize) {
        let states = self.nfa.state_count();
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
