//! Questions about a language.

mod compare;
mod run;
#[cfg(test)]
mod tests;

pub use compare::{Difference, Side};
pub use run::Runner;
