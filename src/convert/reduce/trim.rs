//! Removes the NFA states that are not on any path from a start state to an accepting state.

use crate::automaton::{Transition, mark_reached};
use crate::convert::FlatNfa;
use crate::support::collections::{Index, Rows};
use crate::{Nfa, StateId};

/// Converts `nfa` to a `FlatNfa` in which no dead state can be reached. A state is dead if it
/// cannot reach an accepting state.
///
/// Edges into dead states are dropped, and dead states are removed from the list of start states.
/// All states keep their numbers.
pub(crate) fn trimmed(nfa: &Nfa) -> FlatNfa {
    let mut flat = FlatNfa::of(nfa);
    let live = live_states(&flat);
    if live.contains(&false) {
        flat.transitions
            .retain(|transition| live[transition.target.index()]);
        flat.epsilon.retain(|target| live[target.index()]);
        flat.starts.retain(|start| live[start.index()]);
    }
    flat
}

/// Returns, for each state, whether it can reach an accepting state.
fn live_states(flat: &FlatNfa) -> Vec<bool> {
    // A state is live if it can reach an accepting state. Most edges lead to higher-numbered
    // states, so one pass from the last state to the first finds nearly all live states.
    //
    // If the pass cannot show that a state is live, it saves that state's edges, reversed. A search
    // along the saved edges then finds any live states that the pass missed.
    let (mut live, mut reversed_edges) = (flat.accepting.clone(), Vec::new());
    for state in (0..live.len()).rev() {
        let (labelled, epsilon) = (&flat.transitions[state], &flat.epsilon[state]);
        let labelled = labelled.iter().map(|transition| transition.target);
        live[state] = live[state]
            || labelled.clone().any(|target| live[target.index()])
            || epsilon.iter().any(|target| live[target.index()]);
        if !live[state] {
            reversed_edges.extend(labelled.map(|target| (target, StateId::new(state))));
            reversed_edges.extend(epsilon.iter().map(|&target| (target, StateId::new(state))));
        }
    }
    if !reversed_edges.is_empty() {
        let into_live = reversed_edges
            .iter()
            .filter(|(target, _)| live[target.index()]);
        let found: Vec<_> = into_live.map(|&(_, source)| source).collect();
        let sources = reversed_edges
            .iter()
            .map(|&(target, source)| (target.index(), source));
        let sources = Rows::grouped(live.len(), sources);
        mark_reached(&mut live, found, |state| {
            sources[state.index()].iter().copied()
        });
    }
    live
}

/// Returns the reachable part of the NFA, renumbered breadth-first without gaps, so that bitsets of
/// its states are as short as possible.
pub(crate) fn compacted(flat: &FlatNfa) -> FlatNfa {
    compacted_with_numbers(flat).0
}

/// Like `compacted`, but also returns the new number of each old state. An unreachable state gets
/// `StateId::NONE`.
pub(crate) fn compacted_with_numbers(flat: &FlatNfa) -> (FlatNfa, Vec<StateId>) {
    let mut numbers = vec![StateId::NONE; flat.state_count()];
    let mut kept = Vec::new();
    let mut number = |state: StateId, kept: &mut Vec<usize>| {
        if numbers[state.index()] == StateId::NONE {
            numbers[state.index()] = StateId::new(kept.len());
            kept.push(state.index());
        }
        numbers[state.index()]
    };
    let starts = flat
        .starts
        .iter()
        .map(|&start| number(start, &mut kept))
        .collect();
    let (mut transitions, mut epsilon) = (Rows::default(), Rows::default());
    while let Some(&state) = kept.get(transitions.len()) {
        transitions.push_row(flat.transitions[state].iter().map(|transition| Transition {
            class: transition.class,
            target: number(transition.target, &mut kept),
        }));
        epsilon.push_row(
            flat.epsilon[state]
                .iter()
                .map(|&target| number(target, &mut kept)),
        );
    }
    let compact = FlatNfa {
        classes: flat.classes.clone(),
        transitions,
        epsilon,
        accepting: kept.iter().map(|&state| flat.accepting[state]).collect(),
        starts,
    };
    (compact, numbers)
}
