//! Guesses the start state from state names and transitions, when the input does not mark one.

use std::borrow::Cow;

use super::builder::Builder;
use crate::automaton::{StateId, mark_reached};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::support::collections::{Index, Rows};
use crate::{DiagnosticKind, Error, Result};

pub(crate) const START_WORDS: &[&str] = &["start", "initial"];
pub(crate) const ACCEPTING_WORDS: &[&str] = &["final", "accept", "accepting", "end"];

pub(crate) const NONE_ACCEPTS: &str = "no accepting state is marked, so the language is empty";

pub(crate) struct UnmarkedState<'a> {
    pub id: &'a str,
    pub label: Cow<'a, str>,
    pub accepts: bool,
    pub at: u32,
}

/// If the builder has no start state, guesses one with [`guess_start`] and adds it. `places` holds
/// the source offset of each state in the builder.
pub(crate) fn guess_start_if_none(
    builder: &mut Builder,
    places: &[u32],
    how_to_mark: &str,
    source: &Source,
) -> Result<()> {
    if builder.starts.is_empty() {
        let state = |(state, &at): (StateId, &u32)| UnmarkedState {
            id: builder.names.ids.get(state.index()),
            label: builder.names.label(state).into(),
            accepts: builder.accepting[state.index()],
            at,
        };
        let states: Vec<_> = StateId::first(places.len())
            .zip(places)
            .map(state)
            .collect();
        let start = guess_start(
            &states,
            builder.edges.iter().map(|edge| (edge.from, edge.to)),
            how_to_mark,
            source,
        )?;
        builder.starts.push(start);
    }
    Ok(())
}

/// Guesses the start state from the states' names and transitions, and warns about the guess. Fails
/// if there is no single best candidate. `how_to_mark` is advice for the user on marking a start
/// state in this format.
pub(crate) fn guess_start(
    states: &[UnmarkedState],
    transitions: impl Iterator<Item = (StateId, StateId)> + Clone,
    how_to_mark: &str,
    source: &Source,
) -> Result<StateId> {
    let all: Vec<_> = StateId::first(states.len()).collect();
    let is_called_start = |state: &StateId| {
        let UnmarkedState { id, label, .. } = &states[state.index()];
        holds_word(id, START_WORDS) || holds_word(label, START_WORDS)
    };
    let called: Vec<_> = all.iter().copied().filter(is_called_start).collect();
    let (roots, sources) = roots_and_sources(states.len(), transitions);
    let zeros = numbered(states, &roots, 0);
    let ones = if numbered(states, &all, 0).is_empty() {
        numbered(states, if roots.is_empty() { &all } else { &roots }, 1)
    } else {
        Vec::new()
    };
    let guesses = [
        (&called, "its name suggests a start state"),
        (&roots, "it is the only state that can reach all the others"),
        (&zeros, "it is numbered 0 and reaches all the others"),
        (&ones, "it is numbered 1, and none is numbered 0"),
    ];
    if let Some((guess, reason)) = guesses.iter().find(|(found, _)| found.len() == 1) {
        let state = &states[guess[0].index()];
        let consequence = if state.accepts {
            ". It accepts, so the empty word is in the language"
        } else {
            ""
        };
        let name = cite(state.id);
        let message = || {
            format!(
                "no start state is marked, so {name} was taken as the start: {reason}{consequence}"
            )
        };
        let help = format!("confirm it with ‹--start›, {how_to_mark}");
        source.warn(DiagnosticKind::Start, state.at, message, &help);
        return Ok(guess[0]);
    }
    let likely = [called, zeros, roots, sources]
        .into_iter()
        .find(|found| !found.is_empty())
        .unwrap_or(all);
    let names = listed(likely.iter().map(|state| states[state.index()].id));
    let help = format!("name it with ‹--start› (likely: {names}), {how_to_mark}");
    let error = Error::invalid("no start state is marked", help)
        .with_likely_start(states[likely[0].index()].id);
    Err(source.locate(states[likely[0].index()].at, error))
}

/// Returns whether `text` contains one of the `wanted` words as a whole word, ignoring case. For
/// example, `end` is found in `q_end` and `endState`, but not in `send`.
pub(crate) fn holds_word(text: &str, wanted: &[&str]) -> bool {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    let same_word = |a: &u8, b: &u8| {
        is_letter(a) && is_letter(b) && !(a.is_ascii_lowercase() && b.is_ascii_uppercase())
    };
    let mut words = text.as_bytes().chunk_by(same_word);
    words.any(|word| {
        wanted
            .iter()
            .any(|wanted| wanted.as_bytes().eq_ignore_ascii_case(word))
    })
}

/// Formats the first few names as a comma-separated list for a message.
pub(crate) fn listed<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    /// The maximum number of names shown.
    const MAX_LISTED: usize = 5;
    let first: Vec<_> = names.by_ref().take(MAX_LISTED).map(cite).collect();
    first.join(", ") + names.next().map_or("", |_| ", …")
}

/// Returns those `candidates` whose IDs end in a number equal to `digit`. If `digit` is 0, then
/// `0`, `q0`, `S_00` and `q₀` match, but `q10` does not. If no ID matches, the labels are checked
/// instead.
fn numbered(states: &[UnmarkedState], candidates: &[StateId], digit: u8) -> Vec<StateId> {
    let spellings =
        [u32::from('0'), u32::from('₀')].map(|zero| char::from_u32(zero + u32::from(digit)));
    let has_number = |name: &str| {
        let number = name
            .trim_start_matches(|c: char| !c.is_numeric())
            .trim_end_matches(|c: char| !c.is_alphanumeric());
        let mut digits = number.chars().rev();
        spellings.contains(&digits.next()) && digits.all(|other| matches!(other, '0' | '₀'))
    };
    let candidates = candidates.iter().copied();
    let by_id: Vec<_> = candidates
        .clone()
        .filter(|state| has_number(states[state.index()].id))
        .collect();
    if !by_id.is_empty() {
        return by_id;
    }
    candidates
        .filter(|state| has_number(&states[state.index()].label))
        .collect()
}

/// Returns two lists of likely start states, for a graph with `count` states:
///
/// - The *roots*. A root is a state from which all states are reachable. Isolated states, which
///   have no edges at all, need not be reachable.
/// - The *sources*. A source is a state with outgoing edges but no incoming edges.
///
/// The time is linear in the size of the graph.
fn roots_and_sources(
    count: usize,
    transitions: impl Iterator<Item = (StateId, StateId)> + Clone,
) -> (Vec<StateId>, Vec<StateId>) {
    let targets = Rows::grouped(
        count,
        transitions.clone().map(|(from, to)| (from.index(), to)),
    );
    let sources = Rows::grouped(count, transitions.map(|(from, to)| (to.index(), from)));
    let has_edge =
        |state: &StateId| !targets[state.index()].is_empty() || !sources[state.index()].is_empty();
    let states = |wanted: &dyn Fn(StateId) -> bool| {
        StateId::first(count)
            .filter(|&state| wanted(state))
            .collect()
    };

    // First look for one root: a state that reaches all the others, ignoring isolated states.
    //
    // Search from each non-isolated state in turn, skipping the states already visited. Let `last`
    // be the state where the final search starts.
    //
    // If the graph has any root, then `last` is a root. To see why, consider the first search that
    // visits a root. It goes on to visit all the remaining states, so it is the final search. Hence
    // `last` reaches a root, and through that root it reaches all the other states.
    let (mut seen, mut last) = (vec![false; count], None);
    for state in StateId::first(count).filter(has_edge) {
        if !seen[state.index()] {
            mark_reached(&mut seen, [state], |state| {
                targets[state.index()].iter().copied()
            });
            last = Some(state);
        }
    }
    let Some(last) = last else {
        return (states(&|_| true), Vec::new());
    };
    let (mut reached, mut reaching) = (vec![false; count], vec![false; count]);
    mark_reached(&mut reached, [last], |state| {
        targets[state.index()].iter().copied()
    });
    // `seen` holds all the non-isolated states. If `last` reaches them all, then `last` is a root.
    // Any state with a path to `last` then reaches them all too. So find the other roots by
    // searching backwards from `last`.
    if reached == seen {
        mark_reached(&mut reaching, [last], |state| {
            sources[state.index()].iter().copied()
        });
    }
    (
        states(&|state| reaching[state.index()]),
        states(&|state| has_edge(&state) && sources[state.index()].is_empty()),
    )
}
