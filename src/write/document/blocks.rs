//! A format-independent document model of headings, paragraphs and tables. All strings are plain
//! text, which each format's writer escapes.

use crate::Prose;

/// In plain text, a table cell is padded to at most this many terminal columns. This keeps one huge
/// cell from widening every row.
pub(super) const MAX_COLUMN_WIDTH: usize = 400;

pub(crate) enum Block {
    Heading(String),
    Paragraph(String),
    Table(Table),
}

impl Block {
    pub fn numbered_heading(number: usize, title: &str) -> Self {
        Block::Heading(format!("{number}. {title}"))
    }

    pub fn paragraph(text: impl Into<Prose>) -> Self {
        Block::Paragraph(text.into().plain())
    }
}

#[derive(Default)]
pub(crate) struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    /// The markers printed before the first cell: → for a start state, and * for an accepting
    /// state.
    pub marks: &'static str,
    pub cells: Vec<Cell>,
}

pub(crate) enum Cell {
    /// Text made of state names. In LaTeX, a name such as `q0` is typeset as q₀.
    Names(String),
    Text(String),
}

impl Cell {
    pub fn text(&self) -> &str {
        let (Cell::Names(text) | Cell::Text(text)) = self;
        text
    }
}

impl Table {
    pub fn new<S: Into<String>>(header: impl IntoIterator<Item = S>) -> Self {
        Table {
            header: header.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
        }
    }

    pub fn push(&mut self, marks: &'static str, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row {
            marks,
            cells: cells.into_iter().collect(),
        });
    }

    pub fn has_marks(&self) -> bool {
        self.rows.iter().any(|row| !row.marks.is_empty())
    }
}
