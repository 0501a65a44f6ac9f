//! Stores subsets as lists of states, with a hash table to find a subset by its members.
//!
//! The lists never need sorting, because neither hashing nor comparison depends on their order. A
//! subset to be looked up arrives as a `StateSet`, which can test for a state in constant time. A
//! stored list equals that set if the sizes match and the set contains every state in the list.

use super::CHECK_INTERVAL;
use crate::convert::determinize::construction::TASK;
use crate::convert::{FlatNfa, StateSet};
use crate::support::collections::{IdTable, Index, Rows};
use crate::{Limits, Result, StateId};

pub(super) struct Subsets {
    pub members: Rows<StateId>,
    pub accepting: Vec<bool>,
    /// The hash table that finds a subset's ID from its members. One-state subsets are left out,
    /// because they are looked up by state number in the array `Lists::closures`.
    pub table: IdTable<StateId>,
    /// Schedules the next periodic check of the state and memory limits. The check is due when the
    /// total number of members in all stored subsets reaches this value.
    next_check: usize,
}

impl Subsets {
    pub fn new() -> Self {
        Subsets {
            members: Rows::default(),
            accepting: Vec::new(),
            table: IdTable::with_capacity(0),
            next_check: 0,
        }
    }

    /// Returns the ID of the stored subset that equals `subset`, storing it first if it is new.
    #[inline]
    pub fn find_or_push(
        &mut self,
        subset: &StateSet,
        flat: &FlatNfa,
        limits: &Limits,
    ) -> Result<StateId> {
        let id = self
            .table
            .find_or_insert(subset.hash(), self.accepting.len(), |id| {
                let known = &self.members[id.index()];
                known.len() == subset.members().len()
                    && known.iter().all(|&member| subset.contains(member))
            });
        if id.index() == self.accepting.len() {
            self.push(subset.members(), flat, limits)
        } else {
            Ok(id)
        }
    }

    /// Stores a new subset and returns its ID. Does not add it to the hash table.
    #[inline(always)]
    pub fn push(
        &mut self,
        members: &[StateId],
        flat: &FlatNfa,
        limits: &Limits,
    ) -> Result<StateId> {
        let (fresh, items) = (
            self.accepting.len(),
            self.members.items().len() + members.len(),
        );
        // Checking the limits costs as much as storing a small subset, so do it only periodically.
        if fresh >= limits.max_states || items >= self.next_check {
            limits.check_states(fresh + 1)?;
            limits.check_table(items, size_of::<StateId>(), TASK)?;
            self.next_check = items + CHECK_INTERVAL;
        }
        self.accepting.push(flat.any_accepts(members));
        self.members.push_slice(members);
        Ok(StateId::new(fresh))
    }
}
