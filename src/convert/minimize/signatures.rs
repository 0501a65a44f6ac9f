//! Moore's refinement on hashes alone, as a head start for Hopcroft's algorithm.
//!
//! A round replaces each state's hash by one of its own and its targets' hashes. It streams
//! through three arrays of 32-bit numbers, on two cores, and builds no partition. Equal states
//! always hash alike, so the groups are never too fine, and after O(log n) rounds they are mostly
//! exact. The caller checks that.

use hashbrown::HashMap;

use super::Table;
use crate::automaton::{Arc, Index, Rows, StateId};
use crate::convert::id_table::IdTable;
use crate::machine::{join, mix};

/// A round over fewer edges is done before a thread has started.
const FEWEST_EDGES_FOR_TWO_THREADS: usize = 100_000;
/// Below this many arcs for each state, the DFA is mostly chains.
const CHAINLIKE: f64 = 1.5;
/// From this many arcs for each state, they are bundled by target.
const WIDE_ROW: usize = 8;
/// Rounds between two looks at whether they still pay.
const BATCH: usize = 3;
/// A look takes in about one state for this many edges, so it costs less than a round.
const EDGES_PER_SAMPLE: usize = 64;
const LOOKAHEAD: usize = 16;

/// For each state, the first that hashes alike.
pub(super) fn leaders(table: Table) -> Vec<StateId> {
    let is_wide = table.arcs.items().len() >= WIDE_ROW * table.accepting.len();
    if is_wide { settled(table, bundles(table)) } else { settled(table, table.arcs.map(|arc| arc.target)) }
}

fn settled<T: Term>(table: Table, targets: Rows<T>) -> Vec<StateId> {
    let states = table.accepting.len();
    // With the classes in the first hash, the rounds need only the targets.
    let outline =
        |(row, &accepts): (&[Arc], &bool)| row.iter().fold(accepts.into(), |hash, arc| fold(hash, arc.class.0));
    let current = table.arcs.iter().zip(table.accepting).map(outline).map(finish).collect();
    // Each round sees one symbol further, so a DFA that branches more needs fewer.
    let branching = targets.items().len() as f64 / states as f64;
    let mut hashes = Hashes { targets, current, previous: vec![0; states] };
    if branching < CHAINLIKE {
        hashes.follow_chains(states.ilog2() + 1);
    }
    let rounds = if branching < CHAINLIKE { 1 } else { (states as f64).log(branching) as usize + 1 };
    (0..rounds).for_each(|_| hashes.refine());
    // One batch follows the last that was seen to split anything, for what the sample missed.
    for _ in 0..states.ilog2() {
        let is_settling = !hashes.sample_has_split();
        (0..BATCH).for_each(|_| hashes.refine());
        if is_settling {
            break;
        }
    }
    hashes.grouped()
}

/// What a row holds for a target. The first is for the row's first class.
trait Term: Copy + Sync {
    fn target(self) -> StateId;
    fn hash(own: u32, row: &[Self], hashes: &[u32]) -> u64;
}

impl Term for StateId {
    fn target(self) -> StateId {
        self
    }

    #[inline]
    fn hash(own: u32, row: &[Self], hashes: &[u32]) -> u64 {
        row.iter().fold(own.into(), |hash, target| fold(hash, hashes[target.index()]))
    }
}

/// All of a state's arcs to one target. A wide row has few targets, and if its hash is a weighted
/// sum, each need be looked at only once.
#[derive(Clone, Copy)]
struct Bundle {
    target: StateId,
    /// The sum of a random number for each class.
    weight: u32,
}

impl Term for Bundle {
    fn target(self) -> StateId {
        self.target
    }

    #[inline]
    fn hash(own: u32, row: &[Self], hashes: &[u32]) -> u64 {
        fold(
            own.into(),
            row.iter()
                .map(|bundle| bundle.weight.wrapping_mul(hashes[bundle.target.index()]))
                .fold(0, u32::wrapping_add),
        )
    }
}

fn bundles(table: Table) -> Rows<Bundle> {
    let (mut rows, mut weights) = (Rows::default(), vec![0u32; table.accepting.len()]);
    for row in table.arcs.iter() {
        for arc in row {
            let weight = &mut weights[arc.target.index()];
            *weight = weight.wrapping_add(mix(0, arc.class.0.into()) as u32 | 1);
        }
        for (place, &Arc { target, .. }) in row.iter().enumerate() {
            let weight = std::mem::take(&mut weights[target.index()]);
            if weight != 0 || place == 0 {
                rows.push(Bundle { target, weight });
            }
        }
        rows.end_row();
    }
    rows
}

#[inline]
fn fold(hash: u64, value: u32) -> u64 {
    (hash.rotate_left(32) ^ u64::from(value)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline]
fn finish(hash: u64) -> u32 {
    (hash >> 32) as u32
}

struct Hashes<T> {
    targets: Rows<T>,
    current: Vec<u32>,
    previous: Vec<u32>,
}

impl<T: Term> Hashes<T> {
    fn refine(&mut self) {
        std::mem::swap(&mut self.current, &mut self.previous);
        let (targets, old) = (&self.targets, &self.previous[..]);
        let fill = |first: usize, part: &mut [u32]| {
            for ((hash, row), &own) in part.iter_mut().zip(targets.iter_from(first)).zip(&old[first..]) {
                *hash = finish(T::hash(own, row, old));
            }
        };
        let (low, high) = self.current.split_at_mut(old.len() / 2);
        join(targets.items().len() >= FEWEST_EDGES_FOR_TWO_THREADS, || fill(0, low), || fill(old.len() / 2, high));
    }

    fn sample_has_split(&self) -> bool {
        let rarity = (EDGES_PER_SAMPLE * self.current.len() / self.targets.items().len().max(self.current.len()))
            .next_power_of_two() as u32;
        let mut successors = HashMap::new();
        let sample = self.previous.iter().zip(&self.current).filter(|&(previous, _)| previous & (rarity - 1) == 0);
        // Twice as many as should look split just because they collided in 32 bits.
        let by_chance = ((self.current.len() as u64).pow(2) >> 32) / u64::from(rarity);
        sample
            .filter(|&(&previous, &current)| *successors.entry(previous).or_insert(current) != current)
            .nth(by_chance as usize)
            .is_some()
    }

    /// Hashes the whole path that always takes a state's first edge, by doubling. Counters and
    /// long words, which would take a round for each state, take a round for each bit.
    fn follow_chains(&mut self, doublings: u32) {
        let first_target = |(state, row): (usize, &[T])| row.first().map_or(StateId::new(state), |term| term.target());
        let mut paths: Vec<_> =
            self.targets.iter().enumerate().map(first_target).zip(self.current.iter().copied()).collect();
        let mut longer = paths.clone();
        for _ in 0..doublings {
            for (longer, &(middle, first_half)) in longer.iter_mut().zip(&paths) {
                let (end, second_half) = paths[middle.index()];
                *longer = (end, finish(fold(first_half.into(), second_half)));
            }
            std::mem::swap(&mut paths, &mut longer);
        }
        self.current.iter_mut().zip(paths).for_each(|(hash, (_, path))| *hash = path);
    }

    /// A million states would have hundreds of chance collisions in 32 bits, so two rounds count.
    fn grouped(self) -> Vec<StateId> {
        drop(self.targets);
        let hash = |state: usize| mix(0, u64::from(self.current[state]) << 32 | u64::from(self.previous[state]));
        let states = self.current.len();
        let mut seen = IdTable::with_capacity(states);
        let leader = |state: usize| {
            seen.prefetch(hash((state + LOOKAHEAD).min(states - 1)));
            seen.find_or_insert(hash(state), state, |known| hash(known.index()) == hash(state))
        };
        (0..states).map(leader).collect()
    }
}
