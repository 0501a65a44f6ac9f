//! The choice of a route to a DFA, when only the language matters.
//!
//! The plain subset construction is best on most NFAs. But it may be huge where the minimal DFA is
//! small, and then double reversal or reduction on the fly may be quick. Nothing tells which
//! beforehand, so the two join in on threads of their own once the construction has lasted a while.

use std::sync::{Arc, OnceLock, mpsc};
use std::thread;
use std::time::Duration;

use super::construction::Construction;
use super::tuning::Detour;
use super::{Goal, Tuning, on_the_fly, reversal, strategy};
use crate::convert::FlatNfa;
use crate::parallel::Lane;
use crate::{Limit, Limits, Progress, Result, Strategy};

/// A DFA on the way to the result may have this many states, however low the limit is.
const FEWEST_PASSING_STATES: usize = 20_000;
/// Up to this size, an NFA gets a short attempt in each direction before any thread is started.
const MOST_ATTEMPTED_STATES: usize = 2_048;
/// Over a DFA of up to this many states, the second half of double reversal is as fast as any route.
const SMALL_BACKWARD_DFA: usize = 256;
/// An NFA with more states than this is not blowing up until it has made as many subsets.
const LARGE_NFA: usize = 20_000;

const DETOURS: [Detour; 2] = [Detour::DoubleReversal, Detour::OnTheFly];

impl Detour {
    /// How long the plain route runs alone. Most jobs end sooner, and pay for no detour.
    fn head_start(self) -> Duration {
        Duration::from_millis(match self {
            Detour::DoubleReversal => 150,
            Detour::OnTheFly => 1_000,
        })
    }

    /// Its own limits. The plain route keeps all of the memory, and double reversal gives way to it.
    fn limits(self, limits: &Limits, plain: &Arc<Lane>) -> Limits {
        let free = limits.free_memory();
        let (lane, share) = match self {
            Detour::DoubleReversal => (Lane::yielding_to(plain), free / 2),
            Detour::OnTheFly => (Lane::default(), free / 8),
        };
        Limits {
            lane: Some(Arc::new(lane)),
            progress: Progress::default(),
            ..limits.beside(free - share)
        }
    }

    /// `None` if it was given up. An error is one that every route would meet.
    fn follow(
        self,
        flat: &FlatNfa,
        limits: &Limits,
        tuning: Tuning,
    ) -> Option<Result<Construction>> {
        match self {
            Detour::DoubleReversal => {
                let backward = reversal::backward(flat, &passing(limits), tuning).ok()?;
                conclusive(reversal::forward_again(flat, backward, limits, tuning))
            }
            Detour::OnTheFly => on_the_fly::construct(flat, &passing(limits), tuning).map(Ok),
        }
    }

    fn strategy(self) -> Strategy {
        match self {
            Detour::DoubleReversal => Strategy::DoubleReversal,
            Detour::OnTheFly => Strategy::OnTheFly,
        }
    }
}

/// The limits for what is not yet the result.
fn passing(limits: &Limits) -> Limits {
    Limits {
        max_states: limits.max_states.max(FEWEST_PASSING_STATES),
        ..limits.clone()
    }
}

/// A minimal DFA with too many states settles the matter, but one that lacks memory does not.
fn conclusive(minimum: Result<Construction>) -> Option<Result<Construction>> {
    match &minimum {
        Err(error) if error.limit() != Some(Limit::States) => None,
        _ => Some(minimum),
    }
}

/// A DFA for a trimmed NFA.
pub(super) fn construct(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Result<Construction> {
    let forced = tuning.detour.and_then(|detour| {
        let outcome = detour.follow(flat, limits, tuning)?;
        limits.progress.report(detour.strategy());
        Some(outcome)
    });
    let mut dfa = forced
        .or_else(|| attempts(flat, limits, tuning))
        .unwrap_or_else(|| race(flat, limits, tuning))?;
    if dfa.accepting.len() > limits.max_states {
        dfa = dfa.minimized(&flat.classes, limits)?;
    }
    limits.check_states(dfa.accepting.len())?;
    Ok(dfa)
}

/// Settles the small jobs, and those whose reverse is small.
fn attempts(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Option<Result<Construction>> {
    let entered = flat
        .transitions
        .iter()
        .filter(|row| !row.is_empty())
        .count();
    if entered > MOST_ATTEMPTED_STATES {
        return None;
    }
    let passing = passing(limits);
    if let Some(dfa) = strategy::attempt(flat, tuning.attempt, &passing) {
        limits.progress.report(Strategy::Lists);
        return Some(Ok(dfa));
    }
    let backward = strategy::attempt(&reversal::reversed(flat), tuning.attempt, &passing)?;
    let backward = backward.minimized(&flat.classes, limits).ok()?;
    if backward.accepting.len() > SMALL_BACKWARD_DFA {
        return None;
    }
    limits.progress.report(Strategy::DoubleReversal);
    conclusive(reversal::forward_again(flat, backward, limits, tuning))
}

/// The first route to settle the matter calls off the others.
fn race(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Result<Construction> {
    let plain_lane = Arc::new(Lane::default());
    let plain_limits = Limits {
        lane: Some(plain_lane.clone()),
        ..passing(limits)
    };
    let detours = DETOURS.map(|detour| (detour, detour.limits(limits, &plain_lane)));
    let call_off_all = || {
        plain_lane.call_off();
        detours
            .iter()
            .flat_map(|(_, limits)| &limits.lane)
            .for_each(|lane| lane.call_off());
    };
    let winner = OnceLock::new();
    let follow = |(detour, own): &(Detour, Limits)| {
        if !own.is_called_off()
            && let Some(outcome) = detour.follow(flat, own, tuning)
        {
            _ = winner.set((*detour, outcome));
            call_off_all();
        }
    };
    let is_blowing_up =
        || flat.state_count() <= LARGE_NFA || limits.progress.states() > 2 * flat.state_count();
    let run = |entry: &(Detour, Limits), plain_ends: mpsc::Receiver<()>| {
        let (detour, own) = entry;
        let is_running =
            || plain_ends.recv_timeout(detour.head_start()) == Err(mpsc::RecvTimeoutError::Timeout);
        while is_running() && !is_blowing_up() {}
        follow(entry);
        // If it had to give way, it gets its whole share once the plain route has failed.
        if own.lane.as_deref().is_some_and(Lane::has_yielded) {
            _ = plain_ends.recv();
            follow(entry);
        }
    };

    let plain = thread::scope(|scope| {
        let (mut running, mut threadless) = (Vec::new(), Vec::new());
        let mut unstarted = detours.iter();
        let mut start_detours = || {
            for entry in unstarted.by_ref() {
                let (sender, plain_ends) = mpsc::channel();
                running.push(sender);
                if thread::Builder::new()
                    .spawn_scoped(scope, || run(entry, plain_ends))
                    .is_err()
                {
                    threadless.push(entry);
                }
            }
        };
        let plain = strategy::construct_and_tell(
            flat,
            Goal::Language,
            &plain_limits,
            tuning,
            &mut start_detours,
        );
        if plain.is_ok() {
            call_off_all();
        } else {
            start_detours();
        }
        plain_lane.release();
        drop(running);
        threadless.into_iter().for_each(follow);
        plain
    });
    match (plain, winner.into_inner()) {
        (Err(_), Some((detour, outcome))) => {
            limits.progress.report(detour.strategy());
            outcome
        }
        (Err(error), None) if error.limit() == Some(Limit::States) => {
            // The message must name the limit that was given.
            limits.check_states(plain_limits.max_states + 1)?;
            Err(error)
        }
        (plain, _) => plain,
    }
}
