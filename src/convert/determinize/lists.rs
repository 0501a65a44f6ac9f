//! Subsets as lists of states in one pool, for small jobs and for narrow subsets of large NFAs.
//!
//! The lists are never sorted: the hash ignores order, and a candidate is compared against the
//! stamps that closing the new subset left behind.

use super::Goal;
use crate::automaton::{ClassId, StateId, Transition};
use crate::collections::{IdTable, Index, Rows, mix, prefetch};
use crate::convert::closure::StateSet;
use crate::convert::determinize::construction::{Construction, TASK};
use crate::convert::flat::FlatNfa;
use crate::{Limits, Result};

/// A smaller NFA stays in the cache.
const FEWEST_PREFETCHED_STATES: usize = 20_000;

/// The subsets met so far, whose successors are found on demand.
pub(crate) struct Lists<'a> {
    flat: &'a FlatNfa,
    limits: &'a Limits,
    subsets: Rows<StateId>,
    accepting: Vec<bool>,
    table: IdTable<StateId>,
    /// The subset that is each single state's closure, once it is known. With it, the parts of an NFA that are deterministic
    /// already are copied without hashing.
    closures: Vec<StateId>,
    scratch: StateSet,
    /// The move set on each class, empty between calls.
    moves: Vec<Vec<StateId>>,
    moved_classes: Vec<ClassId>,
    /// The states and edges visited so far.
    work: usize,
}

impl<'a> Lists<'a> {
    pub fn new(flat: &'a FlatNfa, limits: &'a Limits) -> Self {
        Lists {
            flat,
            limits,
            subsets: Rows::default(),
            accepting: Vec::new(),
            table: IdTable::with_capacity(0),
            closures: vec![StateId::NONE; flat.state_count()],
            scratch: StateSet::new(flat.state_count()),
            moves: vec![Vec::new(); flat.classes.len()],
            moved_classes: Vec::new(),
            work: 0,
        }
    }

    /// The subset that is the closure of `seeds`, made if it is new.
    #[inline]
    pub fn add(&mut self, seeds: &[StateId]) -> Result<StateId> {
        if let [seed] = seeds
            && self.closures[seed.index()] != StateId::NONE
        {
            return Ok(self.closures[seed.index()]);
        }
        let fresh = self.subsets.len();
        self.work += self
            .scratch
            .close(seeds.iter().copied(), &self.flat.epsilon)
            .len();
        let members = self.scratch.members();
        let id = if let [only] = members {
            let known = &mut self.closures[only.index()];
            if *known == StateId::NONE {
                *known = StateId::new(fresh);
            }
            *known
        } else {
            let hash = members.iter().fold(0u64, |sum, member| {
                sum.wrapping_add(mix(0, member.0.into()))
            });
            self.table.find_or_insert(mix(0, hash), fresh, |id| {
                let known = &self.subsets[id.index()];
                known.len() == members.len()
                    && known.iter().all(|&member| self.scratch.contains(member))
            })
        };
        if let [seed] = seeds {
            self.closures[seed.index()] = id;
        }
        if id.index() == fresh {
            self.limits.check_states(fresh + 1)?;
            self.limits.check_table(
                self.subsets.items().len() + members.len(),
                size_of::<StateId>(),
                TASK,
            )?;
            self.accepting.push(self.flat.any_accepts(members));
            self.subsets.push_row(members.iter().copied());
        }
        Ok(id)
    }

    /// Reports the transitions of a subset, in class order.
    #[inline]
    pub fn successors(&mut self, subset: StateId, mut found: impl FnMut(Transition)) -> Result<()> {
        let flat = self.flat;
        if let [only] = self.subsets[subset.index()]
            && flat.transitions[only.index()].is_sorted_by(|a, b| a.class < b.class)
        {
            for transition in &flat.transitions[only.index()] {
                found(Transition {
                    class: transition.class,
                    target: self.add(&[transition.target])?,
                });
            }
            return Ok(());
        }
        let moves = &mut self.moves[..];
        for member in &self.subsets[subset.index()] {
            for transition in &flat.transitions[member.index()] {
                let targets = &mut moves[transition.class.index()];
                if targets.is_empty() {
                    self.moved_classes.push(transition.class);
                }
                targets.push(transition.target);
            }
        }
        self.moved_classes.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(class) = self.moved_classes.pop() {
            let mut targets = std::mem::take(&mut self.moves[class.index()]);
            self.work += targets.len();
            found(Transition {
                class,
                target: self.add(&targets)?,
            });
            targets.clear();
            self.moves[class.index()] = targets;
        }
        Ok(())
    }

    /// Adds a row to `transitions` for each subset, until all have one (true), or the work done and the
    /// number of subsets satisfy `is_over` (false).
    pub(crate) fn explore(
        &mut self,
        transitions: &mut Rows<Transition>,
        is_over: impl Fn(usize, usize) -> bool,
    ) -> Result<bool> {
        while transitions.len() < self.subsets.len() {
            if is_over(self.work, self.subsets.len()) {
                return Ok(false);
            }
            self.prefetch_after(transitions.len());
            self.successors(StateId::new(transitions.len()), |transition| {
                transitions.push(transition)
            })?;
            transitions.end_row();
            self.limits.check_table(
                transitions.items().len() + self.flat.classes.len(),
                size_of::<Transition>(),
                TASK,
            )?;
            self.limits
                .check_memory(self.bytes() + transitions.bytes(), TASK)?;
        }
        Ok(true)
    }

    /// Breadth-first order leaps all over a large NFA. So what the next few subsets will need is
    /// fetched in three steps, each of which tells where the next one is.
    #[inline]
    fn prefetch_after(&self, subset: usize) {
        /// How many subsets lie between two steps.
        const STEP: usize = 6;
        const MOST_MEMBERS: usize = 16;
        if subset + 3 * STEP >= self.subsets.len()
            || self.flat.state_count() < FEWEST_PREFETCHED_STATES
        {
            return;
        }
        let members = |steps: usize| {
            self.subsets[subset + steps * STEP]
                .iter()
                .take(MOST_MEMBERS)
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
            self.scratch.prefetch(target);
        }
    }

    pub fn len(&self) -> usize {
        self.subsets.len()
    }

    pub fn accepts(&self, subset: StateId) -> bool {
        self.accepting[subset.index()]
    }

    pub fn members(&self, subset: StateId) -> &[StateId] {
        &self.subsets[subset.index()]
    }

    /// The states and edges visited so far.
    pub fn work(&self) -> usize {
        self.work
    }

    pub fn bytes(&self) -> usize {
        self.subsets.bytes() + self.table.bytes() + self.accepting.len()
    }

    pub(crate) fn mean_subset_size(&self) -> usize {
        self.subsets.items().len().div_ceil(self.subsets.len())
    }

    pub(super) fn finish(self, transitions: Rows<Transition>, goal: Goal) -> Construction {
        Construction {
            transitions,
            accepting: self.accepting,
            known: goal.known(),
            subsets: (goal == Goal::Subsets).then_some(self.subsets),
        }
    }
}
