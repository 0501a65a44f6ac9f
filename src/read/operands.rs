//! Chooses the alphabet for a regex that is compared or combined with other automata.

use super::{InputFormat, ReadOptions, read, read_regex};
use crate::{Alphabet, Limits, Nfa};

/// One input to a comparison, or to an operation such as union.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Operand<'a> {
    /// An automaton that has been read or built.
    Automaton(&'a Nfa),
    /// A regex that has not been parsed yet.
    Regex(&'a str),
    /// The unparsed contents of a regex file. See [`InputFormat::Regex`].
    RegexFile(&'a [u8]),
}

impl ReadOptions {
    /// Returns options for parsing regexes that will be compared or combined with other inputs.
    /// `operands` lists all the inputs of that operation, including the regexes.
    ///
    /// What `.` and `[^…]` match depends on the alphabet, and a regex does not declare one. So the
    /// returned options supply an alphabet: every symbol that appears in any operand.
    ///
    /// That alphabet may also have the catch-all symbol "other", which stands for all unnamed
    /// symbols:
    ///
    /// - If some operands are automata, "other" is included only if one of those automata has it.
    /// - If all operands are regexes, "other" is included only if one of them contains `[^…]`.
    ///
    /// With fewer than two operands, the options are returned unchanged.
    ///
    /// ```
    /// use nfa_dot::{Limits, Operand, ReadOptions, read, read_regex};
    ///
    /// let (options, limits) = (ReadOptions::default(), Limits::default());
    /// let answer = read("  a b\n->*p p -", &options, &limits)?.nfa;
    /// let operands = [Operand::Automaton(&answer), Operand::Regex("[^b]*")];
    /// let key = read_regex("[^b]*", &options.among(&operands, &limits), &limits)?.nfa;
    /// assert!(answer.difference(&key, &limits)?.is_none());
    /// assert!(answer.missing_word(&key, &limits)?.is_none());
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    #[must_use]
    pub fn among(&self, operands: &[Operand], limits: &Limits) -> ReadOptions {
        if operands.len() < 2 {
            return self.clone();
        }
        // This copy of the options is only for parsing regexes. `start` and `accept` hold state
        // names, which refer to the operands that are automata. A regex has no named states, so
        // clear both fields.
        let mut options = self.clone();
        (options.start, options.accept) = (Vec::new(), Vec::new());
        let (mut of_automata, mut of_regexes) = (Vec::new(), Vec::new());
        for operand in operands {
            match *operand {
                Operand::Automaton(nfa) => of_automata.push(nfa.alphabet.clone()),
                // Ignore errors here. The caller reads each regex again, and gets the error then.
                Operand::Regex(pattern) => of_regexes.extend(
                    read_regex(pattern, &options, limits).map(|reading| reading.nfa.alphabet),
                ),
                Operand::RegexFile(bytes) => {
                    let options = options.clone().with_format(InputFormat::Regex);
                    of_regexes
                        .extend(read(bytes, &options, limits).map(|reading| reading.nfa.alphabet));
                }
            }
        }
        let deciding = if of_automata.is_empty() {
            &of_regexes
        } else {
            &of_automata
        };
        let has_other = deciding.iter().any(|alphabet| alphabet.other().is_some());
        let all = of_automata
            .into_iter()
            .chain(of_regexes)
            .reduce(|all, next| all.union(&next));
        options.compared_with = all.map(|all: Alphabet| all.with_other(has_other));
        options
    }
}
