//! The notation of edge labels: lists, quotes, ranges, classes and ε. Readers and writers share
//! it, so that whatever is written reads back.

mod parse;
mod print;
mod quotes;
mod ranges;
mod spellings;
mod split;
pub(crate) mod subscripts;
mod words;

pub(crate) use parse::{Piece, Syntax};
pub(crate) use print::Spelling;
pub(crate) use quotes::visible;
pub(crate) use ranges::range_marks;
pub(crate) use spellings::{EPSILON, is_epsilon};
pub(crate) use split::Irregularity;
