//! Lays out one step of a lesson on a slide or in a handout. The space is divided among the step's
//! figures, text and table.
//!
//! The sizes of text and tables are estimates, because only TeX can measure them. The generated TeX
//! shrinks anything that turns out larger.
//!
//! HTML lessons do not use this module. They are laid out in the browser by `html/lesson.js`.

use kurbo::Size;

use crate::figure::size_together;
use crate::{Prose, Step, StepTable};

/// A table cell with more characters than this is wrapped.
pub(super) const MAX_CELL_LENGTH: usize = 44;
/// The width of a wrapped table cell, in ems.
pub(super) const CELL_WIDTH: f64 = 22.0;
/// The space between the figures, the text and the table, in points.
pub(super) const GAP: f64 = 10.0;
/// The distance between lines, in ems.
pub(super) const LINE_HEIGHT: f64 = 1.22;
/// The space on each side of a table cell, in ems.
pub(super) const CELL_PADDING: f64 = 0.45;
/// The average width of a character in a sentence, in ems.
const TEXT_CHARACTER_WIDTH: f64 = 0.47;
/// The average width of a character in a table, in ems.
const TABLE_CHARACTER_WIDTH: f64 = 0.53;
/// The candidate widths, in ems, for a column of text beside the figures.
const TEXT_WIDTHS: [f64; 4] = [15.0, 18.0, 22.0, 27.0];

/// The space to fill, and the font sizes allowed in it. All lengths are in points.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub size: Size,
    /// The font sizes to try for the text and the table.
    pub font_sizes: &'static [f64],
    pub max_figure_font_size: f64,
    /// Whether the step's text must also fit in this space, in addition to its figures and table.
    pub has_text: bool,
}

/// Where the text and the table are, relative to the figures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    /// The text and the table are both to the right of the figures. The text is above the table.
    Beside,
    /// The text and the table are both below the figures. The text is to the left of the table.
    Under,
    /// The figures, the text and the table form one column, in that order from the top.
    Column,
}

/// The placement, font sizes and box sizes chosen for a step. All lengths are in points.
#[derive(Clone, Copy)]
pub(super) struct Arrangement {
    pub placement: Placement,
    pub are_figures_stacked: bool,
    pub figure_font_size: f64,
    pub font_size: f64,
    pub figures: Size,
    pub text: Size,
    pub table: Size,
}

/// Returns whether two steps have the same figure sizes and the same table header. Consecutive
/// steps that match in this way share one slide layout, so that nothing jumps between slides.
pub(super) fn look_alike(one: &Step, other: &Step) -> bool {
    let sizes =
        |step: &Step| Vec::from_iter(step.figures.iter().map(|figure| figure.bounds.size()));
    let [header, other_header] =
        [one, other].map(|step| step.table.as_ref().map(|table| &table.header));
    sizes(one) == sizes(other) && header == other_header
}

impl Room {
    /// Returns the most legible arrangement that fits every one of `steps`.
    ///
    /// The caller must pass steps that have the same figure sizes and the same table header. Use
    /// [`look_alike`] to check this.
    pub fn arrange(self, steps: &[&Step]) -> Arrangement {
        let tables = steps.iter().filter_map(|step| step.table.as_ref());
        let table = tables.map(table_size).fold(Size::ZERO, Size::max);
        let texts = steps.iter().filter(|_| self.has_text);
        let characters = texts.map(|step| length(&step.text)).max().unwrap_or(0);
        let text_of_width = |width: f64, font_size: f64| {
            // Subtract two ems, the typical unused space at the end of a ragged-right line.
            let per_line = (width / font_size - 2.0).max(1.0) / TEXT_CHARACTER_WIDTH;
            Size::new(
                width,
                (characters as f64 / per_line).ceil() * LINE_HEIGHT * font_size,
            )
        };

        let (Size { width, height }, mut candidates) = (self.size, Vec::new());
        for &font_size in self.font_sizes {
            let table = table * font_size;
            let mut add = |placement: Placement, figures: Size, text: Size, table_room: Size| {
                // A table that does not fit will be scaled down, so score it as having a smaller
                // font.
                let scale = (table_room.width / table.width).min(table_room.height / table.height);
                let legible_size = font_size
                    * if scale < 1.0 {
                        0.9 * scale.max(0.0)
                    } else {
                        1.0
                    };
                for are_figures_stacked in [false, true] {
                    let natural = size_together(&steps[0].figures, are_figures_stacked);
                    let fitting =
                        (figures.width / natural.width).min(figures.height / natural.height);
                    let figure_font_size = fitting.min(self.max_figure_font_size);
                    let arrangement = Arrangement {
                        placement,
                        are_figures_stacked,
                        figure_font_size,
                        font_size,
                        figures,
                        text,
                        table: table_room,
                    };
                    candidates.push((illegibility(figure_font_size, legible_size), arrangement));
                }
            };
            for ems in TEXT_WIDTHS {
                let min_width = if self.has_text { ems * font_size } else { 0.0 };
                let panel = min_width.max(table.width).min(0.6 * width);
                let text = text_of_width(panel, font_size);
                let table_room = Size::new(panel, table.height.min(height - text.height - GAP));
                if text.height <= 0.7 * height {
                    add(
                        Placement::Beside,
                        Size::new(width - panel - GAP, height),
                        text,
                        table_room,
                    );
                }
            }
            let text = text_of_width(width, font_size);
            let rest = height - text.height - table.height - 2.0 * GAP;
            if self.has_text && rest > 0.35 * height {
                add(
                    Placement::Column,
                    Size::new(width, rest),
                    text,
                    Size::new(width, table.height),
                );
            }
            let table_width = table
                .width
                .min(if self.has_text { 0.68 * width } else { width });
            let text_width = if table_width > 0.0 {
                width - table_width - GAP
            } else {
                width
            };
            let text = text_of_width(text_width, font_size);
            let panel = text.height.max(table.height).min(0.62 * height);
            if text.height <= panel || self.font_sizes.last() == Some(&font_size) {
                let figures = Size::new(width, height - panel - GAP);
                add(
                    Placement::Under,
                    figures,
                    Size::new(text_width, panel),
                    Size::new(table_width, panel),
                );
            }
        }
        let best = candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
        best.expect("the smallest font size always gives a candidate")
            .1
    }
}

/// Scores how hard a slide is to read, given the font sizes of its figures and its text. Smaller
/// fonts score higher, and `arrange` picks the layout with the lowest score.
fn illegibility(figure_font_size: f64, font_size: f64) -> f64 {
    figure_font_size.powi(-2) + 0.8 * font_size.powi(-2)
}

fn length(text: &Prose) -> usize {
    text.plain().chars().count()
}

pub(super) fn is_long_cell(text: &Prose) -> bool {
    length(text) > MAX_CELL_LENGTH
}

/// Estimates the width and height of a typeset table, in ems.
fn table_size(table: &StepTable) -> Size {
    /// The width of the column of start and accepting marks, in ems.
    const MARKS_WIDTH: f64 = 2.3;
    let mut widths = vec![0.0_f64; table.header.len()];
    let mut lines = 0.0;
    let rows = table
        .rows
        .iter()
        .map(|row| Vec::from_iter(row.cells.iter().map(|cell| &cell.0)));
    for cells in rows.chain([Vec::from_iter(&table.header)]) {
        let mut row_lines = 1.0_f64;
        for (width, text) in widths.iter_mut().zip(cells) {
            // Add 0.25 em, because short cells often hold capitals or signs, which are wider than
            // average.
            let natural = 0.25 + length(text) as f64 * TABLE_CHARACTER_WIDTH;
            let set = if is_long_cell(text) {
                CELL_WIDTH
            } else {
                natural
            };
            *width = width.max(set);
            row_lines = row_lines.max((natural / set).ceil());
        }
        lines += row_lines;
    }
    let marks = if table.has_marks() { MARKS_WIDTH } else { 0.0 };
    let width: f64 = widths.iter().map(|width| width + 2.0 * CELL_PADDING).sum();
    Size::new(marks + width, lines * LINE_HEIGHT + 0.1)
}
