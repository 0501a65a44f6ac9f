//! Builds automata for tests. Most are random, with a fixed seed. There are also helpers to convert
//! a regex and to create an automaton with no edges.

use fastrand::Rng;
use proptest::prelude::{ProptestConfig, Strategy, any, prop};
use proptest::test_runner::RngSeed;

use crate::support::collections::Index;
use crate::{Alphabet, Nfa, StateId, SymbolId};

/// Returns a proptest configuration with a fixed seed, so that every run tests the same cases.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Returns a proptest strategy for NFAs with seven states and two symbols. Proptest shrinks a
/// failing NFA by removing edges.
pub(crate) fn small_nfas() -> impl Strategy<Value = Nfa> {
    const STATES: u32 = 7;
    let edge = (0..STATES, prop::option::weighted(0.85, 0..2u32), 0..STATES);
    let marks = prop::collection::vec((prop::bool::weighted(0.2), any::<bool>()), STATES as usize);
    (prop::collection::vec(edge, 0..24), marks).prop_map(|(edges, marks)| {
        let mut nfa = blank(STATES as usize, 2);
        for (state, (starts, accepts)) in nfa.states().zip(marks) {
            if starts || state.index() == 0 {
                nfa.add_start(state);
            }
            nfa.set_accepting(state, accepts);
        }
        for (from, symbol, to) in edges {
            nfa.add_edge(StateId(from), symbol.map(SymbolId), StateId(to));
        }
        nfa
    })
}

pub(crate) fn from_regex(pattern: &str) -> Nfa {
    crate::read_regex(pattern, &Default::default(), &Default::default())
        .unwrap()
        .nfa
}

/// Returns an NFA with the given numbers of states and symbols, and no edges, start states or
/// accepting states.
pub(crate) fn blank(states: usize, symbols: usize) -> Nfa {
    let mut nfa = Nfa::new(Alphabet::new(
        (0..symbols).map(|symbol| format!("s{symbol}")),
    ));
    for state in 0..states {
        nfa.add_state(&state.to_string());
    }
    nfa
}

/// Returns a random NFA with up to three start states. With probability 1/2, ε-edges are allowed.
pub(crate) fn random_nfa(rng: &mut Rng, states: usize, symbols: usize) -> Nfa {
    let mut nfa = blank(states, symbols);
    let state = |rng: &mut Rng| StateId::new(rng.usize(..states));
    for _ in 0..rng.usize(1..4) {
        nfa.add_start(state(rng));
    }
    for _ in 0..rng.usize(..=states.div_ceil(2)) {
        nfa.set_accepting(state(rng), true);
    }
    for _ in 0..rng.usize(..2) * rng.usize(..=states) {
        nfa.add_edge(state(rng), None, state(rng));
    }
    // Give several symbols the same edges, so that symbol classes have more than one member.
    let classes = rng.usize(1..=symbols.clamp(1, 6));
    for _ in 0..rng.usize(..=2 * states * classes) {
        let (from, class, to) = (state(rng), rng.usize(..classes), state(rng));
        for symbol in (class..symbols).step_by(classes) {
            nfa.add_edge(from, Some(SymbolId::new(symbol)), to);
        }
    }
    nfa
}

/// Enlarges `nfa` to `states` states, for testing the subset construction on large subsets. The
/// subsets get larger, but their number stays the same.
///
/// Each original state becomes a block of copies. Every reachable subset consists of whole blocks,
/// by induction:
///
/// - Every copy of a start state is a start state, so the first subset consists of whole blocks.
/// - For an edge p → q, each copy of q gets an edge from some copy of p, chosen at random. So if a
///   subset has all the copies of p, that edge leads to all the copies of q.
pub(crate) fn widened(nfa: &Nfa, states: usize, rng: &mut Rng) -> Nfa {
    let mut wide = blank(states, nfa.alphabet.len());
    let owner = |state: usize| StateId::new(state * nfa.state_count() / states);
    let block = |state: StateId| {
        (0..states)
            .filter(move |&member| owner(member) == state)
            .map(StateId::new)
    };
    let by_epsilon = rng.bool();
    for state in nfa.states() {
        let members: Vec<_> = block(state).collect();
        for &member in members.iter() {
            wide.set_accepting(member, nfa.is_accepting(state));
        }
        for &member in members.iter().filter(|_| nfa.starts.contains(&state)) {
            wide.add_start(member);
        }
        for pair in members.windows(2).filter(|_| by_epsilon) {
            wide.add_edge(pair[0], None, pair[1]);
        }
    }
    for (from, symbol, to) in nfa.edges() {
        let sources: Vec<_> = block(from).collect();
        for target in block(to) {
            wide.add_edge(sources[rng.usize(..sources.len())], symbol, target);
        }
    }
    wide
}
