//! Tests the command's memory allocator.
//!
//! The allocator's source is included as a module and called directly. The rest of the test suite
//! does not allocate through it.

#[path = "../../src/cli/allocator/mod.rs"]
#[allow(dead_code, reason = "only the command calls the set-up functions")]
mod huge_pages;

use std::alloc::{GlobalAlloc, Layout};

use fastrand::Rng;
use huge_pages::HugePages;

const KIB: usize = 1 << 10;
const MIB: usize = 1 << 20;

/// A live allocation in which every byte is `fill`. If two blocks overlap, one overwrites the
/// other's bytes, and `check` fails.
struct Block {
    start: *mut u8,
    layout: Layout,
    fill: u8,
}

impl Block {
    fn new(layout: Layout, is_zeroed: bool, fill: u8) -> Block {
        // SAFETY: these tests never use a layout of size zero.
        let start = unsafe {
            match is_zeroed {
                true => HugePages.alloc_zeroed(layout),
                false => HugePages.alloc(layout),
            }
        };
        let mut block = Block {
            start,
            layout,
            fill: 0,
        };
        block.check(if is_zeroed { layout.size() } else { 0 });
        block.fill_with(fill);
        block
    }

    fn fill_with(&mut self, fill: u8) {
        self.fill = fill;
        // SAFETY: the block is `self.layout.size()` bytes long.
        unsafe { self.start.write_bytes(fill, self.layout.size()) };
    }

    /// Checks the alignment, and the contents of the first `length` bytes.
    fn check(&self, length: usize) {
        assert!(self.start.addr().is_multiple_of(self.layout.align()));
        // SAFETY: callers ensure that the first `length` bytes are initialized.
        let bytes = unsafe { std::slice::from_raw_parts(self.start, length) };
        assert!(bytes == vec![self.fill; length], "{:?}", self.layout);
    }

    fn resize(&mut self, size: usize) {
        let kept = size.min(self.layout.size());
        // SAFETY: the block came from this allocator, with this layout.
        self.start = unsafe { HugePages.realloc(self.start, self.layout, size) };
        self.layout = Layout::from_size_align(size, self.layout.align()).unwrap();
        self.check(kept);
        self.fill_with(self.fill);
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        self.check(self.layout.size());
        // SAFETY: the block came from this allocator, with this layout.
        unsafe { HugePages.dealloc(self.start, self.layout) };
    }
}

/// Returns each size at which the allocator changes its strategy, that size ± 1, and the size 1.
fn boundary_sizes() -> Vec<usize> {
    let boundaries = [32 * KIB, 64 * KIB, 2 * MIB, 3 * MIB + 512 * KIB];
    let sizes = boundaries.into_iter().flat_map(|size| size - 1..=size + 1);
    sizes.chain([1]).collect()
}

#[test]
fn resizing_between_any_two_kinds_of_block_keeps_the_contents() {
    for from in boundary_sizes() {
        for to in boundary_sizes() {
            Block::new(Layout::from_size_align(from, 8).unwrap(), false, 7).resize(to);
        }
    }
}

#[test]
fn blocks_never_overlap_and_zeroed_blocks_are_zero_with_several_threads() {
    let churn = |seed| {
        let (mut rng, mut blocks) = (Rng::with_seed(seed), Vec::<Block>::new());
        for _ in 0..300 {
            let size = 1 + (rng.usize(..5 * MIB) >> rng.u32(..10));
            let index = rng.usize(..12);
            if index >= blocks.len() {
                let layout = Layout::from_size_align(size, 1 << rng.u32(..15)).unwrap();
                blocks.push(Block::new(layout, rng.bool(), rng.u8(1..)));
            } else if rng.bool() {
                blocks[index].resize(size);
            } else {
                blocks.swap_remove(index);
            }
        }
    };
    std::thread::scope(|scope| {
        for seed in 0..3 {
            scope.spawn(move || churn(seed));
        }
    });
}
