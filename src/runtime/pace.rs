//! Work counters for algorithms that race to compute the same result.
//!
//! The winner is the job that does the least work, rather than the one that takes the least time,
//! so that the outcome is the same on every machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Counts the work done by one of several algorithms that race to compute the same result. One unit
/// is roughly the cost of following one edge (2 to 3 ns). Clones share the counter.
#[derive(Clone, Debug)]
pub(crate) struct Pace {
    clock: Arc<AtomicU64>,
    /// The lowest work count among the competing jobs that have finished, or `u64::MAX` if none
    /// has. All the jobs share this value, and a job stops once its own count exceeds it.
    deadline: Arc<AtomicU64>,
}

impl Pace {
    pub fn new() -> Self {
        Pace {
            clock: Arc::default(),
            deadline: Arc::new(AtomicU64::new(u64::MAX)),
        }
    }

    /// Returns a work counter for another job in the same race. The new counter begins at `start`.
    ///
    /// Each job counts its own work, but the jobs share `deadline`. A job that finishes records its
    /// count there. Any job whose count exceeds `deadline` has lost the race.
    pub fn rival(&self, start: u64) -> Self {
        Pace {
            clock: Arc::new(AtomicU64::new(start)),
            deadline: self.deadline.clone(),
        }
    }

    /// Returns this job's work count. It includes any `start` given to [`Self::rival`].
    pub fn now(&self) -> u64 {
        self.clock.load(Ordering::Relaxed)
    }

    /// Adds `work` to the count. The update is not atomic, so only the job's own thread may call
    /// this.
    #[inline]
    pub fn spend(&self, work: u64) {
        self.clock
            .store(self.now().saturating_add(work), Ordering::Relaxed);
    }

    /// Returns `true` if another job has finished with less work than this job has already done.
    #[inline]
    pub fn is_beaten(&self) -> bool {
        self.now() > self.deadline.load(Ordering::Relaxed)
    }

    /// Records that this job has finished.
    ///
    /// The race is won by the job that does the least work, which may not be the first job to
    /// finish. So the other jobs keep running for now. Each of them stops once it has done more
    /// work than this job.
    pub fn finish(&self) {
        self.deadline.fetch_min(self.now(), Ordering::Relaxed);
    }
}
