//! Tests language comparison against naive algorithms and on known hard cases.

use fastrand::Rng;

use crate::query::compare::by_each_search;
use crate::testing::{Naive, blank, from_regex, naive_minimum, random_nfa, words};
use crate::{Limit, Limits, Side, StateId, SymbolId};

#[test]
fn a_difference_is_a_shortest_word_and_exists_just_if_the_minima_differ() {
    let limits = Limits::default();
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let first = random_nfa(&mut rng, 6, 2);
        let mut second = first.remove_epsilon(&limits).unwrap();
        second.add_edge(
            StateId(rng.u32(..6)),
            Some(SymbolId(rng.u32(..2))),
            StateId(rng.u32(..6)),
        );
        let (a, b) = (Naive::new(&first), Naive::new(&second));
        let difference = first.difference(&second, &limits).unwrap();
        for found in by_each_search(&first, &second) {
            let word = |difference: &Option<crate::Difference>| {
                difference.clone().map(|d| (d.word, d.accepted_by))
            };
            assert_eq!(word(&found), word(&difference), "seed {seed}");
        }
        assert_eq!(
            difference.is_none(),
            naive_minimum(&a.subsets().1) == naive_minimum(&b.subsets().1),
            "seed {seed}"
        );
        if let Some(difference) = difference {
            let shortest = words(2, difference.word.len())
                .into_iter()
                .find(|word| a.accepts(word) != b.accepts(word));
            assert_eq!(
                shortest.unwrap().len(),
                difference.word.len(),
                "seed {seed}"
            );
            let expected = (
                difference.accepted_by == Side::First,
                difference.accepted_by == Side::Second,
            );
            assert_eq!(
                (a.accepts(&difference.word), b.accepts(&difference.word)),
                expected,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn one_faulty_branch_among_hundreds_is_found_by_each_search() {
    const BRANCHES: u32 = 200;
    let [x, y, z] = [0, 1, 2].map(|symbol| Some(SymbolId(symbol)));
    // The automaton `first` reads any one symbol to reach the state `before_x`, and then accepts xy
    // or xz. The automaton `second` has a separate branch for each initial symbol. Every branch
    // accepts xy and xz, except for one faulty branch that lacks xz. Each search must find that
    // branch.
    //
    // The antichain search could skip a branch whose first state simulates `before_x`. The test
    // rules this out. After reading x, `first` is in one state that can read both y and z. A
    // correct branch instead has two x-edges: one to a state that reads only y, and one to a state
    // that reads only z. Neither of those states can match both moves of `first`, so there is no
    // simulation.
    let [start, end, before_x, before_y, before_z] = [0, 1, 2, 3, 4].map(StateId);
    let mut frame = blank(5 + BRANCHES as usize, BRANCHES as usize);
    frame.add_start(start);
    frame.set_accepting(end, true);
    frame.add_edge(before_y, y, end);
    frame.add_edge(before_z, z, end);
    let mut first = frame.clone();
    first.add_edge(before_x, x, before_y);
    first.add_edge(before_y, z, end);
    for branch in 0..BRANCHES {
        first.add_edge(start, Some(SymbolId(branch)), before_x);
    }
    for faulty in [0, 1, 100, BRANCHES - 2, BRANCHES - 1] {
        let mut second = frame.clone();
        for branch in 0..BRANCHES {
            let own = StateId(5 + branch);
            second.add_edge(start, Some(SymbolId(branch)), own);
            second.add_edge(own, x, before_y);
            if branch != faulty {
                second.add_edge(own, x, before_z);
            }
        }
        for found in by_each_search(&first, &second) {
            assert_eq!(found.unwrap().word, [faulty, 0, 2].map(SymbolId));
        }
    }
}

#[test]
fn a_comparison_that_cannot_be_finished_is_refused_and_not_called_equal() {
    let (first, second) = (from_regex("a{50}"), from_regex("a{51}"));
    let limits = Limits::default().with_max_states(10);
    let error = first.difference(&second, &limits).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::States));
}
