//! Huge pages for large tables, and an orderly end when memory runs out, on Linux.
//!
//! A large job touches tens of megabytes once and then looks things up all over them. With small
//! pages, faults and TLB misses add up to a quarter to its time.

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;
const PAGE: usize = 4096;

struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    if size >= HUGE_PAGE {
        // Advice on just a part of the block's mapping would split it, and `realloc` would have to copy.
        let before = block.addr() % PAGE;
        // SAFETY: this advice changes no memory's content or protection, and failure is harmless.
        unsafe {
            libc::madvise(
                block.wrapping_sub(before).cast(),
                before + size,
                libc::MADV_HUGEPAGE,
            )
        };
    }
    block
}

/// The machine, or `ulimit`, gives less than `--max-memory` allows. Rust itself would abort.
#[cold]
fn out_of_memory() -> ! {
    const MESSAGE: &str = "nfa-dot: error: the system ran out of memory before the limit set by --max-memory\n  \
                           help: free some memory, or lower --max-memory to learn which stage needs it\n";
    // SAFETY: the buffer is valid for its length. Neither call allocates or unwinds.
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::_exit(super::status::ERROR_STATUS.into())
    }
}

// SAFETY: every call goes to the system's allocator as it came, and its result is returned as it is.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
