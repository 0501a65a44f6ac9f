//! Resolves statements such as `F = {p, q}` or "p is the start state" to the states that they name.

use super::components::{Components, Part, Value};
use super::states::{States, is_no_target};
use super::vocabulary::{EXCEPT, has_prose};
use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::support::collections::Index;
use crate::{DiagnosticKind, StateId};

/// The maximum number of statements such as "p is accepting" that are merged into the first such
/// statement. Any further statements are ignored with a warning, to bound the running time.
///
/// Start states and accepting states each have their own count.
const MAX_STATEMENTS: usize = 1_000;

/// The start states or the accepting states that the input declares in statements such as
/// `F = {p, q}`.
pub(crate) struct Stated {
    /// The states named, sorted and without duplicates.
    pub states: Vec<StateId>,
    pub at: u32,
    part: Part,
    is_set: bool,
    /// A pending warning, as a message and a byte offset. It describes the first problem found,
    /// such as an unknown state in `F = {p, x}`.
    ///
    /// The warning is printed only if the caller uses these states, by calling [`Self::taken`]. For
    /// example, a transition table may mark its own accepting states. Those marks override
    /// `F = {p, x}`, so the warning would be irrelevant.
    warning: Option<(String, u32)>,
}

impl Stated {
    /// Returns the start states or the accepting states that the input declares, in statements such
    /// as `F = {q, r}`. Returns `None` if there is no such statement.
    ///
    /// `part` must be `Part::Start` or `Part::Accepting`.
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

    /// Returns the declared states, and prints the pending warning if there is one.
    ///
    /// Call this only after deciding to use these states. A problem in an unused declaration should
    /// not cause a warning.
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
        // The statement `q0 = {1, 2}` could declare the start states 1 and 2. But after a subset
        // construction, it could just explain which subset the state `q0` stands for. If `q0` is a
        // known state and neither 1 nor 2 is, assume the second meaning and skip the statement.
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
        // In two cases, `self` is taken to be a complete list, so `later` must not add a state:
        // - `self` was written as a set, as in `F = {p}`.
        // - `self` names start states, whether or not it was written as a set.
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

/// Looks for a sign that a statement says more than the parser understood. For example, "F = {p, q}
/// except r" is read as just `F = {p, q}`, and this function returns "except".
///
/// If the statement lists states without braces, the result can also be the name of a state that
/// the parser missed. `named` holds the states that the parser did read.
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
            // Do not report any of these as an unknown state:
            // - A sign for the empty set, such as `∅`.
            // - A remark in parentheses after a name, as in "p (even)".
            // - The word for "and" in Spanish ("p y q"), or in Italian and Portuguese ("p e q").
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
