//! Shrinking an NFA before the subset construction, when only its language matters.

mod epsilon;
mod prefixes;
mod simulation;
mod trim;

#[cfg(test)]
pub(crate) use epsilon::LARGEST_COPIED_CLOSURE;
pub(crate) use epsilon::{close_starts, without_epsilon};
pub(crate) use prefixes::merge_prefixes;
pub(crate) use simulation::{Simulation, simulated_states};
pub(crate) use trim::{compacted, compacted_with_numbers, trimmed};
