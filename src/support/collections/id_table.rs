//! A hash table that maps keys to integer IDs. The caller stores the keys.
//!
//! It is used in place of hashbrown where speed matters, because its lookups can be prefetched and
//! it can grow without reading the keys.

use std::marker::PhantomData;

use crate::support::collections::{Index, prefetch};

/// A hash table of IDs that uses linear probing and is kept at most about half full.
pub(crate) struct IdTable<I> {
    id_type: PhantomData<I>,
    /// Each slot is 0 if empty. Otherwise it has the upper 32 bits of the hash in its upper half,
    /// and `id + 1` in its lower half.
    slots: Vec<u64>,
    /// `hash >> shift` is the first slot to probe.
    ///
    /// Because the top bits of the hash are used, the entries are roughly sorted by hash at every
    /// table size. Growing the table therefore writes the new slots almost sequentially.
    shift: u32,
    len: usize,
}

/// The mask for the bits of a slot that hold the hash.
const HASH_MASK: u64 = !(u32::MAX as u64);

/// The minimum number of slots in a table.
const MIN_SLOTS: usize = 64;
/// The table doubles when it is just over half full, at a load factor of
/// `(1 + 1 / GROWTH_DELAY_DIVISOR) / 2`.
///
/// [`IdTable::bytes`] reports the doubled size earlier, as soon as the table passes half full. This
/// lets callers check the memory limit before the table doubles.
const GROWTH_DELAY_DIVISOR: usize = 64;

impl<I: Index> IdTable<I> {
    pub fn with_capacity(ids: usize) -> Self {
        let slots = (ids * 2).next_power_of_two().max(MIN_SLOTS);
        IdTable {
            slots: vec![0; slots],
            shift: 64 - slots.trailing_zeros(),
            len: 0,
            id_type: PhantomData,
        }
    }

    #[inline]
    pub fn prefetch(&self, hash: u64) {
        prefetch(&self.slots[(hash >> self.shift) as usize]);
    }

    /// Guesses the ID for `hash` by looking only at the first slot that a lookup would probe.
    /// Returns `None` if that slot holds a different hash. Callers use the guess to prefetch the
    /// ID's key.
    #[inline]
    pub fn likely(&self, hash: u64) -> Option<I> {
        let slot = self.slots[(hash >> self.shift) as usize];
        (slot != 0 && (slot ^ hash) & HASH_MASK == 0).then(|| I::new(slot as u32 as usize - 1))
    }

    /// Returns the ID with this hash for which `is_same` returns `true`, if there is one.
    #[inline]
    pub fn find(&self, hash: u64, is_same: impl Fn(I) -> bool) -> Option<I> {
        let (before, after) = self.slots.split_at((hash >> self.shift) as usize);
        let run = after.iter().chain(before).take_while(|&&slot| slot != 0);
        run.filter(|&&slot| (slot ^ hash) & HASH_MASK == 0)
            .map(|&slot| I::new(slot as u32 as usize - 1))
            .find(|&id| is_same(id))
    }

    /// Returns the ID with this hash for which `is_same` returns `true`. If there is none, inserts
    /// and returns the ID `fresh`.
    #[inline]
    pub fn find_or_insert(
        &mut self,
        hash: u64,
        fresh: usize,
        mut is_same: impl FnMut(I) -> bool,
    ) -> I {
        let mut at = (hash >> self.shift) as usize;
        while self.slots[at] != 0 {
            let slot = self.slots[at];
            if (slot ^ hash) & HASH_MASK == 0 && is_same(I::new(slot as u32 as usize - 1)) {
                return I::new(slot as u32 as usize - 1);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.slots[at] = hash & HASH_MASK | (fresh as u64 + 1);
        self.len += 1;
        if self.len * 2 > self.slots.len() + self.slots.len() / GROWTH_DELAY_DIVISOR {
            self.grow();
        }
        I::new(fresh)
    }

    #[cold]
    fn grow(&mut self) {
        let slots = self.slots.len();
        // Move the occupied slots to the front. The loop is branch-free because half of the slots
        // are empty, so a branch would be unpredictable.
        let mut kept = 0;
        for at in 0..slots {
            let slot = self.slots[at];
            self.slots[kept] = slot;
            kept += usize::from(slot != 0);
        }
        self.slots.truncate(kept);
        self.slots.shrink_to_fit();
        let mut larger = Self::with_capacity(slots);
        for &slot in &self.slots {
            let mut at = (slot >> larger.shift) as usize;
            while larger.slots[at] != 0 {
                at = (at + 1) & (larger.slots.len() - 1);
            }
            larger.slots[at] = slot;
        }
        larger.len = self.len;
        *self = larger;
    }

    /// Returns the table's size in bytes. If the table is about to grow, returns the size after
    /// growing.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.slots) << usize::from(self.len * 2 > self.slots.len())
    }
}
