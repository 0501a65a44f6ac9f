//! Decides whether to show several figures side by side or stacked, and computes their total size.

use kurbo::Size;

use super::Figure;

/// The gap, in ems, between two figures that are shown together.
pub(crate) const FIGURE_GAP: f64 = 2.0;

/// The aspect ratio (width / height) assumed for the area in which several figures are shown. It
/// decides whether the figures are stacked or side by side.
pub(crate) const DEFAULT_ASPECT_RATIO: f64 = 2.5;

/// Returns true if the figures can be drawn larger when stacked than when side by side, in an area
/// whose aspect ratio (width / height) is `shape`.
pub(crate) fn are_better_stacked(figures: &[Figure], shape: f64) -> bool {
    let room_needed = |size: Size| size.width.max(shape * size.height);
    room_needed(size_together(figures, true)) < room_needed(size_together(figures, false))
}

pub(crate) fn size_together(figures: &[Figure], are_stacked: bool) -> Size {
    let together = |all: Size, next: Size| match are_stacked {
        true => Size::new(
            all.width.max(next.width),
            all.height + FIGURE_GAP + next.height,
        ),
        false => Size::new(
            all.width + FIGURE_GAP + next.width,
            all.height.max(next.height),
        ),
    };
    figures
        .iter()
        .map(|figure| figure.bounds.size())
        .reduce(together)
        .unwrap_or_default()
}
