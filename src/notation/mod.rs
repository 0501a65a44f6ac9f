//! Defines how edge labels, state names and input words are spelled as text. The readers and
//! writers of all file formats share this code, so that whatever is written can be read back.
//!
//! These submodules handle edge labels:
//!
//! - `split`: splits a label such as `a,b` into items.
//! - `parse`: works out which symbols each item means.
//! - `print`: writes a set of symbols as a label.
//! - `quotes`, `ranges` and `spellings`: quoted symbols, ranges such as `a-z`, and spellings of ε
//!   and Σ.
//! - `brief`: writes and parses the abbreviated labels in figures, such as `Σ − a`.
//!
//! The other submodules are:
//!
//! - `words`: splits an input word into symbols.
//! - `subscripts`: finds the subscripts in state names.
//! - `homoglyphs`: lists the letters that look like Latin letters.
//! - `tex`: converts TeX to plain text.
//! - `to_tex`: converts plain text to TeX.
//! - `tex_names`: typesets the TeX in state names.
//! - `att`, `dot`, `formal`, `table`, `tikz` and `xml`: the tokens and quoting rules of each
//!   format.
//! - `source`: holds the input text, and collects warnings and notes about it.

pub(crate) mod att;
pub(crate) mod brief;
pub(crate) mod dot;
pub(crate) mod formal;
pub(crate) mod homoglyphs;
mod parse;
mod print;
mod quotes;
mod ranges;
pub(crate) mod source;
mod spellings;
mod split;
pub(crate) mod subscripts;
pub(crate) mod table;
pub(crate) mod tex;
pub(crate) mod tex_names;
pub(crate) mod tikz;
pub(crate) mod to_tex;
mod words;
pub(crate) mod xml;

pub(crate) use parse::{Piece, Syntax};
pub(crate) use print::{Spelling, in_quotes, never_combines, suits_brief_notation};
pub(crate) use quotes::{closing_quotes, guarded_control, quoted, quoted_length, unguarded};
pub(crate) use ranges::{listed_classes, max_symbols, range_symbols};
pub(crate) use spellings::{ANY_SYMBOL, EPSILON, is_epsilon};
pub(crate) use split::Irregularity;
