//! Converts a Graphviz HTML label to plain text.

use html_escape::decode_html_entities;

/// How to convert the tags that can change a label's meaning, such as `<sub>` and `<sup>`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Dropped,
    /// Subscripts become `_{…}`, and other formatting is dropped.
    Subscripts,
    /// Subscripts become `_{…}` and superscripts become `^{…}`. Overlines, underlines and
    /// strikethroughs become Unicode combining characters.
    SpeltOut,
}

/// Returns the plain text of an HTML label. Each `<br>` and `</td>` becomes a line break.
///
/// A label can contain the escapes `\N`, `\T`, `\H` and `\E`. For example, `\N` stands for the
/// node's name. The callback `owner_text` takes the escape's letter and returns the replacement, or
/// `None` to leave the escape unchanged.
pub(super) fn text(
    html: &str,
    markup: Markup,
    owner_text: impl Fn(char) -> Option<String>,
) -> String {
    let (mut shown, mut rest) = (String::new(), html);
    while !rest.is_empty() {
        let (text, tags) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        let mut text = text.replace(['\n', '\r', '\t'], "");
        for escape in ['N', 'T', 'H', 'E'] {
            if let Some(name) = owner_text(escape) {
                text = text.replace(&format!("\\{escape}"), &name);
            }
        }
        shown += &decode_html_entities(&text);
        let closer = if tags.starts_with("<!--") { "-->" } else { ">" };
        let (tag, after) = tags.split_once(closer).unwrap_or((tags, ""));
        let name = tag
            .trim_start_matches('<')
            .split(char::is_whitespace)
            .next()
            .unwrap_or("");
        shown += match (
            name.trim_end_matches('/').to_ascii_lowercase().as_str(),
            markup,
        ) {
            ("br" | "/td", _) => "\n",
            ("sub", Markup::Subscripts | Markup::SpeltOut) => "_{",
            ("sup", Markup::SpeltOut) => "^{",
            ("/sub", Markup::Subscripts) | ("/sub" | "/sup", Markup::SpeltOut) => "}",
            ("/o", Markup::SpeltOut) => "\u{305}",
            ("/u", Markup::SpeltOut) => "\u{332}",
            ("/s", Markup::SpeltOut) => "\u{336}",
            _ => "",
        };
        rest = after;
    }
    shown
}
