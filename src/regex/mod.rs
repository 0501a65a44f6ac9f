//! Regular expressions: one tree, a parser for each syntax, and Thompson's construction.

mod syntax;
pub(crate) mod textbook;
pub(crate) mod thompson;
mod tree;
pub(crate) mod unix;

pub use syntax::RegexSyntax;
pub(crate) use tree::{Atom, Regex};
