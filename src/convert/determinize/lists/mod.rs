//! The subset construction with each subset stored as a list of states. It needs no set-up, so it
//! suits small inputs, and large NFAs whose subsets have few members.
//!
//! The submodule `subsets` stores the subsets and finds them by hash. The submodules `batch` and
//! `dense` speed up the construction once the hash table has outgrown the CPU cache.

mod batch;
mod dense;
mod subsets;

use batch::Batch;
use subsets::Subsets;

use super::Goal;
use crate::automaton::{ClassId, StateId, Transition};
use crate::convert::closure::StateSet;
use crate::convert::determinize::construction::{Construction, TASK};
use crate::convert::flat::FlatNfa;
use crate::support::collections::{Index, Rows, bits, prefetch};
use crate::{Limits, Result};

/// An NFA with at least this many states is assumed not to fit in the CPU cache, so its edges are
/// prefetched.
///
/// With a smaller NFA, the cache misses come from the hash table of subsets instead. So once that
/// table is large, its lookups are done in batches.
const MIN_PREFETCHED_STATES: usize = 20_000;
/// If a subset has at least this many members, their edges are copied into one buffer before they
/// are processed. One long loop causes fewer branch mispredictions than many short loops.
const MIN_JOINED_ROWS: usize = 8;
/// The state and memory limits are checked after about this many steps. A step visits or creates a
/// state or an edge, or stores one member of a subset.
const CHECK_INTERVAL: usize = 1_024;
/// The fixed cost of one hash table lookup, in work units (one unit is about the cost of following
/// one edge). The cost that grows with the subset's size is counted separately.
const WORK_PER_LOOKUP: usize = 16;

/// Once the hash table of subsets takes this many bytes, the table and the subsets no longer fit in
/// the CPU cache. Lookups may then be done in batches, so that their cache misses overlap.
const LARGE_TABLE_BYTES: usize = 128 << 10;

/// A lazy subset construction. It stores the subsets found so far, and computes their successors on
/// demand.
pub(crate) struct Lists<'a> {
    flat: &'a FlatNfa,
    limits: &'a Limits,
    found: Subsets,
    /// A cache that maps an NFA state `q` to the subset ID of its ε-closure. The entry is `NONE`
    /// until that subset is first needed.
    ///
    /// Suppose that the members of a subset have just one edge on `a` in total, and its target is
    /// `q`. Then the successor on `a` is `closures[q]`, and no hash table lookup is needed. This
    /// case is common wherever the NFA is already deterministic.
    closures: Vec<StateId>,
    scratch: StateSet,
    /// Scratch space for `for_each_move`. `moves[c]` collects the states that one subset reaches by
    /// an edge on symbol class `c`. Each inner vector is emptied again after use.
    moves: Vec<Vec<StateId>>,
    /// The symbol classes whose entry in `moves` is not empty, in descending order.
    moved_classes: Vec<ClassId>,
    /// A buffer in which the edges of all members of one subset are concatenated.
    edges: Vec<Transition>,
    /// The number of states and edges visited so far.
    work: usize,
}

impl<'a> Lists<'a> {
    pub fn new(flat: &'a FlatNfa, limits: &'a Limits) -> Self {
        Lists {
            flat,
            limits,
            found: Subsets::new(),
            closures: vec![StateId::NONE; flat.state_count()],
            // The extra state is the dummy sink that `DenseMoves` uses for missing edges.
            scratch: StateSet::new(flat.state_count() + 1),
            moves: vec![Vec::new(); flat.classes.len()],
            moved_classes: Vec::new(),
            edges: Vec::new(),
            work: 0,
        }
    }

    /// Returns the ID of the subset that is the ε-closure of `seeds`, adding the subset if it is
    /// new.
    #[inline]
    pub fn add(&mut self, seeds: &[StateId]) -> Result<StateId> {
        match *seeds {
            [seed] => self.add_closure_of(seed),
            _ => self.close_and_add(seeds),
        }
    }

    #[inline(always)]
    fn add_closure_of(&mut self, seed: StateId) -> Result<StateId> {
        if self.closures[seed.index()] == StateId::NONE {
            self.closures[seed.index()] = if self.flat.epsilon.items().is_empty() {
                self.work += 1;
                self.found.push(&[seed], self.flat, self.limits)?
            } else {
                self.close_and_add(&[seed])?
            };
        }
        Ok(self.closures[seed.index()])
    }

    fn close_and_add(&mut self, seeds: &[StateId]) -> Result<StateId> {
        let members = self
            .scratch
            .close(seeds.iter().copied(), &self.flat.epsilon);
        self.work += members.len();
        if let [only] = *members {
            if self.closures[only.index()] == StateId::NONE {
                self.closures[only.index()] = self.found.push(&[only], self.flat, self.limits)?;
            }
            return Ok(self.closures[only.index()]);
        }
        self.found
            .find_or_push(&self.scratch, self.flat, self.limits)
    }

    /// Calls `found` with each DFA transition out of `subset`, in order of symbol class. If a
    /// transition leads to a subset that has not been seen before, that subset is stored and given
    /// an ID.
    #[inline]
    pub fn successors(&mut self, subset: StateId, mut found: impl FnMut(Transition)) -> Result<()> {
        self.for_each_move(subset, |lists, class, targets| {
            found(Transition {
                class,
                target: lists.add(targets)?,
            });
            Ok(())
        })
    }

    /// Calls `visit(self, class, targets)` for each symbol class on which `subset` has edges, in
    /// class order. `targets` lists the states that those edges lead to. The list may contain
    /// duplicates, and is not yet ε-closed.
    #[inline(always)]
    fn for_each_move(
        &mut self,
        subset: StateId,
        mut visit: impl FnMut(&mut Self, ClassId, &[StateId]) -> Result<()>,
    ) -> Result<()> {
        let flat = self.flat;
        if let [only] = self.found.members[subset.index()]
            && flat.transitions[only.index()].is_sorted_by(|a, b| a.class < b.class)
        {
            return flat.transitions[only.index()]
                .iter()
                .try_for_each(|transition| visit(self, transition.class, &[transition.target]));
        }
        self.gather_moves(subset);
        while let Some(class) = self.moved_classes.pop() {
            let mut targets = std::mem::take(&mut self.moves[class.index()]);
            self.work += targets.len();
            visit(self, class, &targets)?;
            targets.clear();
            self.moves[class.index()] = targets;
        }
        Ok(())
    }

    /// Collects the edges out of `subset`, grouped by symbol class. The results go into two fields:
    ///
    /// - `self.moves[c]` receives the targets of the edges on class `c`.
    /// - `self.moved_classes` receives each class that has an edge, in descending order.
    #[inline(always)]
    fn gather_moves(&mut self, subset: StateId) {
        let (moves, rows) = (&mut self.moves[..], &self.flat.transitions);
        let members = &self.found.members[subset.index()];
        // `moved_classes` must end up as a sorted list of the symbol classes that have an edge. If
        // there are at most 64 classes, collect them as bits of a `u64`, and read the bits in
        // order. This is faster than the general loop below, which needs a branch per edge and a
        // final sort.
        if moves.len() <= 64 {
            let mut classes = 0u64;
            let mut distribute = |edges: &[Transition]| {
                for transition in edges {
                    classes |= 1 << transition.class.index();
                    moves[transition.class.index()].push(transition.target);
                }
            };
            if members.len() < MIN_JOINED_ROWS {
                members
                    .iter()
                    .for_each(|member| distribute(&rows[member.index()]));
            } else {
                self.edges.clear();
                members
                    .iter()
                    .for_each(|member| rows.copy_row(member.index(), &mut self.edges));
                distribute(&self.edges);
            }
            return bits::ones(classes.reverse_bits())
                .for_each(|bit| self.moved_classes.push(ClassId::new(63 - bit)));
        }
        for member in members {
            for transition in &rows[member.index()] {
                let targets = &mut moves[transition.class.index()];
                if targets.is_empty() {
                    self.moved_classes.push(transition.class);
                }
                targets.push(transition.target);
            }
        }
        self.moved_classes.sort_unstable_by(|a, b| b.cmp(a));
    }

    /// Computes the transitions of each unexplored subset, and appends them to `transitions`. Stops
    /// early if `should_pause(work, subset count)` returns `true`. Returns whether the DFA is
    /// finished.
    pub(crate) fn explore(
        &mut self,
        transitions: &mut Rows<Transition>,
        should_pause: impl Fn(usize, usize) -> bool,
    ) -> Result<bool> {
        let mut batch = None;
        // The state and memory limits are checked only periodically. `checked` is a snapshot from
        // the last check: `(NFA states and edges visited, DFA transitions built)`.
        let mut checked = (self.work, transitions.items().len());
        while transitions.len() < self.found.members.len()
            && !should_pause(self.work, self.found.members.len())
        {
            // Hide cache misses in one of two ways:
            // - If the NFA is small, it stays in the CPU cache, but a large hash table does not.
            //   Batch the lookups in that table.
            // - If the NFA is large, reading its edges misses the cache. The `else` branch
            //   prefetches the edges.
            if self.found.table.bytes() >= LARGE_TABLE_BYTES
                && self.flat.state_count() < MIN_PREFETCHED_STATES
            {
                let batch = batch.get_or_insert_with(|| Batch::new(self.flat));
                self.explore_batch(transitions, batch)?;
            } else {
                self.prefetch_after(transitions.len());
                self.successors(StateId::new(transitions.len()), |transition| {
                    transitions.push(transition)
                })?;
                transitions.end_row();
            }
            if self.work - checked.0 + transitions.items().len() - checked.1 >= CHECK_INTERVAL {
                self.check(transitions, &mut checked)?;
            }
        }
        self.check(transitions, &mut checked)?;
        Ok(transitions.len() == self.found.members.len())
    }

    /// Returns an error if the construction has exceeded a limit or has been cancelled. Also adds
    /// the work since the previous check to the work counter in `self.limits`.
    ///
    /// `checked` holds `(self.work, number of transitions)` as of the previous check. This call
    /// sets it to the current values.
    fn check(&self, transitions: &Rows<Transition>, checked: &mut (usize, usize)) -> Result<()> {
        let now = (self.work, transitions.items().len());
        self.limits
            .spend(now.0 - checked.0 + WORK_PER_LOOKUP * (now.1 - checked.1));
        *checked = now;
        self.limits.check_states(self.found.members.len())?;
        self.limits
            .check_table(now.1 + CHECK_INTERVAL + self.flat.classes.len(), 0, TASK)?;
        self.limits
            .check_memory(self.bytes() + transitions.bytes(), TASK)
    }

    /// Prefetches NFA data for the subsets that will be explored shortly after `subset`. This helps
    /// because breadth-first order accesses a large NFA almost at random.
    ///
    /// Following an edge takes three reads, and each read needs the result of the one before. So
    /// the prefetches form a pipeline. One call works on three different subsets in the queue:
    ///
    /// 1. For a distant subset, it prefetches the offset of each member's edge list.
    /// 2. For a nearer subset, it prefetches the edge lists themselves.
    /// 3. For the nearest, it prefetches `closures[q]` and `accepting[q]`, where `q` is the target
    ///    of a member's first edge.
    #[inline]
    fn prefetch_after(&self, subset: usize) {
        /// How far ahead in the queue to prefetch, counted in subsets:
        ///
        /// - Edge list offsets are prefetched for `subset + 3 * STEP`.
        /// - Edge lists are prefetched for `subset + 2 * STEP`.
        /// - Data about edge targets is prefetched for `subset + STEP`.
        ///
        /// So each prefetch has `STEP` calls in which to complete before its data is read.
        const STEP: usize = 6;
        /// Edges are prefetched for at most this many NFA states of each subset.
        const MAX_MEMBERS: usize = 16;
        if subset + 3 * STEP >= self.found.members.len()
            || self.flat.state_count() < MIN_PREFETCHED_STATES
        {
            return;
        }
        let members = |steps: usize| {
            self.found.members[subset + steps * STEP]
                .iter()
                .take(MAX_MEMBERS)
                .map(|member| member.index())
        };
        for member in members(3) {
            self.flat.transitions.prefetch(member);
        }
        members(2)
            .filter_map(|member| self.flat.transitions[member].first())
            .for_each(prefetch);
        for target in members(1)
            .filter_map(|member| Some(self.flat.transitions[member].first()?.target.index()))
        {
            prefetch(&self.closures[target]);
            prefetch(&self.flat.accepting[target]);
        }
    }

    pub fn nfa(&self) -> &FlatNfa {
        self.flat
    }

    /// Returns the number of subsets found so far.
    pub fn len(&self) -> usize {
        self.found.members.len()
    }

    pub fn accepts(&self, subset: StateId) -> bool {
        self.found.accepting[subset.index()]
    }

    pub fn members(&self, subset: StateId) -> &[StateId] {
        &self.found.members[subset.index()]
    }

    /// Returns the number of states and edges visited so far.
    pub fn work(&self) -> usize {
        self.work
    }

    pub fn bytes(&self) -> usize {
        self.found.members.bytes() + self.found.table.bytes() + self.found.accepting.len()
    }

    pub(crate) fn mean_subset_size(&self) -> usize {
        self.found
            .members
            .items()
            .len()
            .div_ceil(self.found.members.len())
    }

    pub(super) fn finish(self, transitions: Rows<Transition>, goal: Goal) -> Construction {
        Construction {
            transitions,
            accepting: self.found.accepting,
            known: goal.known(),
            subsets: (goal == Goal::Subsets).then_some(self.found.members),
        }
    }
}
