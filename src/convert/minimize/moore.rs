//! Moore's partition refinement ("Gedanken-experiments on sequential machines", 1956), run on
//! hashes. It gives Hopcroft's algorithm a starting partition that needs few more splits.
//!
//! Every state has a hash. Each round computes a state's new hash from the state's old hash and the
//! old hashes of its targets. A round is fast because it builds no partition. It only streams
//! through three arrays of 32-bit numbers, on up to two cores.
//!
//! Equivalent states always get equal hashes, so they are never separated. After O(log n) rounds,
//! states with equal hashes are usually equivalent too. Hopcroft's algorithm then separates any
//! inequivalent states that still share a hash.

use hashbrown::HashMap;

use super::Table;
use crate::automaton::{StateId, Transition};
use crate::runtime::parallel::share;
use crate::support::collections::{GOLDEN_RATIO, IdTable, Index, Rows, mix, pair};

/// A round of hashing uses two threads if the states' lists of targets have at least this many
/// entries in total. A smaller round would end before the second thread had started.
const MIN_EDGES_FOR_TWO_THREADS: usize = 400_000;
/// If the average state has fewer targets than this, the DFA is taken to consist mostly of long
/// chains. The shortcut `follow_chains` is then used.
const MAX_CHAIN_BRANCHING: f64 = 1.5;
/// Transitions are bundled if the DFA has at least this many per state, on average. A `Bundle`
/// combines all transitions from one state to one target. Hashing then reads that target once
/// instead of once per transition.
const MIN_BUNDLED_ROW: usize = 8;
/// After this many rounds of hashing, the refinement checks whether it is still splitting groups of
/// states.
const ROUNDS_PER_BATCH: usize = 3;
/// Sets the sample size for checking whether the last hashing round separated more states. About
/// one state is sampled per this many edges, so that the check costs less than a round.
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

/// Groups the states that are probably equivalent. In the result, entry `s` is the lowest-numbered
/// state in the same group as `s`.
///
/// A group is a set of states with equal hashes. Each round mixes the hashes of a state's targets
/// into the state's hash, which may split some groups. Every few rounds, a sample of the groups is
/// checked for splits. Refinement ends soon after a check finds no split, or after O(log n) rounds.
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
    // Estimate how many rounds to run before the first check for splits. The aim is that each hash
    // can depend on all n states. With b = `branching` targets per state, a hash depends on up to
    // b^k states after k rounds. So about log_b(n) rounds are needed.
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
    // Refine until a sample shows that no group of states was split. Then run one more batch of
    // rounds, in case the sample missed a split.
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

/// An entry in the list of a state's targets. It is one target state, a [`Pair`] of target states,
/// or a [`Bundle`] of all transitions to one target.
trait Term: Copy + Sync {
    fn target(self) -> StateId;
    /// Returns the number of targets that this entry represents.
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

/// The two targets of a state, for DFAs in which no state has more. A state with one target lists
/// it twice, and a state with none lists itself twice. The fixed length avoids mispredicted
/// branches while hashing.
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

/// All of a state's transitions to one target. A state with many transitions usually has few
/// distinct targets. The state's hash is computed from a weighted sum of the targets' hashes, so
/// each target is read only once.
#[derive(Clone, Copy)]
struct Bundle {
    target: StateId,
    /// A hash of the set of symbol classes that lead to `target`. It is the sum of one
    /// pseudo-random number per class.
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

    /// Returns whether the last round split a group of states that had equal hashes. Only a sample
    /// of the groups is checked.
    fn sample_has_split(&self) -> bool {
        let states = self.current.len();
        let edges = self.targets.items().len().max(states);
        // Sample about 1/`sample_period` of the groups: those whose hash is a multiple of
        // `sample_period`.
        let sample_period = (EDGES_PER_SAMPLE * states / edges).next_power_of_two() as u32;
        // Two unrelated states may have had the same 32-bit hash by chance. Their next hashes then
        // differ, which looks like a split. About n² / 2^33 pairs of states collide in this way.
        // Allow for twice that number, scaled down to the size of the sample.
        let by_chance = ((states as u64).pow(2) >> 32) / u64::from(sample_period);
        let mut first_seen = HashMap::new();
        let mut splits = 0;
        for (&previous, &current) in self.previous.iter().zip(&self.current) {
            if previous & (sample_period - 1) == 0
                && *first_seen.entry(previous).or_insert(current) != current
            {
                splits += 1;
                if splits > by_chance {
                    return true;
                }
            }
        }
        false
    }

    /// Gives different hashes to the inequivalent states of a long chain, such as a counter.
    /// Ordinary rounds would be slow here, because each round looks only one state further ahead.
    ///
    /// Consider the path that leaves a state by always taking the first edge. The state's new hash
    /// combines the current hashes of the first 2^`doublings` states on that path. So two states
    /// get different hashes if, for example, their paths accept at different distances.
    ///
    /// Each pass joins two paths into a path of twice the length (pointer jumping). A chain of n
    /// states therefore needs only log n passes.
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

    /// Groups the states whose hashes were equal in both of the last two rounds, and maps each
    /// state to the first state in its group. Two hashes are compared because a single 32-bit hash
    /// would have hundreds of chance collisions among a million states.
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

/// Returns the states whose entry in `hashes` occurs more than once, plus a few false positives.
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
