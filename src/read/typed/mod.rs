//! Parsing code shared by the readers of tables, formal definitions and grammars. People type these
//! formats in plain text, Markdown or TeX, often with prose around them. The submodules are:
//!
//! - `comments` and `macros` reduce the input to plain text.
//! - `tokens` splits the plain text into tokens.
//! - `equations` finds transitions such as `δ(p, a) = q`.
//! - `statements` finds statements such as `F = {q}`.
//! - `tuples` parses tuples such as `(Q, Σ, δ, q0, F)`.
//! - `values` parses sets and lists such as `{p, q}`.
//! - `complements` parses sets such as "all states except r".
//! - `components` decides which part of the automaton each statement describes.
//! - `stated` gets the start and accepting states from the statements.
//! - `ends` warns if the start or accepting states are missing.
//! - `states`, `symbols` and `lists` parse state names, symbols and lists.
//! - `vocabulary` lists the keywords, in several languages.

pub(super) mod comments;
mod complements;
pub(super) mod components;
pub(super) mod ends;
pub(super) mod equations;
pub(super) mod lists;
pub(super) mod macros;
pub(super) mod stated;
mod statements;
pub(super) mod states;
pub(super) mod symbols;
pub(super) mod tokens;
mod tuples;
mod values;
pub(super) mod vocabulary;

/// Splits `text` into lines at `\n`, `\r\n` or `\r`.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split('\n')
        .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}
