//! Detects states that exist only because another state's name was mistyped.
//!
//! Mistyping a name once creates a new state with at most one edge. But correct automata often have
//! such states too. So a state is reported only if its name also closely resembles the name of
//! another state.

use super::Draft;
use super::similar::{MAX_COMPARED_LENGTH, are_one_edit_apart, digits, misspelt_word, skeleton};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::{DiagnosticKind, StateId};

/// The check for mistyped names is skipped if more than this many states are suspect.
///
/// A suspect is a non-start state with no incoming edges, or a non-accepting state with no outgoing
/// edges. When there are many such states, they are probably intentional.
const MAX_SUSPECT_STATES: usize = 20;
/// A misspelling is reported only if the intended name has at least this many letters. For example,
/// `odd` is long enough, but `qf` is not.
const MIN_WORD_LETTERS: usize = 3;

/// The reason why a state cannot be on any accepting path.
#[derive(Clone, Copy)]
enum Disconnection {
    /// The state has no incoming edges and is not a start state.
    NoWayIn,
    /// The state has no outgoing edges and is not accepting.
    NoWayOut,
}

/// A state that lacks incoming or outgoing edges, and so may be the result of a typo.
struct SuspectState {
    state: StateId,
    disconnection: Disconnection,
    edge_count: usize,
}

/// Reports a note for each state whose name is probably mistyped, and returns whether there were
/// any.
pub(super) fn report_mistyped(draft: &Draft, source: &Source) -> bool {
    let suspects = suspect_states(draft);
    if suspects.len() > MAX_SUSPECT_STATES {
        return false;
    }
    let mut has_found = false;
    for SuspectState {
        state,
        disconnection,
        edge_count,
    } in suspects
    {
        let name = draft.name(state);
        let others: Vec<_> = draft
            .states()
            .map(|other| draft.name(other))
            .filter(|other| *other != name && other.len() <= MAX_COMPARED_LENGTH)
            .collect();
        let Some(meant) = meant_name(name, &others, edge_count <= 1) else {
            continue;
        };
        let fault = match disconnection {
            Disconnection::NoWayIn => "no edge leads to",
            Disconnection::NoWayOut => "no edge leaves",
        };
        source.note(
            DiagnosticKind::MistypedState,
            draft.place_of(state, source),
            || {
                format!(
                    "{fault} the state {}, and its name is very similar to {}",
                    cite(name),
                    cite(meant)
                )
            },
            &format!(
                "did you mean {}? If they are two states, rename one",
                cite(meant)
            ),
        );
        has_found = true;
    }
    has_found
}

/// Returns the non-start states with no incoming edges, and the non-accepting states with no
/// outgoing edges. States with the fewest edges come first, since they are the likeliest typos.
fn suspect_states(draft: &Draft) -> Vec<SuspectState> {
    let (mut entering, mut leaving) = (
        vec![0; draft.accepting.len()],
        vec![0; draft.accepting.len()],
    );
    for edge in draft.edges {
        leaving[edge.from.index()] += 1;
        entering[edge.to.index()] += 1;
    }
    let suspect = |state: StateId| {
        let (entering, leaving) = (entering[state.index()], leaving[state.index()]);
        let disconnection = if entering == 0 && !draft.starts.contains(&state) {
            Disconnection::NoWayIn
        } else if leaving == 0 && !draft.accepting[state.index()] {
            Disconnection::NoWayOut
        } else {
            return None;
        };
        Some(SuspectState {
            state,
            disconnection,
            edge_count: entering + leaving,
        })
    };
    let mut suspects: Vec<_> = draft.states().filter_map(suspect).collect();
    suspects.sort_by_key(|state| state.edge_count);
    suspects
}

/// Checks whether the state name `name` is probably a typo. If so, returns the intended name from
/// `others`. There are two kinds of typo:
///
/// - `name` looks the same as the intended name, as `ql` looks like `q1`.
/// - `name` is one edit from the intended name, as `strat` is from `start`.
///
/// The second kind is reported only if `is_used_once` is true, meaning that the state has at most
/// one edge. A slip of the finger is unlikely to be repeated on several edges.
fn meant_name<'a>(name: &str, others: &[&'a str], is_used_once: bool) -> Option<&'a str> {
    if name.len() > MAX_COMPARED_LENGTH {
        return None;
    }
    if let Some(twin) = lookalike(name, others) {
        return Some(twin);
    }
    let all = others.iter().copied().chain([name]);
    let misspelt = || {
        let meant = misspelt_word(name, all, MIN_WORD_LETTERS)?;
        others.iter().copied().find(|other| *other == meant)
    };
    is_used_once.then(|| off_pattern(name, others).or_else(misspelt))?
}

/// Returns a name in `others` that looks like `name`, such as `q1` if `name` is `Q1` or `ql`.
fn lookalike<'a>(name: &str, others: &[&'a str]) -> Option<&'a str> {
    let own = skeleton(name);
    let twin = others.iter().find(|other| skeleton(other) == own)?;
    // Two names can look alike and both be intended. For example, `skeleton` treats `I` and `L` as
    // look-alikes, but an automaton may well have the states `A` to `L`. So `name` is not a typo if
    // at least two other names have the same form, such as "one capital letter".
    let is_like_others = others
        .iter()
        .filter(|other| pattern(other) == pattern(name))
        .count()
        > 1;
    (!own.is_empty() && !is_like_others).then_some(twin)
}

/// Checks whether `name` is a typo for a numbered state name, and if so returns the intended name
/// from `others`. For example, if `others` is `q0`, `q1` and `q2`, then `w1`, `1q` and `q11` are
/// all typos for `q1`.
///
/// `name` must differ from `others` in its form, like `w1`, or have an unlikely number, like `q11`.
/// The intended name must be one edit from `name`.
fn off_pattern<'a>(name: &str, others: &[&'a str]) -> Option<&'a str> {
    /// States are usually numbered consecutively, so a number far above the count of states looks
    /// mistyped. An example is `q11` next to `q0`, `q1` and `q2`. The test is
    /// `number > others.len() + NUMBER_GAP`.
    const NUMBER_GAP: usize = 4;
    let siblings = |of: &str| {
        others
            .iter()
            .filter(|other| pattern(other) == pattern(of))
            .count()
    };
    let number = digits(name);
    let is_out_of_place = |number: &str| {
        number.len() > 1 && number.starts_with('0')
            || number
                .parse()
                .is_ok_and(|number: usize| number > others.len() + NUMBER_GAP)
    };
    let has_odd_number =
        is_out_of_place(&number) && !others.iter().any(|other| is_out_of_place(&digits(other)));
    let was_meant = |other: &&str| {
        let other_number = digits(other);
        let is_typo = match siblings(name) {
            0 => number == other_number || number.is_empty() && other.starts_with(name),
            _ => {
                has_odd_number
                    && other_number.len() < number.len()
                    && pattern(other) == pattern(name)
            }
        };
        is_typo
            && !other_number.is_empty()
            && are_one_edit_apart(name, other)
            && siblings(other) > 1
    };
    // Prefer a name with the same numeric value: `q01` is one edit from both `q0` and `q1`, but
    // probably means `q1`.
    let differs_in_value = |other: &&str| digits(other) != number.trim_start_matches('0');
    others
        .iter()
        .copied()
        .filter(was_meant)
        .min_by_key(differs_in_value)
}

/// Returns the general form of `name`, so that names from one naming scheme compare equal.
///
/// - If the whole name is one ASCII letter, the result is `A` for uppercase and `a` for lowercase.
/// - In any other name, each number is replaced by `#`. So `q1` and `q12` both give `q#`.
/// - A subscript number is replaced by `₀` instead, so `q₁₂` gives `q₀`.
fn pattern(name: &str) -> String {
    match name.parse::<char>() {
        Ok('A'..='Z') => return "A".into(),
        Ok('a'..='z') => return "a".into(),
        _ => {}
    }
    let mut pattern: Vec<_> = name
        .chars()
        .map(|c| match c {
            '₀'..='₉' => '₀',
            _ if c.is_numeric() => '#',
            _ => c,
        })
        .collect();
    pattern.dedup_by(|a, b| a == b && matches!(a, '#' | '₀'));
    pattern.into_iter().collect()
}
