//! Fits a figure into a given width by trying narrower layouts and reducing the font size.

use super::Figure;
use super::layout::{Arrangement, Direction, Graph};
use super::together::{DEFAULT_ASPECT_RATIO, are_better_stacked, size_together};
use crate::{Diagnostic, DiagnosticKind, Length, Result};

/// The smallest font size, in points, that is comfortable to read in print.
const MIN_FONT_SIZE: f64 = 6.5;
/// The margin on each side of a picture, in ems.
pub(crate) const MARGIN: f64 = 0.4;

/// Returns a note if the figures must shrink so much to fit in `width` that their text is hard to
/// read.
pub(crate) fn note_of_width(figures: &[Figure], width: Length) -> Option<Diagnostic> {
    let room = Room {
        width: width.points(),
        font_size: figures.first()?.font_size,
    };
    room.note(room.font_size_for(
        size_together(figures, are_better_stacked(figures, DEFAULT_ASPECT_RATIO)).width,
    ))
}

/// A figure's available width and preferred font size. Both are in points.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: f64,
    /// The font size to use if the figure fits without shrinking.
    pub font_size: f64,
}

impl Room {
    /// Returns the largest font size, in points, at which a figure `width` ems wide fits the
    /// available width. The result never exceeds the preferred font size.
    pub fn font_size_for(self, width: f64) -> f64 {
        self.font_size.min(self.width / (width + 2.0 * MARGIN))
    }

    fn is_good(self, font_size: f64) -> bool {
        font_size >= MIN_FONT_SIZE.min(self.font_size)
    }

    /// Tries progressively narrower layouts, and returns the first that fits with legible text. If
    /// none fits, returns the narrowest. A narrower layout is skipped if its parts overlap.
    /// `may_turn` allows a top-to-bottom layout as the last attempt.
    pub fn arrange(
        self,
        graph: &Graph,
        may_turn: bool,
        mut lay_out: impl FnMut(&Graph) -> Result<Arrangement>,
    ) -> Result<Arrangement> {
        let font_size =
            |arrangement: &Arrangement| self.font_size_for(arrangement.bounds().width());
        let tight = Graph {
            is_tight: true,
            ..graph.clone()
        };
        let folded = Graph {
            page_width: self.width / MIN_FONT_SIZE - 2.0 * MARGIN,
            ..tight.clone()
        };
        let turned = may_turn.then(|| Graph {
            direction: Direction::Down,
            ..graph.clone()
        });
        let mut best = lay_out(graph)?;
        for narrower in [tight, folded].into_iter().chain(turned) {
            if self.is_good(font_size(&best)) {
                break;
            }
            let next = lay_out(&narrower)?;
            if font_size(&next) > font_size(&best) && !next.has_clash() {
                best = next;
            }
        }
        Ok(best)
    }

    pub fn note(self, font_size: f64) -> Option<Diagnostic> {
        (!self.is_good(font_size)).then(|| {
            let message =
                format!("the text was shrunk to {font_size:.1} points to fit the ‹--width›");
            Diagnostic::new(
                DiagnosticKind::FigureSize,
                message,
                "increase the width, or shorten the names with ‹--names letters›",
            )
        })
    }
}
