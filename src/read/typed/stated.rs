//! Resolves statements such as `F = {p, q}` or "p is the start state" to the states that they name.

use super::components::{Components, Part, Value};
use super::states::{States, is_no_target};
use super::vocabulary::{EXCEPT, has_prose};
use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::support::collections::Index;
use crate::{DiagnosticKind, StateId};

/// Limits how many statements such as "p is accepting" are read, which bounds the running time.
///
/// After the first statement, at most this many more are read. The rest are ignored with a warning.
/// Statements about start states and statements about accepting states are counted separately.
const MAX_STATEMENTS: usize = 1_000;

/// The start states or the accepting states that the input declares in statements such as
/// `F = {p, q}`.
pub(crate) struct Stated {
    /// The states named, sorted and without duplicates.
    pub states: Vec<StateId>,
    pub at: u32,
    part: Part,
    is_set: bool,
    /// A warning about the first problem in the statements, as a message and a byte offset.
    ///
    /// The warning is stored instead of reported, because the caller may not use the statements at
    /// all. For example, a transition table may mark its own accepting states. A caller that does
    /// use the statements calls [`Self::taken`], which reports the warning.
    warning: Option<(String, u32)>,
}

impl Stated {
    /// Combines all statements about `part`, which must be `Part::Start` or `Part::Accepting`.
    /// Returns `None` if there are none.
    pub fn find(part: Part, components: &Components, states: &States) -> Option<Stated> {
        let values = components.values(part);
        let mut all = values.filter_map(|(letter, value)| Stated::of(part, letter, value, states));
        let first = all.next().or_else(|| {
            // Fall back on a tuple that names the state directly, as `p` in `(Q, Σ, δ, p, F)`.
            let value = components
                .in_tuples(part)
                .find(|value| states.whole(value.text).is_some())?;
            Stated::of(part, None, value, states)
        })?;
        let mut stated = all.by_ref().take(MAX_STATEMENTS).fold(first, Stated::and);
        if let Some(unread) = all.next() {
            stated.warning.get_or_insert((
                "there are too many statements about start or accepting states, so the rest were not read".into(),
                unread.at,
            ));
        }
        Some(stated)
    }

    /// Returns the declared start states or accepting states. Call this only after deciding to use
    /// them, because it also reports any problem that was found in their statements.
    pub fn taken(self, source: &Source) -> Vec<StateId> {
        if let Some((message, at)) = self.warning {
            let (kind, help) = match self.part {
                Part::Start => (
                    DiagnosticKind::Start,
                    "fix it, or name the start with ‹--start›",
                ),
                _ => (
                    DiagnosticKind::Accepting,
                    "fix it, or name the states with ‹--accept›",
                ),
            };
            source.warn(kind, at, || message, help);
        }
        self.states
    }

    /// Returns the states named by one statement, such as `F = {p, q}`. Here `letter` is `F` and
    /// `value` is `{p, q}`. `part` says whether these are start states or accepting states.
    ///
    /// Returns `None` if the statement turns out to be prose, such as "Start: see below". An empty
    /// set, as in `F = {}`, is a valid statement and gives an empty list of states.
    fn of(part: Part, letter: Option<&str>, value: &Value, states: &States) -> Option<Stated> {
        let is_all = value.text == "Q" && !value.is_complement && states.whole("Q").is_none();
        let (mut named, unknown) = match is_all {
            true => (StateId::first(states.names().len()).collect(), None),
            false => named_states(value, part, states),
        };
        // The statement `q0 = {1, 2}` has two possible meanings. It may declare the start states 1
        // and 2. Or it may only explain that the state `q0` stands for the subset {1, 2}, after a
        // subset construction. Ignore it as an explanation if the left side is a known state and
        // the names on the right are not.
        let explains_state =
            unknown.is_some() && letter.is_some_and(|letter| states.whole(letter).is_some());
        if named.is_empty() && (explains_state || !value.is_set && !value.is_operand) {
            return None;
        }
        named.sort_unstable();
        named.dedup();
        if value.is_complement {
            let all = StateId::first(states.names().len());
            named = all
                .filter(|state| named.binary_search(state).is_err())
                .collect();
        }
        let warning = match value.is_operand {
            true => Some("this operation on sets is not read".into()),
            false => unknown
                .map(|name| format!("{} is named here, but is not a state", cite(&name)))
                .or_else(|| {
                    let word = qualifier(value, &named, states)?;
                    Some(format!(
                        "the word {} in this sentence was ignored",
                        cite(word)
                    ))
                }),
        };
        Some(Stated {
            states: named,
            at: value.at,
            part,
            is_set: value.is_set,
            warning: warning.map(|message| (message, value.at)),
        })
    }

    /// Merges the statement `later` into `self`. For example, "p is accepting" and "q is accepting"
    /// merge into the two accepting states p and q.
    ///
    /// If `later` contradicts `self`, then `later` is ignored and a warning is recorded.
    fn and(mut self, later: Stated) -> Stated {
        let adds_state = later
            .states
            .iter()
            .any(|state| self.states.binary_search(state).is_err());
        // A set such as `F = {p}` is taken to list all the accepting states, so adding another is a
        // contradiction. Likewise, all the start states must be named in one statement.
        let is_exhaustive = self.is_set || self.part == Part::Start;
        self.warning = self.warning.or(later.warning);
        let are_different_sets = self.is_set && later.is_set && later.states != self.states;
        if is_exhaustive && adds_state || are_different_sets {
            let message =
                "this differs from what was said before, so the earlier statement was used";
            self.warning.get_or_insert((message.into(), later.at));
        } else if adds_state {
            self.states.extend(later.states);
            self.states.sort_unstable();
            self.states.dedup();
        }
        self
    }
}

/// Looks for a word that was ignored but may change the statement's meaning, such as "except" or
/// the name of another state. `named` holds the states already read from the statement.
fn qualifier<'a>(value: &Value<'a>, named: &[StateId], states: &States) -> Option<&'a str> {
    let is_further = |word: &str| {
        states
            .whole(word)
            .is_some_and(|state| named.binary_search(&state).is_err())
    };
    let mut words = value.items.iter().chain(&value.neighbours).copied();
    words.find(|word| {
        !value.is_set && is_further(word) || EXCEPT.has(word) && states.member(word).is_none()
    })
}

/// Returns the states that `value` names, and the first name in it that is not a known state.
fn named_states(value: &Value, part: Part, states: &States) -> (Vec<StateId>, Option<String>) {
    let text = normalize(value.text);
    let whole = states.whole(&text);
    if let Some(state) = whole.filter(|_| part == Part::Start || !value.is_set) {
        return (vec![state], None);
    }
    let (mut named, mut unknown) = (Vec::new(), None);
    for item in value.members() {
        match states.member(&item).or_else(|| states.set(&item)) {
            Some(state) => named.push(state),
            // The following items are not names, so do not report them as unknown states:
            // - A sign for the empty set, such as `∅`.
            // - A remark in parentheses after a name, as in "p (even)".
            // - The word `e` or `y`, as in "p y q". The text may be in Italian, Portuguese or
            //   Spanish, where one of these words means "and".
            None if is_no_target(&item)
                || !value.is_set && item.starts_with('(') && !named.is_empty()
                || !value.is_set && ["e", "y"].contains(&item.as_str()) => {}
            None if !value.is_set
                && (has_prose(&item) || !item.contains(char::is_numeric) && item.len() > 1) =>
            {
                break;
            }
            None => unknown = unknown.or(Some(item)),
        }
    }
    match whole.or_else(|| states.set(&text)) {
        Some(state) if unknown.is_some() => (vec![state], None),
        _ => (named, unknown),
    }
}
