//! Removes ε-edges before the subset construction, by redirecting each edge to the states in its
//! target's ε-closure.

use crate::automaton::{StateId, Transition};
use crate::convert::{Components, FlatNfa, StateSet};
use crate::support::collections::{Index, Rows};

/// The maximum number of edges that ε-removal creates in place of one edge.
///
/// ε-removal normally replaces an edge `p → q` by edges from `p` to the states in the ε-closure of
/// `q`. If the closure is too large, `p` keeps a single edge to `q`, and `q` takes over the edges
/// of the whole closure. See [`without_epsilon`] for the details.
pub(crate) const MAX_COPIED_CLOSURE: usize = 32;

/// Limits how much larger ε-removal may make an NFA.
///
/// ε-removal has a budget of `MAX_GROWTH × (input states + input edges) + BASE_BUDGET`. Each new
/// edge costs 1. Computing an ε-closure costs 1 for each state that is collected. ε-removal gives
/// up when the budget runs out.
const MAX_GROWTH: usize = 16;
/// The part of ε-removal's work budget that does not depend on the NFA's size. It lets a small NFA
/// grow by more than the factor `MAX_GROWTH`.
const BASE_BUDGET: usize = 10_000;
/// The estimated bytes per edge produced, used to keep ε-removal within the memory limit.
const BYTES_PER_EDGE: usize = 32;

/// Returns an equivalent NFA without ε-edges, or `None` if it would be far larger than `flat` or
/// exceed `max_memory` bytes. No states are added.
///
/// Call a state *important* if it accepts or has an outgoing edge on a symbol. An edge `p -a→ q` is
/// replaced by `a`-edges from `p` to the important states in the ε-closure of `q`. Skipping the
/// unimportant states helps the subset construction: subsets that differed only in those states
/// become equal.
///
/// One edge is never replaced by more than `MAX_COPIED_CLOSURE` edges. If the closure is too large,
/// `p` gets a single edge to `q`, or to another state with the same ε-closure. The target of this
/// edge then gets a copy of every symbol edge in the closure.
pub(crate) fn without_epsilon(flat: &FlatNfa, max_memory: usize) -> Option<FlatNfa> {
    let mut budget = (MAX_GROWTH * flat.size() + BASE_BUDGET).min(max_memory / BYTES_PER_EDGE);
    let mut spend = |work: usize| budget.checked_sub(work).map(|left| budget = left);
    let components = Components::new(&flat.epsilon);
    let (mut replacements, mut large_closures) = (Rows::default(), Vec::new());
    let mut important: Vec<StateId> = Vec::new();
    // States on a cycle of ε-edges have the same ε-closure. So compute one closure for each
    // strongly connected component of the ε-edges, and store its important states as a row of
    // `replacements`. A state is important if it accepts or has an outgoing edge on a symbol.
    //
    // Later, each edge into the component is replaced by edges to the states in that row.
    for (members, successors) in components.members.iter().zip(components.successors.iter()) {
        important.clear();
        important.extend(members.iter().filter(|member| {
            flat.accepting[member.index()] || !flat.transitions[member.index()].is_empty()
        }));
        // A successor with a large ε-closure contributes only one state, as explained below.
        important.extend(successors.iter().flat_map(|&other| &replacements[other]));
        spend(important.len())?;
        important.sort_unstable();
        important.dedup();
        // An edge into a large ε-closure would be replaced by too many edges. So let one state,
        // the *representative*, stand in for the whole closure. Any state in `members` will do,
        // because they all have the same closure.
        //
        // For example, in `.*(word1|…|word1000)`, the closure after `.` holds one state per word.
        // Without a representative, every DFA state would contain these 1,000 states.
        if important.len() > MAX_COPIED_CLOSURE {
            large_closures.extend(
                important
                    .drain(..)
                    .map(|member| (members[0].index(), member)),
            );
            important.push(members[0]);
        }
        replacements.push_row(important.iter().copied());
    }
    let replaced = |state: StateId| &replacements[components.of[state.index()]];

    // Build the new edges. Above, each large ε-closure was replaced by just one of its states, the
    // representative. So the representative needs the edges of every state in the closure.
    //
    // `nested[r]` lists the states that the representative `r` replaced. A listed state may itself
    // have replaced another large closure, so the loop below follows `nested` transitively.
    let states = flat.state_count();
    let (nested, mut closure) = (
        Rows::grouped(states, large_closures.iter().copied()),
        StateSet::new(states),
    );
    let mut is_entered = vec![false; states];
    let entered = flat
        .transitions
        .items()
        .iter()
        .map(|transition| &transition.target)
        .chain(&flat.starts);
    for state in entered.flat_map(|&state| replaced(state)) {
        is_entered[state.index()] = true;
    }
    let (mut transitions, mut accepting) = (Rows::default(), Vec::new());
    for state in StateId::first(states) {
        let members = closure.close(is_entered[state.index()].then_some(state), &nested);
        spend(members.len())?;
        for transition in members
            .iter()
            .flat_map(|member| &flat.transitions[member.index()])
        {
            spend(replaced(transition.target).len())?;
            for &target in replaced(transition.target).iter() {
                transitions.push(Transition {
                    class: transition.class,
                    target,
                });
            }
        }
        transitions.end_row();
        accepting.push(flat.any_accepts(members));
    }
    Some(FlatNfa {
        classes: flat.classes.clone(),
        transitions: transitions.into_sets(),
        epsilon: Rows::grouped(states, std::iter::empty()),
        accepting,
        starts: flat
            .starts
            .iter()
            .flat_map(|&start| replaced(start))
            .copied()
            .collect(),
    })
}

/// Handles the simple case in which ε-edges can only be taken before the first symbol. Every state
/// in the ε-closure of the start states becomes a start state, and the ε-edges are removed. Returns
/// whether this case applied.
pub(crate) fn close_starts(flat: &mut FlatNfa) -> bool {
    let mut targets = flat
        .transitions
        .items()
        .iter()
        .map(|transition| transition.target);
    if targets.any(|target| !flat.epsilon[target.index()].is_empty()) {
        return false;
    }
    let mut closure = StateSet::new(flat.state_count());
    flat.starts = closure
        .close(flat.starts.iter().copied(), &flat.epsilon)
        .to_vec();
    flat.epsilon = Rows::grouped(flat.state_count(), std::iter::empty());
    true
}
