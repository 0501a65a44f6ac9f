//! Tests every operation and query on random NFAs, by comparing the result with a list of all short
//! words.

use std::collections::BTreeSet;

use fastrand::Rng;
use nfa_dot::{
    Alphabet, Close, Combination, Dfa, Limits, Nfa, Property, ReadOptions, Reason, RegexSyntax,
    SymbolId,
};

use crate::support::*;

/// The letters of the test words. No automaton here lists `z` in its alphabet, so `z` tests the
/// catch-all symbol, which matches every unlisted symbol.
const LETTERS: [char; 4] = ['a', 'b', 'c', 'z'];
const MAX_LENGTH: usize = 4;
const SEEDS: u64 = 250;

/// Returns all words of up to `MAX_LENGTH` letters, sorted by length and then alphabetically.
fn all_words() -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while words[done].len() < MAX_LENGTH {
        words.extend(LETTERS.map(|letter| format!("{}{letter}", words[done])));
        done += 1;
    }
    words
}

/// Returns a small NFA over a random alphabet. Some of these NFAs have the catch-all symbol, and
/// some accept nothing.
fn operand(rng: &mut Rng) -> Nfa {
    let names: Vec<_> = (0..rng.usize(1..5))
        .map(|state| format!("q{state}"))
        .collect();
    let letters = ["a", "b", "ab", "bc", "abc"][rng.usize(..5)];
    let nfa = random_nfa(
        rng,
        &names,
        &letters.chars().map(String::from).collect::<Vec<_>>(),
    );
    if rng.u8(..4) > 0 {
        return nfa;
    }
    let edge = format!(
        "q0 -> {} [label=\"[^{letters}]\"]",
        names[rng.usize(..names.len())]
    );
    read_quietly(
        nfa.to_dot()
            .trim_end()
            .strip_suffix('}')
            .unwrap()
            .to_owned()
            + &edge
            + "}",
    )
}

fn symbols(alphabet: &Alphabet, word: &str) -> Option<Vec<SymbolId>> {
    word.chars()
        .map(|letter| alphabet.symbol(&letter.to_string()))
        .collect()
}

fn text(alphabet: &Alphabet, word: &[SymbolId]) -> String {
    word.iter()
        .map(|&symbol| alphabet.text(symbol).unwrap_or("z"))
        .collect()
}

fn accepts(nfa: &Nfa, word: &str) -> bool {
    symbols(nfa.alphabet(), word).is_some_and(|word| nfa.accepts(&word))
}

fn is_in_star(nfa: &Nfa, word: &str) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| accepts(nfa, &word[..cut]) && is_in_star(nfa, &word[cut..]))
}

#[track_caller]
fn assert_words(nfa: &Nfa, seed: u64, expected: impl Fn(&str) -> bool) {
    for word in all_words() {
        assert_eq!(
            accepts(nfa, &word),
            expected(&word),
            "seed {seed}, {word:?}"
        );
    }
}

/// Returns the words of `all_words` that are over the NFA's alphabet. The catch-all symbol can
/// match several letters. Only `z` is kept for it, so each sequence of symbols appears once.
fn words_over_alphabet(nfa: &Nfa) -> Vec<String> {
    let alphabet = nfa.alphabet();
    let is_listed =
        |word: &String| symbols(alphabet, word).is_some_and(|own| text(alphabet, &own) == *word);
    all_words().into_iter().filter(is_listed).collect()
}

#[test]
fn boolean_operations_and_their_constructions_accept_the_right_words() {
    let limits = Limits::default();
    for seed in 0..SEEDS {
        let mut rng = Rng::with_seed(seed);
        let [a, b, c] = &[(); 3].map(|()| operand(&mut rng));
        let check =
            |combination: Combination, operands: &[&Nfa], expected: &dyn Fn(&str) -> bool| {
                let minimal = combination.minimal(operands, &limits).unwrap();
                let construction: Dfa = combination.construction(operands, &limits).unwrap();
                assert_words(&Nfa::from(&construction), seed, expected);
                assert_eq!(
                    Nfa::from(&construction)
                        .check(Property::Complete, &limits)
                        .unwrap(),
                    None
                );
                assert_eq!(
                    construction.minimize(&limits).unwrap(),
                    minimal,
                    "seed {seed}"
                );
            };
        check(Combination::Intersection, &[a, b], &|word| {
            accepts(a, word) && accepts(b, word)
        });
        check(Combination::Intersection, &[a, b, c], &|word| {
            [a, b, c].iter().all(|nfa| accepts(nfa, word))
        });
        check(Combination::Union, &[a, b, c], &|word| {
            [a, b, c].iter().any(|nfa| accepts(nfa, word))
        });
        check(Combination::Minus, &[a, b], &|word| {
            accepts(a, word) && !accepts(b, word)
        });
        check(Combination::Complement, &[a], &|word| {
            symbols(a.alphabet(), word).is_some() && !accepts(a, word)
        });
    }
}

#[test]
fn concatenation_star_reversal_and_epsilon_removal_accept_the_right_words() {
    let limits = Limits::default();
    for seed in 0..SEEDS {
        let mut rng = Rng::with_seed(seed);
        let [a, b] = &[(); 2].map(|()| operand(&mut rng));
        let joined = Nfa::concat(&[a, b], &limits).unwrap();
        assert_words(&joined, seed, |word| {
            (0..=word.len()).any(|cut| accepts(a, &word[..cut]) && accepts(b, &word[cut..]))
        });
        let names: BTreeSet<_> = joined.states().map(|state| joined.name(state)).collect();
        assert_eq!(names.len(), joined.state_count());
        assert_words(&a.star(), seed, |word| is_in_star(a, word));
        assert_words(&a.reverse(), seed, |word| {
            accepts(a, &word.chars().rev().collect::<String>())
        });
        for close in [Close::Before, Close::After, Close::Both] {
            let removed = a.remove_epsilon_closing(close, &limits).unwrap();
            assert!(removed.edges().all(|(_, symbol, _)| symbol.is_some()));
            assert_words(&removed, seed, |word| accepts(a, word));
        }
    }
}

#[test]
fn a_regex_reads_back_to_the_same_language_in_both_syntaxes() {
    let limits = Limits::default();
    let plain = (0..3 * SEEDS).map(|seed| operand(&mut Rng::with_seed(seed)));
    let mut written = 0;
    for nfa in plain
        .chain((0..SEEDS).map(plain_nfa))
        .chain((0..2 * SEEDS).map(tricky_nfa))
    {
        for syntax in [RegexSyntax::Unix, RegexSyntax::Textbook] {
            let regex = match nfa.to_regex(syntax, &limits) {
                Ok(regex) => regex,
                Err(error) => {
                    assert_holds(&error.to_string(), &["symbol"]);
                    continue;
                }
            };
            let options = ReadOptions::default().with_regex_syntax(syntax);
            let read = nfa_dot::read_regex(&regex, &options, &limits);
            let read = read.unwrap_or_else(|error| panic!("{regex}: {error}")).nfa;
            // The languages are equal if subtracting either from the other leaves no word.
            for (a, b) in [(&nfa, &read), (&read, &nfa)] {
                let rest = a.minus(b, &limits).unwrap();
                assert!(
                    rest.states().all(|state| !rest.is_accepting(state)),
                    "{regex}\n{}",
                    nfa.to_dot()
                );
            }
            written += 1;
        }
    }
    assert!(written > 8 * SEEDS, "{written}");
}

#[test]
fn missing_word_returns_a_shortest_counterexample() {
    let limits = Limits::default();
    for seed in 0..2 * SEEDS {
        let mut rng = Rng::with_seed(seed);
        let [a, b] = &[(); 2].map(|()| operand(&mut rng));
        let is_missing = |word: &str| accepts(b, word) && !accepts(a, word);
        let found = a
            .missing_word(b, &limits)
            .unwrap()
            .map(|found| text(&found.alphabet, &found.word));
        assert!(found.as_deref().is_none_or(is_missing), "seed {seed}");
        assert_eq!(
            found
                .map(|word| word.len())
                .filter(|&length| length <= MAX_LENGTH),
            all_words()
                .iter()
                .find(|word| is_missing(word))
                .map(String::len),
            "seed {seed}"
        );
    }
}

#[test]
fn words_are_listed_in_order_and_counted() {
    let limits = Limits::default();
    for seed in 0..2 * SEEDS {
        let nfa = operand(&mut Rng::with_seed(seed));
        let (accepted, rejected): (Vec<_>, Vec<_>) = words_over_alphabet(&nfa)
            .into_iter()
            .partition(|word| accepts(&nfa, word));
        let listed = |words: nfa_dot::Words| -> Vec<_> {
            words
                .up_to_length(MAX_LENGTH)
                .map(|word| text(nfa.alphabet(), &word.unwrap()))
                .collect()
        };
        assert_eq!(listed(nfa.words(&limits)), accepted, "seed {seed}");
        assert_eq!(listed(nfa.rejected_words(&limits)), rejected, "seed {seed}");
        for (length, count) in nfa
            .count_words(MAX_LENGTH, &limits)
            .unwrap()
            .into_iter()
            .enumerate()
        {
            assert_eq!(
                count,
                accepted
                    .iter()
                    .filter(|word| word.len() == length)
                    .count()
                    .into(),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn each_language_property_holds_or_has_a_valid_counterexample() {
    let limits = Limits::default();
    for seed in 0..4 * SEEDS {
        let nfa = operand(&mut Rng::with_seed(seed));
        let check = |property| nfa.check(property, &limits).unwrap();
        let words = words_over_alphabet(&nfa);
        for (property, is_accepted) in [(Property::Empty, true), (Property::Universal, false)] {
            let first = words.iter().find(|word| accepts(&nfa, word) == is_accepted);
            match check(property) {
                Some(Reason::Accepts(word) | Reason::Rejects(word)) => {
                    assert_eq!(nfa.accepts(&word), is_accepted, "seed {seed}");
                    assert!(
                        first.is_none_or(|first| first.len() == word.len()),
                        "seed {seed}"
                    );
                }
                other => assert_eq!((other, first), (None, None), "seed {seed}"),
            }
        }
        match check(Property::Finite) {
            Some(Reason::Pumps(x, y, z)) => {
                assert!(!y.is_empty());
                assert!((0..4).all(|times| nfa.accepts(&[&x[..], &y.repeat(times), &z].concat())));
            }
            other => {
                assert_eq!(other, None);
                // An NFA with n states has an infinite language exactly if it accepts a word of
                // length n to 2n.
                let counts = nfa.count_words(2 * nfa.state_count(), &limits).unwrap();
                assert!(
                    counts[nfa.state_count()..]
                        .iter()
                        .all(|count| *count == 0u8.into()),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_dfa_is_minimal_exactly_when_minimizing_removes_no_state() {
    let limits = Limits::default();
    for seed in 0..4 * SEEDS {
        let nfa = operand(&mut Rng::with_seed(seed));
        let minimal = nfa.minimize(&limits).unwrap();
        let complete = minimal.clone().complete(&limits).unwrap();
        let subsets = nfa.determinize(&limits).unwrap().complete(&limits).unwrap();
        let reason = |dfa: &Dfa| Nfa::from(dfa).check(Property::Minimal, &limits).unwrap();
        assert_eq!(
            (reason(&minimal), reason(&complete)),
            (None, None),
            "seed {seed}"
        );
        assert_eq!(
            reason(&subsets).is_none(),
            subsets.state_count() == complete.state_count(),
            "seed {seed}"
        );
    }
}
