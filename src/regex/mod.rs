//! Regular expressions: parsing, simplifying, printing and conversion to an NFA.
//!
//! Two syntaxes are supported. Unix syntax writes a union as `a|b`, and textbook syntax as `a+b`.
//! The submodules are:
//!
//! - `tree` defines the syntax tree.
//! - `syntax` defines the enum that selects a syntax.
//! - `unix` parses Unix syntax.
//! - `textbook` parses textbook syntax.
//! - `thompson` converts a tree to an NFA.
//! - `algebra` builds simplified trees.
//! - `print` writes a tree in either syntax.

pub(crate) mod algebra;
mod print;
mod syntax;
pub(crate) mod textbook;
pub(crate) mod thompson;
mod tree;
pub(crate) mod unix;

pub(crate) use print::{Binding, Printer};
pub use syntax::RegexSyntax;
pub(crate) use tree::{Atom, Regex};
