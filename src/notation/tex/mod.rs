//! Converts TeX to the plain text that it displays, such as `$q_{\alpha}$` to `q_α`.
//!
//! The readers of all input formats share this module. So `\ast` is the same symbol in a DOT label,
//! a TikZ node, a table, a definition and a grammar. Macros are not expanded here: the TikZ reader
//! expands them first. The submodules are:
//!
//! - `commands` is the table of known commands and their effects.
//! - `convert` applies that table to a text.
//! - `plain` defines two types. [`Plain`] is the converted text. [`Dialect`] says where the TeX
//!   comes from, and so whether a `$` or a brace may be an ordinary character.
//! - `scan` splits off command names, groups and arguments.
//! - `html` decodes the HTML that Markdown may contain.

mod commands;
mod convert;
mod html;
mod plain;
mod scan;
#[cfg(test)]
mod tests;

pub(crate) use commands::{MATH, UNDERLINE, character, is_command, is_style};
pub(crate) use convert::{to_plain, to_plain_label, to_plain_unwrapped};
pub(crate) use plain::{Dialect, Plain};
pub(crate) use scan::{after_arguments, command_name, group};
