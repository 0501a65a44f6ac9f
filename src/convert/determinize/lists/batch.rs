//! Exploring several subsets at once, so that their misses of the cache overlap.

use super::Lists;
use super::dense::DenseMoves;
use crate::automaton::{ClassId, Transition};
use crate::collections::{Index, Rows, prefetch};
use crate::convert::FlatNfa;
use crate::{Result, StateId};

/// About how many members of successors are in flight at once.
const BATCH: usize = 256;

/// What exploring by batches keeps from one to the next.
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

/// The successors of a few subsets: for each subset its classes and their hashes, and for each of those its members.
#[derive(Default)]
struct Successors {
    moves: Rows<(ClassId, u64)>,
    members: Rows<StateId>,
}

impl Lists<'_> {
    /// Adds the rows of the next few subsets. A large table misses the cache on nearly every lookup, so
    /// all their successors are hashed, and the slots prefetched, before the first is looked up.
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
                    lists.note_successor(class, batch);
                    Ok(())
                })?,
            }
            batch.moves.end_row();
            if batch.members.items().len() + batch.moves.len() >= BATCH {
                break;
            }
        }
        let likely = batch
            .moves
            .items()
            .iter()
            .filter_map(|&(_, hash)| self.found.table.likely(hash));
        likely
            .clone()
            .for_each(|known| self.found.members.prefetch(known.index()));
        likely.for_each(|known| prefetch(&self.found.members[known.index()][0]));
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

    #[inline(always)]
    fn add_dense_successors(&mut self, subset: usize, dense: &DenseMoves, batch: &mut Successors) {
        for class in ClassId::first(self.flat.classes.len()) {
            let members = &self.found.members[subset];
            dense.step(self.flat, members, class, &mut self.scratch);
            self.work += members.len();
            if !self.scratch.members().is_empty() {
                self.note_successor(class, batch);
            }
        }
    }

    /// Puts the successor that `scratch` holds in the batch.
    #[inline(always)]
    fn note_successor(&mut self, class: ClassId, batch: &mut Successors) {
        let (members, hash) = (self.scratch.members(), self.scratch.hash());
        self.work += members.len();
        self.found.table.prefetch(hash);
        batch.moves.push((class, hash));
        batch.members.push_slice(members);
    }

    #[inline(always)]
    fn add_hashed(&mut self, members: &[StateId], hash: u64) -> Result<StateId> {
        if let [only] = *members {
            return self.add_closure_of(only);
        }
        // Any entry with this hash will do as a guess, since the same members mostly come in the same
        // order. If it is another list, `close_and_add` compares them as sets.
        match self.found.table.find(hash, |_| true) {
            Some(known) if self.found.members[known.index()].iter().eq(members) => Ok(known),
            Some(_) => self.close_and_add(members),
            None => {
                // No entry has this hash, so there is none to compare with.
                self.found
                    .table
                    .find_or_insert(hash, self.found.accepting.len(), |_| false);
                self.found.push(members, self.flat, self.limits)
            }
        }
    }
}
