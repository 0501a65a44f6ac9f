//! Hopcroft and Karp's equivalence test ("A linear algorithm for testing equivalence of finite
//! automata", 1971). The test compares two DFAs, which are built on demand by the subset
//! construction.
//!
//! The search visits pairs of DFA states breadth-first. So the first pair in which only one state
//! accepts gives a shortest distinguishing word.
//!
//! When the search finds a pair, it puts the two states in the same set of a union-find structure.
//! A new pair is skipped if its states are already in the same set. This is safe because any word
//! that distinguishes those states also distinguishes an earlier pair.

use petgraph::unionfind::UnionFind;

use super::search::{Entry, Search, Side, TASK, Verdict, word_to};
use crate::automaton::Transition;
use crate::convert::FlatNfa;
use crate::convert::determinize::Lists;
use crate::{Limits, Result, StateId};

/// The fixed cost that is charged to the search's work budget for each pair of subsets. Visiting
/// one state or edge costs 1.
const WORK_PER_PAIR: usize = 8;

pub(super) struct HopcroftKarp<'a> {
    lists: Lists<'a>,
    /// The ID of the empty subset.
    dead: StateId,
    /// The breadth-first queue: every pair of subsets found, with the parent pair and the symbol
    /// class from which it was reached.
    pairs: Vec<([StateId; 2], Entry)>,
    linked: UnionFind<u32>,
    /// The number of entries of `pairs` that have been processed.
    done: usize,
}

impl<'a> HopcroftKarp<'a> {
    pub fn new(flat: &'a FlatNfa, starts: [&[StateId]; 2], limits: &'a Limits) -> Result<Self> {
        let mut lists = Lists::new(flat, limits);
        let first = [lists.add(starts[0])?, lists.add(starts[1])?];
        let dead = lists.add(&[])?;
        let mut linked = UnionFind::new(lists.len());
        linked.union(first[0].0, first[1].0);
        Ok(HopcroftKarp {
            lists,
            dead,
            pairs: vec![(first, None)],
            linked,
            done: 0,
        })
    }
}

impl Search for HopcroftKarp<'_> {
    fn advance(&mut self, budget: usize, limits: &Limits) -> Result<Option<Verdict>> {
        let mut moves: Vec<(Transition, usize)> = Vec::new();
        while let Some(&(subsets, _)) = self.pairs.get(self.done) {
            let [first, second] = subsets.map(|subset| self.lists.accepts(subset));
            if first != second {
                let word = word_to(self.done, |pair| self.pairs[pair].1);
                return Ok(Some(Verdict::Differ(
                    word,
                    if first { Side::First } else { Side::Second },
                )));
            }
            if self.lists.work() + WORK_PER_PAIR * self.done > budget {
                return Ok(None);
            }
            limits.check_memory(self.bytes(), TASK)?;
            moves.clear();
            for (side, &subset) in subsets.iter().enumerate() {
                self.lists
                    .successors(subset, |transition| moves.push((transition, side)))?;
            }
            moves.sort_unstable();
            for _ in self.linked.len()..self.lists.len() {
                self.linked.new_set();
            }
            for on_class in moves.chunk_by(|a, b| a.0.class == b.0.class) {
                let mut subsets = [self.dead; 2];
                for &(transition, side) in on_class {
                    subsets[side] = transition.target;
                }
                if self.linked.union(subsets[0].0, subsets[1].0) {
                    self.pairs
                        .push((subsets, Some((self.done as u32, on_class[0].0.class))));
                }
            }
            self.done += 1;
        }
        Ok(Some(Verdict::Equal))
    }

    fn bytes(&self) -> usize {
        self.lists.bytes() + size_of_val(&*self.pairs)
    }
}
