//! Tests of listing and counting words.

use crate::testing::{from_regex, words};
use crate::{BigUint, Limits, Result};

#[test]
fn the_words_of_a_finite_language_come_to_an_end() {
    let nfa = from_regex("a|bbb");
    let listed = nfa.words(&Limits::default().with_max_memory(1 << 16));
    let texts: Vec<_> = listed
        .map(|word| nfa.alphabet.word_text(&word.unwrap()))
        .collect();
    assert_eq!(texts, ["a", "bbb"]);
}

#[test]
fn rejected_words_are_right_past_the_part_of_the_dfa_that_is_built_first() {
    // The listing must succeed without building the whole DFA, which has over 30,000 states. Words
    // of up to nine symbols reach only 1,023 of those states. The limit of 1,200 states allows just
    // that part to be built.
    let nfa = from_regex("[ab]*a[ab]{14}|[ab]{0,8}");
    let listed = nfa.rejected_words(&Limits::default().with_max_states(1200));
    let listed: Result<Vec<_>> = listed.up_to_length(9).collect();
    assert_eq!(listed.unwrap(), words(2, 9)[511..]);
}

#[test]
fn the_first_rejected_words_are_found_under_a_low_limit_on_states() {
    let nfa = from_regex("[ab]*a[ab]{14}");
    let listed = nfa.rejected_words(&Limits::default().with_max_states(100));
    let listed: Result<Vec<_>> = listed.up_to_length(3).collect();
    assert_eq!(listed.unwrap(), words(2, 3));
}

#[test]
fn rejected_words_are_counted() {
    let counts = from_regex("(a|bc)*").count_rejected_words(4, &Limits::default());
    // There are 3^n words of length n, and the number of accepted ones is a Fibonacci number.
    assert_eq!(counts.unwrap(), [0u8, 2, 7, 24, 76].map(BigUint::from));
}
