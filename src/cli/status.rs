//! How a run ends.

/// How a command that met no error ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// Done, or the answer is yes.
    Yes,
    /// A word was rejected, the languages differ, or a check fails.
    No,
}

pub const ERROR_STATUS: u8 = 2;
