//! Chooses the algorithm that determinizes an NFA. This is for callers that accept any DFA with the
//! right language, and do not need the textbook subsets.
//!
//! The plain subset construction is best for most NFAs. But it can build a huge DFA even when the
//! minimal DFA is small. Another algorithm may then be much faster. So these are tried in order:
//!
//! 1. The plain subset construction, with a small work limit.
//! 2. If the NFA is small, a short attempt at Brzozowski's algorithm (double reversal).
//! 3. A race, in which all the algorithms run concurrently.

use super::construction::Construction;
use super::partial::PartialDfa;
use super::race::Race;
use super::routes::{Outcome, intermediate_limits};
use super::{Goal, Tuning, reversal, strategy};
use crate::convert::FlatNfa;
use crate::{Limit, Limits, Result, Strategy};

/// An NFA counts as small if at most this many of its states have outgoing transitions.
///
/// Brzozowski's algorithm is tried briefly on a small NFA, if the subset construction does not
/// finish quickly. If both attempts fail, several algorithms must run on separate threads, which
/// costs more.
const MAX_SMALL_NFA_STATES: usize = 2_048;
/// The quick attempt at Brzozowski's algorithm gives up if the minimal DFA of the reversed language
/// has more states than this.
const MAX_BACKWARD_STATES: usize = 256;

/// The result of a quick, single-threaded attempt to determinize an NFA.
enum Choice<'a> {
    /// The plain subset construction finished within its work limit.
    Plain(PartialDfa<'a>),
    /// Another algorithm, such as Brzozowski's, gave the answer. The answer is either a DFA, or an
    /// error because even the minimal DFA would exceed the state limit.
    Decided(Outcome),
    /// The quick attempt did not finish the DFA. There is no way to predict which determinization
    /// algorithm will be fastest, so the caller should run several of them concurrently.
    ///
    /// The field is the subset construction that the attempt began, paused and ready to resume.
    ///
    /// The field is `None` if that construction exceeded the state or memory limit. The
    /// construction then starts again. It always begins with an unoptimized phase, and
    /// `strategy::resume` can shorten that phase to stay within the limits.
    Race(Option<PartialDfa<'a>>),
}

/// Builds a DFA for the language of `flat`, which must be trimmed (have no edges to dead states).
pub(super) fn construct(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Result<Construction> {
    let race = Race::new(flat, limits, tuning);
    let plain_limits = race.plain_limits();
    let plain = |begun| strategy::resume(begun, flat, Goal::Language, &plain_limits, tuning);
    let dfa = match choose(flat, limits, &plain_limits, tuning) {
        Choice::Plain(finished) => finished.finish(Goal::Language, limits),
        Choice::Decided(outcome) => outcome.accept(limits),
        Choice::Race(begun) => race.run(|| plain(begun)),
    };
    within_limit(dfa, flat, limits)
}

/// Makes a quick, single-threaded attempt to determinize `flat`. Returns the result as
/// `Choice::Plain` or `Choice::Decided`. If the attempt does not finish, returns `Choice::Race`,
/// which tells the caller to run several algorithms concurrently.
fn choose<'a>(
    flat: &'a FlatNfa,
    limits: &Limits,
    plain_limits: &'a Limits,
    tuning: Tuning,
) -> Choice<'a> {
    if let Some(outcome) = tuning
        .route
        .and_then(|route| route.follow(flat, limits, tuning))
    {
        return Choice::Decided(outcome);
    }
    let mut begun = PartialDfa::new(flat, plain_limits).ok();
    if is_small(flat) {
        begun.take_if(|plain| plain.explore(tuning.attempt).is_err());
        let is_finished = begun.as_ref().is_some_and(PartialDfa::is_finished);
        if !is_finished && let Some(outcome) = by_small_reverse(flat, limits, tuning) {
            return Choice::Decided(outcome);
        }
    }
    begun.take_if(|plain| strategy::first_trial(plain, flat, tuning).is_err());
    match begun {
        Some(plain) if plain.is_finished() => Choice::Plain(plain),
        begun => Choice::Race(begun),
    }
}

fn is_small(flat: &FlatNfa) -> bool {
    let with_edges = flat.transitions.iter().filter(|row| !row.is_empty());
    with_edges.count() <= MAX_SMALL_NFA_STATES
}

/// Tries Brzozowski's algorithm (reverse and determinize, twice), if its first half is cheap.
///
/// The first half builds a DFA for the reversed language, with a small work limit. Returns `None`
/// if that DFA is not finished within the limit, or is too large. The second half has no work
/// limit, but also gives `None` if it runs out of memory.
fn by_small_reverse(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Option<Outcome> {
    let (reversed, intermediate) = (reversal::reversed(flat), intermediate_limits(limits));
    let mut backward = PartialDfa::new(&reversed, &intermediate).ok()?;
    if !backward.explore(tuning.attempt).ok()? {
        return None;
    }
    let backward = backward.into_construction(Goal::Language);
    let backward = backward.minimized(&flat.classes, limits).ok()?;
    if backward.accepting.len() > MAX_BACKWARD_STATES {
        return None;
    }
    let minimal = reversal::forward_again(flat, backward, limits, tuning);
    Outcome::of_minimum(&[Strategy::DoubleReversal], minimal)
}

/// Applies the caller's state limit to `dfa`, the result of a determinization algorithm.
///
/// The algorithms may run with a higher limit than the caller's, because a DFA that is too large
/// may fit once it is minimized. So an oversized DFA is minimized here, and is rejected only if it
/// is still too large.
fn within_limit(
    dfa: Result<Construction>,
    flat: &FlatNfa,
    limits: &Limits,
) -> Result<Construction> {
    // The algorithm may have run with a raised state limit, to leave room for minimization. A "too
    // many states" error would then quote a limit that the caller never set. Replace the error with
    // one that quotes `limits.max_states`.
    if dfa
        .as_ref()
        .is_err_and(|error| error.limit() == Some(Limit::States))
    {
        limits.check_states(limits.max_states.saturating_add(1))?;
    }
    let mut dfa = dfa?;
    if dfa.accepting.len() > limits.max_states {
        dfa = dfa.minimized(&flat.classes, limits)?;
    }
    limits.check_states(dfa.accepting.len())?;
    Ok(dfa)
}
