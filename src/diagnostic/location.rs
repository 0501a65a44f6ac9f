//! Locations in the input, and excerpts of the input for use in messages.

use crate::support::controls::visible;

/// [`cite`] shortens the user's text to this many characters when quoting it in a message.
const MAX_CITED_CHARS: usize = 40;

/// A line and column in the input, with the surrounding text of that line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The text of the line before the column, shortened if it is long.
    pub before: String,
    /// The text of the line from the column onwards, shortened if it is long.
    pub after: String,
}

impl Location {
    /// The approximate maximum number of characters kept on each side of the location.
    const CONTEXT_CHARS: usize = 70;

    /// Returns the location of the byte `offset` in `text`. Lines may end with LF, CR or CRLF.
    pub(crate) fn in_text(text: &str, offset: usize) -> Self {
        let offset = (0..=offset.min(text.len()))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0);
        let (head, tail) = text.split_at(offset);
        let line_ends = memchr::memchr2_iter(b'\n', b'\r', head.as_bytes())
            .filter(|&at| !text.as_bytes()[at..].starts_with(b"\r\n"))
            .count();
        let before = head.rsplit(['\n', '\r']).next().unwrap_or("");
        let after = tail.split(['\n', '\r']).next().unwrap_or("");
        Location {
            line: line_ends + 1,
            column: before.chars().count() + 1,
            before: match before.char_indices().nth_back(Self::CONTEXT_CHARS) {
                Some((cut, _)) => format!("…{}", &before[cut..]),
                None => before.to_owned(),
            },
            after: shorten(after, Self::CONTEXT_CHARS),
        }
    }
}

/// Truncates `text` to `max_chars` characters, and appends `…` if anything was removed.
pub(crate) fn shorten(text: &str, max_chars: usize) -> String {
    match text.char_indices().nth(max_chars) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Formats the user's text for quoting in a message: in backticks, shortened if it is long, and
/// with control characters made visible.
pub(crate) fn cite(text: &str) -> String {
    format!(
        "`{}`",
        visible(&shorten(text, MAX_CITED_CHARS).replace('\n', "\\n"))
    )
}
