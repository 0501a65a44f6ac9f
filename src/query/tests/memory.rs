//! Tests that queries respect the memory limit. Each query runs twice, with a low limit and a high
//! limit. It must report a memory error under the low limit, and succeed under the high limit.

use crate::convert::tests::memory::assert_needs_kib;
use crate::testing::from_regex;
use crate::{Alphabet, Nfa, Property, SymbolId};

#[test]
fn long_counts_take_memory_by_their_digits() {
    // The counts are the powers of two up to 2^4000, which take about one megabyte in total.
    let (all, few) = (from_regex("[ab]*"), from_regex("a|b"));
    assert_needs_kib(600..2000, |limits| all.count_words(4000, limits));
    assert_needs_kib(600..2000, |limits| few.count_rejected_words(4000, limits));
}

#[test]
fn a_word_of_long_symbols_takes_memory_by_its_text() {
    // The shortest accepted word has 100 symbols of 10,000 bytes each, or 1 MB of text. Each query
    // below needs memory for a few copies of that text.
    let mut nfa = Nfa::new(Alphabet::new(["x".repeat(10_000)]));
    let states: Vec<_> = (0..=100)
        .map(|state| nfa.add_state(&state.to_string()))
        .collect();
    nfa.add_start(states[0]);
    nfa.set_accepting(states[100], true);
    for state in 0..=100 {
        nfa.add_edge(states[state], Some(SymbolId(0)), states[100.min(state + 1)]);
    }
    assert_needs_kib(2000..8000, |limits| nfa.words(limits).next().unwrap());
    for property in [Property::Empty, Property::Finite] {
        assert_needs_kib(2000..8000, |limits| nfa.check(property, limits));
    }
}
