//! Helpers for large tables: growing them in small steps, and prefetching their entries.

/// Call this before adding `more` items to a vector, to keep a large vector from doubling.
///
/// A vector may be close to the user's memory limit, and doubling would then allocate nearly twice
/// that limit. So if a large vector lacks room, this function grows it by only about 1/8. A small
/// vector is left to grow in the usual way when the items are added.
#[inline]
pub(crate) fn make_room<T>(items: &mut Vec<T>, more: usize) {
    /// The minimum size, in bytes, at which a vector grows by 1/8 instead of doubling.
    const MIN_LARGE_BYTES: usize = 1 << 27;
    if items.capacity() - items.len() < more && size_of_val(&**items) >= MIN_LARGE_BYTES {
        items.reserve_exact(more + items.len() / 8);
    }
}

/// Starts loading `value` into the CPU cache, so that the cache misses of several lookups overlap.
#[inline]
pub(crate) fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has SSE, and a prefetch has no effect that the program can observe.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}
