//! Tests every determinization and minimization method against the naive algorithms in `testing`,
//! with inputs just below and above the sizes at which the implementation switches algorithm.
//!
//! The submodules test hash collisions, state elimination, memory limits, the operations on
//! automata, the alternatives to the subset construction, and how much each optimization saves.

use crate::testing::{
    Naive, Set, blank, naive_minimum, random_nfa, seeded, small_nfas, table_of, widened, words,
};

mod collisions;
mod elimination;
pub(crate) mod memory;
mod operations;
mod routes;
mod savings;

use fastrand::Rng;
use proptest::proptest;

use super::determinize::{Goal, Route, Tuning, determinize};
use super::minimize::minimize;
use crate::Limits;
use crate::automaton::{Nfa, StateId, SymbolId};
use crate::convert::reduce::MAX_COPIED_CLOSURE;
use crate::support::collections::Index;

/// Returns a list of settings for testing with small NFAs. Together they force the use of every
/// determinization algorithm, subset representation and successor table.
fn tunings() -> Vec<Tuning> {
    let eager = Tuning {
        trial: 0,
        attempt: 0,
        ..Tuning::default()
    };
    vec![
        Tuning::default(),
        Tuning {
            route: Some(Route::DoubleReversal),
            ..Tuning::default()
        },
        Tuning {
            route: Some(Route::DoubleReversal),
            ..eager
        },
        Tuning {
            route: Some(Route::OnTheFly),
            reduction_period: 1,
            ..eager
        },
        Tuning {
            route: Some(Route::OnTheFly),
            reduction_period: 3,
            simulation_on_the_fly: 0,
            ..eager
        },
        Tuning {
            max_bitset_states: 0,
            ..eager
        },
        eager,
        Tuning {
            simulation: 0,
            ..eager
        },
        Tuning {
            max_byte_table_words: 0,
            ..eager
        },
        Tuning {
            simulation: 0,
            max_byte_table_words: 0,
            ..eager
        },
        Tuning {
            simulation: 0,
            max_byte_table_words: 0,
            max_merged_masks: 0,
            ..eager
        },
        Tuning {
            max_byte_table_words: 0,
            max_masks: 8,
            ..eager
        },
    ]
}

/// Asserts that determinizing and minimizing `nfa` agree with the naive algorithms, under each of
/// the settings from `tunings`. `case` identifies the input in failure messages.
fn check_all_tunings(nfa: &Nfa, case: &str) {
    let limits = Limits::default();
    let (subsets, table) = Naive::new(nfa).subsets();
    let minimum = naive_minimum(&table);
    for tuning in tunings() {
        let textbook = determinize(nfa, Goal::Subsets, &limits, tuning).unwrap();
        let found: Vec<Set> = textbook
            .origin
            .as_ref()
            .unwrap()
            .subsets
            .iter()
            .map(|row| row.iter().copied().collect())
            .collect();
        assert_eq!(found, subsets, "{case} {tuning:?}");
        assert_eq!(table_of(&textbook), table, "{case} {tuning:?}");
        let fast = determinize(nfa, Goal::Language, &limits, tuning).unwrap();
        for (dfa, min_hashed) in [(&textbook, 0), (&fast, 0), (&fast, usize::MAX)] {
            let found = minimize(dfa.clone(), &limits, min_hashed).unwrap();
            assert_eq!(table_of(&found), minimum, "{case} {tuning:?} {min_hashed}");
        }
    }
}

/// Returns a random DFA with almost as many symbol classes as symbols.
///
/// Two symbols share a class only if they lead to the same target from every state. That is rare
/// here, because each state after the start state has a random target for every symbol.
pub(crate) fn many_classes(states: usize, symbols: usize) -> Nfa {
    let (mut rng, mut nfa) = (Rng::with_seed(1), blank(states, symbols));
    nfa.add_start(StateId(0));
    nfa.set_accepting(StateId(1), true);
    nfa.add_edge(StateId(0), Some(SymbolId(0)), StateId(1));
    for state in nfa.states().skip(1) {
        for symbol in SymbolId::first(symbols) {
            nfa.add_edge(state, Some(symbol), StateId::new(rng.usize(1..states)));
        }
    }
    nfa
}

/// Returns an NFA over one symbol whose states form a cycle. About half of the states are start
/// states.
///
/// Reading a symbol rotates the set of current states by one place. So the DFA has as many states
/// as the NFA, and each DFA state contains about half of the cycle.
fn ring(states: usize) -> Nfa {
    let (mut rng, mut nfa) = (Rng::with_seed(1), blank(states, 1));
    nfa.set_accepting(StateId(0), true);
    for state in nfa.states() {
        let next = StateId::new((state.index() + 1) % states);
        nfa.add_edge(state, Some(SymbolId(0)), next);
        if rng.bool() {
            nfa.add_start(state);
        }
    }
    nfa
}

#[test]
fn degenerate_automata_convert() {
    for (states, symbols, starts, accepts) in [
        (0, 0, false, false),
        (0, 1, false, false),
        (1, 0, true, true),
        (1, 2, true, false),
        (2, 1, false, true),
    ] {
        let mut nfa = blank(states, symbols);
        for state in nfa.states().filter(|_| starts) {
            nfa.add_start(state);
        }
        for state in nfa.states() {
            nfa.set_accepting(state, accepts);
        }
        check_all_tunings(&nfa, &format!("{states} states"));
    }
}

#[test]
fn small_nfas_match_the_naive_algorithms() {
    for seed in 0..1200 {
        let mut rng = Rng::with_seed(seed);
        let (states, symbols) = (rng.usize(1..12), rng.usize(1..5));
        check_all_tunings(
            &random_nfa(&mut rng, states, symbols),
            &format!("seed {seed}"),
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn shrinkable_nfas_match_the_naive_algorithms(nfa in small_nfas()) {
        check_all_tunings(&nfa, "");
    }
}

/// After a few thousand subsets, the subset construction starts to process them in batches. This
/// test covers the batches, both with and without the states × classes table (`DenseMoves`).
#[test]
fn large_constructions_on_lists_are_right_with_a_dense_table_and_without() {
    let on_lists = Tuning {
        max_bitset_states: 0,
        ..Tuning::default()
    };
    // Run once with the states × classes table and once without. To turn the table off, add 9
    // *rare* symbols, which label only one edge each. The table would then be too wide and mostly
    // empty, so the construction does not use it.
    for rare_symbols in [0, 9] {
        let length = 14;
        let mut nfa = blank(length + 1 + rare_symbols, 2 + rare_symbols);
        let last = StateId::new(length);
        nfa.add_start(StateId(0));
        nfa.set_accepting(last, true);
        for (symbol, to) in [(0, 0), (1, 0), (0, 1)] {
            nfa.add_edge(StateId(0), Some(SymbolId(symbol)), StateId(to));
        }
        for (from, symbol) in (1..last.0).flat_map(|from| [(from, 0), (from, 1)]) {
            nfa.add_edge(StateId(from), Some(SymbolId(symbol)), StateId(from + 1));
        }
        for rare in 0..rare_symbols as u32 {
            nfa.add_edge(last, Some(SymbolId(2 + rare)), StateId(last.0 + 1 + rare));
        }
        let dfa = determinize(&nfa, Goal::Subsets, &Limits::default(), on_lists).unwrap();
        assert!(
            table_of(&dfa) == Naive::new(&nfa).subsets().1,
            "{rare_symbols}"
        );
    }
}

#[test]
fn large_alphabets_match_the_naive_algorithms() {
    for (seed, symbols) in (0..).zip([7, 26, 63, 64, 65, 256].repeat(4)) {
        check_all_tunings(
            &random_nfa(&mut Rng::with_seed(seed), 6, symbols),
            &format!("seed {seed}"),
        );
    }
}

#[test]
fn hundreds_of_classes_match_the_naive_algorithms() {
    let (nfa, limits) = (many_classes(20, 200), Limits::default());
    let minimum = naive_minimum(&Naive::new(&nfa).subsets().1);
    for tuning in tunings() {
        // Skip double reversal, because the DFA for this reversed language is huge.
        if tuning.route != Some(Route::DoubleReversal) {
            let dfa = determinize(&nfa, Goal::Language, &limits, tuning).unwrap();
            let found = table_of(&dfa.minimize(&limits).unwrap());
            assert_eq!(found, minimum, "{tuning:?}");
        }
    }
}

#[test]
fn crowded_subsets_that_differ_in_every_word_match_the_naive_algorithms() {
    check_all_tunings(&ring(200), "");
}

#[test]
fn a_large_nfa_that_branches_at_its_start_matches_the_naive_algorithm() {
    let mut nfa = blank(25_000, 30);
    nfa.add_start(StateId(0));
    for symbol in SymbolId::first(30) {
        nfa.add_edge(StateId(0), Some(symbol), StateId(symbol.0 + 1));
    }
    let dfa = nfa.determinize(&Limits::default()).unwrap();
    assert_eq!(table_of(&dfa), Naive::new(&nfa).subsets().1);
}

#[test]
fn dfas_with_wide_rows_and_twin_states_match_the_naive_algorithms() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let (distinct, symbols) = (rng.usize(2..20), rng.usize(6..14));
        let mut nfa = blank(2 * distinct, symbols);
        nfa.add_start(StateId(0));
        for state in 0..distinct {
            let (accepts, targets) = (rng.bool(), [state + 1, rng.usize(..distinct)]);
            for symbol in SymbolId::first(symbols) {
                let target = targets[rng.usize(..2)] % distinct;
                for twin in [state, state + distinct].map(StateId::new) {
                    nfa.set_accepting(twin, accepts);
                    nfa.add_edge(
                        twin,
                        Some(symbol),
                        StateId::new(target + distinct * rng.usize(..2)),
                    );
                }
            }
        }
        check_all_tunings(&nfa, &format!("seed {seed}"));
    }
}

#[test]
fn wide_subsets_match_on_both_sides_of_each_bitset_width() {
    let closures = [6 * MAX_COPIED_CLOSURE, 6 * MAX_COPIED_CLOSURE + 6];
    let sizes = [8, 9, 63, 64, 65, 128, 129, 192, 193, 256, 257, 700]
        .into_iter()
        .chain(closures);
    for (seed, states) in (0..).zip(sizes.flat_map(|states| [states; 8])) {
        let mut rng = Rng::with_seed(seed);
        let narrow = random_nfa(&mut rng, 6, 1 + seed as usize % 4);
        check_all_tunings(&widened(&narrow, states, &mut rng), &format!("seed {seed}"));
    }
}

#[test]
fn hundreds_of_subsets_with_a_common_part_match_the_naive_algorithms() {
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let mut narrow = blank(10, 2);
        narrow.add_start(StateId(0));
        narrow.add_edge(StateId(0), Some(SymbolId(0)), StateId(1));
        narrow.set_accepting(StateId(9), true);
        for (state, symbol) in (0..9).flat_map(|state| [(state, 0), (state, 1)]) {
            narrow.add_edge(
                StateId(state),
                Some(SymbolId(symbol)),
                StateId(state + u32::from(state > 0)),
            );
        }
        narrow.add_edge(
            StateId(rng.u32(5..10)),
            Some(SymbolId(1)),
            StateId(rng.u32(5..10)),
        );
        check_all_tunings(
            &widened(&narrow, rng.usize(10..400), &mut rng),
            &format!("seed {seed}"),
        );
    }
}

#[test]
fn word_lists_and_long_cycles_match_the_naive_algorithms() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let states = rng.usize(2..400);
        let mut nfa = blank(states, 2);
        nfa.add_start(StateId(0));
        let period = rng.usize(1..40);
        for state in 1..states {
            let (from, symbol) = match seed % 3 {
                0 => (
                    if rng.usize(..6) == 0 { 0 } else { state - 1 },
                    rng.usize(..2),
                ),
                _ => (state - 1, 0),
            };
            nfa.add_edge(
                StateId::new(from),
                Some(SymbolId::new(symbol)),
                StateId::new(state),
            );
            // Unless `seed % 3 == 0`, this loop builds a chain `0 → 1 → 2 → …`. A chain needs many
            // rounds of Moore's refinement, but `moore` detects chains and skips most rounds.
            // To test those rounds too, sometimes hide the chain: give each state a second edge,
            // back to the start state.
            if seed % 3 == 2 {
                nfa.add_edge(StateId::new(state), Some(SymbolId(1)), StateId(0));
            }
            nfa.set_accepting(StateId::new(state), state % period == 0);
        }
        if seed % 3 > 0 {
            nfa.add_edge(
                StateId::new(states - 1),
                Some(SymbolId(0)),
                StateId::new(rng.usize(..2) * rng.usize(..states)),
            );
        }
        check_all_tunings(&nfa, &format!("seed {seed}"));
    }
}

#[test]
fn hashing_on_two_threads_agrees_with_hopcroft() {
    let limits = Limits::default();
    let mut rng = Rng::with_seed(1);
    // The DFA must have enough transitions to reach `MIN_EDGES_FOR_TWO_THREADS` in `moore`.
    const SYMBOLS: usize = 7;
    let (states, distinct) = (120_000, 40_000);
    let mut nfa = blank(states, SYMBOLS);
    nfa.add_start(StateId(0));
    let rows: Vec<_> = (0..distinct)
        .map(|_| {
            (
                rng.u8(..8) == 0,
                [(); SYMBOLS].map(|()| rng.usize(..distinct)),
            )
        })
        .collect();
    for state in nfa.states() {
        let (accepts, targets) = rows[state.index() % distinct];
        nfa.set_accepting(state, accepts);
        for (symbol, target) in nfa.alphabet.symbols().zip(targets) {
            nfa.add_edge(
                state,
                Some(symbol),
                StateId::new(target + distinct * rng.usize(..3)),
            );
        }
    }
    let dfa = nfa.to_dfa(&limits).unwrap();
    let (hashed, refined) = (
        minimize(dfa.clone(), &limits, 0).unwrap(),
        minimize(dfa.clone(), &limits, usize::MAX).unwrap(),
    );
    assert!(hashed.state_count() < dfa.state_count() / 2);
    assert!(table_of(&hashed) == table_of(&refined));
}

#[test]
fn every_form_accepts_the_words_of_direct_simulation() {
    let limits = Limits::default();
    for seed in 0..300 {
        let nfa = random_nfa(&mut Rng::with_seed(seed), 1 + seed as usize % 8, 2);
        let (naive, plain) = (Naive::new(&nfa), nfa.remove_epsilon(&limits).unwrap());
        assert!(plain.edges().all(|edge| edge.1.is_some()));
        let complete = nfa.minimize(&limits).unwrap().complete(&limits).unwrap();
        assert_eq!(complete.edge_count(), 2 * complete.state_count());
        let mut newest = 0;
        for target in table_of(&complete).iter().flat_map(|row| &row.1).flatten() {
            assert!(*target <= newest + 1, "seed {seed}: not breadth-first");
            newest = newest.max(*target);
        }
        for word in words(2, 5) {
            assert_eq!(
                [
                    nfa.accepts(&word),
                    plain.accepts(&word),
                    complete.accepts(&word)
                ],
                [naive.accepts(&word); 3],
                "seed {seed}"
            );
        }
    }
}
