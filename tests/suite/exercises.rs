//! Tests generating random automata for exercises, with `Exercise` and the `random` command.

use nfa_dot::{Exercise, Kind, Limits, Nfa, Property};

use crate::support::*;

/// Returns the state counts of the NFA, its subset DFA and its minimal DFA.
fn sizes(nfa: &Nfa) -> [usize; 3] {
    let limits = Limits::default();
    [
        nfa.state_count(),
        nfa.determinize(&limits).unwrap().state_count(),
        nfa.minimize(&limits).unwrap().state_count(),
    ]
}

fn has_property(nfa: &Nfa, property: Property) -> bool {
    nfa.check(property, &Limits::default()).unwrap().is_none()
}

#[test]
fn each_kind_of_automaton_has_its_properties_at_every_size() {
    for (seed, alphabet) in (0..60).zip(["a,b", "0", "x-z"].into_iter().cycle()) {
        let (states, limits) = (2 + seed as usize % 7, Limits::default());
        let exercise = Exercise::default()
            .with_states(states)
            .with_alphabet(alphabet);
        let [dfa, nfa, with_epsilon] = [Kind::Dfa, Kind::Nfa, Kind::EpsilonNfa].map(|kind| {
            exercise
                .clone()
                .with_kind(kind)
                .draw(seed, &limits)
                .unwrap()
        });
        let to_merge = exercise
            .with_minimal(1..=states / 2)
            .draw(seed, &limits)
            .unwrap();
        for generated in [&dfa, &nfa, &with_epsilon, &to_merge] {
            assert_eq!(
                (
                    generated.state_count(),
                    generated.unreachable_states(),
                    generated.dead_states()
                ),
                (states, vec![], vec![]),
                "seed {seed}"
            );
        }
        assert!(
            has_property(&dfa, Property::Minimal)
                && has_property(&dfa, Property::Complete)
                && !has_property(&nfa, Property::Deterministic)
        );
        assert_eq!(
            [&nfa, &with_epsilon].map(|generated| generated.edges().any(|edge| edge.1.is_none())),
            [false, true]
        );
        assert!(
            has_property(&to_merge, Property::Deterministic) && sizes(&to_merge)[2] <= states / 2
        );
    }
}

#[test]
fn random_nfas_have_the_requested_dfa_sizes_even_rare_ones() {
    for (seed, (subsets, minimal)) in (0..12).zip([(7, 5), (15, 15), (9, 3)].into_iter().cycle()) {
        let exercise = Exercise::default()
            .with_kind(Kind::Nfa)
            .with_states(4)
            .with_subsets(subsets..=subsets)
            .with_minimal(minimal..=minimal);
        assert_eq!(
            sizes(&exercise.draw(seed, &Limits::default()).unwrap()),
            [4, subsets, minimal]
        );
    }
}

#[test]
fn an_automatic_seed_is_printed_and_reproduces_the_output() {
    let outcome = run(&["random", "--kind=epsilon-nfa", "--states=9"], "");
    let seed = outcome
        .err
        .split_whitespace()
        .find(|word| word.parse::<u64>().is_ok())
        .unwrap();
    assert_eq!(
        quiet(
            &["random", "--kind=epsilon-nfa", "--states=9", "--seed", seed],
            ""
        ),
        outcome.out
    );
}

#[test]
fn impossible_requests_are_refused_with_the_reason() {
    for (flags, reason) in [
        (
            &["--kind=nfa", "--states=2", "--subsets=9..9"][..],
            "1 to 3 subsets",
        ),
        (
            &["--kind=nfa", "--subsets=3", "--minimal=4..5"],
            "1 to 3 states",
        ),
        (&["--kind=nfa", "--states=1"], "at least 2 states"),
        (&["--states=4", "--minimal=4"], "states to merge"),
        (&["--states=4", "--subsets=5"], "gives 4 subsets"),
        (
            &["--kind=nfa", "--states=3", "--alphabet=a", "--subsets=7"],
            "none",
        ),
        (&["--subsets=7..6"], "6..7"),
        (&["--states=9000000"], "--max-states"),
    ] {
        assert_holds(
            &refused(&[&["random", "--seed=1"], flags].concat(), ""),
            &[reason],
        );
    }
}
