//! Runs three determinization algorithms concurrently, and picks the result of one. The three are
//! the plain subset construction and the two alternatives in `ROUTES`.
//!
//! It is not possible to tell in advance which algorithm is fastest, so they race. Each algorithm
//! counts its work, in units of about one edge followed. The algorithm that finishes with the
//! lowest count wins. An algorithm stops once its count exceeds the count of a finished algorithm.
//!
//! Ties are broken in a fixed order: first the plain construction, then the order of `ROUTES`.
//!
//! Thread timing therefore affects only how soon the winner is known, and never which algorithm
//! wins. Without threads, the algorithms run one after the other and give the same result.

use super::Tuning;
use super::construction::Construction;
use super::routes::{Outcome, intermediate_limits};
use super::tuning::Route;
use crate::convert::FlatNfa;
use crate::convert::minimize::bytes_to_minimize;
use crate::runtime::pace::Pace;
use crate::runtime::parallel::{self, Scope, Task, keeping_busy};
use crate::{Limits, Progress, Result};

/// The two algorithms that compete with the plain subset construction. Whichever algorithm needs
/// the least work supplies the DFA. If these two need equal work, the one listed first wins.
const ROUTES: [Route; 2] = [Route::DoubleReversal, Route::OnTheFly];
/// The plain subset construction runs alone at first, so that it can finish an easy NFA before any
/// competing algorithm starts. This head start is measured in work (roughly, edges followed).
///
/// Even an easy NFA takes work in proportion to its size. So the head start is a fixed amount plus
/// `HEAD_START_PER_ITEM × (states + edges)`.
const HEAD_START_PER_ITEM: u64 = 40;
/// The estimated bytes that a determinization algorithm uses but does not report: its copies of the
/// NFA, its caches and partly used pages.
const UNCOUNTED_BYTES: usize = 10 << 20;
/// Reserves memory for the algorithms that compete with the plain subset construction. Together,
/// these competitors may always use `available memory / GUARANTEED_MEMORY_DIVISOR`. If they use
/// more than that and memory runs short, the competitor that uses the most is stopped.
const GUARANTEED_MEMORY_DIVISOR: usize = 6;

impl Route {
    /// Returns a factor n that sets how late this algorithm joins the race. The plain subset
    /// construction gets a head start of at least `n × Tuning::head_start` units of work.
    fn head_start_factor(self) -> u64 {
        match self {
            Route::DoubleReversal => 1,
            Route::OnTheFly => 3,
        }
    }

    /// Returns how many of the `free` bytes this alternative algorithm may use.
    fn share(self, free: usize) -> usize {
        match self {
            Route::DoubleReversal => free / 2,
            Route::OnTheFly => free / 4,
        }
    }
}

/// `(work, result)` for a determinization algorithm that has finished. `work` is the algorithm's
/// final count of work units. One unit is about the cost of following one edge.
type Finish = (u64, Outcome);

/// A handle to an alternative determinization algorithm, which runs concurrently with the plain
/// subset construction. Whichever algorithm needs the least work supplies the DFA.
struct Runner<'scope> {
    /// Used to cancel the algorithm, and to read how much memory it uses.
    limits: Limits,
    task: Task<'scope, Option<Finish>>,
    /// Whether this algorithm was stopped to free memory for the competing ones.
    is_evicted: bool,
}

/// Each alternative algorithm in `ROUTES`, paired with its `Runner` once it has started.
type Runners<'scope> = [(Route, Option<Runner<'scope>>); ROUTES.len()];

/// Runs several determinization algorithms concurrently on one NFA, and picks the result of one.
/// The winner is the algorithm that finishes with the least work (roughly, edges followed).
pub(super) struct Race<'a> {
    flat: &'a FlatNfa,
    limits: &'a Limits,
    tuning: Tuning,
    /// Counts the work done by the plain subset construction.
    pace: Pace,
}

impl<'a> Race<'a> {
    pub fn new(flat: &'a FlatNfa, limits: &'a Limits, tuning: Tuning) -> Self {
        limits.progress.reset_peak_memory();
        Race {
            flat,
            limits,
            tuning,
            pace: Pace::new(),
        }
    }

    /// Returns the `Limits` that the plain subset construction must use in this race.
    ///
    /// These `Limits` count the construction's work. They also cancel the construction once a
    /// competing algorithm has finished with less work. The state limit may be higher than the
    /// caller's (see `intermediate_limits`).
    pub fn plain_limits(&self) -> Limits {
        intermediate_limits(self.limits).paced(self.pace.clone())
    }

    /// Races three determinization algorithms: the plain subset construction `plain`, and the two
    /// in `ROUTES`. Returns the result of whichever finishes with the least work (roughly, edges
    /// followed).
    ///
    /// `plain` must use [`plain_limits`](Self::plain_limits), so that its work is counted.
    pub fn run(&self, plain: impl FnOnce() -> Result<Construction>) -> Result<Construction> {
        let reported = self.limits.progress.strategy_count();
        // The plain subset construction may build a DFA that is too large to minimize within the
        // memory limit. That DFA is a last resort: a DFA from any other algorithm is preferred.
        let is_minimizable = |dfa: &Result<Construction>| {
            dfa.as_ref()
                .is_ok_and(|dfa| bytes_to_minimize(&dfa.transitions) <= self.limits.free_memory())
        };
        let run_plain = || {
            let dfa = plain();
            if is_minimizable(&dfa) {
                self.pace.finish();
            }
            dfa
        };
        let (dfa, best) = parallel::scope(|scope| {
            let mut runners = ROUTES.map(|route| (route, None));
            let dfa = parallel::with_monitor(run_plain, || {
                self.start_due_routes(&mut runners, scope);
                self.keep_within_memory(
                    runners.iter_mut().flat_map(|(_, runner)| runner).collect(),
                );
            });
            (dfa, self.best_finish(runners, scope))
        });
        self.limits.cancel.check()?;
        match best {
            Some((work, outcome))
                if dfa.is_err()
                    || work < self.pace.now()
                    || !is_minimizable(&dfa) && outcome.dfa.is_ok() =>
            {
                // The plain subset construction has lost the race.
                //
                // A construction adds each technique that it uses, such as `Strategy::Bitsets`, to
                // the progress report. How far the loser got depends on thread timing, but the
                // report must be the same on every run. So remove what was added during the race.
                self.limits.progress.keep_first_strategies(reported);
                outcome.accept(self.limits)
            }
            _ => dfa,
        }
    }

    /// Returns the plain subset construction's head start over the algorithm `route`, in work
    /// units. `route` starts once the plain construction has done this much work, or has failed by
    /// exceeding a limit.
    ///
    /// In either case, the work count of `route` begins at the head start instead of at 0. This is
    /// a handicap, because the algorithm that finishes with the lowest count wins.
    fn head_start(&self, route: Route) -> u64 {
        route.head_start_factor() * self.tuning.head_start
            + HEAD_START_PER_ITEM * self.flat.size() as u64
    }

    /// Starts each alternative algorithm whose delay is over. The delay (`head_start`) is measured
    /// in work done by the plain subset construction.
    fn start_due_routes<'scope>(
        &'scope self,
        runners: &mut Runners<'scope>,
        scope: &'scope Scope<'scope, '_>,
    ) {
        for (route, runner) in runners {
            if runner.is_none() && self.pace.now() >= self.head_start(*route) {
                *runner = Some(self.start(*route, scope));
            }
        }
    }

    /// Waits for the competitors of the plain subset construction, and returns the best result
    /// among them. The best result is the one that took the least work (roughly, edges followed).
    /// It is returned as `(work, result)`.
    ///
    /// Returns `None` if every competitor gave up or was stopped.
    fn best_finish<'scope>(
        &'scope self,
        runners: Runners<'scope>,
        scope: &'scope Scope<'scope, '_>,
    ) -> Option<Finish> {
        // Some algorithms may not have started yet, or may have been stopped to free memory. They
        // could still win, because the winner is the one that needs the least work, not the first
        // to finish. So start them now.
        //
        // A stopped algorithm starts again from the beginning, because the point where it stopped
        // depends on thread timing. Its work count and its DFA must be the same on every run.
        let runners = runners.map(|(route, runner)| match runner {
            Some(runner) if !runner.is_evicted => runner,
            stopped => {
                // Wait for the stopped run, so that its memory is free.
                _ = stopped.map(|runner| runner.task.finish());
                self.start(route, scope)
            }
        });
        let finishes = runners
            .into_iter()
            .filter_map(|runner| runner.task.finish());
        finishes.min_by_key(|&(work, _)| work)
    }

    /// Stops the runner that uses the most memory, if memory is short. The `runners` are the
    /// algorithms that compete with the plain subset construction. Memory is short if the runners
    /// and the plain construction together use more than is available.
    ///
    /// The runners are always allowed a combined `available memory / GUARANTEED_MEMORY_DIVISOR`. No
    /// runner is stopped while they stay within that share.
    fn keep_within_memory(&self, mut runners: Vec<&mut Runner>) {
        runners.retain(|runner| !runner.is_evicted && runner.task.is_running());
        let memory = |runner: &&mut Runner| {
            runner
                .limits
                .progress
                .peak_memory()
                .min(runner.limits.free_memory())
                + UNCOUNTED_BYTES
        };
        let (their_bytes, free) = (
            runners.iter().map(memory).sum::<usize>(),
            self.limits.free_memory(),
        );
        let is_too_much = their_bytes > free / GUARANTEED_MEMORY_DIVISOR
            && their_bytes.saturating_add(self.limits.progress.peak_memory()) > free;
        if let Some(largest) = runners
            .into_iter()
            .max_by_key(memory)
            .filter(|_| is_too_much)
        {
            largest.is_evicted = true;
            largest.limits.cancel.cancel();
        }
    }

    /// Starts the algorithm `route` on a new thread, or runs it to its end if no thread is
    /// available.
    ///
    /// The algorithm that finishes with the lowest work count wins, and the count of `route` begins
    /// at `self.head_start(route)`. If another algorithm has already finished with a lower count
    /// than that, `route` cannot win and is not run.
    fn start<'scope>(
        &'scope self,
        route: Route,
        scope: &'scope Scope<'scope, '_>,
    ) -> Runner<'scope> {
        let (free, pace) = (
            self.limits.free_memory(),
            self.pace.rival(self.head_start(route)),
        );
        let limits = self
            .limits
            .reserving(free - route.share(free))
            .with_progress(Progress::default())
            .paced(pace.clone());
        let (own, is_beaten) = (limits.clone(), pace.is_beaten());
        let follow = move || {
            let outcome = keeping_busy(|| route.follow(self.flat, &own, self.tuning));
            // A cancelled algorithm can still finish, after skipping an optional stage such as
            // computing the simulation preorder. Its DFA then depends on when the cancellation
            // arrived. Every run must give the same DFA, so discard such a result.
            let outcome = outcome.filter(|_| !own.cancel.is_cancelled())?;
            pace.finish();
            Some((pace.now(), outcome))
        };
        let task = match is_beaten {
            true => Task::Done(None),
            false => Task::start(scope, follow),
        };
        Runner {
            limits,
            task,
            is_evicted: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Strategy;
    use crate::testing::from_regex;

    #[test]
    fn strategies_reported_by_a_losing_construction_are_discarded() {
        let (flat, limits) = (FlatNfa::of(&from_regex("a")), Limits::default());
        let race = Race::new(&flat, &limits, Tuning::default());
        limits.progress.report(Strategy::PrefixMerging);
        let plain = || {
            limits.progress.report(Strategy::Bitsets);
            Err(limits.check_states(usize::MAX).unwrap_err())
        };
        assert!(race.run(plain).is_ok());
        assert_eq!(
            limits.progress.take_strategies(),
            [Strategy::PrefixMerging, Strategy::DoubleReversal]
        );
    }

    #[test]
    fn the_largest_route_is_evicted_when_the_total_memory_exceeds_the_limit() {
        let (flat, limits) = (
            FlatNfa::of(&from_regex("a")),
            Limits::default().with_max_memory(1700 + 2 * UNCOUNTED_BYTES),
        );
        let race = Race::new(&flat, &limits, Tuning::default());
        limits.progress.note_memory(1000);
        let evicted = |sizes: [usize; 2]| {
            let end = std::sync::Barrier::new(3);
            parallel::scope(|scope| {
                let mut runners = sizes.map(|bytes| {
                    let limits = Limits::default();
                    limits.progress.note_memory(bytes);
                    Runner {
                        limits,
                        task: Task::start(scope, || Some(end.wait()).and(None)),
                        is_evicted: false,
                    }
                });
                race.keep_within_memory(runners.iter_mut().collect());
                end.wait();
                runners.map(|runner| runner.limits.cancel.is_cancelled())
            })
        };
        assert_eq!(
            [[300, 400], [300, 401]].map(evicted),
            [[false, false], [false, true]]
        );
    }
}
