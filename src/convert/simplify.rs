//! Shrinking an NFA before the subset construction, when only its language matters.

use petgraph::Direction;

use super::closure::{StateSet, reachable};
use super::flat::Flat;
use crate::automaton::{Arc, Index, Nfa, Rows, StateId};
use crate::machine::{FEWEST_EDGES_FOR_TWO_THREADS, join};

/// A closure with more states than this is not copied into every subset that holds it.
pub(super) const LARGEST_COPIED_CLOSURE: usize = 32;

/// The NFA without the edges and start states that cannot lead to acceptance.
pub(super) fn trimmed(nfa: &Nfa) -> Flat {
    let accepting = || nfa.states().map(|state| nfa.is_accepting(state)).collect();
    let sources = |state: StateId| {
        nfa.graph.neighbors_directed(state.into(), Direction::Incoming).map(|node| StateId::new(node.index()))
    };
    // Most large NFAs have nothing to trim, so the whole is flattened while that is found out.
    let is_large = nfa.graph.edge_count() >= FEWEST_EDGES_FOR_TWO_THREADS;
    let (mut flat, live) = join(is_large, || Flat::of(nfa), || reachable(accepting(), sources));
    if live.contains(&false) {
        drop(flat);
        flat = Flat::with_edges(nfa, nfa.edges().filter(|(_, _, to)| live[to.index()]));
    }
    flat.starts.retain(|start| live[start.index()]);
    flat
}

/// An equivalent NFA without ε-edges, or `None` if that would be far larger than this one.
///
/// An edge's target is replaced by the states of its closure that have an edge or accept, so
/// subsets that differ only in passing states coincide. A target with a large closure stays as a
/// stand-in and takes over the closure's edges: in a search for a thousand keywords, every subset
/// then holds one state in place of the thousand heads.
pub(super) fn without_epsilon(flat: &Flat, max_memory: usize) -> Option<Flat> {
    let states = flat.state_count();
    let mut allowance = (16 * flat.size() + 10_000).min(max_memory / 32);
    let mut spend = |work: usize| allowance.checked_sub(work).map(|left| allowance = left);
    let mut is_entered = vec![false; states];
    let targets = flat.arcs.items().iter().map(|arc| &arc.target);
    targets.chain(&flat.starts).for_each(|state| is_entered[state.index()] = true);

    let mut closure = StateSet::new(states);
    let (mut replacements, mut stands_for) = (Rows::default(), Rows::default());
    let mut core = Vec::new();
    for state in StateId::first(states) {
        let members = closure.close(is_entered[state.index()].then_some(state), &flat.epsilon);
        spend(members.iter().map(|member| 1 + flat.epsilon[member.index()].len()).sum())?;
        core.clear();
        core.extend(
            members.iter().filter(|member| flat.accepting[member.index()] || !flat.arcs[member.index()].is_empty()),
        );
        let (replacement, stood_for) =
            if core.len() > LARGEST_COPIED_CLOSURE { (&[state][..], &core[..]) } else { (&core[..], &[state][..]) };
        replacements.push_row(replacement.iter().copied());
        stands_for.push_row(stood_for.iter().copied());
    }

    let mut arcs = Rows::default();
    for members in stands_for.iter() {
        for arc in members.iter().flat_map(|member: &StateId| &flat.arcs[member.index()]) {
            let targets: &[StateId] = &replacements[arc.target.index()];
            spend(targets.len())?;
            targets.iter().for_each(|&target| arcs.push(Arc { class: arc.class, target }));
        }
        arcs.end_row();
    }
    Some(Flat {
        classes: flat.classes.clone(),
        arcs: arcs.into_sets(),
        epsilon: Rows::grouped(states, std::iter::empty()),
        accepting: stands_for.iter().map(|members| flat.any_accepts(members)).collect(),
        starts: flat.starts.iter().flat_map(|start| &replacements[start.index()]).copied().collect(),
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
