//! Subsets as lists of states in one pool, for small jobs and for narrow subsets of large NFAs.
//!
//! The lists are never sorted: the hash ignores order, and a candidate is compared against the
//! stamps that closing the new subset left behind.

use super::{Construction, Goal, TASK};
use crate::automaton::{Arc, ClassId, Index, Rows, StateId};
use crate::convert::closure::StateSet;
use crate::convert::flat::Flat;
use crate::convert::id_table::IdTable;
use crate::machine::{mix, prefetch};
use crate::{Limits, Result};

/// A smaller NFA stays in the cache.
const FEWEST_PREFETCHED_STATES: usize = 20_000;

/// The subsets met so far, whose successors are found on demand.
pub(in crate::convert) struct Lists<'a> {
    flat: &'a Flat,
    limits: &'a Limits,
    subsets: Rows<StateId>,
    accepting: Vec<bool>,
    table: IdTable,
    /// The closure of each single state. With it, the parts of an NFA that are deterministic
    /// already are copied without hashing.
    closures: Vec<StateId>,
    scratch: StateSet,
    /// The move set on each class, empty between calls.
    moves: Vec<Vec<StateId>>,
    moved_classes: Vec<ClassId>,
    work: usize,
}

impl<'a> Lists<'a> {
    pub fn new(flat: &'a Flat, limits: &'a Limits) -> Self {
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
        self.work += self.scratch.close(seeds.iter().copied(), &self.flat.epsilon).len();
        let members = self.scratch.members();
        let id = if let [only] = members {
            let known = &mut self.closures[only.index()];
            *known = (*known).min(StateId::new(fresh));
            *known
        } else {
            let hash = members.iter().fold(0u64, |sum, member| sum.wrapping_add(mix(0, member.0.into())));
            self.table.find_or_insert(mix(0, hash), fresh, |id| {
                let known = &self.subsets[id.index()];
                known.len() == members.len() && known.iter().all(|&member| self.scratch.contains(member))
            })
        };
        if let [seed] = seeds {
            self.closures[seed.index()] = id;
        }
        if id.index() == fresh {
            self.limits.check_states(fresh + 1)?;
            self.limits.check_table(self.subsets.items().len() + members.len(), 4, TASK)?;
            self.accepting.push(self.flat.any_accepts(members));
            self.subsets.push_row(members.iter().copied());
        }
        Ok(id)
    }

    /// Reports the arcs of a subset, in class order.
    #[inline]
    pub fn successors(&mut self, subset: StateId, mut found: impl FnMut(Arc)) -> Result<()> {
        let flat = self.flat;
        if let [only] = self.subsets[subset.index()]
            && flat.arcs[only.index()].is_sorted_by(|a, b| a.class < b.class)
        {
            for arc in &flat.arcs[only.index()] {
                found(Arc { class: arc.class, target: self.add(&[arc.target])? });
            }
            return Ok(());
        }
        for member in &self.subsets[subset.index()] {
            for arc in &flat.arcs[member.index()] {
                let targets = &mut self.moves[arc.class.index()];
                if targets.is_empty() {
                    self.moved_classes.push(arc.class);
                }
                targets.push(arc.target);
            }
        }
        self.moved_classes.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(class) = self.moved_classes.pop() {
            let mut targets = std::mem::take(&mut self.moves[class.index()]);
            self.work += targets.len();
            found(Arc { class, target: self.add(&targets)? });
            targets.clear();
            self.moves[class.index()] = targets;
        }
        Ok(())
    }

    /// Adds a row to `arcs` for each subset, until all have one (true), or the work done and the
    /// number of subsets satisfy `is_over` (false).
    pub(super) fn explore(&mut self, arcs: &mut Rows<Arc>, is_over: impl Fn(usize, usize) -> bool) -> Result<bool> {
        while arcs.len() < self.subsets.len() {
            if is_over(self.work, self.subsets.len()) {
                return Ok(false);
            }
            self.prefetch_after(arcs.len());
            self.successors(StateId::new(arcs.len()), |arc| arcs.push(arc))?;
            arcs.end_row();
            self.limits.check_table(arcs.items().len() + self.flat.classes.len(), size_of::<Arc>(), TASK)?;
            self.limits.check_memory(self.bytes() + arcs.bytes(), TASK)?;
        }
        Ok(true)
    }

    /// Breadth-first order leaps all over a large NFA. So what the next few subsets will need is
    /// fetched in three steps, each of which tells where the next one is.
    #[inline]
    fn prefetch_after(&self, subset: usize) {
        const STEP: usize = 6;
        if subset + 3 * STEP >= self.subsets.len() || self.flat.state_count() < FEWEST_PREFETCHED_STATES {
            return;
        }
        let members = |steps: usize| self.subsets[subset + steps * STEP].iter().take(16).map(|member| member.index());
        members(3).for_each(|member| self.flat.arcs.prefetch(member));
        members(2).filter_map(|member| self.flat.arcs[member].first()).for_each(prefetch);
        for target in members(1).filter_map(|member| Some(self.flat.arcs[member].first()?.target.index())) {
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

    pub fn bytes(&self) -> usize {
        self.subsets.bytes() + self.table.bytes() + self.accepting.len()
    }

    pub(super) fn mean_subset_size(&self) -> usize {
        self.subsets.items().len().div_ceil(self.subsets.len())
    }

    pub(super) fn finish(self, arcs: Rows<Arc>, goal: Goal) -> Construction {
        Construction { arcs, accepting: self.accepting, subsets: (goal == Goal::Subsets).then_some(self.subsets) }
    }
}
