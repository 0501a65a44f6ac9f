//! Converts grid coordinates to positions that leave room for the states and labels.
//!
//! Lengths are measured in three ways:
//!
//! - In ems of the label font.
//! - In *steps*, which count grid columns or rows. Columns can differ in width, so the length of a
//!   step can vary within a figure.
//! - In *units*. A unit is the default distance between the centres of neighbouring states. It
//!   depends on the size of the states, but is the same throughout a figure. For round states, a
//!   unit is one diameter plus the gap between states.

use kurbo::{Point, Size};

use super::graph::{Graph, GraphEdge};

/// The gap between neighbouring states, in ems. The centres of the smallest circular states are
/// then about 2.2 diameters apart.
const GAP: f64 = 3.1;
/// The gap between neighbouring states, in ems, when the figure must save space
/// (`Graph::is_tight`).
const TIGHT_GAP: f64 = 1.9;

/// The minimum ratio of a cell's shorter side to its longer side. It keeps diagonal edges between
/// wide states from being too flat.
const MIN_CELL_ASPECT: f64 = 0.45;
/// An edge must be this much longer than its label, in ems.
const LABEL_ROOM: f64 = 1.5;
/// To shorten a diagonal edge, the columns and rows that it spans are moved closer together. Their
/// usual spacing is multiplied by this factor.
///
/// A diagonal edge is then about as long as a normal horizontal edge: `0.75 × √2 ≈ 1.06`.
const DIAGONAL_STEP: f64 = 0.75;
/// The maximum factor by which the whole grid is enlarged to make room for long labels.
///
/// Normally, only the gaps that hold long labels are widened. The exception is a figure with round
/// states and diagonal edges. Round states get square grid cells, so the diagonal edges run at 45°.
/// To keep that angle, all the columns and rows are spread out equally.
///
/// If the labels need more than this factor, the figure falls back to widening single gaps.
const MAX_EVEN_WIDENING: f64 = 1.5;

fn gap(graph: &Graph) -> f64 {
    if graph.is_tight { TIGHT_GAP } else { GAP }
}

/// Returns the normal distance between the centres of neighbouring states, in ems. This is a
/// state's width or height, whichever is smaller, plus the gap between states.
pub(super) fn unit(graph: &Graph) -> f64 {
    graph.outline.size.width.min(graph.outline.size.height) + gap(graph)
}

/// Rounds up to a multiple of 1/4. A value at most 0.05 above a multiple is rounded down instead.
pub(super) fn up_to_quarter(steps: f64) -> f64 {
    /// The largest excess that is rounded down, measured in quarters.
    const TOLERANCE: f64 = 0.2;
    (steps * 4.0 - TOLERANCE).ceil() / 4.0
}

/// Returns the width and height of a grid cell, in multiples of [`unit()`]. One unit is the default
/// distance between the centres of neighbouring states.
///
/// The grid always runs left to right, and is rotated afterwards if the figure runs up or down. The
/// returned size is the size before that rotation.
pub(super) fn cell_steps(graph: &Graph) -> Size {
    let size = graph.direction.along(graph.outline.size);
    let steps = |length: f64| up_to_quarter((length + gap(graph)) / unit(graph));
    let (along, across) = (steps(size.width), steps(size.height));
    Size::new(
        along.max(up_to_quarter(MIN_CELL_ASPECT * across)),
        across.max(up_to_quarter(MIN_CELL_ASPECT * along)),
    )
}

/// Returns the size of a grid cell in ems. As in [`cell_steps`], the width is measured in the
/// direction in which the figure runs.
pub(super) fn cell_size(graph: &Graph) -> Size {
    cell_steps(graph) * unit(graph)
}

/// The positions of the states for one choice of column and row spacing.
pub(super) struct Spacing {
    /// The position of each state, as a multiple of `unit`.
    pub positions: Vec<Point>,
    /// The normal distance between the centres of neighbouring states, in ems. The function
    /// [`unit()`] gives the default value. The distance is larger if the whole grid was enlarged
    /// for long labels.
    pub unit: f64,
}

/// The spacing of the grid's columns, or of its rows. Empty columns and rows are not listed.
#[derive(Clone)]
struct Axis {
    /// The grid coordinates of the columns (or rows) that contain a state, in increasing order.
    lines: Vec<f64>,
    /// `gaps[i]` is the distance to draw between `lines[i]` and `lines[i + 1]`. A gap of 1.0 is the
    /// normal distance between the centres of neighbouring states.
    gaps: Vec<f64>,
}

impl Axis {
    fn even(coordinates: impl Iterator<Item = f64>, step: f64) -> Self {
        let mut lines: Vec<_> = coordinates.collect();
        lines.sort_by(f64::total_cmp);
        lines.dedup();
        let gaps = lines
            .windows(2)
            .map(|pair| (pair[1] - pair[0]) * step)
            .collect();
        Axis { lines, gaps }
    }

    fn index(&self, coordinate: f64) -> usize {
        self.lines.partition_point(|&line| line < coordinate)
    }

    fn at(&self, coordinate: f64) -> f64 {
        self.gaps[..self.index(coordinate)].iter().sum()
    }

    /// Scales the gaps between the grid lines `one` and `other` so that they add up to `distance`.
    fn set_distance(&mut self, one: f64, other: f64, distance: f64) {
        let (first, last) = (self.index(one.min(other)), self.index(one.max(other)));
        let factor = distance / self.gaps[first..last].iter().sum::<f64>();
        self.gaps[first..last]
            .iter_mut()
            .for_each(|gap| *gap *= factor);
    }

    /// Spaces the columns (or rows) evenly, `step` apart, from coordinate `one` to coordinate
    /// `other`.
    ///
    /// Empty columns take up space too. For example, if column 2 is empty, the gap between columns
    /// 1 and 3 becomes `2 * step`.
    fn set_step(&mut self, one: f64, other: f64, step: f64) {
        for gap in self.index(one.min(other))..self.index(one.max(other)) {
            self.gaps[gap] = (self.lines[gap + 1] - self.lines[gap]) * step;
        }
    }

    /// Moves the columns (or rows) at coordinates `one` and `other` at least `min_distance` apart,
    /// and returns their new distance.
    fn widen(&mut self, one: f64, other: f64, min_distance: f64) -> f64 {
        let distance = (self.at(one) - self.at(other)).abs().max(min_distance);
        self.set_distance(one, other, distance);
        distance
    }
}

/// Returns how far apart the two states of `edge` must be to leave room for the edge's label. The
/// result holds two distances between state centres, in ems:
///
/// - `width` applies if the states are in the same row.
/// - `height` applies if the states are in the same column.
pub(super) fn room_for_label(graph: &Graph, edge: &GraphEdge) -> Size {
    graph.direction.along(graph.outline.size + edge.label_size) + Size::new(LABEL_ROOM, LABEL_ROOM)
}

/// Converts the states' grid coordinates, `steps`, to positions. Returns one or two alternatives
/// with different row and column spacing, the most compact first.
pub(super) fn spacings(graph: &Graph, steps: &[Point]) -> Vec<Spacing> {
    let ends = |edge: &GraphEdge| (steps[edge.from.index()], steps[edge.to.index()]);
    let cell = cell_steps(graph);
    let even = [
        Axis::even(steps.iter().map(|step| step.x), cell.width),
        Axis::even(steps.iter().map(|step| step.y), cell.height),
    ];
    let positions = |[columns, rows]: &[Axis; 2]| {
        steps
            .iter()
            .map(|step| Point::new(columns.at(step.x), rows.at(step.y)))
            .collect::<Vec<_>>()
    };

    // Widen the gap between two adjacent columns or rows if an edge's label needs more room.
    let ([mut columns, mut rows], mut widest) = (even.clone(), 1.0f64);
    for edge in &graph.edges {
        let ((from, to), room) = (ends(edge), room_for_label(graph, edge) / unit(graph));
        if from.x != to.x && (from.x - to.x).abs() <= 1.0 {
            widest = widest.max(columns.widen(from.x, to.x, up_to_quarter(room.width)));
        } else if from.x == to.x && (from.y - to.y).abs() == 1.0 {
            widest = widest.max(rows.widen(from.y, to.y, up_to_quarter(room.height)));
        }
    }
    let is_diagonal =
        |(from, to): &(Point, Point)| from != to && (from.x - to.x).abs() == (from.y - to.y).abs();
    let diagonals: Vec<_> = graph.edges.iter().map(ends).filter(is_diagonal).collect();
    let is_on_grid = steps.iter().all(|step| step.round() == *step);
    if is_on_grid && (diagonals.is_empty() || !graph.outline.is_round || widest > MAX_EVEN_WIDENING)
    {
        return vec![Spacing {
            positions: positions(&[columns, rows]),
            unit: unit(graph),
        }];
    }
    if !is_on_grid {
        // Some states lie between grid lines, because they are part of a fixed shape such as a
        // tree. Widening only some rows or columns would distort that shape, so space them all
        // evenly.
        return vec![Spacing {
            positions: positions(&even),
            unit: unit(graph),
        }];
    }

    // Try shortening diagonal edges by moving their rows and columns closer together.
    let [mut columns, mut rows] = even.clone();
    for &(from, to) in &diagonals {
        columns.set_step(from.x, to.x, DIAGONAL_STEP);
        rows.set_step(from.y, to.y, DIAGONAL_STEP);
    }
    let close = positions(&[columns, rows]);
    let is_roomy = nearest_distance(&close) >= 1.0;
    let all = is_roomy
        .then_some(close)
        .into_iter()
        .chain([positions(&even)]);
    all.map(|positions| Spacing {
        positions,
        unit: unit(graph) * widest,
    })
    .collect()
}

/// Returns the smallest distance between two of the points, or `f64::MAX` if there is no pair.
pub(super) fn nearest_distance(positions: &[Point]) -> f64 {
    let to_earlier = |index: usize| {
        positions[..index]
            .iter()
            .map(move |&other| (other - positions[index]).length())
    };
    (0..positions.len())
        .flat_map(to_earlier)
        .fold(f64::MAX, f64::min)
}
