//! Operations on automata, one in each file.

mod bits;
mod closure;
mod complete;
mod determinize;
mod equivalence;
mod flat;
mod id_table;
mod minimize;
mod prefixes;
mod remove_epsilon;
mod run;
mod simplify;
mod simulation;
#[cfg(test)]
mod tests;

pub(crate) use closure::StateSet;
pub use equivalence::{Difference, Side};
pub(crate) use minimize::merge;
pub use run::Runner;
