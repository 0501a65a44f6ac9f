//! From one automaton to another: a file or folder for each operation.

mod closure;
mod combine;
mod complete;
pub(crate) mod determinize;
pub(crate) mod eliminate;
mod flat;
pub(crate) mod joint;
mod minimize;
pub(crate) mod reduce;
mod remove_epsilon;
mod symbol_classes;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use closure::{Components, StateSet};
pub use combine::Combination;
pub(crate) use flat::{FlatNfa, Incoming};
pub(crate) use minimize::merge;
pub use remove_epsilon::Close;
