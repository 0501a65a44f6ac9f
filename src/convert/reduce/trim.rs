//! Dropping the states that no accepted word passes through.

use petgraph::Direction;

use crate::automaton::{Transition, mark_reached};
use crate::collections::{Index, Rows};
use crate::convert::FlatNfa;
use crate::{Nfa, StateId};

/// The NFA without the edges and start states that cannot lead to acceptance.
pub(crate) fn trimmed(nfa: &Nfa) -> FlatNfa {
    let sources = |state: StateId| {
        nfa.graph
            .neighbors_directed(state.into(), Direction::Incoming)
            .map(|node| StateId::new(node.index()))
    };
    let mut live = vec![false; nfa.state_count()];
    mark_reached(
        &mut live,
        nfa.states().filter(|&state| nfa.is_accepting(state)),
        sources,
    );
    let mut flat = FlatNfa::with_edges(nfa, nfa.edges().filter(|(_, _, to)| live[to.index()]));
    flat.starts.retain(|start| live[start.index()]);
    flat
}

/// Only the reachable states, numbered breadth-first and densely, so that bitsets of them are short.
pub(crate) fn compacted(flat: &FlatNfa) -> FlatNfa {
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
    FlatNfa {
        classes: flat.classes.clone(),
        transitions,
        epsilon,
        accepting: kept.iter().map(|&state| flat.accepting[state]).collect(),
        starts,
    }
}
