//! Compares two languages by letting the Hopcroft-Karp and antichain searches take turns. Each
//! search is very slow on some inputs that the other solves immediately. The work budget doubles
//! after every round.
//!
//! Both searches find the same distinguishing word: the shortest, with ties broken in alphabet
//! order. So it does not matter which finishes first. The two share one memory limit.

use super::first_word::FirstWord;
use super::hopcroft_karp::HopcroftKarp;
use super::search::{Search, Verdict};
use crate::convert::FlatNfa;
use crate::{Limit, Limits, Result, StateId};

/// The Hopcroft-Karp and antichain searches run alternately, each until it has used up a work
/// budget. This constant makes the initial budget grow with the size of the NFA:
///
/// `budget = MIN_BUDGET + FIRST_BUDGET_PER_ITEM * (states + edges)`
const FIRST_BUDGET_PER_ITEM: usize = 8;
/// The smallest work budget that a search starts with. One unit of work is one visit to a state or
/// an edge. Larger NFAs get a larger budget: see [`FIRST_BUDGET_PER_ITEM`].
const MIN_BUDGET: usize = 50_000;
/// The work budget at which the antichain search gives up if it is the only search left. This is a
/// few seconds of work.
///
/// The antichain search continues alone if Hopcroft-Karp exceeds the state or memory limit. It
/// could then run for a very long time, because it compares each new set of states with many
/// earlier sets.
const MAX_BUDGET_ALONE: usize = 1 << 29;

struct Searches<'a> {
    /// The Hopcroft-Karp search over pairs of subsets, or the error that stopped it.
    pairs: Result<HopcroftKarp<'a>>,
    /// The antichain search. It is `None` before its first turn and after it has been abandoned.
    antichains: Option<FirstWord>,
    limits: &'a Limits,
}

/// Compares the languages that `flat` accepts from the two sets of start states in `starts`.
///
/// The Hopcroft-Karp and antichain searches take turns until one of them has the answer. Each
/// search has a work budget, which doubles after every round. A turn ends when the search's work
/// over all its turns exceeds the budget. Once the budget is above `max_budget`, this function
/// gives up and returns `None`.
pub(super) fn verdict(
    flat: &FlatNfa,
    starts: [&[StateId]; 2],
    max_budget: usize,
    limits: &Limits,
) -> Result<Option<Verdict>> {
    let mut searches = Searches {
        pairs: HopcroftKarp::new(flat, starts, limits),
        antichains: None,
        limits,
    };
    let mut budget = MIN_BUDGET + FIRST_BUDGET_PER_ITEM * flat.size();
    // Most comparisons finish in this first turn, which saves setting up the antichain search.
    if let Some(verdict) = searches.turn_of_pairs(budget) {
        return Ok(Some(verdict));
    }
    searches.antichains = Some(FirstWord::new(flat, starts, limits));
    while budget <= max_budget {
        limits.cancel.check()?;
        if let Some(verdict) = searches.turn_of_antichains(budget) {
            return Ok(Some(verdict));
        }
        budget = budget.saturating_mul(2);
        if let Some(verdict) = searches.turn_of_pairs(budget) {
            return Ok(Some(verdict));
        }
        if let (Err(error), None) = (&searches.pairs, &searches.antichains) {
            return Err(error.clone());
        }
    }
    Ok(None)
}

impl Searches<'_> {
    fn turn_of_pairs(&mut self, budget: usize) -> Option<Verdict> {
        let limits = self
            .limits
            .reserving(self.antichains.as_ref().map_or(0, Search::bytes));
        match self.pairs.as_mut().ok()?.advance(budget, &limits) {
            Ok(verdict) => return verdict,
            // Hopcroft-Karp has priority when memory is short, so drop the antichain search.
            Err(error) if error.limit() == Some(Limit::Memory) && self.antichains.is_some() => {
                self.antichains = None
            }
            Err(error) => self.pairs = Err(error),
        }
        None
    }

    fn turn_of_antichains(&mut self, budget: usize) -> Option<Verdict> {
        let limits = self
            .limits
            .reserving(self.pairs.as_ref().map_or(0, Search::bytes));
        match self.antichains.as_mut()?.advance(budget, &limits) {
            Ok(Some(verdict)) => return Some(verdict),
            Ok(None) if self.pairs.is_ok() || budget < MAX_BUDGET_ALONE => {}
            Ok(None) | Err(_) => self.antichains = None,
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::joint::Joint;
    use crate::convert::tests::{many_classes, memory::assert_needs_kib};
    use crate::testing::blank;
    use crate::{Nfa, SymbolId};

    /// Returns two cyclic automata with the given numbers of states. Both accept every word.
    fn cycles(lengths: [u32; 2]) -> Joint {
        let cycle = |length: u32| -> Nfa {
            let mut nfa = blank(length as usize, 1);
            nfa.add_start(StateId(0));
            for state in nfa.states() {
                nfa.set_accepting(state, true);
                nfa.add_edge(state, Some(SymbolId(0)), StateId((state.0 + 1) % length));
            }
            nfa
        };
        Joint::new(&lengths.map(cycle).each_ref(), &Limits::default()).unwrap()
    }

    fn starts(joint: &Joint) -> [&[StateId]; 2] {
        [&joint.starts[0], &joint.starts[1]]
    }

    #[test]
    fn pairs_take_memory_by_their_number() {
        let joint = cycles([1001, 1003]);
        assert_needs_kib(30..150, |limits| {
            HopcroftKarp::new(&joint.flat, starts(&joint), limits)?.advance(usize::MAX, limits)
        });
    }

    #[test]
    fn antichains_take_memory_by_their_claims() {
        let joint = cycles([31, 37]);
        // This test needs a search that uses a lot of memory. With the simulation preorder, the
        // search would finish at once and use almost none. So construct the search with a memory
        // limit of 0, which makes it skip the preorder. The search itself then runs under `limits`.
        let no_room = Limits::default().with_max_memory(0);
        assert_needs_kib(80..400, |limits| {
            let mut search = FirstWord::new(&joint.flat, starts(&joint), &no_room);
            search.advance(usize::MAX, limits)?;
            assert!(search.bytes() > 80 << 10);
            Ok(())
        });
    }

    #[test]
    fn thousands_of_waiting_claims_take_memory_by_their_number() {
        let nfa = many_classes(20, 200);
        let joint = Joint::new(&[&nfa, &nfa], &Limits::default()).unwrap();
        let no_room = Limits::default().with_max_memory(0);
        assert_needs_kib(200..4000, |limits| {
            FirstWord::new(&joint.flat, starts(&joint), &no_room).advance(usize::MAX, limits)
        });
    }

    #[test]
    fn antichains_are_given_up_for_pairs_that_lack_memory_and_not_for_pairs_that_lack_states() {
        let joint = cycles([1001, 1003]);
        // Sets up a Hopcroft-Karp search and an antichain search, and then runs Hopcroft-Karp twice
        // under `limits`. After each run, records two flags: whether Hopcroft-Karp can continue,
        // and whether the antichain search can continue.
        let survivors = |limits: Limits| {
            let mut searches = Searches {
                pairs: HopcroftKarp::new(&joint.flat, starts(&joint), &limits),
                antichains: Some(FirstWord::new(&joint.flat, starts(&joint), &limits)),
                limits: &limits,
            };
            [(); 2].map(|()| {
                assert!(searches.turn_of_pairs(usize::MAX).is_none());
                (searches.pairs.is_ok(), searches.antichains.is_some())
            })
        };
        assert_eq!(
            survivors(Limits::default().with_max_memory(20 << 10)),
            [(true, false), (false, false)]
        );
        assert_eq!(
            survivors(Limits::default().with_max_states(100)),
            [(false, true); 2]
        );
    }
}
