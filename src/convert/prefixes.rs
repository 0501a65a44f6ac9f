//! Merging states that are entered in just the same ways.
//!
//! Such states are in the same subsets, so one can stand for all. A choice between many words
//! becomes a tree of their prefixes, and subsets of hundreds of states shrink to a few.

use super::flat::Flat;
use super::id_table::IdTable;
use crate::automaton::{Arc, Index, Rows, StateId};
use crate::machine::mix;

/// An equivalent NFA, in which the states that were merged away are unreachable. The given one
/// has no ε-edges, and is numbered breadth-first, so that a state's sources mostly come before it.
pub(super) fn shared(flat: &Flat) -> Flat {
    let states = flat.state_count();
    let incoming = flat.incoming();
    let mut is_start = vec![false; states];
    flat.starts.iter().for_each(|start| is_start[start.index()] = true);
    let mut leaders: Vec<_> = StateId::first(states).collect();
    let (mut entrances, mut known, mut own) = (Rows::default(), IdTable::with_capacity(states), Vec::new());
    for state in 0..states {
        own.clear();
        // A loop matches another state's loop.
        let source = |arc: &Arc| if arc.target.index() == state { StateId::NONE } else { leaders[arc.target.index()] };
        own.extend(incoming[state].iter().map(|arc| Arc { class: arc.class, target: source(arc) }));
        own.sort_unstable();
        own.dedup();
        let hash = own.iter().fold(0, |hash, arc| mix(hash, arc.bits()));
        let is_same = |other: StateId| is_start[other.index()] == is_start[state] && entrances[other.index()] == *own;
        leaders[state] = known.find_or_insert(hash, state, is_same);
        entrances.push_row(own.iter().copied());
    }

    let mut accepting = vec![false; states];
    leaders.iter().zip(&flat.accepting).for_each(|(leader, accepts)| accepting[leader.index()] |= accepts);
    let merged = |(from, arc): (usize, Arc)| {
        (leaders[from].index(), Arc { class: arc.class, target: leaders[arc.target.index()] })
    };
    Flat {
        classes: flat.classes.clone(),
        arcs: Rows::grouped(states, flat.arcs.entries().map(merged)).into_sets(),
        epsilon: flat.epsilon.clone(),
        accepting,
        starts: flat.starts.iter().map(|start| leaders[start.index()]).collect(),
    }
}
