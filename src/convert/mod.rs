//! From one automaton to another: a file or folder for each operation.

mod closure;
mod complete;
pub(crate) mod determinize;
mod flat;
mod minimize;
pub(crate) mod reduce;
mod remove_epsilon;
#[cfg(test)]
mod tests;

pub(crate) use closure::{Components, StateSet};
pub(crate) use flat::{Edge, FlatNfa, Incoming};
pub(crate) use minimize::merge;
