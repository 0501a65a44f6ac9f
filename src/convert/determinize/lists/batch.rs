//! Explores several subsets at once, so that the cache misses of their hash table lookups overlap.

use super::Lists;
use super::dense::DenseMoves;
use crate::automaton::{ClassId, Transition};
use crate::convert::FlatNfa;
use crate::support::collections::{Index, Rows, prefetch};
use crate::{Result, StateId};

/// Subsets are explored in batches. A batch is full once its successor subsets contain about this
/// many NFA states in total.
const BATCH_MEMBERS: usize = 256;
/// Once the stored subsets take this many bytes, they no longer fit in the CPU cache, and are
/// prefetched before they are compared.
const LARGE_POOL_BYTES: usize = 4 << 20;

/// Data that is reused from one batch of subsets to the next: buffers for the successor subsets,
/// and the NFA's dense transition table, if one was built.
pub(super) struct Batch {
    successors: Successors,
    dense: Option<DenseMoves>,
}

impl Batch {
    pub fn new(flat: &FlatNfa) -> Self {
        Batch {
            successors: Successors::default(),
            dense: DenseMoves::new(flat),
        }
    }
}

/// The successors of one batch of subsets, before they are looked up in the hash table.
#[derive(Default)]
struct Successors {
    /// One row per subset in the batch. A row has a `(symbol class, hash)` entry for each successor
    /// of that subset.
    moves: Rows<(ClassId, u64)>,
    /// One row per successor subset, listing the NFA states in that successor. Row `i` belongs to
    /// the `(symbol class, hash)` pair at `moves.items()[i]`.
    members: Rows<StateId>,
}

impl Lists<'_> {
    /// Explores the next few subsets, and appends their rows to `transitions`.
    ///
    /// Nearly every lookup in a large hash table misses the cache. So all successors are hashed,
    /// and their table slots prefetched, before the first one is looked up.
    pub(super) fn explore_batch(
        &mut self,
        transitions: &mut Rows<Transition>,
        Batch {
            successors: batch,
            dense,
        }: &mut Batch,
    ) -> Result<()> {
        batch.members.clear();
        batch.moves.clear();
        for subset in transitions.len()..self.len() {
            match dense {
                Some(dense) => self.add_dense_successors(subset, dense, batch),
                None => self.for_each_move(StateId::new(subset), |lists, class, targets| {
                    lists
                        .scratch
                        .close(targets.iter().copied(), &lists.flat.epsilon);
                    lists.push_successor(class, batch);
                    Ok(())
                })?,
            }
            batch.moves.end_row();
            if batch.members.items().len() + batch.moves.len() >= BATCH_MEMBERS {
                break;
            }
        }
        if self.found.members.bytes() >= LARGE_POOL_BYTES {
            self.prefetch_likely(batch);
        }
        let mut successors = batch.members.iter();
        for row in batch.moves.iter() {
            for (&(class, hash), members) in row.iter().zip(&mut successors) {
                transitions.push(Transition {
                    class,
                    target: self.add_hashed(members, hash)?,
                });
            }
            transitions.end_row();
        }
        Ok(())
    }

    /// Prefetches the stored subsets that the batch's successors will most likely be compared with.
    fn prefetch_likely(&self, batch: &Successors) {
        let hashes = batch.moves.items().iter();
        let likely = hashes.filter_map(|&(_, hash)| self.found.table.likely(hash));
        likely
            .clone()
            .for_each(|known| self.found.members.prefetch(known.index()));
        likely.for_each(|known| prefetch(&self.found.members[known.index()][0]));
    }

    /// Adds the non-empty successors of `subset` to the batch, using the dense transition table.
    #[inline(always)]
    fn add_dense_successors(&mut self, subset: usize, dense: &DenseMoves, batch: &mut Successors) {
        for class in ClassId::first(self.flat.classes.len()) {
            let members = &self.found.members[subset];
            dense.step(self.flat, members, class, &mut self.scratch);
            self.work += members.len();
            if !self.scratch.members().is_empty() {
                self.push_successor(class, batch);
            }
        }
    }

    /// Appends the successor in `self.scratch` to the batch, and prefetches its hash table slot.
    #[inline(always)]
    fn push_successor(&mut self, class: ClassId, batch: &mut Successors) {
        let (members, hash) = (self.scratch.members(), self.scratch.hash());
        self.work += members.len();
        self.found.table.prefetch(hash);
        batch.moves.push((class, hash));
        batch.members.push_slice(members);
    }

    /// Returns the ID of the subset with these members and this hash, adding the subset if it is
    /// new.
    #[inline(always)]
    fn add_hashed(&mut self, members: &[StateId], hash: u64) -> Result<StateId> {
        if let [only] = *members {
            return self.add_closure_of(only);
        }
        let (found, scratch) = (&mut self.found, &mut self.scratch);
        let fresh = found.accepting.len();
        let id = found.table.find_or_insert(hash, fresh, |id| {
            // Two equal subsets usually list their members in the same order. So compare the lists
            // element by element first, and compare them as sets only if that fails.
            let known = &found.members[id.index()];
            known.len() == members.len()
                && (known.iter().eq(members) || scratch.load_and_compare(known, members))
        });
        if id.index() == fresh {
            found.push(members, self.flat, self.limits)?;
        }
        Ok(id)
    }
}
