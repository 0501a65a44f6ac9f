//! Converts words to and from Python, and lists the words of a language lazily.

use std::sync::{Arc, Mutex, PoisonError};

use nfa_dot::{Alphabet, Limits, SymbolId};
use pyo3::prelude::*;

use crate::work::interruptible;

/// A word passed to or from Python. A returned word is a `str` if every symbol of the alphabet is
/// one character, and otherwise a list of symbols.
#[derive(FromPyObject, IntoPyObject)]
pub enum Word {
    Text(String),
    Symbols(Vec<String>),
}

impl Word {
    /// Returns the IDs of the word's symbols, or `None` if one is not in `alphabet`.
    pub fn symbols(self, alphabet: &Alphabet) -> Option<Vec<SymbolId>> {
        let texts = match self {
            Word::Text(text) => alphabet.split_word(&text),
            Word::Symbols(texts) => texts,
        };
        texts.iter().map(|text| alphabet.symbol(text)).collect()
    }
}

pub fn spelled(word: &[SymbolId], alphabet: &Alphabet) -> Word {
    let symbols = alphabet.word_symbols(word);
    match alphabet.is_of_characters() {
        true => Word::Text(symbols.concat()),
        false => Word::Symbols(symbols),
    }
}

#[pyclass(frozen, module = "nfa_dot._native")]
pub struct Words {
    words: Arc<Mutex<std::iter::Peekable<nfa_dot::Words>>>,
    alphabet: Arc<Alphabet>,
    /// Lets Ctrl-C stop the `words` iterator. `Limits` holds a cancellation flag, and the iterator
    /// checks the same flag.
    limits: Limits,
}

impl Words {
    pub fn new(words: nfa_dot::Words, alphabet: &Alphabet, limits: &Limits) -> Self {
        Words {
            words: Arc::new(Mutex::new(words.peekable())),
            alphabet: Arc::new(alphabet.clone()),
            limits: limits.clone(),
        }
    }
}

#[pymethods]
impl Words {
    /// Returns up to `count` more words. If an error occurs after some words were found, this call
    /// returns those words and the next call raises the error.
    fn take(&self, py: Python, count: usize) -> PyResult<Vec<Word>> {
        let (words, alphabet) = (self.words.clone(), self.alphabet.clone());
        interruptible(py, self.limits.clone(), move |_| {
            let mut words = words.lock().unwrap_or_else(PoisonError::into_inner);
            let mut taken = Vec::new();
            while taken.len() < count
                && let Some(word) = words.next_if(|word| word.is_ok() || taken.is_empty())
            {
                taken.push(spelled(&word?, &alphabet));
            }
            Ok(taken)
        })
    }
}
