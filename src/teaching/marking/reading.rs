//! Reads an answer's file and marks it. If the file declares no alphabet, the alphabet of the key
//! (the model answer) decides which symbols `Σ` stands for, and whether a letter such as `e` is a
//! symbol or ε.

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
    /// [`Mark::doubts`] then says what was assumed. To allow only the first interpretation, use
    /// [`with_strict`](Self::with_strict).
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

    /// Marks a parsed answer, and adds the reader's warnings and notes to the mark.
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

    /// Parses a student's answer, extending its alphabet with the symbols of the key (the model
    /// answer). The file is parsed once to find the symbols that it uses, and again with the
    /// combined alphabet. A file that declares its own alphabet is parsed only once.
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
        // `epsilons` holds the symbols that may mean ε, such as `e`. Do not read them as ε if the
        // answer also has other unknown symbols. For example, the label `eps` may have been split
        // into `e`, `p` and `s`. The unknown `p` and `s` suggest that this `e` is just one letter
        // of a longer label.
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
        // Keep the messages from the first parse. In the second parse, the answer's unknown symbols
        // were declared as part of the alphabet. That suppressed useful warnings about them, such
        // as "`ab` looks like a word".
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
