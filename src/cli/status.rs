//! How a run ends.

/// How a command that met no error ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// Done, accepted or equal.
    Yes,
    /// A word was rejected, or the languages differ.
    No,
}

pub const ERROR_STATUS: u8 = 2;
