//! Counts the words of each length in a language, by counting paths in a DFA.

use std::borrow::Cow;
use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::truncated::TruncatedDfa;
use crate::automaton::{ClassId, Transition};
use crate::convert::FlatNfa;
use crate::support::collections::Index;
use crate::{Limits, Nfa, Result, SymbolId};

const TASK: &str = "counting the words";

impl Nfa {
    /// Returns the number of accepted words of each length from 0 to `max_length`.
    ///
    /// The catch-all symbol [`Alphabet::other`](crate::Alphabet::other) counts as one symbol. A
    /// range symbol counts once for each of its characters.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the limit on states or memory is
    /// exceeded.
    ///
    /// ```
    /// use nfa_dot::{BigUint, Limits, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("(a|bb)*", &ReadOptions::default(), &limits)?.nfa;
    /// assert_eq!(nfa.count_words(5, &limits)?, [1u8, 1, 2, 3, 5, 8].map(BigUint::from));
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn count_words(&self, max_length: usize, limits: &Limits) -> Result<Vec<BigUint>> {
        limits.check_table(max_length, size_of::<BigUint>(), TASK)?;
        // If the minimal DFA is too expensive to build, count the words of the reversed language
        // instead. It has the same number of words of each length, and may have a far smaller DFA.
        let flat = match self.minimal_if_small(limits) {
            Cow::Owned(minimal) => FlatNfa::of(&minimal),
            Cow::Borrowed(_) => FlatNfa::of(&self.reverse().minimal_if_small(limits)),
        };
        let TruncatedDfa { dfa, .. } =
            TruncatedDfa::new(&flat, limits, |depth, _| depth == max_length)?;

        let class_size = |class| self.size_of(dfa.classes.members(class));
        let class_sizes: Vec<usize> = ClassId::first(dfa.classes.len()).map(class_size).collect();
        let bytes = |number: &BigUint| size_of::<BigUint>() + number.bits() as usize / 8;
        // The loop below handles the word lengths n = 0, 1, 2, … in turn. In round n, `paths[q]`
        // counts the words of length n that lead to state q.
        let mut paths = BTreeMap::from([(dfa.starts[0], BigUint::from(1u8))]);
        let (mut counts, mut kept_bytes) = (Vec::new(), 0);
        loop {
            let count: BigUint = paths
                .iter()
                .filter(|(state, _)| dfa.accepting[state.index()])
                .map(|(_, count)| count)
                .sum();
            kept_bytes += bytes(&count);
            counts.push(count);
            if counts.len() > max_length {
                return Ok(counts);
            }
            limits.check_memory(
                kept_bytes + 4 * paths.values().map(bytes).sum::<usize>(),
                TASK,
            )?;
            for (state, count) in std::mem::take(&mut paths) {
                for &Transition { class, target } in &dfa.transitions[state.index()] {
                    *paths.entry(target).or_default() += &count * class_sizes[class.index()];
                }
            }
        }
    }

    /// Like [`count_words`](Self::count_words), but counts the words over the alphabet that are
    /// rejected.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the limit on states or memory is
    /// exceeded.
    ///
    /// ```
    /// use nfa_dot::{BigUint, Limits, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("(a|bb)*", &ReadOptions::default(), &limits)?.nfa;
    /// assert_eq!(nfa.count_rejected_words(3, &limits)?, [0u8, 1, 2, 5].map(BigUint::from));
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn count_rejected_words(&self, max_length: usize, limits: &Limits) -> Result<Vec<BigUint>> {
        let mut counts = self.count_words(max_length, limits)?;
        let alphabet_size = self.size_of(&self.alphabet.symbols().collect::<Vec<_>>());
        let (mut all_words, mut bytes) = (BigUint::from(1u8), 0);
        for count in &mut counts {
            *count = &all_words - &*count;
            all_words *= alphabet_size;
            bytes += count.bits() as usize / 8;
            limits.check_memory(bytes, TASK)?;
        }
        Ok(counts)
    }

    /// Counts `symbols` as if character ranges were expanded. For example, `U+4E00-U+4E09` is a
    /// single symbol, but counts as 10. A symbol that is not a range counts as 1.
    fn size_of(&self, symbols: &[SymbolId]) -> usize {
        let size = |&symbol| self.alphabet.range(symbol).map_or(1, Iterator::count);
        symbols.iter().map(size).sum()
    }
}
