//! Moore's refinement on hashes alone, checked exactly at the end.
//!
//! A round replaces each state's hash by one of its own and its targets' hashes. It streams
//! through the arrays, on two cores, and builds no partition. Equal states always hash alike, so
//! if the states that hash alike also look alike, they are exactly the equal ones. The number of
//! rounds is held to O(log n), and Hopcroft's algorithm takes over if they do not suffice.

use super::Table;
use crate::automaton::{Index, StateId};
use crate::convert::id_table::IdTable;
use crate::machine::{join, mix};

const FEWEST_ARCS_FOR_TWO_THREADS: usize = 100_000;
const LOOKAHEAD: usize = 16;

/// For each state, one member of its group; `None` if the rounds did not settle.
pub(super) fn leaders(table: Table) -> Option<Vec<StateId>> {
    let states = table.accepting.len();
    let doublings = states.ilog2() as usize + 1;
    let mut hashes = Hashes {
        table,
        current: table.accepting.iter().map(|&accepts| mix(0, accepts.into())).collect(),
        next: vec![0; states],
    };
    // Each round sees one symbol further, so a DFA that branches more needs fewer.
    let branching = (table.arcs.items().len() as f64 / states as f64).max(1.0);
    let rounds = if branching < 1.5 { 1 } else { (states as f64).log(branching).ceil() as usize + 1 };
    for attempt in 0..4 {
        if branching < 1.5 || attempt == 2 {
            hashes.follow_chains(doublings);
        }
        (0..rounds.max(4 * attempt)).for_each(|_| hashes.refine());
        let leaders = hashes.grouped();
        if leaders
            .iter()
            .enumerate()
            .all(|(state, leader)| leader.index() == state || table.look_alike(state, leader.index(), &leaders))
        {
            return Some(leaders);
        }
    }
    None
}

struct Hashes<'a> {
    table: Table<'a>,
    current: Vec<u64>,
    next: Vec<u64>,
}

impl Hashes<'_> {
    fn refine(&mut self) {
        let (arcs, current) = (self.table.arcs, &self.current);
        fill(&mut self.next, arcs.items().len(), |state| {
            let targets = arcs[state].iter().map(|arc| mix(current[arc.target.index()], arc.class.0.into()));
            mix(0, targets.fold(current[state], u64::wrapping_add))
        });
        std::mem::swap(&mut self.current, &mut self.next);
    }

    /// Hashes the whole path that always takes a state's first edge, by doubling. Counters and
    /// long words, which would take a round for each state, take a round for each bit.
    fn follow_chains(&mut self, doublings: usize) {
        let first_target =
            |(state, row): (usize, &[crate::automaton::Arc])| row.first().map_or(StateId::new(state), |arc| arc.target);
        self.refine();
        let mut jumps: Vec<StateId> = self.table.arcs.iter().enumerate().map(first_target).collect();
        let mut longer = jumps.clone();
        for _ in 0..doublings {
            for (state, (hash, longer)) in self.next.iter_mut().zip(&mut longer).enumerate() {
                let far = jumps[state].index();
                *hash = mix(self.current[state].rotate_left(23), self.current[far]);
                *longer = jumps[far];
            }
            std::mem::swap(&mut self.current, &mut self.next);
            std::mem::swap(&mut jumps, &mut longer);
        }
    }

    fn grouped(&self) -> Vec<StateId> {
        let hashes = &self.current;
        let mut seen = IdTable::with_capacity(hashes.len());
        let leader = |(state, &hash): (usize, &u64)| {
            hashes.get(state + LOOKAHEAD).inspect(|&&soon| seen.prefetch(soon));
            seen.find_or_insert(hash, state, |known| hashes[known.index()] == hash)
        };
        hashes.iter().enumerate().map(leader).collect()
    }
}

fn fill(values: &mut [u64], work: usize, value: impl Fn(usize) -> u64 + Sync) {
    let middle = values.len() / 2;
    let (low, high) = values.split_at_mut(middle);
    let fill_from =
        |first: usize, part: &mut [u64]| part.iter_mut().zip(first..).for_each(|(slot, state)| *slot = value(state));
    join(work >= FEWEST_ARCS_FOR_TWO_THREADS, || fill_from(0, low), || fill_from(middle, high));
}
