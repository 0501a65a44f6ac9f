//! Removes transitions and grammar rules that are struck out or commented out.
//!
//! The input may be pasted from source code, where the whole automaton was inside a comment.
//! Removing that comment would leave nothing to read. So a comment is removed only if the input
//! also has transitions or rules outside that comment.

use super::lines;
use crate::DiagnosticKind;
use crate::notation::quoted_length;
use crate::notation::source::{Level, Source};
use crate::notation::tex::group;

const STRIKING_COMMANDS: [&str; 6] = ["sout", "xout", "st", "cancel", "xcancel", "bcancel"];
const STRIKING_TAGS: [(&str, &str); 3] = [
    ("<del>", "</del>"),
    ("<s>", "</s>"),
    ("<strike>", "</strike>"),
];
const HELP: &str =
    "if it should be read, remove the comment or strike-out markers; if not, delete it";

/// Returns a copy of the input in which struck-out and commented-out text is replaced by spaces.
/// All byte offsets stay the same.
///
/// As an exception, a comment is kept if the whole automaton or grammar is inside it. Removing that
/// comment would leave nothing to read.
///
/// `has_move` tests whether a line holds a transition or a grammar rule.
pub(crate) fn live_text(source: &Source, has_move: impl Fn(&str) -> bool) -> String {
    let text = source.text;
    let unstruck = blanked(text, &spans(text, |at| struck_length(source, at)));
    let closers = ["-->", "*/"].map(|closer| text.rfind(closer).unwrap_or(0));
    let blocks = spans(&unstruck, |at| block_length(&unstruck, at, &closers));
    let outside = blanked(&unstruck, &blocks);
    let text = match !blocks.is_empty() && lines(&outside).any(&has_move) {
        true => outside,
        false => unstruck,
    };
    if !text.contains('#') && !text.contains("//") {
        return text;
    }
    blanked(&text, &line_comments(&text, source, has_move))
}

type Span = std::ops::Range<usize>;

/// Returns `text` with the byte ranges `spans` replaced by spaces. `spans` must be sorted.
///
/// If a span covers whole lines, the line break before the span is replaced too. This avoids
/// leaving a blank line. The tokenizer never matches brackets across a blank line, so such a line
/// would break up a set `{…}` that is written on several lines.
fn blanked(text: &str, spans: &[Span]) -> String {
    let (mut kept, mut done) = (String::with_capacity(text.len()), 0);
    for span in spans {
        let before = text[done..span.start].trim_end_matches([' ', '\t']);
        let after = text[span.end..].trim_start_matches([' ', '\t']);
        let line_before = ["\r\n", "\n", "\r"]
            .iter()
            .find_map(|end| before.strip_suffix(end));
        kept += line_before
            .filter(|_| after.starts_with(['\n', '\r']))
            .unwrap_or(before);
        kept.extend(std::iter::repeat_n(' ', span.end - kept.len()));
        done = span.end;
    }
    kept + &text[done..]
}

/// Searches `text` for comments or struck-out passages, and returns their byte ranges. The search
/// does not look inside single quotes, so the symbol `'#'` never starts a comment.
///
/// The callback `length_at` decides what is found. Given an offset, it returns the length of the
/// comment or passage that starts there, or `None`.
fn spans(text: &str, mut length_at: impl FnMut(usize) -> Option<usize>) -> Vec<Span> {
    let (mut spans, mut at) = (Vec::new(), 0);
    while let Some(skipped) = text[at..].find(['\'', '~', '\\', '<', '/', '#']) {
        at += skipped;
        let is_prime = text[..at].ends_with(char::is_alphanumeric);
        if let Some(length) = quoted_length(&text[at..]).filter(|_| !is_prime) {
            at += length;
        } else if let Some(length) = length_at(at) {
            spans.push(at..at + length);
            at += length;
        } else {
            at += 1;
        }
    }
    spans
}

/// Returns the text between the delimiters `opener` and `closer`, such as `x` in `<s>x</s>`.
///
/// `text` must start with `opener`. The closing delimiter must be on the same line.
fn enclosed<'t>(text: &'t str, opener: &str, closer: &str) -> Option<&'t str> {
    /// The search for the closing delimiter gives up after this many characters.
    const MAX_SEARCH_LENGTH: usize = 1_000;
    let rest = text.strip_prefix(opener)?;
    let mut line = rest
        .char_indices()
        .take(MAX_SEARCH_LENGTH)
        .take_while(|(_, c)| !"\n\r".contains(*c));
    let (end, _) = line.find(|&(at, _)| rest[at..].starts_with(closer))?;
    Some(&rest[..end])
}

/// Returns the length in bytes of the struck-out text that starts at offset `at`, such as
/// `\sout{…}`, `<del>…</del>` or `~~…~~`.
fn struck_length(source: &Source, at: usize) -> Option<usize> {
    let (before, text) = source.text.split_at(at);
    if let Some(command) = text.strip_prefix('\\') {
        let argument = |name| group(command.strip_prefix(name)?, ['{', '}']);
        let (_, after) = STRIKING_COMMANDS.into_iter().find_map(argument)?;
        return Some(text.len() - after.len());
    }
    let tagged = |(opener, closer)| {
        Some(enclosed(text, opener, closer)?.len() + opener.len() + closer.len())
    };
    if let Some(length) = STRIKING_TAGS.into_iter().find_map(tagged) {
        return Some(length);
    }
    let is_edge = |c: char| c.is_whitespace() || c == '~';
    let inner = enclosed(text, "~~", "~~").filter(|inner| {
        !inner.is_empty() && inner.trim_matches(is_edge) == *inner && !before.ends_with('~')
    })?;
    if inner.contains('\\') && !inner.contains('$') {
        if before.is_empty() || before.ends_with(char::is_whitespace) {
            let message =
                || "`~~` was read as TeX spacing, but may be meant to strike out this text".into();
            source.warn(DiagnosticKind::Ambiguous, at as u32, message, HELP);
        }
        return None;
    }
    Some(inner.len() + "~~~~".len())
}

/// Returns the length in bytes of the `<!-- … -->` or `/* … */` comment that starts at offset `at`.
/// Returns `None` if no comment starts there, or if the comment is never closed.
///
/// `last_closers` holds the offsets of the last `-->` and the last `*/` in the whole of `text`.
/// These offsets save time. For example, a `/*` after the last `*/` cannot be closed, so there is
/// no need to search the rest of the text.
fn block_length(text: &str, at: usize, last_closers: &[usize; 2]) -> Option<usize> {
    let (before, rest) = text.split_at(at);
    let closed = |opener: &str, closer: &str, last: usize| {
        let inner = rest.strip_prefix(opener).filter(|_| at < last)?;
        Some(opener.len() + inner.find(closer)? + closer.len())
    };
    // Treat `/*` as a comment only at the start of a line, or with spaces inside, as in
    // `/* note */`. Elsewhere, `/` and `*` may be terminals of a grammar.
    let opens_line = || {
        let before = before.trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    };
    let is_comment = rest.starts_with("/*")
        && (opens_line() || enclosed(rest, "/* ", " */").is_some_and(|inner| inner.len() > 1));
    closed("<!--", "-->", last_closers[0])
        .or_else(|| is_comment.then(|| closed("/*", "*/", last_closers[1]))?)
}

/// Returns how many times `line` has been commented out with `#` or `//`, and the text after those
/// markers. The count is 1 for `## x`, and 2 for `# # x`.
fn margin(line: &str) -> (usize, &str) {
    let (mut depth, mut rest) = (0, line.trim_start());
    while rest.starts_with('#') || rest.starts_with("//") {
        let sign = char::from(rest.as_bytes()[0]);
        (depth, rest) = (depth + 1, rest.trim_start_matches(sign).trim_start());
    }
    (depth, rest)
}

/// Returns the offset of a `#` or `//` comment that follows other text in `line`. A `#` that is
/// used as an input symbol, as in `δ(p, # )`, does not start a comment.
fn trailing_comment(line: &str) -> Option<usize> {
    let length_at = |at: usize| {
        let (before, rest) = line.split_at(at);
        let is_hash = || {
            rest.strip_prefix("# ")
                .is_some_and(|after| !after.starts_with([')', ',', '}', '|']))
                && !before
                    .trim_end()
                    .ends_with([',', '(', '{', '|', '>', '→', '='])
        };
        (before.ends_with([' ', '\t']) && (rest.starts_with("//") || is_hash()))
            .then_some(rest.len())
    };
    spans(line, length_at).first().map(|span| span.start)
}

/// Returns the byte ranges of transitions or grammar rules that are commented out with `#` or `//`.
/// Such a comment may be a whole line or the end of a line.
///
/// If every transition or rule starts with a comment marker, they cannot all be meant as comments.
/// So this function counts the leading markers of each transition or rule, and finds the minimum.
/// Only lines with more markers than the minimum are commented out. In this example the minimum is
/// 1, so only the second line is commented out:
///
/// ```text
/// # δ(p, a) = q
/// # # δ(p, b) = q
/// ```
fn line_comments(text: &str, source: &Source, has_move: impl Fn(&str) -> bool) -> Vec<Span> {
    let parts = lines(text).map(|line| {
        let (depth, rest) = margin(line);
        let (body, comment) = rest.split_at(trailing_comment(rest).unwrap_or(rest.len()));
        (line.trim_start(), depth, body, comment)
    });
    let moves = parts.clone().filter(|part| has_move(part.2));
    let depths: Vec<_> = moves.map(|part| part.1).collect();
    let Some(&min_depth) = depths.iter().min() else {
        return Vec::new();
    };
    let are_most_commented =
        2 * depths.iter().filter(|&&depth| depth == min_depth).count() < depths.len() - 1;
    let mut comments = Vec::new();
    for (line, depth, body, comment) in parts {
        // Find the commented-out part of the line. `is_uncertain` means that the author may have
        // wanted this part to be read, so leaving it out needs a warning.
        let (comment, is_uncertain) =
            if depth > min_depth && (body.starts_with('|') || has_move(body)) {
                // The whole line is commented out. The author may still have wanted it read if:
                // - Most transitions are commented out, so they could be the real automaton.
                // - The line starts with `##`, so it could be a Markdown heading.
                (line, are_most_commented || line.starts_with("##"))
            } else if !comment.is_empty() && has_move(margin(comment).1) {
                // Only the end of the line is commented out. But a `#` in the middle of a line may
                // really be an input symbol, so mark a `#` comment as uncertain.
                (comment, comment.starts_with('#'))
            } else {
                continue;
            };
        let at = comment.as_ptr().addr() - text.as_ptr().addr();
        if is_uncertain || comment.starts_with('#') {
            let level = if is_uncertain {
                Level::Warning
            } else {
                Level::Note
            };
            let message = || "this was read as a comment, and left out".into();
            source.report(level, 1, DiagnosticKind::LeftOver, at as u32, message, HELP);
        }
        comments.push(at..at + comment.len());
    }
    comments
}
