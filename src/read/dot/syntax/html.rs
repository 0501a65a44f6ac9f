//! The text of an HTML label.

use html_escape::decode_html_entities;

/// What becomes of markup that changes the meaning of text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Dropped,
    /// Subscripts become `_{…}`.
    Subscripts,
    /// Superscripts become `^{…}` too, and lines over, under or through text become combining ones.
    SpeltOut,
}

/// Line breaks and the ends of table cells part the text. `owner_text` expands `\N` and its like.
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
