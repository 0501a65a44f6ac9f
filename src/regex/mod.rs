//! Regular expressions: one tree, its parser, and Thompson's construction.

pub(crate) mod thompson;
mod tree;
pub(crate) mod unix;

pub(crate) use tree::{Atom, Regex};
