//! What the reader and the writer of one file format must agree on.

pub(crate) mod att;

pub(crate) mod dot;

pub(crate) mod table;
