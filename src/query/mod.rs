//! Questions about a language.

mod compare;
mod count;
mod properties;
mod pumping;
mod room;
mod run;
mod shallow;
#[cfg(test)]
mod tests;
mod words;

pub use compare::{Difference, Side};
pub use properties::{Property, Reason};
pub use run::Runner;
pub use words::Words;
