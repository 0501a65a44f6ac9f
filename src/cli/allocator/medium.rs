//! Allocates medium blocks (smaller than a huge page) from one shared arena of huge pages. The
//! arena is mapped only once the program has requested enough memory to benefit from it.

use std::ptr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{has_low_memory_limit, large};

/// The arena's allocation unit, in bytes. Smaller blocks go to the system allocator.
pub(super) const UNIT: usize = 32 << 10;
/// The size of the arena, in bytes: one unit for each bit of `Arena::taken`.
const SIZE: usize = UNIT * u128::BITS as usize;
/// How many bytes the program must request in medium-sized blocks before the arena of huge pages is
/// mapped. The kernel has to zero a whole huge page on first use. For a program that needs fewer
/// bytes than this, ordinary pages are cheaper.
const DEMAND_TO_OPEN: usize = 256 << 10;

struct Arena {
    /// Bit `i` is set if the arena's `i`th slot of [`UNIT`] bytes is allocated.
    taken: u128,
    /// The total bytes requested while the arena was not yet mapped. The arena is not worth mapping
    /// until this total reaches [`DEMAND_TO_OPEN`].
    demand: usize,
}

static ARENA: Mutex<Arena> = Mutex::new(Arena {
    taken: 0,
    demand: 0,
});
/// The arena's address, or 0 if it has not been mapped yet.
static START: AtomicUsize = AtomicUsize::new(0);

/// Returns a mask whose lowest `n` bits are set, where `n` is the number of [`UNIT`]-sized slots
/// needed to hold `size` bytes.
fn units(size: usize) -> u128 {
    (1 << size.div_ceil(UNIT)) - 1
}

/// Returns the index of the [`UNIT`]-sized slot at which `block` starts, or `None` if the block is
/// not in the arena.
#[inline]
pub(super) fn place_of(block: *mut u8) -> Option<u32> {
    let start = START.load(Ordering::Relaxed);
    let offset = block.addr().wrapping_sub(start);
    (start != 0 && offset < SIZE).then_some((offset / UNIT) as u32)
}

/// Allocates a block in the arena's first free gap that is large enough. The memory is not zeroed.
///
/// Returns `None` if no gap is large enough. Also returns `None` until the requests total
/// [`DEMAND_TO_OPEN`] bytes, because the arena is not mapped before then.
pub(super) fn take(size: usize) -> Option<*mut u8> {
    let mut arena = ARENA.lock().ok()?;
    if START.load(Ordering::Relaxed) == 0 {
        arena.demand = arena.demand.saturating_add(size);
        // The arena is never mapped under a low memory limit, because its partly used huge pages
        // would waste memory.
        if arena.demand < DEMAND_TO_OPEN || has_low_memory_limit() {
            return None;
        }
        START.store(large::map(SIZE).expose_provenance(), Ordering::Relaxed);
    }
    let units = units(size);
    let place = (0..=units.leading_zeros()).find(|place| arena.taken & units << place == 0)?;
    arena.taken |= units << place;
    let address = START.load(Ordering::Relaxed) + UNIT * place as usize;
    Some(ptr::with_exposed_provenance_mut(address))
}

/// Tries to resize a block without moving it, and returns whether that succeeded. `place` is the
/// index of the block's first slot in the arena. A `new_size` of 0 frees the block.
pub(super) fn resize(place: u32, size: usize, new_size: usize) -> bool {
    let Ok(mut arena) = ARENA.lock() else {
        return false;
    };
    let (others, units) = (arena.taken & !(units(size) << place), units(new_size));
    let fits = place <= units.leading_zeros() && others & units << place == 0;
    if fits {
        arena.taken = others | units << place;
    }
    fits
}
