//! Work on a second core. The result never depends on whether a thread could be started.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, mpsc};
use std::thread;

/// Runs both closures, on two threads if `worthwhile` and a thread can be had.
pub(crate) fn join<A, B: Send>(
    worthwhile: bool,
    here: impl FnOnce() -> A,
    mut there: impl FnMut() -> B + Send,
) -> (A, B) {
    if !worthwhile {
        return (here(), there());
    }
    let (first, second) = thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, &mut there);
        let first = here();
        (
            first,
            helper.ok().map(|helper| {
                helper
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }),
        )
    });
    (first, second.unwrap_or_else(there))
}

/// Fills a buffer for each of `count` chunks, every other one on a second thread, and hands them
/// to `take` in order. `filler` makes each thread's own function for filling.
pub(crate) fn in_order<F: FnMut(usize, &mut Vec<u8>), E>(
    count: usize,
    filler: impl Fn() -> F + Sync,
    mut take: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    thread::scope(|scope| {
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
        let has_help = count > 1 && thread::Builder::new().spawn_scoped(scope, help).is_ok();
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

/// What one of several racing threads shows to the others.
#[derive(Debug, Default)]
pub(crate) struct Lane {
    is_called_off: AtomicBool,
    /// The most memory that it has held.
    bytes: AtomicUsize,
    /// The lane that has the first claim on memory.
    rival: Option<Arc<Lane>>,
    /// Set once it has lacked memory that the rival held.
    has_yielded: AtomicBool,
}

impl Lane {
    /// Memory is shown in steps of this size, so that the threads seldom write what another reads.
    const GRAIN: usize = 1 << 16;

    pub fn yielding_to(rival: &Arc<Lane>) -> Self {
        Lane {
            rival: Some(rival.clone()),
            ..Lane::default()
        }
    }

    pub fn call_off(&self) {
        self.is_called_off.store(true, Relaxed);
    }

    pub fn is_called_off(&self) -> bool {
        self.is_called_off.load(Relaxed)
    }

    pub fn note_yielding(&self) {
        self.has_yielded.store(true, Relaxed);
    }

    pub fn has_yielded(&self) -> bool {
        self.has_yielded.load(Relaxed)
    }

    #[inline]
    pub fn hold(&self, bytes: usize) {
        if bytes > self.bytes.load(Relaxed).saturating_add(Self::GRAIN) {
            self.bytes.store(bytes, Relaxed);
        }
    }

    pub fn release(&self) {
        self.bytes.store(0, Relaxed);
    }

    #[inline]
    pub fn rival_bytes(&self) -> usize {
        self.rival
            .as_ref()
            .map_or(0, |rival| rival.bytes.load(Relaxed))
    }
}
