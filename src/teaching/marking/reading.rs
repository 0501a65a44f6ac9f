//! Parses a student's file and grades the answer.
//!
//! The meaning of some edge labels depends on the alphabet. The label `Σ` matches every symbol of
//! the alphabet, and the label `e` may be a symbol or ε. If the file declares no alphabet, the
//! model answer's alphabet is used to interpret such labels.

use super::{Key, Mark, Verdict, other_readings};
use crate::read::EPSILON_LOOKALIKES;
use crate::{Alphabet, InputFormat, Limits, ReadOptions, Reading, Result, read};

impl Key {
    /// Parses the contents of a student's file, and grades the answer. Any failure, such as a
    /// syntax error, is reported in the returned [`Mark`].
    ///
    /// If the answer is not correct as first parsed, this method tries other interpretations of the
    /// file. For example, an unknown symbol may mean ε. If the file does not say which state is the
    /// start, other start states are tried.
    ///
    /// If another interpretation earns a better verdict, that interpretation is graded instead.
    /// [`Mark::doubts`] then says what was assumed. If the file holds several automata and none is
    /// correct, the last one is graded.
    ///
    /// To allow only the first interpretation, use [`with_strict`](Self::with_strict).
    pub fn mark(&self, bytes: impl AsRef<[u8]>, options: &ReadOptions, limits: &Limits) -> Mark {
        self.mark_bytes(bytes.as_ref(), options, limits)
    }

    fn mark_bytes(&self, bytes: &[u8], options: &ReadOptions, limits: &Limits) -> Mark {
        let first = self.read(bytes, options, limits);
        let mark = match &first {
            Ok(reading) => self.mark_reading(reading, options, limits),
            Err(error) => Mark::of_error(error),
        };
        let is_final = matches!(
            mark.verdict,
            Verdict::Correct | Verdict::TooLarge | Verdict::Cancelled
        );
        if is_final || self.is_strict {
            return mark;
        }
        let other = other_readings::find(self, bytes, options, &first, mark.verdict, limits);
        match (limits.cancel.check(), other) {
            (Err(error), _) => Mark::of_error(&error),
            (Ok(()), Some(reading)) => self.mark_reading(&reading, options, limits),
            (Ok(()), None) => mark,
        }
    }

    /// Grades a student's answer that has already been parsed. The result includes the parser's
    /// warnings and notes.
    fn mark_reading(&self, reading: &Reading, options: &ReadOptions, limits: &Limits) -> Mark {
        // If the answer is a regex, do not suggest a fix. The fix would refer to states of the NFA
        // built from the regex, and the student has never seen that NFA.
        let may_repair = options.format != Some(InputFormat::Regex);
        let mut mark = match reading.warnings.first().filter(|_| self.is_strict) {
            Some(warning) => Mark::unreadable(warning),
            None => self.mark_with(&reading.nfa, may_repair, limits),
        };
        mark.doubts = [&reading.warnings[..], &reading.notes, &mark.doubts].concat();
        mark
    }

    /// Parses a student's file, using the model answer's alphabet to interpret the edge labels. For
    /// example, the label `Σ` must also match symbols that only the model answer mentions.
    ///
    /// This takes two parses. The first parse finds the student's symbols. The second parse uses
    /// the student's and the model answer's symbols together as the alphabet. If the file declares
    /// its own alphabet, that alphabet is kept and the second parse is skipped.
    pub(super) fn read(
        &self,
        bytes: &[u8],
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Reading> {
        let key_alphabet = &self.nfa.alphabet;
        let mut options = options.clone().with_compared_with(key_alphabet.clone());
        let first = read(bytes, &options, limits)?;
        if first.nfa.has_declared_alphabet || key_alphabet.is_empty() {
            return Ok(first);
        }
        let may_be_epsilon =
            |symbol: &&str| key_alphabet.other().is_none() && EPSILON_LOOKALIKES.contains(symbol);
        let foreign = first
            .nfa
            .alphabet
            .named()
            .filter(|symbol| key_alphabet.named_symbol(symbol).is_none());
        let (mut epsilons, mut unknown): (Vec<_>, Vec<_>) = foreign.partition(may_be_epsilon);
        // Both lists hold symbols that the student uses but the model answer does not. `epsilons`
        // has those that may mean ε, such as `e`, and `unknown` has the rest.
        //
        // Read `epsilons` as ε only if `unknown` is empty. For example, the label `yes` may have
        // been split into `y`, `e` and `s`. The unknown `y` and `s` suggest that this `e` is just a
        // letter.
        if !unknown.is_empty() {
            unknown.append(&mut epsilons);
        }
        options
            .epsilon
            .extend(epsilons.iter().map(|&sign| sign.into()));
        options.alphabet = Some(key_alphabet.union(&Alphabet::new(&unknown)).to_string());
        let Ok(mut second) = read(bytes, &options, limits) else {
            return Ok(first);
        };
        // `unknown` holds the symbols that the student uses but the model answer does not. They may
        // be mistakes, such as one edge labelled `ab` instead of two edges in a row. The second
        // parse does not warn about these symbols, because they were in the alphabet that it was
        // given. So keep the warnings and notes from the first parse.
        if !unknown.is_empty() {
            (second.warnings, second.notes) = (first.warnings.clone(), first.notes.clone());
        }
        second.notes.extend(
            epsilons
                .iter()
                .map(|sign| other_readings::read_as_epsilon(sign)),
        );
        Ok(second)
    }
}
