//! Builds the quotient of a DFA, which has one state for each group of a partition of its states.

use crate::automaton::{Known, Origin};
use crate::support::collections::{Index, Rows};
use crate::{Dfa, StateId};

/// Merges the states that have the same representative, and removes the states whose representative
/// is `NONE`. If the start state is removed, the language is empty and the result has one state.
///
/// The groups of merged states are numbered in the order of their lowest old IDs. For example, the
/// groups {0}, {1, 3} and {2} become states 0, 1 and 2. So if `dfa` is numbered breadth-first, the
/// result is too.
pub(crate) fn merge(representatives: &[StateId], mut dfa: Dfa) -> Dfa {
    if representatives[0] == StateId::NONE {
        let single = merge(&vec![StateId(0); dfa.state_count()], dfa);
        return Dfa {
            transitions: Rows::grouped(1, std::iter::empty()),
            known: Known::Trimmed,
            ..single
        };
    }
    if dfa.states().eq(representatives.iter().copied()) {
        return dfa;
    }
    let mut numbers_by_representative = vec![StateId::NONE; representatives.len()];
    let mut firsts = Vec::new();
    let mut number = |(state, representative): (usize, &StateId)| {
        let Some(number) = numbers_by_representative.get_mut(representative.index()) else {
            return StateId::NONE;
        };
        if *number == StateId::NONE {
            *number = StateId::new(firsts.len());
            firsts.push(state);
        }
        *number
    };
    let numbers: Vec<StateId> = representatives
        .iter()
        .enumerate()
        .map(&mut number)
        .collect();
    let is_first = |state: usize| firsts.get(numbers[state].index()) == Some(&state);
    dfa.transitions.retain_rows(is_first, |transition| {
        transition.target = numbers[transition.target.index()];
        transition.target != StateId::NONE
    });
    if 2 * firsts.len() < representatives.len() {
        dfa.transitions.shrink_to_fit();
    }
    dfa.accepting = firsts.iter().map(|&first| dfa.accepting[first]).collect();
    if let Some(Origin { groups, .. }) = &mut dfa.origin {
        let kept = groups
            .entries()
            .filter(|&(state, _)| numbers[state] != StateId::NONE);
        *groups = Rows::grouped(
            firsts.len(),
            kept.map(|(state, subset)| (numbers[state].index(), subset)),
        )
        .into_sets();
    }
    dfa
}
