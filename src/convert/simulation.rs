//! The simulation preorder of an NFA without ε-edges.
//!
//! `q` simulates `p` if it accepts whenever `p` does and answers each edge of `p` with an edge
//! to a state that simulates its target. Then `p` adds no word to a subset that holds `q`, so
//! subsets that differ only in such states can be one DFA state. On NFAs from model checkers and
//! logic solvers this leaves little more than the minimal DFA to build.

use super::bits::{self, Matrix};
use super::flat::Flat;

/// For each state, the states that it simulates, itself included. `None` once `allowance`
/// (about one unit for each edge or word visited) is used up.
pub(super) fn simulated_states(flat: &Flat, mut allowance: usize) -> Option<Matrix> {
    let (states, classes) = (flat.state_count(), flat.classes.len());
    let mut simulators = Matrix::new(states);
    let words = simulators.words;
    allowance = allowance.checked_sub((flat.size() + classes) * words)?;
    let incoming = flat.incoming();

    // To begin with, a state is simulated by all that match its acceptance and have its symbols.
    let mut answering = vec![0; classes * words];
    flat.arcs.entries().for_each(|(state, arc)| bits::insert(&mut answering[arc.class.index() * words..], state));
    let everyone = bits::from_flags(std::iter::repeat_n(true, states), words);
    let accepting = bits::from_flags(flat.accepting.iter().copied(), words);
    for state in 0..states {
        let row = simulators.row_mut(state);
        row.copy_from_slice(if flat.accepting[state] { &accepting } else { &everyone });
        flat.arcs[state].iter().for_each(|arc| _ = bits::intersect(row, &answering[arc.class.index() * words..]));
    }

    // An edge p → t leaves p only the simulators that have such an edge to a simulator of t.
    // States with few simulators go first: they cost least and remove most.
    let mut is_stale = vec![true; states];
    while is_stale.contains(&true) {
        let mut order: Vec<usize> = (0..states).filter(|&state| is_stale[state]).collect();
        order.sort_by_cached_key(|&state| bits::count(simulators.row(state)));
        allowance = allowance.checked_sub(states)?;
        for target in order {
            is_stale[target] = false;
            incoming[target].iter().for_each(|arc| answering[arc.class.index() * words..][..words].fill(0));
            let mut work = (2 * incoming[target].len() + 1) * words;
            for simulator in bits::members(simulators.row(target)) {
                work += incoming[simulator].len();
                for arc in &incoming[simulator] {
                    bits::insert(&mut answering[arc.class.index() * words..], arc.target.index());
                }
            }
            for arc in &incoming[target] {
                let source = arc.target.index();
                is_stale[source] |=
                    bits::intersect(simulators.row_mut(source), &answering[arc.class.index() * words..]);
            }
            allowance = allowance.checked_sub(work)?;
        }
    }

    let mut simulated = Matrix::new(states);
    for state in 0..states {
        bits::members(simulators.row(state)).for_each(|simulator| bits::insert(simulated.row_mut(simulator), state));
    }
    Some(simulated)
}
