//! Formats words and sets of states as text. Also explains why an automaton fails a check, as in
//! "q1 has no edge on a".

use super::SetNames;
use crate::automaton::{Alphabet, CharRange, Dfa, Nfa, StateId, StateNames, SymbolId};
use crate::diagnostic::cite;
use crate::notation::{EPSILON, Spelling};
use crate::support::controls::visible;
use crate::{Error, Reason, Result};

impl Alphabet {
    /// Formats `word` as text that [`split_word`](Self::split_word) can parse.
    ///
    /// The empty word is `ε`. Symbols are separated by spaces, unless the alphabet consists of
    /// single characters. A [`range`](Self::range) or the catch-all symbol [`other`](Self::other)
    /// is shown as one character that it matches.
    pub fn word_text(&self, word: &[SymbolId]) -> String {
        self.word_writer()(word)
    }

    /// Returns the text of each symbol in `word`. A character range or the catch-all symbol
    /// [`other`](Self::other) is shown as one character that it matches.
    pub fn word_symbols(&self, word: &[SymbolId]) -> Vec<String> {
        word.iter().map(|&symbol| self.example(symbol)).collect()
    }

    /// Returns the symbol's text. For a character range or the catch-all symbol, returns one
    /// character that the symbol matches.
    fn example(&self, symbol: SymbolId) -> String {
        let character = match self.text(symbol) {
            None => self.unnamed_character(),
            Some(text) => match CharRange::parse(text) {
                Some(range) => range.example(),
                None => return text.into(),
            },
        };
        character.map(String::from).unwrap_or_default()
    }

    /// Returns a function equivalent to [`word_text`](Self::word_text) that is faster for many
    /// words.
    pub fn word_writer(&self) -> impl Fn(&[SymbolId]) -> String {
        let spelling = Spelling::of(self);
        move |word| word_text(self, &spelling, word)
    }
}

pub(crate) fn word_text(alphabet: &Alphabet, spelling: &Spelling, word: &[SymbolId]) -> String {
    if word.is_empty() {
        return EPSILON.into();
    }
    let is_of_characters = alphabet.is_of_characters();
    let text = |&symbol: &SymbolId| match alphabet.text(symbol) {
        None => alphabet.example(symbol),
        Some(_) if is_of_characters || alphabet.range(symbol).is_some() => alphabet.example(symbol),
        Some(text) if text.contains(' ') && text == spelling.text(Some(symbol)) => {
            format!("'{text}'")
        }
        Some(_) => spelling.text(Some(symbol)).into(),
    };
    let separator = if is_of_characters { "" } else { " " };
    visible(&word.iter().map(text).collect::<Vec<_>>().join(separator)).into_owned()
}

impl Nfa {
    /// Returns a function that formats a set of states, such as `{1,2,4}` or `∅`. Transition tables
    /// use the same notation.
    pub fn set_writer(&self) -> impl Fn(&[StateId]) -> String + use<> {
        let names = SetNames::new(&self.names);
        move |states| visible(&names.set(states)).into_owned()
    }

    /// Returns the name of each state in tables and JSON. The names are the states' labels if those
    /// are all distinct and non-blank, and their IDs otherwise.
    pub fn shown_names(&self) -> Vec<&str> {
        self.names.distinct()
    }

    /// Describes in English why this automaton failed a check, as in "q1 has no edge on a".
    pub fn reason_text(&self, reason: &Reason) -> String {
        reason_text(reason, &self.names, &self.alphabet)
    }
}

impl Dfa {
    /// Returns the state names that the DFA's transition table would show, in order of state ID.
    ///
    /// `style` selects the naming style, such as letters or subsets. With `None`, the DFA keeps its
    /// own names if it has any, and otherwise the states are numbered.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the states are named by their
    /// subsets and those names would exceed the memory limit.
    pub fn shown_names(
        &self,
        style: Option<crate::Names>,
        limits: &crate::Limits,
    ) -> Result<Vec<String>> {
        let view = super::View::of_dfa(self, style, limits)?;
        Ok(view
            .states()
            .map(|state| view.name(state).into_owned())
            .collect())
    }

    /// Describes in English why this automaton failed a check. States are named `q0`, `q1`, …
    pub fn reason_text(&self, reason: &Reason) -> String {
        let names = StateNames {
            ids: self.states().map(|state| format!("q{state}")).collect(),
            ..StateNames::default()
        };
        reason_text(reason, &names, &self.alphabet)
    }
}

fn reason_text(reason: &Reason, names: &StateNames, alphabet: &Alphabet) -> String {
    let (names, spelling) = (SetNames::new(names), Spelling::of(alphabet));
    let name = |state: &StateId| names.name(*state);
    let symbol = |symbol: &SymbolId| spelling.text(Some(*symbol));
    let word = |word: &[SymbolId]| match word {
        [] => EPSILON.to_owned(),
        _ => format!("\"{}\"", word_text(alphabet, &spelling, word)),
    };
    let text = match reason {
        Reason::Starts(starts) if starts.is_empty() => "it has no start state".into(),
        Reason::Starts(starts) => format!("it has several start states, {}", names.set(starts)),
        Reason::EpsilonEdge(state) => format!("{} has an ε-edge", name(state)),
        Reason::Fork(state, on) => format!("{} has two edges on {}", name(state), symbol(on)),
        Reason::MissingEdge(state, on) => {
            format!("{} has no edge on {}", name(state), symbol(on))
        }
        Reason::Unreachable(state) => format!("{} is unreachable", name(state)),
        Reason::Equivalent(one, other) => {
            format!("{} and {} are equivalent", name(one), name(other))
        }
        Reason::Accepts(accepted) => format!("it accepts {}", word(accepted)),
        Reason::Rejects(rejected) => format!("it rejects {}", word(rejected)),
        Reason::Pumps(x, y, z) => format!(
            "it accepts all of x y* z, for x = {}, y = {}, z = {}",
            word(x),
            word(y),
            word(z)
        ),
    };
    visible(&text).into_owned()
}

/// Lists the symbols in order, in the syntax of an edge label, such as `0,1,a-z`.
impl std::fmt::Display for Alphabet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&visible(&Spelling::of(self).list(self)))
    }
}

impl Alphabet {
    /// Parses `word`, the value of the command-line flag `flag`. Fails if the word has a symbol
    /// that is not in the alphabet.
    pub(crate) fn word_of_flag(&self, word: &str, flag: &str) -> Result<Vec<SymbolId>> {
        self.parse_word(word).map_err(|foreign| {
            let message = format!(
                "the word given to {flag} contains {}, which is not in the alphabet",
                cite(&foreign)
            );
            Error::invalid(
                message,
                format!("the alphabet is {}", cite(&self.to_string())),
            )
        })
    }
}
