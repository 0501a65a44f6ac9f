//! Computes a nearly final starting partition for Hopcroft's algorithm. The method is Moore's
//! partition refinement ("Gedanken-experiments on sequential machines", 1956), with a hash per
//! state in place of a block number.
//!
//! Each round computes a state's new hash from the state's old hash and the old hashes of its
//! targets. A round is fast because it builds no partition. It only streams through three arrays of
//! 32-bit numbers, on up to two cores.
//!
//! Equivalent states always get equal hashes, so they are never separated. After O(log n) rounds,
//! states with equal hashes are usually equivalent too. Hopcroft's algorithm then separates any
//! inequivalent states that still share a hash.

use hashbrown::HashMap;

use super::Table;
use crate::automaton::{StateId, Transition};
use crate::runtime::parallel::share;
use crate::support::collections::{GOLDEN_RATIO, IdTable, Index, Rows, mix, pair};

/// Use two threads to update the states' hashes if the states' successor lists have at least this
/// many entries in total. With fewer entries, the update would end before the second thread had
/// started.
const MIN_EDGES_FOR_TWO_THREADS: usize = 400_000;
/// Use `follow_chains` if the mean number of successors per state is below this value.
///
/// Such a DFA consists mostly of long chains `q0 → q1 → q2 → …`. Moore's refinement needs about n
/// rounds to separate the n states of a chain. `follow_chains` needs only O(log n) passes.
const MAX_CHAIN_BRANCHING: f64 = 1.5;
/// Use `Bundle`s if `transitions / states` is at least this value.
///
/// A state's hash is computed from the hashes of its successors. A `Bundle` combines all
/// transitions from one state to the same successor. That successor's hash is then read only once.
const MIN_BUNDLED_ROW: usize = 8;
/// Moore's refinement runs in batches of this many rounds. It checks once per batch whether it can
/// stop.
const ROUNDS_PER_BATCH: usize = 3;
/// Moore's refinement checks a sample of the states to decide whether it can stop:
/// `sample size ≈ edges / EDGES_PER_SAMPLE`.
///
/// A round of refinement visits every edge. So a sample of this size is cheaper to check than
/// another round is to run.
const EDGES_PER_SAMPLE: usize = 64;
/// While states are grouped by hash, the hash table slot for state `i + LOOKAHEAD` is prefetched
/// when state `i` is processed.
const LOOKAHEAD: usize = 16;

/// Groups the states that are probably equivalent. In the result, entry `s` is the lowest-numbered
/// state in the same group as `s`. Equivalent states always share a group, but some inequivalent
/// states may too.
pub(crate) fn representatives(table: Table) -> Vec<StateId> {
    let is_wide = table.transitions.items().len() >= MIN_BUNDLED_ROW * table.accepting.len();
    if is_wide {
        refine_until_stable(table, bundles(table))
    } else if table.transitions.iter().all(|row| row.len() <= 2) {
        refine_until_stable(table, pairs(table))
    } else {
        refine_until_stable(table, table.transitions.map(|transition| transition.target))
    }
}

/// Does the work of [`representatives`], given each state's successors as `targets`.
///
/// A group is a set of states with equal hashes. Each round mixes the hashes of a state's targets
/// into the state's hash, which may split some groups. The rounds continue until the groups look
/// stable, but there are only O(log n) rounds for n states.
///
/// Inequivalent states can remain in one group, because hashes can collide and the rounds can end
/// too early. `hopcroft::refined` separates those states afterwards.
fn refine_until_stable<T: Term>(table: Table, targets: Rows<T>) -> Vec<StateId> {
    let states = table.accepting.len();
    // The initial hash covers a state's acceptance and the symbol classes of its edges, so that
    // later rounds need only the targets.
    let signature = |(row, &accepts): (&[Transition], &bool)| {
        row.iter().fold(accepts.into(), |hash, transition| {
            fold(hash, transition.class.0)
        })
    };
    let current = table
        .transitions
        .iter()
        .zip(table.accepting)
        .map(signature)
        .map(finish)
        .collect();
    // Estimate how many rounds to run before first checking whether the groups are stable.
    //
    // After k rounds, a state's hash reflects the states up to k edges away. With b = `branching`
    // targets per state, those are about b^k states. So a hash needs about log_b(n) rounds to
    // reflect the whole DFA of n states.
    let branching = targets
        .items()
        .iter()
        .map(|term| term.count())
        .sum::<usize>() as f64
        / states as f64;
    let mut hashes = Hashes {
        targets,
        current,
        previous: vec![0; states],
    };
    if branching < MAX_CHAIN_BRANCHING {
        hashes.follow_chains(states.ilog2() + 1);
    }
    let rounds = if branching < MAX_CHAIN_BRANCHING {
        1
    } else {
        (states as f64).log(branching) as usize + 1
    };
    for _ in 0..rounds {
        hashes.refine();
    }
    // Run more rounds, in batches, until the groups stop splitting or log2(states) batches have
    // run.
    //
    // The test for splits looks at only a sample of the groups, so it can miss a split. To make up
    // for that, one more batch runs after the groups first look stable.
    for _ in 0..states.ilog2() {
        let looks_stable = !hashes.sample_has_split();
        for _ in 0..ROUNDS_PER_BATCH {
            hashes.refine();
        }
        if looks_stable {
            break;
        }
    }
    hashes.grouped()
}

/// An entry in a state's list of successors.
///
/// Moore's refinement reads these lists in every round, to compute each state's hash from the
/// hashes of its successors. For speed, the type of entry is chosen to suit the DFA:
///
/// - If states have many transitions, each entry is a [`Bundle`]: all transitions to one target.
/// - If no state has more than two transitions, each list is a single [`Pair`] of targets.
/// - In any other DFA, each entry is a `StateId`: the target of one transition.
trait Term: Copy + Sync {
    /// Returns the first successor in this entry.
    fn target(self) -> StateId;
    /// Returns the number of distinct successors in this entry. Only a [`Pair`] can hold more than
    /// one.
    fn count(self) -> usize {
        1
    }
    /// Combines a state's hash, `own`, with the hashes of its targets. `row` lists the targets, and
    /// `hashes` holds the hash of every state.
    fn hash(own: u32, row: &[Self], hashes: &[u32]) -> u64;
    /// Yields each state's list of targets, starting with state number `first`.
    fn rows(targets: &Rows<Self>, first: usize) -> impl Iterator<Item = &[Self]> {
        targets.iter_from(first)
    }
}

impl Term for StateId {
    fn target(self) -> StateId {
        self
    }

    #[inline]
    fn hash(own: u32, row: &[Self], hashes: &[u32]) -> u64 {
        row.iter().fold(own.into(), |hash, target| {
            fold(hash, hashes[target.index()])
        })
    }
}

/// The targets of one state, padded to length two. This type is used if every state of the DFA has
/// at most two outgoing transitions. The fixed length avoids mispredicted branches while hashing.
///
/// If the only target of `p` is `q`, the pair is `[q, q]`. If `p` has no target, the pair is
/// `[p, p]`.
#[derive(Clone, Copy, Default)]
struct Pair([StateId; 2]);

impl Term for Pair {
    fn target(self) -> StateId {
        self.0[0]
    }

    fn count(self) -> usize {
        1 + usize::from(self.0[0] != self.0[1])
    }

    #[inline]
    fn hash(own: u32, row: &[Self], hashes: &[u32]) -> u64 {
        StateId::hash(own, &row[0].0, hashes)
    }

    #[inline]
    fn rows(targets: &Rows<Self>, first: usize) -> impl Iterator<Item = &[Self]> {
        targets.items()[first..].iter().map(std::slice::from_ref)
    }
}

fn pairs(table: Table) -> Rows<Pair> {
    let states = table.accepting.len();
    let mut rows = Rows::filled(std::iter::repeat_n(1, states), Pair::default());
    let pairs = rows.items_mut().iter_mut().zip(StateId::first(states));
    for ((pair, state), row) in pairs.zip(table.transitions.iter()) {
        *pair = Pair([row.first(), row.last()].map(|own| own.map_or(state, |own| own.target)));
    }
    rows
}

/// All the transitions from one state to one target. For example, `p -a→ q` and `p -b→ q` form one
/// bundle.
///
/// Each round of Moore's refinement computes a state's hash from the hashes of its targets. With
/// bundles, the round reads each distinct target once, instead of once per transition. This saves
/// time because a state with many transitions usually has few distinct targets.
#[derive(Clone, Copy)]
struct Bundle {
    target: StateId,
    /// The sum of one pseudo-random number for each symbol class that leads to `target`.
    ///
    /// In each refinement round, the bundle contributes `weight × hash(target)` to the next hash of
    /// its source state.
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
    for row in table.transitions.iter() {
        for transition in row {
            let weight = &mut weights[transition.target.index()];
            *weight = weight.wrapping_add(mix(0, transition.class.0.into()) as u32 | 1);
        }
        for (index, &Transition { target, .. }) in row.iter().enumerate() {
            let weight = std::mem::take(&mut weights[target.index()]);
            if weight != 0 || index == 0 {
                rows.push(Bundle { target, weight });
            }
        }
        rows.end_row();
    }
    rows
}

#[inline]
fn fold(hash: u64, value: u32) -> u64 {
    (hash.rotate_left(32) ^ u64::from(value))
        .wrapping_add(1)
        .wrapping_mul(GOLDEN_RATIO)
}

#[inline]
fn finish(hash: u64) -> u32 {
    (hash >> 32) as u32
}

/// Each state's targets, and its hashes after the last two rounds.
struct Hashes<T> {
    targets: Rows<T>,
    current: Vec<u32>,
    previous: Vec<u32>,
}

impl<T: Term> Hashes<T> {
    /// Runs one round, which combines each state's hash with the hashes of its targets.
    fn refine(&mut self) {
        std::mem::swap(&mut self.current, &mut self.previous);
        let (targets, old) = (&self.targets, &self.previous[..]);
        let fill = |first: usize, part: &mut [u32]| {
            for ((hash, row), &own) in part
                .iter_mut()
                .zip(T::rows(targets, first))
                .zip(&old[first..])
            {
                *hash = finish(T::hash(own, row, old));
            }
        };
        let (low, high) = self.current.split_at_mut(old.len() / 2);
        share(
            targets.items().len() >= MIN_EDGES_FOR_TWO_THREADS,
            || fill(0, low),
            || fill(old.len() / 2, high),
        );
    }

    /// Returns whether the last round split a group of states. A group is a set of states that
    /// shared a hash before the round. The group was split if their hashes now differ.
    ///
    /// Only a sample of the groups is checked, so a split can be missed.
    fn sample_has_split(&self) -> bool {
        let states = self.current.len();
        let edges = self.targets.items().len().max(states);
        // To save time, look for splits in only about one of every `sample_period` groups. A state
        // is sampled if its previous hash is a multiple of `sample_period`. The states of a group
        // share that hash, so a group is sampled either whole or not at all.
        let sample_period = (EDGES_PER_SAMPLE * states / edges).next_power_of_two() as u32;
        // Tolerate a few splits, because hash collisions cause false ones. Two unrelated states can
        // share a 32-bit hash by chance. The next round then gives them different hashes, which
        // looks like a split.
        //
        // About `states² / 2^33` pairs of states collide. So the sample is expected to contain
        // `states² / 2^33 / sample_period` false splits. Dividing by 2^32 tolerates twice as many.
        let tolerated_splits = ((states as u64).pow(2) >> 32) / u64::from(sample_period);
        let mut first_seen = HashMap::new();
        let mut splits = 0;
        for (&previous, &current) in self.previous.iter().zip(&self.current) {
            if previous & (sample_period - 1) == 0
                && *first_seen.entry(previous).or_insert(current) != current
            {
                splits += 1;
                if splits > tolerated_splits {
                    return true;
                }
            }
        }
        false
    }

    /// Quickly tells apart the states of a long chain `q0 → q1 → q2 → …`, by giving them different
    /// hashes. States with different hashes are known to be inequivalent. `refine` would be slow
    /// here, because each call looks only one state further ahead.
    ///
    /// From each state, follow the path that takes every state's first outgoing transition. The new
    /// hash combines the current hashes of the first 2^`doublings` states on that path.
    ///
    /// For example, `doublings = 7` covers 128 states. If the path from `p` first accepts after 100
    /// steps, and the path from `q` after 101, then `p` and `q` get different hashes.
    fn follow_chains(&mut self, doublings: u32) {
        let first_target = |(state, row): (usize, &[T])| {
            row.first()
                .map_or(StateId::new(state), |term| term.target())
        };
        let mut paths: Vec<_> = self
            .targets
            .iter()
            .enumerate()
            .map(first_target)
            .zip(self.current.iter().copied())
            .collect();
        let mut longer = paths.clone();
        // `paths[s]` describes a path from `s`, as `(state where the path ends, hash of the path)`.
        // Each iteration doubles the lengths, by joining `s → … → middle` to `middle → … → end`.
        // This technique is known as pointer jumping.
        for _ in 0..doublings {
            for (longer, &(middle, first_half)) in longer.iter_mut().zip(&paths) {
                let (end, second_half) = paths[middle.index()];
                *longer = (end, finish(fold(first_half.into(), second_half)));
            }
            std::mem::swap(&mut paths, &mut longer);
        }
        for (hash, (_, path)) in self.current.iter_mut().zip(paths) {
            *hash = path;
        }
    }

    /// Groups the states by hash, and maps each state to the first state in its group.
    ///
    /// `current` and `previous` hold each state's 32-bit hashes from the last two rounds of
    /// refinement. States share a group only if both hashes match. With a single hash, hundreds out
    /// of a million states would collide by chance.
    fn grouped(self) -> Vec<StateId> {
        drop(self.targets);
        let hash = |state: usize| mix(0, pair(self.current[state], self.previous[state]));
        let states = self.current.len();
        let candidates = maybe_repeated(&self.current);
        let mut seen = IdTable::<StateId>::with_capacity(candidates.len());
        let mut representatives: Vec<_> = StateId::first(states).collect();
        for (index, state) in candidates.iter().map(|state| state.index()).enumerate() {
            if let Some(later) = candidates.get(index + LOOKAHEAD) {
                seen.prefetch(hash(later.index()));
            }
            representatives[state] = seen.find_or_insert(hash(state), state, |known| {
                hash(known.index()) == hash(state)
            });
        }
        representatives
    }
}

/// Returns the states whose entry in `hashes` occurs more than once, plus some false positives.
///
/// A state with a unique hash has no equivalent state, so the caller can skip it. Most DFAs are
/// nearly minimal, so most states can be skipped. Repeated hashes are detected with a bit array,
/// which is about 1/10 of the size of a hash table of all states.
fn maybe_repeated(hashes: &[u32]) -> Vec<StateId> {
    /// The number of slots per state in the bit array that detects repeated hashes. More slots give
    /// fewer false positives.
    const SLOTS_PER_STATE: usize = 8;
    let slots = SLOTS_PER_STATE * hashes.len();
    let place = |hash: u32| {
        let slot = ((u128::from(hash) * slots as u128) >> 32) as usize;
        (slot / 64, 1u64 << (slot % 64))
    };
    // Two bits per slot: whether at least one hash maps to it, and whether at least two do.
    let mut hits = vec![[0u64; 2]; slots.div_ceil(64)];
    for (word, bit) in hashes.iter().map(|&hash| place(hash)) {
        let [once, again] = hits[word];
        hits[word] = [once | bit, again | once & bit];
    }
    let (mut states, mut kept) = (vec![StateId(0); hashes.len()], 0);
    for (state, (word, bit)) in hashes.iter().map(|&hash| place(hash)).enumerate() {
        states[kept] = StateId::new(state);
        kept += usize::from(hits[word][1] & bit != 0);
    }
    states.truncate(kept);
    states
}

#[cfg(test)]
mod tests {
    use crate::Limits;
    use crate::testing::from_regex;

    #[test]
    fn hashing_alone_finds_the_classes_of_branching_wide_and_chain_like_dfas() {
        let limits = Limits::default();
        for pattern in [
            "(a|b)*a(a|b){8}",
            "(a{500}|a{1000})*",
            "(ab|b)*a(a|b){7}",
            "[a-j]*(abcde|fghij|jihgf|aaccb)",
        ] {
            let dfa = from_regex(pattern).determinize(&limits).unwrap();
            let table = super::Table {
                transitions: &dfa.transitions,
                accepting: &dfa.accepting,
            };
            let representatives = super::representatives(table);
            let blocks = dfa
                .states()
                .filter(|&state| representatives[state.index()] == state)
                .count();
            assert_eq!(
                blocks,
                dfa.minimize(&limits).unwrap().state_count(),
                "{pattern}"
            );
        }
    }
}
