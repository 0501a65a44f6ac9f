//! The markers used in transition tables for start states, accepting states and empty cells.

/// The markers of a start state. If one marker is a prefix of another, the longer one comes first.
pub(crate) const START_MARKS: &[&str] = &[
    "→",
    "-->",
    "->",
    "=>",
    ">",
    "⇒",
    "⟶",
    "➔",
    "\\rightarrow",
    "\\Rightarrow",
    "\\to",
];
pub(crate) const ACCEPTING_MARKS: &[&str] = &["*", "∗", "⋆", "★", "\\ast", "\\star", "\\*"];
/// Cell contents that mean "no transition", as an empty cell does.
pub(crate) const NO_TARGETS: &[&str] = &[
    "-",
    "–",
    "—",
    "−",
    "--",
    "{}",
    "{ }",
    "∅",
    "Ø",
    "ø",
    "⌀",
    "\\emptyset",
    "\\varnothing",
];

/// More ways to write "no transition" in a table cell, in addition to [`NO_TARGETS`]. ASCII case is
/// ignored.
///
/// State names take priority over this list. For example, if a state is called `none`, then the
/// cell `none` refers to that state.
#[rustfmt::skip]
pub(crate) const MORE_NO_TARGETS: &[&str] = &[
    "φ", "ϕ", "Φ", "𝜙", "ɸ", "phi", "∅︎", "⊥", "---", "_", "/", "×", "✗", "[]", "none", "null", "nil", "empty", "n/a", "undefined",
];

/// The markers written for a start state, an accepting state, and a state that is both.
pub(crate) const OUR_MARKS: [&str; 3] = ["→", "*", "→ *"];
/// The CSV markers for a start state, an accepting state, and a state that is both.
///
/// The markers are ASCII, because a spreadsheet might not decode the file as UTF-8. The start
/// marker is not `->`, because a spreadsheet reads that as a formula.
pub(crate) const OUR_CSV_MARKS: [&str; 3] = [">", "*", ">*"];

/// Returns `true` if `line` is a horizontal rule, such as `---+---` or `|:-:|`, or a Markdown code
/// fence.
pub(crate) fn is_rule(line: &str) -> bool {
    let is_drawing = |c: char| ('─'..='╿').contains(&c);
    let has_stroke = ["--", "==", ":-", "-:", "__"]
        .iter()
        .any(|stroke| line.contains(stroke))
        || line.contains(['─', '━', '═']);
    line.trim_start().starts_with("```")
        || has_stroke
            && line
                .chars()
                .all(|c| "-+=|:_ \t".contains(c) || is_drawing(c))
}
