//! Words and sets of states as text, for reporting on runs and comparisons.

use super::names::SetNames;
use crate::automaton::{Alphabet, Nfa, StateId, SymbolId};
use crate::notation::{EPSILON, Spelling, visible};

impl Alphabet {
    /// A word as text that [`split_word`](Self::split_word) takes apart again: `ε` if it is
    /// empty, and with spaces between symbols unless each is one character. For
    /// [`other`](Self::other), a character that the alphabet does not name stands in.
    pub fn word_text(&self, word: &[SymbolId]) -> String {
        word_text(self, &Spelling::of(self), word)
    }
}

pub(crate) fn word_text(alphabet: &Alphabet, spelling: &Spelling, word: &[SymbolId]) -> String {
    if word.is_empty() {
        return EPSILON.into();
    }
    let unnamed = || {
        ('a'..='z')
            .chain('0'..='9')
            .chain('À'..)
            .map(String::from)
            .find(|text| alphabet.named_symbol(text).is_none())
    };
    let is_of_characters = alphabet.is_of_characters();
    let text = |&symbol: &SymbolId| match alphabet.text(symbol) {
        None => unnamed().unwrap_or_default(),
        Some(text) if is_of_characters => text.into(),
        Some(text) if text.contains(' ') && text == spelling.text(Some(symbol)) => {
            format!("'{text}'")
        }
        Some(_) => spelling.text(Some(symbol)).into(),
    };
    let separator = if is_of_characters { "" } else { " " };
    visible(&word.iter().map(text).collect::<Vec<_>>().join(separator)).into_owned()
}

impl Nfa {
    /// A function that writes sets of states as tables do: `{1,2,4}`, or `∅`.
    pub fn set_writer(&self) -> impl Fn(&[StateId]) -> String + use<> {
        let names = SetNames::new(&self.names);
        move |states| visible(&names.set(states)).into_owned()
    }
}
