//! Queries about an automaton and its language. The submodules are:
//!
//! - `run` tests whether a word is accepted.
//! - `compare` tests two languages for equality or inclusion.
//! - `words` lists words, and `count` counts them.
//! - `truncated` runs the subset construction only as far as short words need. It is used by
//!   `words` and `count`.
//! - `properties` checks properties such as minimality.
//! - `pumping` proves that a language is infinite.
//! - `needless` finds unreachable, dead and equivalent states.
//! - `room` checks that there is enough memory to print a word, such as a counterexample.
//! - `dfa` provides the queries for `Dfa`.

mod compare;
mod count;
mod dfa;
mod needless;
mod properties;
mod pumping;
mod room;
mod run;
#[cfg(test)]
mod tests;
mod truncated;
mod words;

pub use compare::{Difference, Side};
pub use properties::{Property, Reason};
pub use run::Runner;
pub use words::Words;
