//! The subset construction with on-the-fly reduction (Nicol and Frohme, "Deconstructing Subset
//! Construction", TACAS 2026).
//!
//! Subsets are explored depth-first. From time to time, a *reduction* minimizes the part of the DFA
//! built so far. The reduction treats each unexplored subset as different from all others.
//!
//! Each reduction finds groups of subsets with the same language. Suppose that S and T form such a
//! group, and that a new subset X satisfies S ⊆ X ⊆ S ∪ T. Then X has the same language as S and T,
//! so X joins the group without being explored.
//!
//! The submodule `hulls` tests whether a new subset belongs to a group. The submodule `pruning`
//! computes successors, and drops a state from a subset if another state in the subset simulates
//! it.

mod hulls;
mod pruning;

use hulls::Hulls;
use pruning::Pruner;

use super::Tuning;
use super::construction::{Construction, TASK};
use crate::automaton::{Known, Transition};
use crate::convert::{FlatNfa, minimize};
use crate::support::collections::{IdTable, Index, Rows, mix};
use crate::{Limits, StateId};

/// On-the-fly determinization gives up after this much work, which takes about 20 seconds. The unit
/// is one operation on a `u64` of a bitset.
const MAX_WORK: u64 = 60_000_000_000;
/// Converts a count of `u64` operations to the work units of `Limits::spend`:
/// `units = operations / WORDS_PER_UNIT`. One work unit is about the cost of following one edge.
const WORDS_PER_UNIT: usize = 7;
/// On-the-fly determinization gives up when its partly built DFA has more than this many explored
/// states. States that were merged into others do not count.
const MAX_EXPLORED_SUBSETS: usize = 200_000;
/// On-the-fly determinization gives up when its partly built DFA has more than this many
/// transitions, because each periodic minimization has to process all of them.
const MAX_EDGES: usize = 1_000_000;
/// Sets how often the partly built DFA is minimized. Suppose that a minimization leaves `n`
/// explored states. The number of further states to explore before the next minimization is
/// `max(n / REDUCTION_PERIOD_DIVISOR, Tuning::reduction_period)`.
const REDUCTION_PERIOD_DIVISOR: usize = 8;
/// The cost of minimizing the partly built DFA, for each of its states and transitions. The unit is
/// one operation on a 64-bit word of a bitset.
const REDUCTION_COST: usize = 300;
/// The estimated bytes per subset in the tables of `Search` and of the minimizer.
const BYTES_PER_SUBSET: usize = 128;

/// Builds a DFA for the NFA `flat`, and periodically minimizes the part built so far. `flat` must
/// have no edges to dead states.
///
/// Returns `None` if `flat` has ε-edges. Also returns `None` if the construction exceeds `limits`,
/// `MAX_WORK`, `MAX_EXPLORED_SUBSETS` or `MAX_EDGES`.
pub(super) fn construct(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Option<Construction> {
    let pruner = Pruner::new(flat, limits, tuning)?;
    let mut search = Search {
        hulls: Hulls::new(pruner.state_count()),
        pruner,
        subsets: Rows::default(),
        table: IdTable::with_capacity(0),
        nodes: Vec::new(),
        explored: Vec::new(),
        unexplored: Vec::new(),
        edges: 0,
        work: 0,
    };
    search.pruner.load_starts();
    search.find_or_add();
    let (mut until_reduction, mut all_work) = (tuning.reduction_period, 0);
    while let Some(subset) = search.unexplored.pop() {
        if search.explore(subset) {
            until_reduction -= 1;
        }
        if until_reduction == 0 {
            search.reduce();
            until_reduction = tuning
                .reduction_period
                .max(search.explored.len() / REDUCTION_PERIOD_DIVISOR);
            limits.check_states(search.explored.len()).ok()?;
        }
        limits.check_table(search.bytes(), 1, TASK).ok()?;
        let work = [
            &mut search.work,
            &mut search.pruner.work,
            &mut search.hulls.work,
        ]
        .map(std::mem::take)
        .iter()
        .sum::<usize>();
        limits.spend(work / WORDS_PER_UNIT);
        all_work += work as u64;
        if all_work > MAX_WORK
            || search.explored.len() > MAX_EXPLORED_SUBSETS
            || search.edges > MAX_EDGES
        {
            return None;
        }
    }
    Some(search.finish())
}

/// The status of one state of the partly built DFA. Each such state is a subset of the NFA's
/// states.
enum Node {
    /// This state's transitions have not been computed yet.
    Unexplored,
    /// This state's transitions have been computed, and are stored here.
    Explored(Box<[Transition]>),
    /// This state has been replaced by an equivalent DFA state. The field is the replacement's ID.
    Merged(StateId),
}

/// The state of the depth-first subset construction. Subsets are numbered in order of discovery.
struct Search {
    pruner: Pruner,
    hulls: Hulls,
    /// The NFA states in each subset. A state is left out if another state of the same subset
    /// simulates it.
    subsets: Rows<StateId>,
    /// Finds a subset's number from its members.
    table: IdTable<StateId>,
    nodes: Vec<Node>,
    /// The subsets that have been explored and not merged into another.
    explored: Vec<StateId>,
    /// The stack of subsets whose successors have not been computed yet.
    unexplored: Vec<StateId>,
    /// The total number of transitions out of the subsets in `explored`.
    edges: usize,
    /// The work spent on minimizing since the last report to `Limits::spend`. The unit is one
    /// operation on a `u64` of a bitset.
    work: usize,
}

impl Search {
    /// Returns the subset that `subset` has been merged into, or `subset` itself if it is unmerged.
    fn representative(&self, mut subset: StateId) -> StateId {
        while let Node::Merged(other) = self.nodes[subset.index()] {
            subset = other;
        }
        subset
    }

    fn transitions(&self, subset: StateId) -> impl Iterator<Item = Transition> {
        let row = match &self.nodes[subset.index()] {
            Node::Explored(row) => &row[..],
            _ => &[],
        };
        row.iter().map(|&Transition { class, target }| Transition {
            class,
            target: self.representative(target),
        })
    }

    fn accepts(&self, subset: StateId) -> bool {
        self.pruner.any_accepts(&self.subsets[subset.index()])
    }

    /// Looks for a known subset with the same language as the subset that `self.pruner` holds, and
    /// returns its ID. If none is found, adds the pruner's subset as unexplored and returns the new
    /// ID.
    fn find_or_add(&mut self) -> StateId {
        let members = self.pruner.members();
        let hash = members
            .iter()
            .fold(0, |hash, member| mix(hash, u64::from(member.0) + 1));
        let is_same = |known: StateId| self.subsets[known.index()] == *members;
        let known = self.table.find(hash, is_same);
        if let Some(known) = known.or_else(|| self.hulls.find(&self.pruner, &self.subsets)) {
            return known;
        }
        let fresh = self.table.find_or_insert(hash, self.nodes.len(), |_| false);
        self.subsets.push_row(members.iter().copied());
        self.nodes.push(Node::Unexplored);
        self.unexplored.push(fresh);
        fresh
    }

    /// Computes the transitions of `subset` and returns `true`. If the subset is by now known to be
    /// equivalent to another, merges the two instead and returns `false`.
    fn explore(&mut self, subset: StateId) -> bool {
        self.pruner.load(&self.subsets[subset.index()]);
        if let Some(known) = self.hulls.find(&self.pruner, &self.subsets) {
            self.nodes[subset.index()] = Node::Merged(known);
            return false;
        }
        let mut row = Vec::new();
        for class in self.pruner.step() {
            self.pruner.load_successor(class);
            row.push(Transition {
                class,
                target: self.find_or_add(),
            });
        }
        self.edges += row.len();
        self.nodes[subset.index()] = Node::Explored(row.into());
        self.explored.push(subset);
        true
    }

    /// Returns the transitions and accepting flags of the subsets in `order`, with each subset
    /// renumbered to its index in `order`.
    fn renumbered(&self, order: &[StateId]) -> (Rows<Transition>, Vec<bool>) {
        let mut indices = vec![StateId::NONE; self.nodes.len()];
        for (index, subset) in order.iter().enumerate() {
            indices[subset.index()] = StateId::new(index);
        }
        let mut rows = Rows::default();
        for &subset in order {
            rows.push_row(
                self.transitions(subset)
                    .map(|Transition { class, target }| Transition {
                        class,
                        target: indices[target.index()],
                    }),
            );
        }
        (
            rows,
            order.iter().map(|&subset| self.accepts(subset)).collect(),
        )
    }

    /// Minimizes the partly built DFA. Each unexplored subset is treated as different from all
    /// others, so the merges stay valid whatever is found later.
    fn reduce(&mut self) {
        let order = [&self.explored[..], &self.unexplored].concat();
        let (rows, accepting) = self.renumbered(&order);
        self.work += REDUCTION_COST * (order.len() + self.edges) + self.nodes.len();
        let explored = self.explored.len();
        let blocks =
            minimize::groups_of_partial_dfa(&rows, &accepting, self.pruner.class_count(), explored);
        // Merge each group of equivalent subsets into the one that was explored first. This keeps
        // the chains of `Node::Merged` links short.
        let mut firsts = vec![None; order.len()];
        self.explored.clear();
        for (index, &subset) in order[..explored].iter().enumerate() {
            let first = *firsts[blocks[index].index()].get_or_insert(subset);
            if first == subset {
                self.explored.push(subset);
            } else {
                self.edges -= rows[index].len();
                self.nodes[subset.index()] = Node::Merged(first);
                self.hulls
                    .merge(first, subset, &mut self.pruner, &self.subsets);
            }
        }
    }

    fn bytes(&self) -> usize {
        self.subsets.bytes()
            + self.hulls.bytes()
            + self.pruner.bytes()
            + BYTES_PER_SUBSET * self.nodes.len()
            + 4 * size_of::<Transition>() * self.edges
    }

    /// Returns the finished DFA, with its reachable states numbered breadth-first. Subsets that
    /// were merged with each other become a single state.
    fn finish(self) -> Construction {
        let mut order = vec![self.representative(StateId(0))];
        let mut is_visited = vec![false; self.nodes.len()];
        is_visited[order[0].index()] = true;
        let mut done = 0;
        while let Some(&subset) = order.get(done) {
            for Transition { target, .. } in self.transitions(subset) {
                if !std::mem::replace(&mut is_visited[target.index()], true) {
                    order.push(target);
                }
            }
            done += 1;
        }
        let (transitions, accepting) = self.renumbered(&order);
        Construction {
            transitions,
            accepting,
            subsets: None,
            known: Known::Trimmed,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::reduce;
    use crate::testing::{blank, from_regex};
    use crate::{Nfa, SymbolId};

    /// Returns the number of DFA states that on-the-fly determinization builds, or `None` if it
    /// gives up. The simulation preorder is turned off, so that only the periodic minimization is
    /// tested.
    fn states(nfa: &Nfa, reduction_period: usize, limits: Limits) -> Option<usize> {
        let flat = reduce::without_epsilon(&reduce::trimmed(nfa), usize::MAX);
        let tuning = Tuning {
            reduction_period,
            simulation_on_the_fly: 0,
            ..Tuning::default()
        };
        construct(&flat.unwrap(), &limits, tuning).map(|dfa| dfa.accepting.len())
    }

    #[test]
    fn the_route_gives_up_at_the_state_or_memory_limit() {
        let solve = |limits| states(&from_regex("[ab]*a[ab]{9}"), 50, limits);
        let limits = Limits::default;
        assert_eq!(solve(limits().with_max_states(500)), None);
        assert_eq!(solve(limits().with_max_memory(100 << 10)), None);
        assert_eq!(solve(limits().with_max_memory(600 << 10)), Some(1024));
    }

    #[test]
    fn reduction_alone_leaves_little_more_than_the_minimal_dfa() {
        // The plain subset construction builds thousands of states for these regexes.
        //
        // The prefix `c{70}` gives the first NFA more than 64 states. The test therefore also
        // covers sets of states that do not fit in one `u64`.
        for (regex, period, minimal_states, mebibytes) in [
            ("c{70}[ab]*a[ab]{12}[ab]*", 20, 84, 2),
            ("[ab]*a[ab]{15}[ab]*", 1, 17, 16),
        ] {
            let limits = Limits::default().with_max_memory(mebibytes << 20);
            let found = states(&from_regex(regex), period, limits).unwrap();
            assert!(
                (minimal_states..2 * minimal_states).contains(&found),
                "{regex}: {found}"
            );
        }
    }

    #[test]
    fn a_long_cycle_that_accepts_everything_is_reduced_to_one_state() {
        let mut nfa = blank(2000, 1);
        nfa.add_start(StateId(0));
        for state in nfa.states() {
            nfa.set_accepting(state, true);
            nfa.add_edge(state, Some(SymbolId(0)), StateId((state.0 + 1) % 2000));
        }
        let limits = Limits::default().with_max_memory(4 << 20);
        assert_eq!(states(&nfa, 2000, limits), Some(1));
    }
}
