//! Recognizes that a new subset is equivalent to known subsets, without exploring it.
//!
//! The language of a set of NFA states is the union of its members' languages. So if the subsets
//! S1, …, Sn all have the same language, then so does every X with Si ⊆ X ⊆ S1 ∪ … ∪ Sn for some i.
//! These sets X form the *hull* of the group S1, …, Sn. For example, if {0, 1} and {1, 2, 3} are
//! equivalent, then {0, 1, 3} is in their hull.

use hashbrown::HashMap;

use super::pruning::Pruner;
use crate::StateId;
use crate::support::collections::{Rows, bits};

/// The cost of looking up or updating one NFA state in the index `Hulls::holders`. The unit is one
/// operation on a 64-bit word of a bitset.
const MEMBER_COST: usize = 8;
/// The cost of testing whether a subset contains one state, in bitset word operations.
const WATCH_COST: usize = 3;
/// The fixed cost of fetching a stored subset to scan its members, in bitset word operations.
const SCAN_COST: usize = 200;

/// A group of equivalent subsets S1, …, Sn, stored so that more sets with the same language can be
/// recognized. A set X has that language if Si ⊆ X ⊆ S1 ∪ … ∪ Sn for some i.
#[derive(Default)]
struct Hull {
    /// The IDs of the group's sets S1, …, Sn. A set is left out if it is a superset of an earlier
    /// set.
    ///
    /// The list answers this query: given a set of NFA states X, is some Si ⊆ X? To speed up the
    /// query, each Si is filed under one of its own states, called its key. If the key is not in X,
    /// then Si ⊆ X is false and Si can be skipped. Each entry is
    /// `(key, IDs of the sets with that key)`, and the entries are sorted by key.
    ///
    /// Keys change like watched literals in a SAT solver. When a query finds that a state of Si is
    /// missing from X, that state becomes the new key of Si.
    minimal: Vec<(StateId, Vec<StateId>)>,
    /// The union of the group's subsets, as a bitset. It also includes the NFA states that are
    /// simulated by a state in that union.
    union: Vec<u64>,
}

impl Hull {
    /// Files `subset` in `self.minimal` under the key `member`, which must be a state in `subset`.
    fn watch(&mut self, member: StateId, subset: StateId) {
        match self.minimal.binary_search_by_key(&member, |&(own, _)| own) {
            Ok(index) => self.minimal[index].1.push(subset),
            Err(index) => self.minimal.insert(index, (member, vec![subset])),
        }
    }

    /// Searches this group of equivalent subsets for one whose states are all in the bitset
    /// `saturated`. Adds the cost of the search to `work`.
    fn find_contained(
        &mut self,
        saturated: &[u64],
        subsets: &Rows<StateId>,
        work: &mut usize,
    ) -> Option<StateId> {
        let lacks = |state: StateId| !bits::contains(saturated, state.index());
        let (mut found, mut moved) = (None, Vec::new());
        *work += WATCH_COST * self.minimal.len();
        for (_, watching) in self
            .minimal
            .iter_mut()
            .filter(|(member, _)| !lacks(*member))
        {
            while let Some(&subset) = watching.last().filter(|_| found.is_none()) {
                let members = &subsets[subset.index()];
                let present = members.iter().take_while(|&&member| !lacks(member)).count();
                *work += SCAN_COST + WATCH_COST * present;
                match members.get(present) {
                    Some(&missing) => moved.extend(watching.pop().map(|subset| (missing, subset))),
                    None => found = Some(subset),
                }
            }
            if found.is_some() {
                break;
            }
        }
        if !moved.is_empty() {
            self.minimal.retain(|(_, watching)| !watching.is_empty());
        }
        moved
            .into_iter()
            .for_each(|(member, subset)| self.watch(member, subset));
        found
    }
}

/// An index for recognizing that a new subset is equivalent to known ones. It holds one [`Hull`]
/// for each group of equivalent subsets.
pub(super) struct Hulls {
    /// One entry for each group of two or more equivalent subsets. An index into this list is
    /// called a slot, and is reused after its entry is removed.
    hulls: Vec<Hull>,
    free_slots: Vec<usize>,
    /// Maps the representative of each group of equivalent subsets to the group's index in `hulls`.
    /// Groups with only one subset are not listed.
    slots: HashMap<StateId, usize>,
    /// An inverted index: bit `i` of `holders[q]` is set if `hulls[i].union` contains NFA state
    /// `q`.
    holders: Vec<Vec<u64>>,
    /// Scratch space for `find`. Each entry of `hulls` is a group of equivalent subsets. Bit `i` is
    /// set while the subset being looked up may still belong to the group `hulls[i]`.
    candidates: Vec<u64>,
    /// The work done since the caller last reset this counter. One unit is about the cost of one
    /// operation on a `u64` of a bitset.
    pub work: usize,
}

impl Hulls {
    pub fn new(states: usize) -> Self {
        Hulls {
            hulls: Vec::new(),
            free_slots: Vec::new(),
            slots: HashMap::new(),
            holders: vec![Vec::new(); states],
            candidates: Vec::new(),
            work: 0,
        }
    }

    /// Looks for a known subset with the same language as the current subset of `pruner`. A group
    /// of equivalent subsets S1, …, Sn matches if Si ⊆ current ⊆ S1 ∪ … ∪ Sn for some i.
    pub fn find(&mut self, pruner: &Pruner, subsets: &Rows<StateId>) -> Option<StateId> {
        let (first, others) = pruner.members().split_first()?;
        self.candidates
            .copy_from_slice(&self.holders[first.index()]);
        for member in others {
            bits::intersect(&mut self.candidates, &self.holders[member.index()]);
            self.work += self.candidates.len() + MEMBER_COST;
            if self.candidates.iter().all(|&word| word == 0) {
                return None;
            }
        }
        bits::members(&self.candidates).find_map(|slot| {
            self.hulls[slot].find_contained(pruner.saturated(), subsets, &mut self.work)
        })
    }

    /// Records that the subsets `kept` and `merged` are equivalent, by moving the group of `merged`
    /// into the group of `kept`.
    pub fn merge(
        &mut self,
        kept: StateId,
        merged: StateId,
        pruner: &mut Pruner,
        subsets: &Rows<StateId>,
    ) {
        let mut singleton_hull = |subset: StateId| {
            pruner.load(&subsets[subset.index()]);
            Hull {
                minimal: vec![(pruner.members()[0], vec![subset])],
                union: pruner.saturated().to_vec(),
            }
        };
        let slot = self
            .slots
            .get(&kept)
            .copied()
            .unwrap_or_else(|| self.add(kept, singleton_hull(kept)));
        let other = self
            .remove(merged)
            .unwrap_or_else(|| singleton_hull(merged));
        let hull = &mut self.hulls[slot];
        let gained: Vec<_> = other
            .union
            .iter()
            .zip(&hull.union)
            .map(|(new, old)| new & !old)
            .collect();
        for state in bits::members(&gained) {
            bits::insert(&mut self.holders[state], slot);
        }
        bits::union(&mut hull.union, &gained);
        for (member, watching) in other.minimal {
            for subset in watching {
                pruner.load(&subsets[subset.index()]);
                if hull
                    .find_contained(pruner.saturated(), subsets, &mut self.work)
                    .is_none()
                {
                    hull.watch(member, subset);
                }
            }
        }
    }

    /// Stores a new group of subsets that all have the same language, and returns the group's index
    /// in `self.hulls`.
    ///
    /// `hull` holds the group. `representative` is the ID of one subset in the group, and is the
    /// key for finding the group later.
    fn add(&mut self, representative: StateId, hull: Hull) -> usize {
        let slot = self.free_slots.pop().unwrap_or_else(|| {
            self.hulls.push(Hull::default());
            self.hulls.len() - 1
        });
        if slot == 64 * self.candidates.len() {
            for slots in self.holders.iter_mut().chain([&mut self.candidates]) {
                slots.push(0);
            }
        }
        for state in bits::members(&hull.union) {
            bits::insert(&mut self.holders[state], slot);
            self.work += MEMBER_COST;
        }
        self.hulls[slot] = hull;
        self.slots.insert(representative, slot);
        slot
    }

    fn remove(&mut self, representative: StateId) -> Option<Hull> {
        let slot = self.slots.remove(&representative)?;
        let hull = std::mem::take(&mut self.hulls[slot]);
        for state in bits::members(&hull.union) {
            bits::remove(&mut self.holders[state], slot);
        }
        self.free_slots.push(slot);
        Some(hull)
    }

    /// Estimates the memory that this index uses, in bytes.
    pub fn bytes(&self) -> usize {
        // Each group of equivalent subsets takes up to three bits per NFA state:
        // - One bit is in `Hull::union`, the bitset of the group's states.
        // - One bit is in `holders`, which maps each state to a bitset of the groups that contain
        //   it.
        // - One bit may be spare capacity in `holders`, because a `Vec` grows by doubling.
        (3 * self.holders.len().div_ceil(8) + 2 * size_of::<Hull>()) * self.hulls.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::convert::determinize::Tuning;
    use crate::convert::{FlatNfa, reduce};
    use crate::testing::from_regex;

    #[test]
    fn a_hull_contains_the_sets_between_one_of_its_subsets_and_their_union() {
        let chain: FlatNfa =
            reduce::without_epsilon(&reduce::trimmed(&from_regex("abcdef")), usize::MAX).unwrap();
        let mut pruner = Pruner::new(&chain, &Limits::default(), Tuning::default()).unwrap();
        let (mut hulls, mut subsets) = (Hulls::new(pruner.state_count()), Rows::default());
        for members in [&[0, 1][..], &[1, 2, 3], &[4]] {
            subsets.push_row(members.iter().map(|&member| StateId(member)));
        }
        let is_held = |hulls: &mut Hulls, pruner: &mut Pruner, members: &[u32]| {
            pruner.load(
                &members
                    .iter()
                    .map(|&member| StateId(member))
                    .collect::<Vec<_>>(),
            );
            hulls.find(pruner, &subsets).is_some()
        };
        let probes = [
            &[0, 1, 3][..],
            &[0, 1, 2, 3],
            &[0, 2, 3],
            &[0, 1, 4],
            &[4, 5],
        ];
        hulls.merge(StateId(0), StateId(1), &mut pruner, &subsets);
        assert_eq!(
            probes.map(|probe| is_held(&mut hulls, &mut pruner, probe)),
            [true, true, false, false, false]
        );
        hulls.merge(StateId(2), StateId(0), &mut pruner, &subsets);
        assert_eq!(
            probes.map(|probe| is_held(&mut hulls, &mut pruner, probe)),
            [true, true, false, true, false]
        );
    }

    #[test]
    fn a_hull_can_merge_many_disjoint_subsets() {
        let chain = reduce::trimmed(&from_regex("a{20}"));
        let mut pruner = Pruner::new(&chain, &Limits::default(), Tuning::default()).unwrap();
        let (mut hulls, mut subsets) = (Hulls::new(pruner.state_count()), Rows::default());
        for member in 0..20 {
            subsets.push_row([StateId(member)]);
        }
        for merged in 1..20 {
            hulls.merge(StateId(0), StateId(merged), &mut pruner, &subsets);
        }
        for (other, is_held) in [(19, true), (20, false)] {
            pruner.load(&[StateId(7), StateId(other)]);
            assert_eq!(hulls.find(&pruner, &subsets).is_some(), is_held);
        }
    }
}
