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

/// The estimated cost of accessing one NFA state's entry in `Hulls::holders`, in operations on a
/// `u64`. Costs are added up as a deterministic measure of running time, which decides when the
/// algorithm gives up.
const MEMBER_COST: usize = 8;
/// The cost of testing whether a subset contains one state, in bitset word operations.
const WATCH_COST: usize = 3;
/// The fixed cost of fetching a stored subset to scan its members, in bitset word operations.
const SCAN_COST: usize = 200;

/// A group of subsets S1, …, Sn that are known to have the same language L.
///
/// The group can show that a new set X has the language L too. If Si ⊆ X for some i, then X accepts
/// every word of L. If X ⊆ S1 ∪ … ∪ Sn, then X accepts no other words. The two fields serve these
/// two tests.
#[derive(Default)]
struct Hull {
    /// An index of the equivalent subsets S1, …, Sn, for testing whether a new set X contains some
    /// Si. If so, X accepts every word that Si accepts. A subset is left out if it contains an
    /// earlier one, because it would never change the answer.
    ///
    /// Each entry is `(key, subset IDs)`, and the entries are sorted by key. The key is an NFA
    /// state that all the entry's subsets contain. If X lacks the key, the whole entry can be
    /// skipped.
    ///
    /// Keys change like watched literals in a SAT solver. When a test finds that X lacks a state of
    /// Si, that state becomes the new key of Si.
    minimal: Vec<(StateId, Vec<StateId>)>,
    /// A bitset of every NFA state that is in one of the subsets, or is simulated by such a state.
    ///
    /// The simulated states accept no additional words. Including them makes the bitset larger, so
    /// that more new sets are found to lie inside it.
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

    /// Returns the ID of a subset in this group that is contained in `saturated`, if there is one.
    /// A match shows that `saturated` accepts every word of the group's language.
    ///
    /// `saturated` is a bitset of NFA states, and includes every state that its members simulate.
    /// `subsets` maps each ID to the subset's members. Adds the cost of the search to `work`.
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

/// An index for finding a known subset with the same language as a new subset.
///
/// Known subsets with the same language form a group, which is stored as a [`Hull`]. A new subset
/// has the group's language if it contains one of the group's subsets and lies within their union.
pub(super) struct Hulls {
    /// One entry for each group of two or more equivalent subsets. An index into this list is
    /// called a slot, and is reused after its entry is removed.
    hulls: Vec<Hull>,
    free_slots: Vec<usize>,
    /// Finds a group's index in `hulls`. The key is the ID of the group's representative, the
    /// subset that the others were merged into. A subset that has never been merged with another
    /// has no entry.
    slots: HashMap<StateId, usize>,
    /// An inverted index: bit `i` of `holders[q]` is set if `hulls[i].union` contains NFA state
    /// `q`.
    holders: Vec<Vec<u64>>,
    /// Scratch space for `find`: a bitset of indices into `hulls`. `find` narrows it down to the
    /// hulls whose `union` contains every member of the subset being looked up.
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

    /// Returns the ID of a known subset that has the same language as X, the subset loaded in
    /// `pruner`. Returns `None` if the index cannot show that there is one.
    ///
    /// This looks for a group of equivalent subsets S1, …, Sn with Si ⊆ X ⊆ S1 ∪ … ∪ Sn, and
    /// returns Si. Adding states to a set can only add words to its language. Si and the union have
    /// the same language, so X must have that language too.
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
