//! The notation of edge labels: lists, quotes, ranges, classes and ε. Readers and writers share
//! it, so that whatever is written reads back.

mod parse;
mod print;
mod quotes;
mod ranges;
mod spellings;
mod split;
pub(crate) mod subscripts;
pub(crate) mod tex;
mod words;

pub(crate) use parse::{Piece, Syntax};
pub(crate) use print::{Spelling, in_quotes, joins_nothing};
pub(crate) use quotes::{
    GUARD, closing_quotes, guarded_control, quoted, unguarded, visible, without_controls,
};
pub(crate) use ranges::{listed_classes, most_symbols};
pub(crate) use spellings::{EPSILON, is_epsilon};
pub(crate) use split::Irregularity;
