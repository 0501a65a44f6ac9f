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
/// Sets how work is shared between computing the simulation preorder and building the DFA. Once
/// there are at least as many subsets as NFA states, the rule is:
///
/// `preorder work ≤ DFA work × min(BASE_RATIO × subsets / NFA states, MAX_RATIO)`
const BASE_RATIO: usize = 4;
/// Caps the simulation preorder's share of the work, while its computation takes turns with
/// building the DFA: `preorder work ≤ MAX_RATIO × DFA work`.
///
/// The cap is lifted when the DFA work reaches `MAX_LIST_WORK`. The DFA has then proved expensive,
/// so finishing the preorder takes priority.
const MAX_RATIO: usize = 64;
/// While there are fewer subsets than NFA states, computing the simulation preorder is limited to
/// `RATIO_WITH_FEW_SUBSETS × work spent on the DFA`. With so few subsets, the preorder has little
/// to merge. So this ratio is lower than `BASE_RATIO`.
///
/// The ratio is 0 instead if the preorder looks too slow to use (see `update_allowance`).
const RATIO_WITH_FEW_SUBSETS: usize = 2;
/// A DFA counts as expensive once the subset construction has spent this much work on it. The
/// simulation preorder might make such a DFA much smaller, by merging equivalent subsets.
///
/// So the preorder's computation then stops taking turns with the subset construction. It runs
/// until it is complete or its budget is used up.
const MAX_LIST_WORK: usize = 100_000_000;
/// The subset construction takes turns with the computation of the simulation preorder. In each
/// turn, the construction may do `its total work so far / TURN_GROWTH_DIVISOR` more work. With a
/// divisor of 2, its total grows as 100, 150, 225, and so on.
const TURN_GROWTH_DIVISOR: usize = 2;
/// The subset construction and the computation of the simulation preorder advance in slices of
/// work, called turns. They use two threads only if the construction's slice has at least this many
/// work units. A shorter slice would be over before the second thread had started.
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
    /// The preorder may still be unfinished when this returns. Its work is limited to a multiple of
    /// the work done so far by the subset construction, `lists`. Call `finish` to continue both
    /// computations in turns, because either of them may be the quicker one.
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

    /// Takes turns between computing the simulation preorder and building the DFA `partial`. The
    /// preorder can shrink the DFA, but simply finishing the DFA may be quicker.
    ///
    /// Returns the preorder as a matrix: row `q` holds the NFA states that `q` simulates. Returns
    /// `None` if the DFA is finished first, or if computing the preorder uses up `self.budget`.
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

    /// Sets `self.allowed`, the total work at which computing the simulation preorder next pauses.
    ///
    /// That computation alternates with the subset construction, and their work is kept in
    /// proportion. `list_work` is the total work at which the subset construction pauses. `lists`
    /// holds the subsets found so far.
    fn update_allowance(&mut self, lists: &Lists, list_work: usize) {
        let states = self.nfa.state_count();
        // `ratio` is the work allowed for the simulation preorder, per unit of `list_work`. The
        // preorder saves time by merging subsets, so it deserves more work when there are more
        // subsets.
        let ratio = if self.is_alone || list_work >= MAX_LIST_WORK {
            usize::MAX
        } else if lists.len() >= states {
            (BASE_RATIO * lists.len() / states).min(MAX_RATIO)
        } else if heuristics::suit_simulation(self.nfa, lists) {
            RATIO_WITH_FEW_SUBSETS
        } else {
            // Using the simulation preorder requires storing subsets as bitsets. The subsets so far
            // have too few members for bitsets to pay off. So spend nothing on the preorder yet.
            0
        };
        self.allowed = self.budget.min(list_work.max(1).saturating_mul(ratio));
    }
}
