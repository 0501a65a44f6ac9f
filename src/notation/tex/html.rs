//! Decodes the HTML entities and tags that can appear alongside TeX in a Markdown file.

/// The paired HTML tags that are recognized. The text between a pair of tags is kept.
const HTML_TAGS: &[&str] = &["sub", "sup", "strong", "em", "code"];

/// If `text` starts with an HTML entity or a known tag, returns its plain text and the remaining
/// input. For example, `&rarr;` becomes `→`, `<sub>` becomes `_`, and `<br/>` becomes a space.
///
/// `<br>` is ambiguous, because it could also be a nonterminal in a BNF grammar. It counts as a tag
/// only if `follows_text` is true. The caller sets that flag inside a table cell, or when the `<`
/// directly follows other text, as in `a<br>`.
pub(super) fn html(text: &str, follows_text: bool) -> Option<(String, &str)> {
    if !text.starts_with(['&', '<']) {
        return None;
    }
    let end = 1 + text
        .bytes()
        .take(12)
        .position(|byte| b";>".contains(&byte))?;
    let (markup, rest) = text.split_at(end);
    if markup.starts_with('&') {
        let shown = html_escape::decode_html_entities(markup);
        return (shown.chars().count() == 1).then(|| (shown.into(), rest));
    }
    let shown = match markup {
        "<sub>" => "_",
        _ if markup.starts_with("<br") => " ",
        _ => "",
    };
    let name = markup.trim_matches(['<', '>', '/', ' ']);
    // A grammar's nonterminal, such as `<code>`, may look like a tag. So require a closing tag
    // nearby.
    let near = &rest.as_bytes()[..rest.len().min(100)];
    let is_closed = markup.contains('/')
        || memchr::memmem::find(near, format!("</{name}>").as_bytes()).is_some();
    let is_tag = HTML_TAGS.contains(&name) && is_closed
        || name == "br" && (follows_text || markup.contains('/'));
    is_tag.then(|| (shown.into(), rest))
}
