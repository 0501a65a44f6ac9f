//! Adds advice to parse errors, to help the user fix the file. For example, the advice may show a
//! minimal valid file in the same format.

use crate::{Error, ErrorKind, Location};

const PLAINEST_TABLE: &str =
    "a simple table has -> before the start state, and * before each accepting state:
  state  a  b
  ->p    q  p
  *q     q  -";

const PLAINEST_DEFINITION: &str = "a simple definition has one line for each transition:
  start = p
  F = {q}
  δ(p, a) = q";

/// Returns whether the error reports invalid input, as opposed to an exceeded limit.
pub(super) fn blames_text(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Invalid)
}

fn with_line(error: Error, help: &str) -> Error {
    if blames_text(&error) {
        error.with_further_help(help)
    } else {
        error
    }
}

pub(super) fn with_plainest_table(error: Error) -> Error {
    with_line(error, PLAINEST_TABLE)
}

pub(super) fn with_plainest_definition(error: Error) -> Error {
    with_line(error, PLAINEST_DEFINITION)
}

/// Adds a hint to `error` that a wrongly guessed encoding may be the cause. `at` is the offset in
/// `text` of the first character that was not valid UTF-8.
pub(super) fn with_guessed_encoding(error: Error, text: &str, at: u32) -> Error {
    let line = Location::in_text(text, at as usize).line;
    let help = format!(
        "line {line} is not UTF-8 and was read as Windows-1252, which may be the cause; save the file as UTF-8"
    );
    with_line(error, &help)
}

pub(super) fn no_known_form() -> Error {
    let help = "give DOT, TikZ, JFLAP, AT&T text, JSON, a transition table, a definition with δ, or a regular grammar; \
                for a regex, add ‹--from regex›";
    Error::syntax("this is not an automaton in any known format", help)
}
