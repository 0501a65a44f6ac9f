//! Functions that read one item from the start of some TeX source. An item can be a command name, a
//! group, an argument or a formula.

/// The maximum distance to search for a closing delimiter, in characters. Without this limit, many
/// unclosed groups would take quadratic time.
const MAX_GROUP_LENGTH: usize = 500;
/// Characters that separate the input symbols in a DOT label.
///
/// They help to tell TeX math from a `$` that is an input symbol. The label `$ a $` is math, but
/// `$, a, $` is a list of three symbols. To decide, take the text between the two `$` signs and
/// trim its whitespace. If what remains starts or ends with a separator, it is not math.
const SEPARATORS: [char; 6] = [',', ';', '/', '|', ':', ' '];

/// Returns the name of a TeX command, given the `text` after the command's backslash. The name is
/// the run of ASCII letters at the start of `text`, so `bar{a}` gives `bar`.
pub(crate) fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// Splits off the first token, which is a command with its backslash, or one character.
pub(super) fn token(text: &str) -> (&str, &str) {
    let first = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    text.split_at(match text.strip_prefix('\\') {
        Some(rest) => 1 + command_name(rest).len().max(first(rest)),
        None => first(text),
    })
}

/// Splits off a bracketed group, such as `{…}`, from the start of `text`. Returns the text inside
/// the brackets and the text after them. For example, `{a{b}}c` gives `a{b}` and `c`.
///
/// Returns `None` if `text` does not start with `opening`. Also returns `None` if the matching
/// `closing` is not found within [`MAX_GROUP_LENGTH`] characters.
pub(crate) fn group(text: &str, [opening, closing]: [char; 2]) -> Option<(&str, &str)> {
    let inner = text.strip_prefix(opening)?;
    let mut depth = 1;
    let mut is_escaped = false;
    let (end, _) = inner
        .char_indices()
        .take(MAX_GROUP_LENGTH)
        .find(|&(_, character)| {
            if !is_escaped {
                depth += i32::from(character == opening) - i32::from(character == closing);
            }
            is_escaped = character == '\\' && !is_escaped;
            depth == 0
        })?;
    Some((&inner[..end], &inner[end + 1..]))
}

/// Splits off a macro's argument, which is a group in braces or else one token.
pub(super) fn argument(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(' ');
    match group(text, ['{', '}']) {
        Some(parts) => parts,
        None if text.starts_with(['{', '}', '$']) || text.starts_with(char::is_whitespace) => {
            ("", text)
        }
        None => token(text),
    }
}

/// Returns `text` without any leading `[…]` options.
pub(super) fn after_options(mut text: &str) -> &str {
    while let Some((_, after)) = group(text.trim_start_matches(' '), ['[', ']']) {
        text = after;
    }
    text
}

/// Skips `count` arguments and returns the remaining text. A `*`, `[…]` or `(…)` before an argument
/// is skipped too, as in `\cmidrule(lr){1-2}`.
pub(crate) fn after_arguments(mut text: &str, count: usize) -> &str {
    for _ in 0..count {
        text = after_options(text.strip_prefix('*').unwrap_or(text));
        text = group(text.trim_start_matches(' '), ['(', ')']).map_or(text, |(_, after)| after);
        text = argument(text).1;
    }
    text
}

/// If `text` starts with `$…$` or `\(…\)`, returns the formula inside and the text after it.
///
/// In a DOT label, dollars and parentheses are often input symbols. So this returns `None` unless
/// the contents look like a formula: `$a$` does, but `$, a, $` does not.
pub(super) fn formula_in_label(text: &str) -> Option<(&str, &str)> {
    let enclosed = |opening: &str, closing: &str| {
        let rest = text.strip_prefix(opening)?;
        let mut ends = rest.char_indices().take(MAX_GROUP_LENGTH).skip(1);
        let (end, _) =
            ends.find(|&(at, _)| rest[at..].starts_with(closing) && !rest[..at].ends_with('\\'))?;
        Some((rest[..end].trim(), &rest[end + closing.len()..]))
    };
    let (formula, rest) = enclosed("$", "$").or_else(|| enclosed("\\(", "\\)"))?;
    let has_content = formula.contains(|c: char| c.is_alphanumeric() || c == '\\')
        || formula.chars().count() == 1;
    let is_whole = !formula.starts_with(SEPARATORS)
        && !formula.ends_with(SEPARATORS)
        && !formula.starts_with('$');
    (has_content && is_whole && !rest.starts_with(char::is_alphanumeric)).then_some((formula, rest))
}

/// Guesses whether a `$` in a document opens a formula, or is an input symbol as in `δ(p, $) = q`.
/// `after` is the text that follows the `$`.
pub(super) fn opens_formula(after: &str) -> bool {
    let Some((inner, rest)) = after.split_once('$') else {
        return false;
    };
    let is_tex = inner.contains(['\\', '_']) || inner == "*";
    !inner.trim_start().starts_with([')', ',', '}', '|'])
        && (is_tex || !rest.starts_with(char::is_alphanumeric) && !inner.contains(['\n', '\r']))
}
