//! Shrinking an NFA before the subset construction, when only its language matters.

use petgraph::Direction;

use super::closure::{Components, StateSet};
use super::flat::Flat;
use crate::automaton::{Arc, Index, Nfa, Rows, StateId, mark_reached};

/// A closure with more states than this is not copied into every subset that holds it.
pub(super) const LARGEST_COPIED_CLOSURE: usize = 32;

/// The NFA without the edges and start states that cannot lead to acceptance.
pub(super) fn trimmed(nfa: &Nfa) -> Flat {
    let sources = |state: StateId| {
        nfa.graph.neighbors_directed(state.into(), Direction::Incoming).map(|node| StateId::new(node.index()))
    };
    let mut live = vec![false; nfa.state_count()];
    mark_reached(&mut live, nfa.states().filter(|&state| nfa.is_accepting(state)), sources);
    let mut flat = Flat::with_edges(nfa, nfa.edges().filter(|(_, _, to)| live[to.index()]));
    flat.starts.retain(|start| live[start.index()]);
    flat
}

/// An equivalent NFA without ε-edges, or `None` if that would be far larger than this one.
///
/// An edge's target is replaced by the states of its closure that have an edge or accept, so
/// subsets that differ only in passing states coincide. A state with a large closure stays as a
/// stand-in and takes over the closure's edges: in a search for a thousand keywords, every subset
/// then holds one state in place of the thousand heads.
pub(super) fn without_epsilon(flat: &Flat, max_memory: usize) -> Option<Flat> {
    let mut allowance = (16 * flat.size() + 10_000).min(max_memory / 32);
    let mut spend = |work: usize| allowance.checked_sub(work).map(|left| allowance = left);
    let components = Components::new(&flat.epsilon);
    let (mut replacements, mut stands_for) = (Rows::default(), Vec::new());
    let mut core: Vec<StateId> = Vec::new();
    for (members, later) in components.members.iter().zip(components.later.iter()) {
        core.clear();
        core.extend(
            members.iter().filter(|member| flat.accepting[member.index()] || !flat.arcs[member.index()].is_empty()),
        );
        core.extend(later.iter().flat_map(|&other| &replacements[other]));
        spend(core.len())?;
        core.sort_unstable();
        core.dedup();
        if core.len() > LARGEST_COPIED_CLOSURE {
            stands_for.extend(core.drain(..).map(|member| (members[0].index(), member)));
            core.push(members[0]);
        }
        replacements.push_row(core.iter().copied());
    }
    let replaced = |state: StateId| &replacements[components.of[state.index()]];

    // A stand-in's closure may hold further stand-ins, so each is followed down once it is reached.
    let states = flat.state_count();
    let (nested, mut closure) = (Rows::grouped(states, stands_for.iter().copied()), StateSet::new(states));
    let mut is_entered = vec![false; states];
    let entered = flat.arcs.items().iter().map(|arc| &arc.target).chain(&flat.starts);
    entered.flat_map(|&state| replaced(state)).for_each(|state| is_entered[state.index()] = true);
    let (mut arcs, mut accepting) = (Rows::default(), Vec::new());
    for state in StateId::first(states) {
        let members = closure.close(is_entered[state.index()].then_some(state), &nested);
        spend(members.len())?;
        for arc in members.iter().flat_map(|member| &flat.arcs[member.index()]) {
            spend(replaced(arc.target).len())?;
            replaced(arc.target).iter().for_each(|&target| arcs.push(Arc { class: arc.class, target }));
        }
        arcs.end_row();
        accepting.push(flat.any_accepts(members));
    }
    Some(Flat {
        classes: flat.classes.clone(),
        arcs: arcs.into_sets(),
        epsilon: Rows::grouped(states, std::iter::empty()),
        accepting,
        starts: flat.starts.iter().flat_map(|&start| replaced(start)).copied().collect(),
    })
}

/// Only the reachable states, numbered breadth-first and densely, so that bitsets of them are short.
pub(super) fn compacted(flat: &Flat) -> Flat {
    let mut numbers = vec![StateId::NONE; flat.state_count()];
    let mut kept = Vec::new();
    let mut number = |state: StateId, kept: &mut Vec<usize>| {
        if numbers[state.index()] == StateId::NONE {
            numbers[state.index()] = StateId::new(kept.len());
            kept.push(state.index());
        }
        numbers[state.index()]
    };
    let starts = flat.starts.iter().map(|&start| number(start, &mut kept)).collect();
    let (mut arcs, mut epsilon) = (Rows::default(), Rows::default());
    while let Some(&state) = kept.get(arcs.len()) {
        arcs.push_row(
            flat.arcs[state].iter().map(|arc| Arc { class: arc.class, target: number(arc.target, &mut kept) }),
        );
        epsilon.push_row(flat.epsilon[state].iter().map(|&target| number(target, &mut kept)));
    }
    Flat {
        classes: flat.classes.clone(),
        arcs,
        epsilon,
        accepting: kept.iter().map(|&state| flat.accepting[state]).collect(),
        starts,
    }
}
