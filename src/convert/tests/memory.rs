//! Tests that each algorithm respects the memory limit. Most tests run an algorithm with two
//! limits. The algorithm must fail with a limit well below its needs, and succeed with a limit
//! several times as high as the first.

use std::ops::Range;

use super::{many_classes, ring};
use crate::convert::determinize::{Goal, Tuning, determinize};
use crate::convert::eliminate::Generalized;
use crate::convert::{FlatNfa, reduce};
use crate::support::collections::Index;
use crate::testing::{blank, from_regex};
use crate::{Combination, Limit, Limits, Nfa, Result, StateId, Strategy, SymbolId};

/// Asserts that `job` exceeds a memory limit of `range.start` KiB, and succeeds with a limit of
/// `range.end` KiB.
#[track_caller]
pub(crate) fn assert_needs_kib<T>(range: Range<usize>, job: impl Fn(&Limits) -> Result<T>) {
    let error_with = |kib: usize| job(&Limits::default().with_max_memory(kib << 10)).err();
    assert_eq!(
        error_with(range.start).map(|error| error.limit()),
        Some(Some(Limit::Memory))
    );
    assert_eq!(error_with(range.end).map(|error| error.to_string()), None);
}

#[test]
fn wide_subsets_take_memory_by_their_members_on_lists_and_on_bitsets() {
    // This NFA has 500 subsets of about 250 states each.
    let nfa = ring(500);
    for max_bitset_states in [0, usize::MAX] {
        let tuning = Tuning {
            trial: 0,
            max_bitset_states,
            ..Tuning::default()
        };
        assert_needs_kib(300..1500, |limits| {
            determinize(&nfa, Goal::Subsets, limits, tuning)
        });
    }
}

#[test]
fn many_classes_take_memory_by_their_edges() {
    let nfa = many_classes(20, 200);
    let lists = Tuning {
        max_bitset_states: 0,
        ..Tuning::default()
    };
    assert_needs_kib(10..100, |limits| {
        determinize(&nfa, Goal::Subsets, limits, lists)
    });
    assert_needs_kib(50..600, |limits| {
        Combination::Intersection.construction(&[&nfa, &nfa], limits)
    });
}

#[test]
fn a_product_takes_memory_by_its_tuples() {
    let (first, second) = (from_regex("(a{61})*"), from_regex("(a{67})*"));
    assert_needs_kib(50..600, |limits| {
        Combination::Intersection.construction(&[&first, &second], limits)
    });
}

#[test]
fn copies_of_a_long_chain_take_memory_by_its_length() {
    let nfa = from_regex("a{3000}");
    let dfa = nfa.minimize(&Limits::default()).unwrap();
    assert_needs_kib(100..1000, |limits| dfa.to_nfa(limits));
    assert_needs_kib(200..3000, |limits| Nfa::concat(&[&nfa, &nfa], limits));
    assert_needs_kib(100..1000, |limits| nfa.intersect(&nfa, limits));
}

#[test]
fn removing_a_cycle_of_epsilons_takes_memory_by_its_square() {
    let mut nfa = blank(200, 1);
    for state in nfa.states() {
        nfa.add_edge(state, None, StateId((state.0 + 1) % 200));
        nfa.add_edge(state, Some(SymbolId(0)), state);
    }
    assert_needs_kib(500..5000, |limits| nfa.remove_epsilon(limits));
}

#[test]
fn the_simulation_preorder_is_skipped_if_its_matrix_does_not_fit() {
    // The matrix for 1,000 states has a million bits (125 kB). The 20 symbol classes add little.
    let mut nfa = blank(1000, 20);
    for symbol in SymbolId::first(20) {
        nfa.add_edge(StateId(0), Some(symbol), StateId(symbol.0));
    }
    let flat = FlatNfa::of(&nfa);
    let is_found = |kib: usize| {
        let limits = Limits::default().with_max_memory(kib << 10);
        reduce::simulated_states(&flat, usize::MAX, &limits).is_some()
    };
    assert_eq!([100, 200].map(is_found), [false, true]);
}

#[test]
fn elimination_takes_memory_by_its_edges_and_by_their_labels() {
    let (long, wide) = (from_regex("a{1000}"), many_classes(20, 200));
    assert_needs_kib(500..2500, |limits| Generalized::new(&long, limits));
    assert_needs_kib(200..1000, |limits| Generalized::new(&wide, limits));
}

#[test]
fn a_tiny_memory_limit_is_an_error_on_every_route() {
    let nfa = from_regex("(a|b)*abb");
    for bytes in 0..10 {
        let result = nfa.to_dfa(&Limits::default().with_max_memory(bytes));
        assert_eq!(result.unwrap_err().limit(), Some(Limit::Memory));
    }
}

#[test]
fn lists_take_over_where_long_bitsets_do_not_fit() {
    // The subsets have only about eight members, but `c{1500}` makes each bitset 24 words long.
    let nfa = from_regex("c{1500}|[ab]*a[ab]{13}|d[ab]*a[ab]{12}[ab]*");
    let limits = Limits::default().with_max_memory(4 << 20);
    let plain = Tuning {
        attempt: 0,
        head_start: u64::MAX >> 4,
        ..Tuning::default()
    };
    determinize(&nfa, Goal::Language, &limits, plain).unwrap();
    assert_eq!(
        limits.progress.take_strategies(),
        [Strategy::Simulation, Strategy::Lists]
    );
}
