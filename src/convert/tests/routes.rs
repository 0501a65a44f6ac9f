//! Tests two alternatives to the subset construction: double reversal and on-the-fly reduction.
//! Also tests races, in which these algorithms run at the same time as the subset construction.
//!
//! For most of the inputs, the subset construction builds a huge DFA although the minimal DFA is
//! small.

use crate::convert::determinize::{Goal, Route, Tuning, determinize};
use crate::runtime::host::as_if_bare;
use crate::testing::from_regex;
use crate::{Error, ErrorKind, Limit, Limits, Strategy};

/// A regex that matches every word over {a, b}. The subset construction is exponential both for its
/// NFA and for the reversed NFA.
const BOTH_WAYS: &str = "(a|b)*a(a|b){24}|(a|b){24}a(a|b)*|(a|b)*";

/// Returns the number of states in the minimal DFA for `regex`, and the strategies that were used.
fn solve(regex: &str, max_states: usize, tuning: Tuning) -> (usize, Vec<Strategy>) {
    let limits = Limits::default().with_max_states(max_states);
    let dfa = determinize(&from_regex(regex), Goal::Language, &limits, tuning).unwrap();
    (
        dfa.minimize(&limits).unwrap().state_count(),
        limits.progress.take_strategies(),
    )
}

/// Returns settings in which the subset construction does not use the simulation preorder to merge
/// equivalent subsets.
fn without_simulation() -> Tuning {
    Tuning {
        simulation: 0,
        ..Tuning::default()
    }
}

#[test]
fn a_small_minimal_dfa_is_found_within_a_limit_of_its_own_size() {
    for (regex, states) in [
        ("(a|b)*a(a|b){30}(a|b)*", 32),
        ("[ab]*a[ab]{30}[ab]*", 32),
        ("(a*b*)*a(b|a|a){30}(b*a*)*", 32),
        ("(a|b)*a(a|b){30}|(a|b)*", 1),
        (BOTH_WAYS, 1),
    ] {
        assert_eq!(solve(regex, states, Tuning::default()).0, states, "{regex}");
    }
}

#[test]
fn double_reversal_wins_where_the_reverse_is_small() {
    // Double reversal can win only if the subset construction is slow. So stop the subset
    // construction from merging subsets by simulation. It then needs billions of subsets for this
    // NFA. The reversed NFA needs few subsets, so double reversal finishes first.
    let tuning = Tuning {
        attempt: 0,
        max_bitset_states: 0,
        ..without_simulation()
    };
    let (states, strategies) = solve("(a|b)*a(a|b){30}(a|b)*", 100, tuning);
    assert_eq!(
        (states, strategies.last()),
        (32, Some(&Strategy::DoubleReversal))
    );
}

#[test]
fn reduction_on_the_fly_wins_where_both_directions_blow_up() {
    let (states, strategies) = solve(BOTH_WAYS, 100, without_simulation());
    assert_eq!((states, strategies.last()), (1, Some(&Strategy::OnTheFly)));
}

#[test]
fn a_large_minimal_dfa_fails_with_the_limit_that_was_given() {
    let limits = Limits::default().with_max_states(500);
    for regex in [
        "(a|b)*a(a|b){9}",
        "(a|b)*a(a|b){40}",
        "(a|b)*a(a|b){40}c(a|b){40}a(a|b)*",
    ] {
        let error = from_regex(regex).minimize(&limits).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::States));
        assert!(error.to_string().contains("more than 500 "), "{error}");
    }
}

#[test]
fn cancelling_midway_gives_a_cancelled_error_on_every_route() {
    let nfa = from_regex("(a|b)*a(a|b){40}c(a|b){40}a(a|b)*");
    let limits = Limits::default();
    let error = std::thread::scope(|scope| {
        let work = scope.spawn(|| nfa.minimize(&limits));
        while limits.progress.states() < 30_000 && !work.is_finished() {
            std::thread::yield_now();
        }
        limits.cancel.cancel();
        work.join().unwrap().unwrap_err()
    });
    assert_eq!((error.kind(), error.limit()), (ErrorKind::Cancelled, None));
    let kind = |error: Error| error.kind();
    assert_eq!(
        nfa.difference(&nfa.reverse(), &limits).map_err(kind).err(),
        Some(ErrorKind::Cancelled)
    );
    assert_eq!(
        nfa.complement(&limits).map_err(kind).err(),
        Some(ErrorKind::Cancelled)
    );
}

/// In a race, several determinization algorithms run at once. Each algorithm merges different
/// subsets, so they can build different DFAs for the same language. If thread timing could change
/// the winner, the DFA could differ between runs.
#[test]
fn a_race_has_the_same_winner_and_dfa_on_every_run() {
    // Normally the subset construction runs alone for a long time before any other algorithm joins
    // the race. With `head_start: 0` the others join early, so even these small NFAs get a race.
    let tuning = Tuning {
        attempt: 0,
        trial: 0,
        head_start: 0,
        reduction_period: 50,
        ..without_simulation()
    };
    let mut winners = Vec::new();
    for regex in [
        "(a|b)*a(a|b){13}(a|b)*",
        "(a|b){13}a(a|b)*",
        "(a|b)*a(a|b){13}|(a|b){13}a(a|b)*|(a|b)*",
        "(a|b)*a(a|b){6}c(a|b){6}a(a|b)*",
    ] {
        let outcome = |_| {
            let limits = Limits::default();
            let dfa = determinize(&from_regex(regex), Goal::Language, &limits, tuning).unwrap();
            (
                dfa.edges().collect::<Vec<_>>(),
                limits.progress.take_strategies().pop().unwrap(),
            )
        };
        // Run eight races at once, to make thread timing as unpredictable as possible.
        let outcomes: Vec<_> = std::thread::scope(|scope| {
            (0..8)
                .map(|run| scope.spawn(move || outcome(run)))
                .collect::<Vec<_>>()
                .into_iter()
                .map(|run| run.join().unwrap())
                .collect()
        });
        assert!(outcomes.iter().all(|own| *own == outcomes[0]), "{regex}");
        winners.push(outcomes[0].1);
    }
    assert!(
        winners.contains(&Strategy::Bitsets) && winners.contains(&Strategy::OnTheFly),
        "{winners:?}"
    );
}

#[test]
fn reduction_on_the_fly_takes_an_nfa_that_is_too_large_for_the_preorder() {
    // The simulation preorder of 20,000 states takes 50 MB, which exceeds this limit.
    let limits = Limits::default().with_max_memory(45 << 20);
    let tuning = Tuning {
        route: Some(Route::OnTheFly),
        ..Tuning::default()
    };
    let nfa = from_regex("(c{20000}|c*)|[ab]*a[ab]{12}[ab]*|[abc]*");
    let dfa = determinize(&nfa, Goal::Language, &limits, tuning).unwrap();
    assert_eq!(
        (
            limits.progress.take_strategies(),
            dfa.minimize(&limits).unwrap().state_count()
        ),
        (vec![Strategy::OnTheFly], 1)
    );
}

#[test]
fn a_dfa_too_large_to_minimize_is_used_only_if_no_other_route_succeeds() {
    // The subset construction needs 360 kB to build a DFA with 8,192 states. Minimizing that DFA
    // needs 720 kB. With a limit in between, the DFA can be built but not minimized.
    let limits = Limits::default().with_max_memory(600 << 10);
    let tuning = Tuning {
        attempt: 0,
        ..without_simulation()
    };
    let states = |regex| {
        let dfa = determinize(&from_regex(regex), Goal::Language, &limits, tuning);
        dfa.unwrap().state_count()
    };
    // Only the first regex has a small DFA that another route can find.
    assert!(states("[ab]*a[ab]{13}|[ab]*") < 20);
    assert!(states("[ab]*a[ab]{12}") >= 8192);
}

#[test]
fn every_route_gives_the_same_dfa_without_threads_or_a_clock() {
    let racing = Tuning {
        attempt: 0,
        trial: 0,
        head_start: 0,
        reduction_period: 50,
        ..without_simulation()
    };
    let without_bitsets = Tuning {
        attempt: 0,
        max_bitset_states: 0,
        ..without_simulation()
    };
    let mut used = Vec::new();
    for (regex, tuning) in [
        ("abc|abd", Tuning::default()),
        ("(a|b)*a(a|b){14}c(a|b){9}a(a|b)*", Tuning::default()),
        (
            "(a|b)*a(a|b){12}(a|b)*",
            Tuning {
                attempt: 0,
                ..Tuning::default()
            },
        ),
        ("(a|b)*a(a|b){30}(a|b)*", without_bitsets),
        ("(a|b){13}a(a|b)*", racing),
        ("(a|b)*a(a|b){6}c(a|b){6}a(a|b)*", racing),
        (BOTH_WAYS, racing),
    ] {
        let outcome = || {
            let limits = Limits::default().with_max_states(100_000);
            let dfa = determinize(&from_regex(regex), Goal::Language, &limits, tuning).unwrap();
            let found = dfa.to_dot();
            (
                found,
                dfa.minimize(&limits).unwrap().to_dot(),
                limits.progress.take_strategies(),
            )
        };
        let bare = as_if_bare(outcome);
        assert!(bare == outcome(), "{regex}");
        used.extend(bare.2);
    }
    use Strategy::*;
    for strategy in [Lists, Bitsets, Simulation, DoubleReversal, OnTheFly] {
        assert!(used.contains(&strategy), "{strategy} is not in {used:?}");
    }
}
