//! Grades a homework assignment for a class of students. An assignment has several questions. Each
//! question has a model answer and is worth some points.
//!
//! The submodules are:
//!
//! - `file`: reads the assignment from TOML.
//! - `fields`: typed access to TOML tables.
//! - `question`: one question, and the points that an answer to it earns.
//! - `submissions`: finds the student to whom a file belongs.
//! - `matching`: finds the question that a file answers.
//! - `gradebook`: grades the answers.
//! - `points`: exact arithmetic for scores.

mod fields;
mod file;
mod gradebook;
mod matching;
mod points;
mod question;
mod submissions;

pub use file::Assignment;
pub use gradebook::{Gradebook, Score, Student};
pub use points::Points;
pub(crate) use question::Question;
