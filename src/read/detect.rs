//! Detects an input's format from its content. This module calls each reader's format check, so a
//! reader must not call this module: that would create a dependency cycle.

use std::cell::LazyCell;

use super::typed::lines;
use super::{InputFormat, att, definition, grammar, json, table, tikz};
use crate::notation::tex::{Dialect, to_plain};

/// The maximum number of bytes that are converted from TeX to plain text when checking whether the
/// input is a formal definition or a grammar.
const SAMPLE_LENGTH: usize = 1 << 16;

/// Returns the format that `text` appears to be in. If no format matches, returns the caller's
/// guess, `likely`. Without a guess it returns `Table`, since most tables can be recognised only by
/// trying to read them.
pub(super) fn format_of(text: &str, likely: Option<InputFormat>) -> InputFormat {
    let is_markup = text.trim_start().starts_with('<');
    let end = (0..=SAMPLE_LENGTH.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    let (sample, rest) = text.split_at(end.unwrap_or(0));
    let sample = LazyCell::new(|| to_plain(sample, Dialect::Document).text);
    if json::is_likely(text) {
        InputFormat::Json
    } else if table::is_ours(text) {
        InputFormat::Table
    } else if definition::is_ours(text) {
        InputFormat::Definition
    } else if grammar::is_ours(text) {
        InputFormat::Grammar
    } else if opens_graph(after_comments(text)) {
        InputFormat::Dot
    } else if tikz::is_likely(text) {
        InputFormat::Tikz
    } else if is_markup
        && (text.contains("<structure") || !grammar::is_likely(&sample) && !text.contains('|'))
    {
        InputFormat::Jff
    } else if att::begins_with_number(text) && !has_named_rows(text) {
        InputFormat::Att
    } else if definition::is_likely(&sample) || definition::is_likely(rest) {
        InputFormat::Definition
    } else if is_broken_dot(text) {
        InputFormat::Dot
    } else if grammar::is_likely(&sample) {
        InputFormat::Grammar
    } else {
        likely.unwrap_or(InputFormat::Table)
    }
}

/// Returns `text` without its leading whitespace and DOT comments.
fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = match text.strip_prefix("/*") {
            Some(comment) => comment.split_once("*/").map_or("", |(_, after)| after),
            None if text.starts_with("//") || text.starts_with('#') => {
                text.split_once(['\n', '\r']).map_or("", |(_, after)| after)
            }
            None => return text,
        };
    }
}

fn after_keyword<'t>(text: &'t str, keyword: &str) -> Option<&'t str> {
    let (word, rest) = text.split_at_checked(keyword.len())?;
    (word.eq_ignore_ascii_case(keyword) && !rest.starts_with(char::is_alphanumeric))
        .then_some(rest.trim_start())
}

/// Returns whether the text begins like a DOT graph: with `digraph`, `graph {` or `graph NAME {`.
/// The keyword `strict` may come first.
fn opens_graph(text: &str) -> bool {
    let text = after_keyword(text, "strict").unwrap_or(text);
    let has_brace = |rest: &str| {
        rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
            .trim_start()
            .starts_with(['{', '"'])
    };
    after_keyword(text, "digraph").is_some() || after_keyword(text, "graph").is_some_and(has_brace)
}

/// Returns whether the text looks like malformed DOT: either other text precedes the graph, or the
/// graph's first line is missing. Also returns true for empty text, so that the DOT reader reports
/// the empty input.
fn is_broken_dot(text: &str) -> bool {
    let has_attribute = ["label=", "label =", "shape=", "rankdir"]
        .iter()
        .any(|attribute| text.contains(attribute))
        && !text.contains("\\begin{");
    let first_line = lines(text.trim_start()).next().unwrap_or("");
    let opens_body = first_line
        .split_once('{')
        .is_some_and(|(head, _)| !head.contains(['=', '(', '\\', '$', '|', ':', '>', '→']))
        && text.contains(" -> ")
        && text.trim_end().ends_with('}');
    text.trim().is_empty()
        || has_attribute
        || opens_body
        || text.contains("digraph") && text.contains('{')
}

/// Returns whether `text` has lines that rule out the AT&T format, even though the first line
/// starts with a number. Such text is usually a transition table, with a header such as `0 1`.
///
/// Every line of an AT&T file starts with a number. A single unnumbered line could be a typo, so it
/// counts only if it looks like a table row (if it contains `|`, for example). Two or more
/// unnumbered lines always count.
fn has_named_rows(text: &str) -> bool {
    let is_numbered = |line: &str| {
        line.bytes()
            .find(|byte| !byte.is_ascii_digit())
            .is_none_or(|byte| byte.is_ascii_whitespace())
    };
    let rows = lines(text)
        .map(str::trim_start)
        .filter(|line| !line.is_empty())
        .skip(1);
    // Disregard `#` comments, and the `--` line that separates two automata in an AT&T file.
    let is_other = |line: &&str| !is_numbered(line) && *line != "--" && !line.starts_with('#');
    let mut others = rows.clone().filter(is_other);
    let Some(first) = others.next() else {
        return false;
    };
    others.next().is_some()
        || table::is_marked(first)
        || first.contains(['|', '=', '→', '('])
        || rows.count() == 1 && first.split_whitespace().nth(1).is_some()
}
