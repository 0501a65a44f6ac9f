//! The cells and lines of a table, and the removal of Markdown, TeX and HTML markup from a cell.

use crate::automaton::normalize;
use crate::notation::table::is_rule;
use crate::notation::tex::{self, Dialect, to_plain};
use crate::{Limits, Result};

/// The vertical bars that can separate cells.
pub(super) const BARS: [char; 6] = ['|', '│', '║', '‖', '┃', '｜'];

/// The estimated memory use of one cell while a table is read, in bytes. [`check_size`] multiplies
/// this by the number of possible cells, to check the memory limit in advance.
const BYTES_PER_CELL: usize = 128;

/// The maximum number of cells that one LaTeX `\multicolumn` is expanded into.
///
/// A wider `\multicolumn` is an error if it holds target states. Elsewhere, such as in a title
/// above the table, it is treated as spanning only this many columns.
pub(super) const MAX_SPAN: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub text: String,
    /// The byte offset of the cell in the input.
    pub at: u32,
    /// The horizontal range that the cell occupies in its line, in character widths. It is used to
    /// align space-separated tables, and is `(0, 0)` in other tables.
    pub span: (u32, u32),
    pub is_emphasized: bool,
    /// The number of extra columns that the cell spans: 2 for `\multicolumn{3}`, and 0 for an
    /// ordinary cell.
    pub further_columns: u8,
}

pub(super) static EMPTY: Cell = Cell {
    text: String::new(),
    at: 0,
    span: (0, 0),
    is_emphasized: false,
    further_columns: 0,
};

/// What separates a line of cells from the previous line. The variants are ordered from the weakest
/// separation to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// A horizontal rule, such as `---+---`.
    Rule,
    Blank,
    /// The start or end of a code block or LaTeX environment. A table never continues across such a
    /// boundary.
    Boundary,
}

pub(super) struct Line {
    /// The line's cells, without trailing empty ones. There is always at least one.
    pub cells: Vec<Cell>,
    /// The number of cells in the line, including trailing empty ones.
    pub width: usize,
    pub gap: Gap,
    /// The byte offset in the input at which the line ends.
    pub end: u32,
}

/// Collects the non-empty lines of a text. Blank lines and horizontal rules are not stored as
/// lines. They are recorded in the `gap` field of the next non-empty line.
pub(super) struct Lines {
    all: Vec<Line>,
    gap: Gap,
}

impl Lines {
    pub fn new() -> Self {
        Lines {
            all: Vec::new(),
            gap: Gap::Boundary,
        }
    }

    /// Returns the collected lines.
    ///
    /// A blank line normally suggests that a table has ended. But double-spaced text has a blank
    /// line after every row. For such text, this function resets each [`Gap::Blank`] to
    /// [`Gap::None`].
    pub fn finish(mut self) -> Vec<Line> {
        // The text counts as double-spaced if both of these hold:
        //
        // - Every line from the third onwards follows a blank line or a `Gap::Boundary`. The second
        //   line is exempt, because the first row may be directly under the header.
        // - At least two lines follow a blank line.
        if self.all.iter().skip(2).all(|line| line.gap >= Gap::Blank)
            && self
                .all
                .iter()
                .filter(|line| line.gap == Gap::Blank)
                .count()
                > 1
        {
            for line in self.all.iter_mut().filter(|line| line.gap == Gap::Blank) {
                line.gap = Gap::None;
            }
        }
        self.all
    }

    /// Records that a gap, such as a blank line or a horizontal rule, precedes the next line.
    ///
    /// Of several consecutive gaps, only the one that best suggests the end of a table is kept. So
    /// [`Gap::Boundary`] overrides a blank line. A blank line overrides a horizontal rule, because
    /// rules are common inside tables.
    pub fn skip(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// Adds a line that ends at byte offset `end`. A line of only empty cells counts as a
    /// horizontal rule.
    pub fn push(&mut self, mut cells: Vec<Cell>, end: u32) {
        let width = cells.len();
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        if cells.is_empty() {
            return self.skip(Gap::Rule);
        }
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        self.all.push(Line {
            cells,
            width,
            gap,
            end,
        });
    }
}

impl Cell {
    /// Creates a cell with exactly this text, without interpreting any markup.
    pub fn exact(text: &str, at: u32) -> Cell {
        Cell {
            text: text.into(),
            at,
            ..Cell::default()
        }
    }

    /// Creates a cell from hand-written text, converting TeX or HTML such as `$q_0$` to plain text.
    pub fn typed(text: &str, at: u32) -> Cell {
        let text = text.trim();
        let has_command = text
            .split('\\')
            .skip(1)
            .any(|rest| rest.starts_with(['{', '}']) || !tex::command_name(rest).is_empty());
        let has_html =
            text.contains('&') && text.contains(';') || text.contains("</") || text.contains("<br");
        let has_math = text.matches('$').count() > 1 && text.contains(['*', '_', '>']);
        if has_command || has_html || has_math || tex::to_plain_label(text).is_some() {
            Cell::of_markup(text, at, Dialect::Cell)
        } else {
            Cell::exact(normalize(text).trim(), at)
        }
    }

    pub fn of_markup(text: &str, at: u32, dialect: Dialect) -> Cell {
        let plain = to_plain(text, dialect);
        Cell {
            is_emphasized: plain.is_emphasized,
            ..Cell::exact(normalize(&plain.text).trim(), at)
        }
    }

    /// Creates a cell from Markdown. The asterisks in `**q**` and `*q*` are read as emphasis, not
    /// as the mark of an accepting state.
    pub fn of_markdown(text: &str, at: u32) -> Cell {
        let (mut text, mut is_bold) = (text.trim().to_owned(), false);
        for (opening, closing) in [("**", "**"), ("<b>", "</b>"), ("<u>", "</u>"), ("`", "`")] {
            while let Some((rest, after)) = text.rsplit_once(closing)
                && let Some((before, inner)) = rest.rsplit_once(opening)
                && !inner.is_empty()
                && text.len() <= MAX_MARKED_UP_LENGTH
            {
                text = [before, inner, after].concat();
                is_bold |= opening != "`";
            }
        }
        let italic = text
            .strip_prefix('*')
            .and_then(|rest| rest.strip_suffix('*'));
        let italic = italic.filter(|inner| {
            inner.starts_with(char::is_alphanumeric) && !inner.contains(['*', '\\'])
        });
        let cell = Cell::typed(&unescaped(italic.unwrap_or(&text)), at);
        Cell {
            is_emphasized: cell.is_emphasized || is_bold || italic.is_some(),
            ..cell
        }
    }
}

/// Markup such as `**…**` is not removed from a Markdown cell longer than this many bytes, because
/// the removal takes quadratic time.
const MAX_MARKED_UP_LENGTH: usize = 2_000;

/// Removes Markdown's backslash escapes, so that `\*` becomes `*`. Sequences that are meaningful in
/// TeX, such as `\{`, are kept.
pub(super) fn unescaped(cell: &str) -> String {
    let (mut text, mut characters) = (String::new(), cell.chars().peekable());
    let mut is_math = false;
    let has_math = cell.matches('$').count() > cell.matches("\\$").count();
    while let Some(character) = characters.next() {
        is_math ^= has_math && character == '$';
        let kept = if is_math { "{}(),;!$" } else { "{}()" };
        // Inside `$…$`, `\^{a}` is a TeX accent and keeps its backslash.
        let is_accent = is_math && {
            let mut ahead = characters.clone();
            ahead.next().is_some_and(|sign| "`'^~=.\"".contains(sign)) && ahead.next() == Some('{')
        };
        let escaped = characters.next_if(|next| {
            character == '\\' && !is_accent && next.is_ascii_punctuation() && !kept.contains(*next)
        });
        text.push(escaped.unwrap_or(character));
    }
    text
}

/// Returns an error if splitting `text` into cells could exceed the memory limit.
pub(super) fn check_size(text: &str, limits: &Limits) -> Result<()> {
    let is_separator = |pair: &[u8]| {
        b",;\t|&\n\r\xe2".contains(&pair[1]) || b" \xa0".contains(&pair[1]) && pair[0] != b' '
    };
    let cells = text
        .as_bytes()
        .windows(2)
        .filter(|pair| is_separator(pair))
        .count();
    limits.check_memory(
        cells.saturating_mul(BYTES_PER_CELL) + 3 * text.len(),
        "the table",
    )
}

/// Returns the byte offset of `slice` in `whole`. `slice` must be a subslice of `whole`.
pub(super) fn offset(slice: &str, whole: &str) -> u32 {
    (slice.as_ptr().addr() - whole.as_ptr().addr()) as u32
}

/// If `line` is a blank line, a horizontal rule or a code fence, returns the corresponding [`Gap`].
/// Returns `None` for any other line.
pub(super) fn gap(line: &str) -> Option<Gap> {
    let is_short_rule =
        || line.contains(BARS) && line.contains("-|") && line.chars().all(|c| "|-+ ".contains(c));
    if line.trim().is_empty() {
        Some(Gap::Blank)
    } else if line.trim_start().starts_with("```") {
        Some(Gap::Boundary)
    } else {
        (is_rule(line) || is_short_rule() || line.chars().all(|c| "|- ".contains(c)))
            .then_some(Gap::Rule)
    }
}
