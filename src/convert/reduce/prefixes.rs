//! Merges NFA states that have the same incoming edges.
//!
//! Two states with the same incoming edges are reached by the same words. The subset construction
//! always puts them in the same subsets, so one state can replace the two. For example, a union of
//! many words becomes a trie, and subsets of hundreds of states shrink to a few.
//!
//! The method is a one-pass approximation of the left-invariant equivalence of Ilie and Yu
//! ("Reducing NFAs by invariant equivalences", 2003).

use crate::automaton::{StateId, Transition};
use crate::convert::{FlatNfa, Incoming};
use crate::support::collections::{IdTable, Index, Rows, mix, pair};

/// Returns an equivalent NFA in which states with the same incoming edges are merged. A start state
/// is merged only with other start states. States keep their numbers, and those that were merged
/// away become unreachable.
///
/// `flat` must have no ε-edges. It should be numbered breadth-first, so that most predecessors of a
/// state are processed before the state itself.
pub(crate) fn merge_prefixes(flat: &FlatNfa) -> FlatNfa {
    let states = flat.state_count();
    let incoming = flat.incoming();
    let mut is_start = vec![false; states];
    for start in flat.starts.iter() {
        is_start[start.index()] = true;
    }
    let mut representatives: Vec<_> = StateId::first(states).collect();
    let (mut incoming_keys, mut known, mut own) =
        (Rows::default(), IdTable::with_capacity(states), Vec::new());
    for state in 0..states {
        own.clear();
        // Record a self-loop's source as `NONE`, so that the self-loops of two states compare
        // equal.
        for &Incoming { class, source } in &incoming[state] {
            let source = if source.index() == state {
                StateId::NONE
            } else {
                representatives[source.index()]
            };
            own.push(Incoming { class, source });
        }
        own.sort_unstable();
        own.dedup();
        let hash = own.iter().fold(0, |hash, transition| {
            mix(hash, pair(transition.class.0, transition.source.0))
        });
        let is_same = |other: StateId| {
            is_start[other.index()] == is_start[state] && incoming_keys[other.index()] == *own
        };
        representatives[state] = known.find_or_insert(hash, state, is_same);
        incoming_keys.push_row(own.iter().copied());
    }

    let mut accepting = vec![false; states];
    for (representative, accepts) in representatives.iter().zip(&flat.accepting) {
        accepting[representative.index()] |= accepts;
    }
    let merged = |(from, transition): (usize, Transition)| {
        (
            representatives[from].index(),
            Transition {
                class: transition.class,
                target: representatives[transition.target.index()],
            },
        )
    };
    FlatNfa {
        classes: flat.classes.clone(),
        transitions: Rows::grouped(states, flat.transitions.entries().map(merged)).into_sets(),
        epsilon: flat.epsilon.clone(),
        accepting,
        starts: flat
            .starts
            .iter()
            .map(|start| representatives[start.index()])
            .collect(),
    }
}
