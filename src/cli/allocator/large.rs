//! Allocates large blocks (one huge page or more), each in its own memory mapping.

use std::ptr;
use std::sync::Mutex;

use super::{has_low_memory_limit, max_memory, out_of_memory};

/// The largest ordinary (not huge) page size that the allocator supports, in bytes. The size of
/// every memory mapping is a multiple of this value.
const MAX_PAGE_SIZE: usize = 64 << 10;
/// The size of a transparent huge page, in bytes.
pub(super) const HUGE_PAGE: usize = 2 << 20;

/// Freed blocks kept for reuse, as (address, size). Reusing one avoids the cost of the kernel
/// zeroing new pages.
static SPARE: Mutex<[(usize, usize); 4]> = Mutex::new([(0, 0); 4]);

/// Decides which freed blocks are kept for reuse. A block larger than
/// `max_memory / SPARE_SIZE_DIVISOR` bytes is returned to the kernel instead.
const SPARE_SIZE_DIVISOR: usize = 32;

/// Returns the number of bytes to map for a block of `size` bytes. The size is rounded up to whole
/// huge pages if that wastes at most 1/4 of a huge page. Otherwise it is rounded up to a multiple
/// of [`MAX_PAGE_SIZE`].
fn mapped_size(size: usize) -> usize {
    let is_nearly_whole = size % HUGE_PAGE >= HUGE_PAGE - HUGE_PAGE / 4;
    size.next_multiple_of(if is_nearly_whole {
        HUGE_PAGE
    } else {
        MAX_PAGE_SIZE
    })
}

/// Maps `mapped_size(size)` bytes of zeroed memory, aligned to a huge page.
pub(super) fn map(size: usize) -> *mut u8 {
    let (size, flags) = (mapped_size(size), libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    release_spare();
    // `mmap` does not guarantee alignment to a huge page. So map one extra huge page, pick an
    // aligned block inside the mapping, and unmap the padding before and after the block.
    //
    // SAFETY: the mapping is new, so nothing refers to the padding. `madvise` does not change the
    // block's contents, and its failure is harmless.
    unsafe {
        let padded = libc::mmap(
            ptr::null_mut(),
            size + HUGE_PAGE,
            libc::PROT_READ | libc::PROT_WRITE,
            flags,
            -1,
            0,
        );
        if padded == libc::MAP_FAILED {
            out_of_memory();
        }
        let before = padded.addr().next_multiple_of(HUGE_PAGE) - padded.addr();
        let block = padded.byte_add(before);
        if before > 0 {
            libc::munmap(padded, before);
        }
        libc::munmap(block.byte_add(size), HUGE_PAGE - before);
        if !has_low_memory_limit() {
            libc::madvise(block, size, libc::MADV_HUGEPAGE);
        }
        block.cast()
    }
}

/// Allocates `size` bytes by reusing a freed block that is still mapped. Chooses the smallest block
/// that fits, or returns `None` if none does. The memory is not zeroed.
pub(super) fn take_spare(size: usize) -> Option<*mut u8> {
    let (size, mut spare) = (mapped_size(size), SPARE.lock().ok()?);
    let best = spare
        .iter_mut()
        .filter(|block| block.1 >= size)
        .min_by_key(|block| block.1)?;
    // Hand out the front of the freed block. Any remainder stays in the cache.
    let (address, whole) = *best;
    *best = (address + size, whole - size);
    Some(ptr::with_exposed_provenance_mut(address))
}

/// Frees a block. The block is either unmapped, or kept in the cache `SPARE` for reuse. A block is
/// kept only if it is small relative to the memory limit.
///
/// # Safety
///
/// `block` must point to a mapping of `mapped_size(size)` bytes. The caller must not use `block`
/// after this call.
pub(super) unsafe fn free(block: *mut u8, size: usize) {
    let mut freed = (block.expose_provenance(), mapped_size(size));
    // The cache has a fixed number of slots, and an empty slot has size 0. If the freed block is
    // larger than the smallest entry, swap the two. The old entry is then unmapped instead.
    if !has_low_memory_limit()
        && size <= max_memory() / SPARE_SIZE_DIVISOR
        && let Ok(mut spare) = SPARE.lock()
        && let Some(smallest) = spare
            .iter_mut()
            .filter(|own| own.1 < freed.1)
            .min_by_key(|own| own.1)
    {
        std::mem::swap(smallest, &mut freed);
    }
    // SAFETY: `freed` is the caller's block or one just removed from the cache of freed blocks.
    // Nothing refers to either.
    unsafe { unmap(freed) }
}

/// Unmaps all the freed blocks that were kept for reuse. This is called before mapping new pages,
/// so that those blocks do not add to peak memory use.
fn release_spare() {
    for block in SPARE.lock().iter_mut().flat_map(|spare| spare.iter_mut()) {
        // SAFETY: `SPARE` holds only blocks that the program has finished with, so nothing refers
        // to these pages. `take` empties the entry, so the block is never handed out again.
        unsafe { unmap(std::mem::take(block)) }
    }
}

/// Unmaps a block. Does nothing if its size is 0.
///
/// # Safety
///
/// Nothing may refer to the pages.
unsafe fn unmap((address, size): (usize, usize)) {
    if size > 0 {
        unsafe { libc::munmap(ptr::with_exposed_provenance_mut(address), size) };
    }
}

/// Resizes a block with `mremap`, which moves page mappings instead of copying the contents.
///
/// # Safety
///
/// `block` must point to a mapping of `mapped_size(size)` bytes. After this call, the caller must
/// use the returned pointer instead of `block`.
pub(super) unsafe fn remap(block: *mut u8, size: usize, new_size: usize) -> *mut u8 {
    let (size, new_size) = (mapped_size(size), mapped_size(new_size));
    if new_size > size {
        release_spare();
    }
    // SAFETY: the caller does not use the old mapping again. Recent kernels keep a moved mapping
    // aligned to a huge page. On older kernels it may be unaligned, which only costs speed.
    let moved = if size == new_size {
        block.cast()
    } else {
        unsafe { libc::mremap(block.cast(), size, new_size, libc::MREMAP_MAYMOVE) }
    };
    if moved == libc::MAP_FAILED {
        out_of_memory();
    }
    moved.cast()
}
