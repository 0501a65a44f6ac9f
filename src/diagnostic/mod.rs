//! Errors, warnings and notes, which say what is wrong, where, and how to fix it. The submodules
//! are:
//!
//! - `error` defines [`Error`] and its kinds.
//! - `message` defines [`Diagnostic`], the contents of an error, warning or note.
//! - `location` turns byte offsets into lines and columns, and quotes the input.
//! - `mention` tracks the flags and commands that a message refers to.
//! - `nearest` finds the closest name for a "did you mean" hint.
//! - `report` formats a diagnostic with its source line.

mod error;
mod location;
mod mention;
mod message;
mod nearest;
mod report;

pub use error::{Error, ErrorKind, Limit, Result};
pub use location::Location;
pub(crate) use location::{cite, shorten};
pub use mention::{Mention, MentionKind};
pub use message::{Diagnostic, DiagnosticKind};
pub(crate) use nearest::nearest;
pub use report::{Report, Severity};
