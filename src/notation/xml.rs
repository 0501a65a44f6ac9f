//! Escaping for XML and HTML, and the markers that nfa-dot adds to JFLAP files.

use crate::support::controls::visible;

/// The XML comment that marks a JFLAP file as deliberately having no accepting state.
pub(crate) const NO_STATE_ACCEPTS: &str = " No state accepts. ";

/// Escapes `text` for use as element content or in a double-quoted attribute. Line feeds become
/// spaces, and other control characters are made visible.
pub(crate) fn escaped(text: &str) -> String {
    let text = visible(&text.replace('\n', " ")).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    html_escape::encode_double_quoted_attribute(&text).into_owned()
}

/// The name of an attribute that nfa-dot adds to JFLAP's `<read>` element.
///
/// One symbol of an alphabet can stand for a whole range of characters, such as `U+0100-U+10FFFF`.
/// JFLAP's range syntax cannot express every character, so the range in the element may be
/// narrower. This attribute records the exact range.
pub(crate) const RANGE_ATTRIBUTE: &str = "nfa_range";
