//! A regular expression for an automaton's language.

use crate::convert::eliminate;
use crate::regex::Printer;
use crate::{Limits, Nfa, RegexSyntax, Result};

impl Nfa {
    /// A short regular expression for the language, which [`read_regex`](crate::read_regex) reads back.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if the syntax cannot write one of the symbols,
    /// and [`Limit`](crate::ErrorKind::Limit) if the regex outgrows the memory allowed.
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions, RegexSyntax};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("(a*b*)*abb", &ReadOptions::default(), &limits)?.nfa;
    /// assert_eq!(nfa.to_regex(RegexSyntax::Textbook, &limits)?, "(a+b)*abb");
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn to_regex(&self, syntax: RegexSyntax, limits: &Limits) -> Result<String> {
        let printer = Printer {
            alphabet: &self.alphabet,
            syntax,
        };
        let mut shortest: Option<String> = None;
        for regex in eliminate::regexes(self, limits)? {
            let text = printer.print(&regex)?;
            if shortest
                .as_ref()
                .is_none_or(|known| text.chars().count() < known.chars().count())
            {
                shortest = Some(text);
            }
        }
        Ok(shortest.expect("there is at least one regex"))
    }
}
