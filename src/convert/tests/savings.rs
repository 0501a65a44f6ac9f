//! Tests that each optimization takes effect, by counting states and checking the strategies used.
//! Correctness tests cannot show this, because an optimization that does nothing is also correct.

use crate::convert::determinize::{Goal, Tuning, determinize};
use crate::convert::{FlatNfa, reduce};
use crate::support::collections::{Index, bits};
use crate::testing::{blank, from_regex};
use crate::{Limits, Nfa, StateId, Strategy, SymbolId};

fn without_epsilon(nfa: &Nfa) -> FlatNfa {
    reduce::compacted(&reduce::without_epsilon(&reduce::trimmed(nfa), usize::MAX).unwrap())
}

/// Runs the plain subset construction, and returns the strategies used and the number of DFA
/// states.
fn strategies_and_states(nfa: &Nfa) -> (Vec<Strategy>, usize) {
    let limits = Limits::default();
    let plain = Tuning {
        attempt: 0,
        head_start: u64::MAX >> 4,
        ..Tuning::default()
    };
    let states = determinize(nfa, Goal::Language, &limits, plain)
        .unwrap()
        .state_count();
    (limits.progress.take_strategies(), states)
}

/// Returns an NFA that searches for all 1,296 four-letter words over a to f, with a separate path
/// for each word.
fn keyword_search() -> Nfa {
    let letters = || 'a'..='f';
    let pairs =
        || letters().flat_map(move |first| letters().map(move |second| format!("{first}{second}")));
    let words: Vec<_> = pairs()
        .flat_map(|front| pairs().map(move |back| format!("{front}{back}")))
        .collect();
    from_regex(&format!("[a-f]*({})", words.join("|")))
}

#[test]
fn trimming_drops_the_states_that_cannot_accept() {
    let trimmed = reduce::compacted(&reduce::trimmed(&from_regex("ab|ccc∅")));
    assert_eq!(trimmed.transitions.items().len(), 2);
}

#[test]
fn folding_closures_leaves_only_the_important_states() {
    assert_eq!(without_epsilon(&from_regex("(a|b)*abb")).state_count(), 6);
}

#[test]
fn a_large_closure_stays_one_state() {
    let starts = without_epsilon(&keyword_search()).starts.len();
    assert!(
        starts <= reduce::MAX_COPIED_CLOSURE,
        "{starts} in place of 1,296"
    );
}

#[test]
fn merging_prefixes_makes_a_tree_of_a_list_of_words() {
    let list = without_epsilon(&from_regex("abcd|abce|abff"));
    let tree = reduce::compacted(&reduce::merge_prefixes(&list));
    // The trie has a state for each of the prefixes ε, a, ab, abc and abf, plus the accepting
    // state.
    assert_eq!((list.state_count(), tree.state_count()), (13, 6));
}

#[test]
fn a_search_for_many_words_has_its_prefixes_merged() {
    assert_eq!(
        strategies_and_states(&keyword_search()).0[0],
        Strategy::PrefixMerging
    );
}

#[test]
fn the_simulation_preorder_of_a_chain_that_ends_in_a_loop_is_total() {
    let chain = without_epsilon(&from_regex("[ab]{5}[ab]*"));
    let simulated = reduce::simulated_states(&chain, usize::MAX, &Limits::default()).unwrap();
    let counts: Vec<_> = (0..5)
        .map(|state| bits::count(simulated.row(state)))
        .collect();
    // After ε-removal, the NFA has these edges on `[ab]`, and only F accepts:
    //
    //     0 → 1 → 2 → 3 → 4 → {L, F}        L → {L, F}
    //
    // `counts` holds the number of states simulated by each of the states 0 to 4:
    //
    // - Each simulates itself and the states to its left, which are further from F.
    // - State 4 also simulates L, because the two have the same edges.
    assert_eq!(counts, [1, 2, 3, 4, 6]);
    assert!(reduce::simulated_states(&chain, 10, &Limits::default()).is_none());
}

#[test]
fn simulation_leaves_little_more_than_the_minimal_dfa() {
    let (strategies, states) = strategies_and_states(&from_regex("[ab]*a[ab]{16}[ab]*"));
    assert_eq!(strategies, [Strategy::Simulation]);
    assert!(states <= 20, "{states}");
}

#[test]
fn small_jobs_and_narrow_subsets_stay_on_lists_and_wide_subsets_go_to_bitsets() {
    assert_eq!(
        strategies_and_states(&from_regex("(a|b)*abb")).0,
        [Strategy::Lists]
    );
    assert_eq!(
        strategies_and_states(&from_regex("(ab){20000}")).0,
        [Strategy::Lists]
    );
    let limits = Limits::default();
    from_regex("(a|b)*a(a|b){12}").determinize(&limits).unwrap();
    assert_eq!(limits.progress.take_strategies(), [Strategy::Bitsets]);
}

#[test]
fn symbols_with_the_same_edges_are_one_class() {
    assert_eq!(
        FlatNfa::of(&from_regex("[a-z]*[a-c][0-9]")).classes.len(),
        3
    );
}

#[test]
fn a_trial_that_exceeds_a_limit_falls_back_to_simulation() {
    let limits = Limits::default().with_max_memory(20_000);
    let plain = Tuning {
        attempt: 0,
        head_start: u64::MAX >> 4,
        ..Tuning::default()
    };
    determinize(
        &from_regex("[ab]*a[ab]{16}[ab]*"),
        Goal::Language,
        &limits,
        plain,
    )
    .unwrap();
    assert_eq!(limits.progress.take_strategies(), [Strategy::Simulation]);
}

#[test]
fn symbols_are_one_class_whatever_the_order_of_their_edges() {
    let mut nfa = blank(3, 3);
    for (symbol, targets) in SymbolId::first(3).zip([[1, 2], [2, 1], [0, 1]]) {
        for target in targets {
            nfa.add_edge(StateId(0), Some(symbol), StateId(target));
        }
    }
    let flat = FlatNfa::of(&nfa);
    let edges = flat.transitions.items().iter();
    let edges: Vec<_> = edges.map(|edge| (edge.class.0, edge.target.0)).collect();
    assert_eq!(edges, [(0, 1), (0, 2), (1, 0), (1, 1)]);
}

#[test]
fn an_expensive_preorder_is_abandoned_if_the_subsets_are_few() {
    let (strategies, states) = strategies_and_states(&from_regex("a*a{1500}a*"));
    assert_eq!(strategies.last(), Some(&Strategy::Bitsets));
    assert!(states < 1510, "{states}");
}

#[test]
fn an_expensive_preorder_is_finished_if_the_subsets_blow_up() {
    let (strategies, states) = strategies_and_states(&from_regex("c{2500}|[ab]*a[ab]{30}[ab]*"));
    assert_eq!(strategies, [Strategy::Simulation]);
    assert!(states < 2540, "{states}");
}

#[test]
fn narrow_subsets_stay_on_lists_if_the_preorder_merges_none() {
    // If `q` simulates `p`, then the subsets {q} and {p, q} can be merged. But this merging
    // requires subsets to be stored as bitsets, and lists are faster for small subsets. So the
    // construction should keep using lists if nothing would be merged.
    //
    // The branch `c{900}c*` gives the NFA a chain of 900 states. Each of them simulates all states
    // before it in the chain, so merging looks promising. But only one state of the chain is
    // active at a time, so nothing would be merged.
    let (strategies, states) = strategies_and_states(&from_regex("c{900}c*|[ab]*a[ab]{14}"));
    assert_eq!(strategies, [Strategy::Lists]);
    assert!(states > 1 << 15, "{states}");
}
