//! Uses random NFAs to test `Nfa::explain`, which records minimization step by step. The final DFA
//! must equal the result of `Nfa::minimize`. Each word that distinguishes two states must be
//! correct and as short as possible.

use fastrand::Rng;

use crate::testing::{random_nfa, words};
use crate::{Limits, SymbolId};

#[test]
fn an_explanation_ends_in_the_minimal_dfa_and_its_words_tell_states_apart() {
    let limits = Limits::default();
    for seed in 0..600 {
        let nfa = random_nfa(
            &mut Rng::with_seed(seed),
            1 + seed as usize % 9,
            1 + seed as usize % 3,
        );
        let explanation = nfa.explain(&limits).unwrap();
        assert_eq!(
            explanation.dfa().to_dot(),
            nfa.minimize(&limits).unwrap().to_dot(),
            "seed {seed}"
        );
        let dfa = &explanation.refined;
        let accepts = |from, word: &[SymbolId]| {
            dfa.is_accepting(
                word.iter()
                    .fold(from, |state, &symbol| dfa.next(state, symbol).unwrap()),
            )
        };
        for split in explanation.rounds.iter().flat_map(|round| &round.splits) {
            for witness in &split.witnesses {
                let differ = |word: &Vec<_>| {
                    accepts(witness.accepted_from, word) != accepts(witness.rejected_from, word)
                };
                assert!(
                    accepts(witness.accepted_from, &witness.word) && differ(&witness.word),
                    "seed {seed}"
                );
                assert_eq!(witness.word[0], split.symbol);
                assert!(
                    !words(dfa.alphabet.len(), witness.word.len() - 1)
                        .iter()
                        .any(differ),
                    "seed {seed}"
                );
            }
        }
    }
}
