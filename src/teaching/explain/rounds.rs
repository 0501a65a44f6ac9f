//! Moore's partition refinement, recorded round by round.
//!
//! It is slower than the main minimizer, but it is the algorithm that courses teach. If round n
//! separates two states, the shortest word that distinguishes them has n symbols.

use hashbrown::HashMap;

use crate::automaton::{ClassId, Dfa, StateId, SymbolId};
use crate::support::collections::Index;
use crate::{Limits, Result};

/// The name of this computation in an error about the memory limit.
pub(super) const TASK: &str = "the explanation";
/// The estimated memory, in bytes, for the text that shows one state in one round.
const BYTES_PER_STATE: usize = 64;

/// One round of partition refinement.
#[derive(Clone, Debug)]
pub struct Round {
    pub(crate) splits: Vec<Split>,
    /// Identifies each state's group after this round. Entry `s` is the first state of the group
    /// that contains state `s`.
    pub(crate) representatives: Vec<StateId>,
}

impl Round {
    /// Returns the groups of states after this round. Each group is sorted, and the groups are
    /// sorted by their first members.
    pub fn groups(&self) -> Vec<Vec<StateId>> {
        let mut groups = vec![Vec::new(); self.representatives.len()];
        for (state, representative) in self.representatives.iter().enumerate() {
            groups[representative.index()].push(StateId::new(state));
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// Returns the splits that this round made. The list is empty for round 0, which only separates
    /// accepting from rejecting states.
    pub fn splits(&self) -> &[Split] {
        &self.splits
    }
}

/// The split of one group of states during partition refinement. A group splits when one symbol
/// takes its members to different groups of the previous round.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Split {
    /// The symbol that causes the split.
    pub symbol: SymbolId,
    /// The smaller groups that the group splits into.
    pub parts: Vec<Vec<StateId>>,
    /// One word for each adjacent pair of parts: `witnesses[i]` distinguishes `parts[i]` from
    /// `parts[i + 1]`.
    pub witnesses: Vec<Witness>,
}

/// A shortest word that tells two states apart.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The symbols of the distinguishing word.
    pub word: Vec<SymbolId>,
    /// The state from which the word is accepted.
    pub accepted_from: StateId,
    /// The state from which the word is rejected.
    pub rejected_from: StateId,
}

/// Refines the states of a complete DFA until no group splits, and returns the rounds. The final
/// round, in which nothing splits, is not included.
pub(crate) fn refine(dfa: &Dfa, limits: &Limits) -> Result<Vec<Round>> {
    let mut firsts = [None; 2];
    let representatives = dfa
        .states()
        .map(|state| *firsts[usize::from(dfa.is_accepting(state))].get_or_insert(state))
        .collect();
    let mut rounds = vec![Round {
        splits: Vec::new(),
        representatives,
    }];
    loop {
        limits.check_table(
            rounds.len().saturating_mul(dfa.state_count()),
            BYTES_PER_STATE,
            TASK,
        )?;
        let round = next_round(dfa, &rounds);
        if round.splits.is_empty() {
            return Ok(rounds);
        }
        rounds.push(round);
    }
}

fn target(dfa: &Dfa, state: StateId, class: ClassId) -> StateId {
    dfa.transitions[state.index()][class.index()].target
}

/// Computes the next round of partition refinement, given the `earlier` rounds. Two states stay in
/// one group only if every symbol takes both to the same group of the previous round.
fn next_round(dfa: &Dfa, earlier: &[Round]) -> Round {
    let before = &earlier[earlier.len() - 1];
    let mut round = Round {
        splits: Vec::new(),
        representatives: before.representatives.clone(),
    };
    let mut pending = before.groups();
    pending.reverse();
    while let Some(group) = pending.pop() {
        let reached = |state: StateId, class: ClassId| {
            before.representatives[target(dfa, state, class).index()]
        };
        let splits = |&class: &ClassId| {
            group[1..]
                .iter()
                .any(|&state| reached(state, class) != reached(group[0], class))
        };
        let Some(class) = ClassId::first(dfa.classes.len()).find(splits) else {
            for state in group.iter() {
                round.representatives[state.index()] = group[0];
            }
            continue;
        };
        let (mut parts, mut indices) = (Vec::new(), HashMap::new());
        for &state in &group {
            let index = *indices.entry(reached(state, class)).or_insert(parts.len());
            if index == parts.len() {
                parts.push(Vec::new());
            }
            parts[index].push(state);
        }
        let witnesses = parts
            .windows(2)
            .map(|pair| witness(dfa, earlier, [pair[0][0], pair[1][0]], class))
            .collect();
        pending.extend(parts.iter().rev().cloned());
        round.splits.push(Split {
            symbol: dfa.classes.members(class)[0],
            parts,
            witnesses,
        });
    }
    round
}

/// Returns a shortest word that is accepted from exactly one of the two `states`.
///
/// The current round of partition refinement has just separated these states, using the symbol
/// class `first`. The word starts with a symbol of that class. `earlier` holds all the rounds
/// before the current round.
fn witness(dfa: &Dfa, earlier: &[Round], states: [StateId; 2], first: ClassId) -> Witness {
    let step = |pair: [StateId; 2], class| pair.map(|state| target(dfa, state, class));
    let (mut classes, mut pair) = (vec![first], step(states, first));
    // If round k separated `pair`, then some symbol leads to a pair that round k - 1 separated.
    // Append that symbol to the word, and repeat down to round 0. Round 0 separates accepting from
    // rejecting states, so exactly one state of the final pair accepts.
    for round in earlier.iter().rev().skip(1) {
        let separates = |&class: &ClassId| {
            let [a, b] = step(pair, class);
            round.representatives[a.index()] != round.representatives[b.index()]
        };
        if let Some(class) = ClassId::first(dfa.classes.len()).find(separates) {
            classes.push(class);
            pair = step(pair, class);
        }
    }
    let accepting = usize::from(dfa.is_accepting(pair[1]));
    let word = classes
        .into_iter()
        .map(|class| dfa.classes.members(class)[0])
        .collect();
    Witness {
        word,
        accepted_from: states[accepting],
        rejected_from: states[1 - accepting],
    }
}
