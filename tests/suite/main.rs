//! Tests nfa-dot from the outside, through the command and the public API.
//!
//! Plain `cargo test` ignores the tests that need another program, such as Graphviz. Each such
//! test's `#[ignore]` attribute names the `make` target that runs it.

#[cfg(target_os = "linux")]
mod allocator;
mod assignments;
mod browser;
mod cases;
mod clusters;
mod command_line;
mod definitions;
mod docs;
mod drafts;
mod encodings;
mod exercises;
mod figures;
mod formats;
mod fuzz;
mod grammars;
mod interop;
mod json;
mod labels;
mod lessons;
mod library;
mod limits;
mod marking;
mod marks;
mod messages;
mod operations;
mod other_readings;
mod overlays;
mod pages;
mod pictures;
mod properties;
mod questions;
mod ranges;
mod reading;
mod refusals;
mod regex;
mod snapshots;
mod structure;
mod support;
mod tables;
mod tex_documents;
mod tex_input;
mod textbook;
mod tikz_input;
mod tools;
mod typed_tables;
mod typos;
mod words;
