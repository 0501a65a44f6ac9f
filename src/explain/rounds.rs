//! Moore's refinement, round by round. It is slower than the minimizer, but it is what courses
//! teach, and states that round n parts have a shortest telling word of just n symbols.

use hashbrown::HashMap;

use super::TASK;
use crate::automaton::{ClassId, Dfa, Index, StateId, SymbolId};
use crate::{Limits, Result};

#[derive(Clone, Debug)]
pub(crate) struct Round {
    pub splits: Vec<Split>,
    /// For each state, the first member of its group after the round.
    pub leaders: Vec<StateId>,
}

/// A group that one symbol sends to different groups of the round before.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    pub symbol: SymbolId,
    pub parts: Vec<Vec<StateId>>,
    /// For each part after the first, a word that tells it from the part before.
    pub witnesses: Vec<Witness>,
}

#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub word: Vec<SymbolId>,
    pub accepted_from: StateId,
    pub rejected_from: StateId,
}

/// The DFA must be complete. The last round returned is the last that split anything.
pub(super) fn refine(dfa: &Dfa, limits: &Limits) -> Result<Vec<Round>> {
    let mut firsts = [None; 2];
    let leaders =
        dfa.states().map(|state| *firsts[usize::from(dfa.is_accepting(state))].get_or_insert(state)).collect();
    let mut rounds = vec![Round { splits: Vec::new(), leaders }];
    loop {
        limits.check_table(rounds.len().saturating_mul(dfa.state_count()), 64, TASK)?;
        let round = next_round(dfa, &rounds);
        if round.splits.is_empty() {
            return Ok(rounds);
        }
        rounds.push(round);
    }
}

fn target(dfa: &Dfa, state: StateId, class: ClassId) -> StateId {
    dfa.arcs[state.index()][class.index()].target
}

fn next_round(dfa: &Dfa, earlier: &[Round]) -> Round {
    let before = &earlier[earlier.len() - 1];
    let mut round = Round { splits: Vec::new(), leaders: before.leaders.clone() };
    let mut pending = before.groups();
    pending.reverse();
    while let Some(group) = pending.pop() {
        let reached = |state: StateId, class: ClassId| before.leaders[target(dfa, state, class).index()];
        let splits =
            |&class: &ClassId| group[1..].iter().any(|&state| reached(state, class) != reached(group[0], class));
        let Some(class) = ClassId::first(dfa.classes.len()).find(splits) else {
            group.iter().for_each(|state| round.leaders[state.index()] = group[0]);
            continue;
        };
        let (mut parts, mut places) = (Vec::new(), HashMap::new());
        for &state in &group {
            let place = *places.entry(reached(state, class)).or_insert(parts.len());
            parts.resize_with(parts.len().max(place + 1), Vec::new);
            parts[place].push(state);
        }
        let witnesses = parts.windows(2).map(|pair| witness(dfa, earlier, [pair[0][0], pair[1][0]], class)).collect();
        pending.extend(parts.iter().rev().cloned());
        round.splits.push(Split { symbol: dfa.classes.members(class)[0], parts, witnesses });
    }
    round
}

/// Each symbol leads the two states to a pair that was parted one round earlier.
fn witness(dfa: &Dfa, earlier: &[Round], states: [StateId; 2], first: ClassId) -> Witness {
    let step = |pair: [StateId; 2], class| pair.map(|state| target(dfa, state, class));
    let (mut classes, mut pair) = (vec![first], step(states, first));
    for round in earlier.iter().rev().skip(1) {
        let parts = |&class: &ClassId| {
            let [a, b] = step(pair, class);
            round.leaders[a.index()] != round.leaders[b.index()]
        };
        if let Some(class) = ClassId::first(dfa.classes.len()).find(parts) {
            classes.push(class);
            pair = step(pair, class);
        }
    }
    let accepting = usize::from(dfa.is_accepting(pair[1]));
    let word = classes.into_iter().map(|class| dfa.classes.members(class)[0]).collect();
    Witness { word, accepted_from: states[accepting], rejected_from: states[1 - accepting] }
}
