//! The symbols that have a meaning of their own in AT&T text.

/// The first is the one that is written.
pub(crate) const EPSILONS: [&str; 4] = ["@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>"];
/// foma's name for every symbol that the file does not name.
pub(crate) const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// Like `IDENTITY`, but changed into another symbol, so only in transducers.
pub(crate) const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";
