//! Comparisons against naive algorithms.

use fastrand::Rng;

use crate::testing::{Naive, naive_minimum, random_nfa, words};
use crate::{Limits, Side, StateId, SymbolId};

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
        for found in super::compare::by_each_search(&first, &second) {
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
