//! Runs jobs on several threads. No other file of the library starts a thread or reads the clock.
//!
//! Every function here also works when no thread can be started: it then runs its jobs one after
//! the other. A caller's result must not depend on whether its jobs ran in parallel.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, ScopedJoinHandle};
pub(crate) use std::thread::{Scope, scope};
use std::time::Duration;

use super::host;

/// The stack size of a helper thread, in bytes. It matches a typical main thread's, because nested
/// input is parsed recursively.
const STACK_BYTES: usize = 8 << 20;
/// The interval at which [`with_monitor`] calls its `monitor` callback while the job runs.
const MONITOR_INTERVAL: Duration = Duration::from_millis(2);

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
/// The number of helper threads that are currently running a long job.
static BUSY: AtomicUsize = AtomicUsize::new(0);

fn cores() -> usize {
    if host::is_bare() { 1 } else { *CORES }
}

/// Starts `job` on a new thread. Returns `None`, without running the job, if no thread can be
/// started.
fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    job: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    if host::is_bare() {
        return None;
    }
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    builder.spawn_scoped(scope, job).ok()
}

/// Waits for a thread and returns its result. If the thread panicked, the panic is resumed here.
fn result_of<T>(thread: ScopedJoinHandle<T>) -> T {
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Runs `job` on the current helper thread, and counts one core as busy meanwhile. [`share`] uses
/// the count to avoid starting more threads than there are free cores.
pub(crate) fn keeping_busy<T>(job: impl FnOnce() -> T) -> T {
    struct Busy;
    impl Drop for Busy {
        fn drop(&mut self) {
            BUSY.fetch_sub(1, Ordering::Relaxed);
        }
    }
    BUSY.fetch_add(1, Ordering::Relaxed);
    let _busy = Busy;
    job()
}

/// A handle to a background job. If no thread could be started, the job has already run and the
/// handle holds its result.
pub(crate) enum Task<'scope, T> {
    OnThread(ScopedJoinHandle<'scope, T>),
    Done(T),
}

impl<'scope, T: Send + 'scope> Task<'scope, T> {
    pub fn start(
        scope: &'scope Scope<'scope, '_>,
        job: impl FnOnce() -> T + Clone + Send + 'scope,
    ) -> Self {
        spawn(scope, job.clone()).map_or_else(|| Task::Done(job()), Task::OnThread)
    }

    pub fn is_running(&self) -> bool {
        matches!(self, Task::OnThread(thread) if !thread.is_finished())
    }

    /// Waits for the job to finish and returns its result.
    pub fn finish(self) -> T {
        match self {
            Task::OnThread(thread) => result_of(thread),
            Task::Done(result) => result,
        }
    }
}

/// Runs `job`, while a second thread calls `monitor` every few milliseconds.
/// If no thread can be started, `monitor` is never called.
pub(crate) fn with_monitor<T>(job: impl FnOnce() -> T, mut monitor: impl FnMut() + Send) -> T {
    scope(|scope| {
        // Dropping the sender at the end of the job stops the monitor.
        let (_running, ended) = mpsc::channel::<()>();
        spawn(scope, move || {
            while ended.recv_timeout(MONITOR_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                monitor();
            }
        });
        job()
    })
}

/// Runs the closures `here` and `there`, and returns both results. They run in parallel only if
/// `worthwhile` is true and a core is free. Otherwise both run on the calling thread.
pub(crate) fn share<A, B: Send>(
    worthwhile: bool,
    here: impl FnOnce() -> A,
    mut there: impl FnMut() -> B + Send,
) -> (A, B) {
    if worthwhile && BUSY.load(Ordering::Relaxed) + 1 < cores() {
        join(here, there)
    } else {
        (here(), there())
    }
}

/// Runs `here` on the calling thread and `there` on a new thread, even if there is only one core.
/// If no thread can be started, runs `here` and then `there`.
pub(crate) fn join<A, B: Send>(
    here: impl FnOnce() -> A,
    mut there: impl FnMut() -> B + Send,
) -> (A, B) {
    let (first, second) = scope(|scope| {
        let helper = spawn(scope, &mut there);
        (here(), helper.map(result_of))
    });
    (first, second.unwrap_or_else(there))
}

/// Generates output on two threads, and passes it to `take` in the right order.
///
/// The output is divided into `count` chunks. The calling thread generates the even-numbered
/// chunks, and a second thread generates the odd-numbered chunks.
///
/// Each thread calls `filler` once to get its own closure `fill`. The call `fill(i, &mut buffer)`
/// must put the bytes of chunk `i` into the empty `buffer`.
pub(crate) fn in_order<F: FnMut(usize, &mut Vec<u8>), E>(
    count: usize,
    filler: impl Fn() -> F + Sync,
    mut take: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    scope(|scope| {
        let (send_full, full) = mpsc::sync_channel(2);
        let (send_empty, empty) = mpsc::channel();
        let filler = &filler;
        let help = move || {
            let mut fill = filler();
            (1..count).step_by(2).try_for_each(|chunk| {
                let mut buffer: Vec<u8> = empty.try_recv().unwrap_or_default();
                buffer.clear();
                fill(chunk, &mut buffer);
                send_full.send(buffer)
            })
        };
        let has_help = count > 1 && spawn(scope, help).is_some();
        let (mut fill, mut own) = (filler(), Vec::new());
        for chunk in 0..count {
            if has_help
                && chunk % 2 == 1
                && let Ok(buffer) = full.recv()
            {
                take(&buffer)?;
                _ = send_empty.send(buffer);
            } else {
                own.clear();
                fill(chunk, &mut own);
                take(&own)?;
            }
        }
        Ok(())
    })
}

/// Applies `work` to each item on up to `max_threads` threads, and returns the results in the
/// items' order.
pub(crate) fn map<T: Sync, R: Send>(
    items: &[T],
    max_threads: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let threads = cores().min(max_threads).min(items.len());
    let next = AtomicUsize::new(0);
    let take_items = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices
            .map_while(|index| Some((index, work(items.get(index)?))))
            .collect::<Vec<_>>()
    };
    let mut results = scope(|scope| {
        let others: Vec<_> = (1..threads)
            .filter_map(|_| spawn(scope, || keeping_busy(take_items)))
            .collect();
        let mut results = take_items();
        results.extend(others.into_iter().flat_map(result_of));
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
