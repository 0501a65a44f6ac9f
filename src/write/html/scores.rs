//! Formats a student's score on a question as HTML. The teacher's report and the students' feedback
//! pages share this code and its stylesheet.

use super::marked;
use crate::notation::xml::escaped;
use crate::{Score, WriteOptions};

const STYLE: &str = include_str!("scores.css");

/// Returns a complete HTML document that includes `scores.css`. `title` is escaped here, but `body`
/// must already be valid HTML.
pub(super) fn page(title: &str, body: &str, options: &WriteOptions) -> String {
    // Append `scores.css` to the page's stylesheet, by inserting it before the first `</style>`.
    // User text cannot supply an earlier `</style>`. Only the title comes before the stylesheet,
    // and the title is escaped.
    super::page(title, body, "", options).replacen("</style>", &format!("{STYLE}</style>"), 1)
}

/// Returns a page title such as "Feedback: Homework 1", or just `kind` if `title` is empty.
pub(super) fn title(kind: &str, title: &str) -> String {
    match title {
        "" => kind.into(),
        _ => format!("{kind}: {title}"),
    }
}

/// Wraps text from the assignment file in a `tag` element that keeps its line breaks. Returns an
/// empty string if the text is blank.
pub(super) fn text(tag: &str, text: &str) -> String {
    let lines: Vec<_> = text.trim().lines().map(escaped).collect();
    match lines[..] {
        [] => String::new(),
        _ => format!("<{tag} class=\"text\">{}</{tag}>\n", lines.join("\n")),
    }
}

/// Returns the points, as in "2 of 4", for a heading.
pub(super) fn points(score: &Score) -> String {
    format!(
        "<span class=\"points\">{} of {}</span>",
        score.points, score.max_points
    )
}

/// Returns the HTML that explains a score: the verdict and its reason, whether the teacher set the
/// points manually, and any comment or notes for review.
pub(super) fn details(score: &Score) -> String {
    let mut markup = match &score.answer {
        None => "<p>No file was found for this question.</p>\n".into(),
        Some((path, mark)) => format!(
            "<p><span class=\"verdict {}\">{}</span> <small>{}</small></p>\n{}",
            mark.verdict,
            mark.verdict.name().replace('-', " "),
            escaped(path),
            marked::reason(mark)
        ),
    };
    if score.is_overridden {
        markup += &marked::remark("The marker set these points");
    }
    markup += &text("blockquote", score.comment.as_deref().unwrap_or_default());
    for item in &score.review {
        markup += &marked::remark(&format!("Note: {item}"));
    }
    markup
}
