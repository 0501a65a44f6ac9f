//! What the hot loops ask of the hardware: a second core, early memory fetches and quick hashes.

use std::sync::mpsc;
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
        (first, helper.ok().map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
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
        let ((send_full, full), (send_empty, empty)) = (mpsc::sync_channel(2), mpsc::channel());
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
            if let Some(buffer) = (has_help && chunk % 2 == 1).then(|| full.recv().ok()).flatten() {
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

/// Makes room for more items. A large table grows by an eighth, since doubling one that is near
/// the memory limit would ask for twice the limit in address space.
#[inline]
pub(crate) fn make_room<T>(items: &mut Vec<T>, more: usize) {
    const LARGE: usize = 1 << 27;
    if items.capacity() - items.len() < more && size_of_val(&**items) >= LARGE {
        items.reserve_exact(more + items.len() / 8);
    }
}

/// Starts loading `value` into the cache, so that the misses of a batch of lookups overlap.
#[inline]
pub(crate) fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has SSE, and a prefetch neither reads nor writes for the program.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

/// Folds a word into a hash with one multiplication. Fixed, so that runs repeat exactly.
#[inline]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

/// Folds a short text into a hash.
#[inline]
pub(crate) fn hash_bytes(seed: u64, bytes: &[u8]) -> u64 {
    let (words, rest) = bytes.as_chunks::<8>();
    let hash = words.iter().fold(seed, |hash, word| mix(hash, u64::from_le_bytes(*word)));
    mix(hash, rest.iter().fold(1, |word, &byte| word << 8 | u64::from(byte)))
}
