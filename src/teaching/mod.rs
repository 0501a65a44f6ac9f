//! Features for teaching a course, such as worked examples, exercises and marking.
//!
//! The following submodules show the steps of an algorithm such as the subset construction:
//!
//! - `explain` computes the intermediate results, as a student would write them out in tables.
//! - `lesson` presents those results as a sequence of steps with figures.
//! - `working` decides whether the user gets just the tables or an illustrated lesson.
//! - `wording` holds the sentences that appear both beside the tables and in lessons.
//! - `prose` defines a text type that tags state names, symbols and formulas for typesetting.
//!
//! The following submodules set and grade exercises:
//!
//! - `exercise` generates random exercises.
//! - `marking` grades students' answers.
//! - `assignment` grades a whole assignment of several questions, and awards points.

#[cfg(feature = "assignments")]
pub(crate) mod assignment;
pub(crate) mod exercise;
pub(crate) mod explain;
pub(crate) mod lesson;
pub(crate) mod marking;
pub(crate) mod prose;
pub(crate) mod wording;
pub(crate) mod working;
