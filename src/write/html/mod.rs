//! Writes self-contained HTML pages, which load no external resources.
//!
//! Each of these submodules writes one kind of page:
//!
//! - `automaton`: a single automaton.
//! - `lesson`: a step-by-step lesson.
//! - `sheet`: the graded answers to one exercise.
//! - `gradebook`: the results of a whole assignment, for the teacher.
//! - `feedback`: one student's results on an assignment.
//!
//! The remaining submodules write parts of pages:
//!
//! - `marked`: a graded answer, for `sheet`, `gradebook` and `feedback`.
//! - `scores`: a student's score on a question, for `gradebook` and `feedback`.
//! - `drawings`: figures.
//! - `text`: sentences and tables.

mod automaton;
mod drawings;
#[cfg(feature = "assignments")]
mod feedback;
#[cfg(feature = "assignments")]
mod gradebook;
mod lesson;
mod marked;
#[cfg(feature = "assignments")]
mod scores;
mod sheet;
mod text;

pub(super) use automaton::page as of_automaton;
#[cfg(feature = "assignments")]
pub(super) use feedback::page as of_feedback;
#[cfg(feature = "assignments")]
pub(super) use gradebook::page as of_gradebook;
pub(super) use lesson::page as of_lesson;
pub(super) use sheet::page as of_sheet;

use crate::notation::xml;
use crate::{Theme, WriteOptions};

const STYLE: &str = include_str!("page.css");

/// Returns a complete HTML document. `title` is escaped here. `body` and `script` are inserted
/// unchanged, so any user text in them must already be escaped.
fn page(title: &str, body: &str, script: &str, options: &WriteOptions) -> String {
    let scheme = if options.theme == Theme::Dark {
        "dark"
    } else {
        "light dark"
    };
    let script = if script.is_empty() {
        String::new()
    } else {
        format!("<script>\n{script}</script>\n")
    };
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="{scheme}">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{STYLE}</style>
</head>
<body>
{body}{script}</body>
</html>
"#,
        xml::escaped(title)
    )
}
