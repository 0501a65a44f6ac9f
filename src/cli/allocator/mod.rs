//! The command's global allocator on Linux. It puts big tables on huge pages, and exits with an
//! error message when memory runs out.
//!
//! The algorithms fill tables of many megabytes and then access the entries at random. On ordinary
//! pages, this causes many page faults and TLB misses. Huge pages save about 20% of the running
//! time, on average over the benchmarks in docs/performance.md.
//!
//! The system allocator is a poor fit for these tables. It does not align its mappings for huge
//! pages, and it holds on to freed memory while mapping more. So bigger blocks go to the modules
//! `medium` and `large` instead. Small blocks still go to the system allocator.

mod large;
mod medium;

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering};

use large::HUGE_PAGE;

/// The smallest page size, in bytes. A block that needs stricter alignment goes to the system
/// allocator.
const MIN_PAGE_SIZE: usize = 4 << 10;

pub struct HugePages;

static MAX_MEMORY: AtomicUsize = AtomicUsize::new(usize::MAX);

/// Tells the allocator the user's memory limit. The allocator uses the limit to bound the unused
/// memory that it keeps mapped for speed.
pub fn keep_within(max_memory: usize) {
    MAX_MEMORY.store(max_memory, Ordering::Relaxed);
}

fn max_memory() -> usize {
    MAX_MEMORY.load(Ordering::Relaxed)
}

/// Returns whether the memory limit is under 256 MiB. With such a limit, the allocator turns off
/// two optimizations that trade memory for speed:
///
/// - Huge pages, which waste about 10 MB because some are only partly used.
/// - The cache of freed blocks, which keeps unused memory mapped.
fn has_low_memory_limit() -> bool {
    max_memory() < 256 << 20
}

/// Raises glibc's thresholds so that it reuses heap memory for blocks smaller than a huge page. By
/// default it maps fresh pages for every block of 128 KiB or more.
#[cfg(target_env = "gnu")]
pub fn keep_system_blocks_in_the_heap() {
    // SAFETY: these calls only set allocator thresholds.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, HUGE_PAGE as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * HUGE_PAGE as i32);
    }
}

/// The size class of a block, which decides where it is allocated.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Size {
    Small,
    /// A block of at least 32 KiB but smaller than a huge page. It is allocated in a shared region
    /// of huge pages if possible, and otherwise by the system allocator.
    Medium,
    Large,
}

impl Size {
    #[inline]
    fn of(size: usize, layout: Layout) -> Size {
        match size {
            _ if size < medium::UNIT || layout.align() > MIN_PAGE_SIZE => Size::Small,
            ..HUGE_PAGE => Size::Medium,
            _ => Size::Large,
        }
    }
}

/// Tries to allocate from memory that is already mapped: the arena of medium blocks, or a freed
/// large block. The memory is not zeroed.
#[inline]
fn reuse_mapped(layout: Layout) -> Option<*mut u8> {
    match Size::of(layout.size(), layout) {
        Size::Small => None,
        Size::Medium => medium::take(layout.size()),
        Size::Large => large::take_spare(layout.size()),
    }
}

fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    block
}

/// Prints an error and exits, instead of aborting as Rust would. This is called when the machine or
/// `ulimit` provides less memory than `--max-memory` allows.
#[cold]
fn out_of_memory() -> ! {
    const MESSAGE: &str = "nfa-dot: error: the system ran out of memory before the limit set by --max-memory\n  \
         help: free some memory, or lower --max-memory to learn which stage needs it\n";
    /// The command's exit status for any error.
    const ERROR_STATUS: i32 = 2;
    // SAFETY: the buffer is valid for its length. Neither call allocates or unwinds.
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::_exit(ERROR_STATUS)
    }
}

// SAFETY: every block is returned to the allocator that it came from. A large block is recognised
// by its `Layout`, and a block from the `medium` arena by its address. All other blocks came from
// the system allocator.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        reuse_mapped(layout).unwrap_or_else(|| match Size::of(layout.size(), layout) {
            Size::Large => large::map(layout.size()),
            _ => checked(unsafe { System.alloc(layout) }),
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let cleared =
            reuse_mapped(layout).inspect(|block| unsafe { block.write_bytes(0, layout.size()) });
        cleared.unwrap_or_else(|| match Size::of(layout.size(), layout) {
            Size::Large => large::map(layout.size()),
            _ => checked(unsafe { System.alloc_zeroed(layout) }),
        })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let stays = || {
            medium::place_of(block).is_some_and(|place| medium::resize(place, layout.size(), size))
        };
        match (Size::of(layout.size(), layout), Size::of(size, layout)) {
            (Size::Small, Size::Small) => checked(unsafe { System.realloc(block, layout, size) }),
            (Size::Medium, Size::Medium) if stays() => block,
            (Size::Large, Size::Large) => unsafe { large::remap(block, layout.size(), size) },
            _ => unsafe {
                let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                ptr::copy_nonoverlapping(block, new, size.min(layout.size()));
                self.dealloc(block, layout);
                new
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match (Size::of(layout.size(), layout), medium::place_of(block)) {
            (Size::Large, _) => unsafe { large::free(block, layout.size()) },
            (_, Some(place)) => _ = medium::resize(place, layout.size(), 0),
            (_, None) => unsafe { System.dealloc(block, layout) },
        }
    }
}
