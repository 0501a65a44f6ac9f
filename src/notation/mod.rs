//! The notation of edge labels: lists, quotes, ranges, classes and ε. Readers and writers share
//! it, so that whatever is written reads back.

pub(crate) mod att;
mod parse;
mod print;
mod ranges;
mod spellings;
mod split;
mod words;

pub(crate) use parse::{Piece, Syntax};
pub(crate) use print::{Spelling, visible};
pub(crate) use ranges::range_marks;
pub(crate) use spellings::{EPSILON, is_epsilon};
pub(crate) use split::Oddity;

/// An invisible character that, inside single quotes, takes the meaning from the quote after it,
/// or turns the control picture after it (␊) into its control character.
const GUARD: char = '\u{2060}';
