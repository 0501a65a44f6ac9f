//! Finds the path of a word through an automaton, by breadth-first search over pairs of (state,
//! number of symbols read).

use std::collections::hash_map::{Entry, HashMap};

use super::Highlights;
use crate::diagnostic::cite;
use crate::notation::EPSILON;
use crate::view::View;
use crate::{Diagnostic, DiagnosticKind, Limits, Result, StateId, SymbolId};

/// The estimated memory, in bytes, that the search uses for each `Configuration` that it visits.
const BYTES_PER_CONFIGURATION: usize = 96;

/// A state, and the number of input symbols that were read to reach it.
type Configuration = (StateId, usize);

/// Returns the states and edges to highlight for `--path WORD`, where `text` is the word as typed.
///
/// If the automaton accepts the word, a shortest accepting path is highlighted. If the automaton
/// rejects the word, everything reached while reading it is highlighted, and a note says so.
pub(super) fn of_typed_word(
    view: &View,
    text: &str,
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Highlights> {
    let word = view.alphabet.word_of_flag(text, "‹--path›")?;
    let (path, is_accepted) = of_word(view, &word, limits)?;
    if !is_accepted {
        let message = format!(
            "the word {} is rejected, so every state and edge that it reaches is highlighted",
            cite(if word.is_empty() { EPSILON } else { text })
        );
        notes.push(Diagnostic::new(DiagnosticKind::Rejected, message, ""));
    }
    Ok(path)
}

/// Returns a shortest accepting path for `word`, and `true`. If the word is rejected, returns every
/// state and edge reached while reading it, and `false`.
pub(crate) fn of_word(
    view: &View,
    word: &[SymbolId],
    limits: &Limits,
) -> Result<(Highlights, bool)> {
    let mut queue: Vec<Configuration> = view.starts.iter().map(|&start| (start, 0)).collect();
    let mut before: HashMap<_, Option<Configuration>> =
        queue.iter().map(|&start| (start, None)).collect();
    let (mut reached, mut done) = (Highlights::default(), 0);
    while let Some(&(state, read)) = queue.get(done) {
        if read == word.len() && view.accepting[state.index()] {
            let path = std::iter::successors(Some((state, read)), |step| before[step]);
            return Ok((along(path.map(|(state, _)| state).collect()), true));
        }
        reached.states.insert(state);
        for (symbol, target) in view.moves(state) {
            if symbol.is_some() && symbol != word.get(read).copied() {
                continue;
            }
            reached.edges.insert((state, target));
            let next = (target, read + usize::from(symbol.is_some()));
            if let Entry::Vacant(entry) = before.entry(next) {
                entry.insert(Some((state, read)));
                queue.push(next);
            }
        }
        limits.check_table(queue.len(), BYTES_PER_CONFIGURATION, "following the word")?;
        done += 1;
    }
    Ok((reached, false))
}

/// Returns the states and edges of a path, given its states from last to first.
fn along(backwards: Vec<StateId>) -> Highlights {
    Highlights {
        edges: backwards
            .windows(2)
            .map(|pair| (pair[1], pair[0]))
            .collect(),
        states: backwards.into_iter().collect(),
    }
}
