//! Measures how similar two languages are, for partial credit.
//!
//! For each word length, the score compares the sizes of the languages' intersection and union. To
//! get these sizes, the subset construction runs on both automata at once, and counts the words
//! that reach each subset. A subset's accepting states show which of the automata accept those
//! words.

use std::collections::BTreeMap;

use crate::automaton::ClassId;
use crate::convert::StateSet;
use crate::convert::joint::Joint;
use crate::{Limits, Nfa, Result, StateId};

/// The similarity score compares the two languages on words of up to this many symbols.
const MAX_WORD_LENGTH: usize = 12;
/// The estimated memory overhead, in bytes, of storing one subset. The states in the subset are
/// counted separately.
const BYTES_PER_SUBSET: usize = 96;

/// Rounds a similarity score (0 to 1) to the three decimals that mark sheets show.
pub(crate) fn rounded(agreement: f64) -> f64 {
    (agreement * 1000.0).round() / 1000.0
}

/// Returns how similar the two languages are, from 0 to 1. For each word length up to
/// [`MAX_WORD_LENGTH`], it computes |key ∩ answer| / |key ∪ answer|, and returns the mean. Lengths
/// at which neither language has a word are skipped. If all are skipped, the result is 0.
pub(super) fn of(key: &Nfa, answer: &Nfa, limits: &Limits) -> Result<f64> {
    let Joint { flat, starts, .. } = Joint::new(&[key, answer], limits)?;
    let mut closure = StateSet::new(flat.state_count());
    let mut closed = |states: Vec<StateId>| {
        let mut members = closure.close(states, &flat.epsilon).to_vec();
        members.sort_unstable();
        members
    };
    // Maps each subset to the number of words of the current length that reach it.
    let mut word_counts = BTreeMap::from([(closed(starts.concat()), 1.0)]);
    let (mut ratios, mut bytes) = (Vec::new(), 0);
    for length in 0..=MAX_WORD_LENGTH {
        let (mut both, mut either) = (0.0, 0.0);
        for (subset, count) in std::mem::take(&mut word_counts) {
            let (of_key, of_answer) =
                subset.split_at(subset.partition_point(|state| state.index() < key.state_count()));
            let accepts = [of_key, of_answer].map(|states| flat.any_accepts(states));
            both += if accepts == [true; 2] { count } else { 0.0 };
            either += if accepts != [false; 2] { count } else { 0.0 };
            let mut moves = BTreeMap::<ClassId, Vec<StateId>>::new();
            for transition in subset
                .iter()
                .filter(|_| length < MAX_WORD_LENGTH)
                .flat_map(|state| &flat.transitions[state.index()])
            {
                moves
                    .entry(transition.class)
                    .or_default()
                    .push(transition.target);
            }
            for (class, targets) in moves {
                let next = closed(targets);
                // `bytes` is not reduced when a subset is freed, so it grows with the total work
                // done. The memory check therefore also limits the running time.
                bytes += BYTES_PER_SUBSET + size_of_val(&next[..]);
                limits.check_memory(bytes, "the agreement")?;
                *word_counts.entry(next).or_default() +=
                    count * flat.classes.members(class).len() as f64;
            }
        }
        ratios.extend((either > 0.0).then(|| both / either));
    }
    Ok(ratios.iter().fold(0.0, |sum, ratio| sum + ratio) / ratios.len().max(1) as f64)
}
