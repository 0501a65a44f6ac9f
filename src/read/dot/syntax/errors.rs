//! Error messages for DOT syntax errors, each with advice on how to fix the error.

use super::grammar::Part;
use super::token::Kind;
use crate::Error;
use crate::diagnostic::cite;

const QUOTE_IT: &str =
    "a name or label with anything but letters, digits and `_` needs double quotes";

/// Returns the error for a character that cannot begin a token. `rest` starts at that character.
pub(crate) fn stray_character(rest: &str) -> Error {
    let first = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
    let help = match first {
        "'" => "put a name or label in double quotes, as in \"q'\" or label=\"a\"",
        "(" => {
            "attributes go in square brackets, as in [label=a]; a name or label with `(` needs double quotes"
        }
        "-" | ">" => {
            "an edge is written `a -> b`, and a name or label with this character needs double quotes"
        }
        "`" => "remove the Markdown fence around the graph",
        _ => QUOTE_IT,
    };
    Error::syntax(format!("unexpected {}", cite(first)), help)
}

/// Returns the error for a string with no closing quote. `rest` starts at the opening quote.
pub(crate) fn unclosed_string(rest: &str) -> Error {
    let line = rest.lines().next().unwrap_or("");
    let help = if line.contains(['”', '“']) {
        "it ends in a curly quote; write a straight one: \""
    } else if line.contains("\\\"") {
        "`\\\"` is a quote inside the string; for a backslash at its end, write `\\\\\"`"
    } else {
        "add the closing `\"`"
    };
    Error::syntax("this string is not closed", help)
}

/// Returns an "expected …, but found …" error. `kind` and `text` describe the token that was found,
/// and `wanted` describes what was expected.
pub(crate) fn unexpected(kind: Kind, text: &str, wanted: &str) -> Error {
    let found = if kind == Kind::End {
        "the end of the file".into()
    } else {
        cite(text)
    };
    let wanted = if kind == Kind::Line { "`->`" } else { wanted };
    let help = match kind {
        Kind::Line => "write `->`, with one hyphen; `--` is for undirected graphs",
        Kind::Node | Kind::Edge | Kind::Graph | Kind::Digraph | Kind::Subgraph | Kind::Strict => {
            "this is a keyword of DOT; as a name or label it needs double quotes"
        }
        _ => "statements look like `a -> b [label=\"x,y\"];` or `b [shape=doublecircle];`",
    };
    Error::syntax(format!("expected {wanted}, but found {found}"), help)
}

/// The syntax error in a statement that the grammar rejected.
///
/// Each variant holds the position of the error, as an index into the statement's list of
/// [`Part`]s. A part is usually one token. But a whole side of an edge, such as `{q r}` in
/// `p -> {q r}`, counts as one part.
pub(crate) enum Fault {
    /// The [`Part`] at this index is unexpected, and the string describes what was expected. An
    /// index past the end refers to the token after the statement.
    Unexpected(usize, &'static str),
    /// The attribute name at this index is not followed by `=`.
    NoValue(usize),
    /// The `[` at this index has no matching `]`.
    UnclosedBracket(usize),
}

/// Finds the first syntax error in a statement that the grammar rejected.
pub(crate) fn diagnose(parts: &[Part]) -> Fault {
    let is = |at: usize, kind: Kind| parts.get(at) == Some(&Part::Token(kind));
    let mut at = 1;
    match parts.first() {
        Some(Part::Operand) => {
            while is(at, Kind::Arrow) {
                if parts.get(at + 1) != Some(&Part::Operand) {
                    return Fault::Unexpected(at + 1, "the state that the edge leads to");
                }
                at += 2;
            }
        }
        Some(Part::Token(Kind::Node | Kind::Edge | Kind::Graph)) if is(1, Kind::OpenBracket) => {}
        Some(Part::Token(Kind::Id)) if is(2, Kind::Id) => {
            return Fault::Unexpected(3, "the next statement");
        }
        Some(Part::Token(Kind::Id)) => return Fault::Unexpected(2, "a value"),
        _ => return Fault::Unexpected(0, "a statement"),
    }
    while is(at, Kind::OpenBracket) {
        let opening = at;
        at += 1;
        while !is(at, Kind::CloseBracket) {
            if at >= parts.len()
                || is(at, Kind::OpenBracket)
                || is(at, Kind::Id) && (is(at + 1, Kind::Arrow) || is(at + 1, Kind::OpenBracket))
            {
                return Fault::UnclosedBracket(opening);
            } else if !is(at, Kind::Id) {
                return Fault::Unexpected(at, "an attribute or `]`");
            } else if !is(at + 1, Kind::Equals) {
                return Fault::NoValue(at);
            } else if !is(at + 2, Kind::Id) {
                return Fault::Unexpected(at + 2, "a value");
            }
            at += 3 + usize::from(is(at + 3, Kind::Comma) || is(at + 3, Kind::Semicolon));
        }
        at += 1;
    }
    Fault::Unexpected(at, "`->`, `[` or the next statement")
}
