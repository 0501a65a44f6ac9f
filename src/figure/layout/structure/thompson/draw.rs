//! Positions the states of a Thompson NFA, following the structure of its regex.
//!
//! - A concatenation such as `ab` is drawn as a row, from left to right.
//! - An alternation such as `a|bc` is drawn as a stack of rows, one for each branch. The branches
//!   split at a *fork* state to the left of the stack, and meet at a *join* state to the right.
//!   Every branch is stretched to the width of the widest branch.
//!
//! Lengths are in ems unless stated otherwise.

use kurbo::{Point, Size, Vec2};

use super::arcs::{self, Obstacle};
use super::parse::{Branch, Series, Step};
use crate::figure::layout::geometry::{Bend, Outline};
use crate::figure::layout::spacing::{cell_size, up_to_quarter};
use crate::figure::layout::structure::skeleton::Skeleton;

/// An alternation such as `a|b` starts at a fork state, from which its branches fan out. Each
/// branch starts at least this many grid columns to the right of the fork. A branch above or below
/// the fork is also at least this many grid rows away.
const FAN: f64 = 0.75;
/// Controls how far an alternation's branches start to the right of the state where they fork.
///
/// The branches are stacked vertically. In a tall stack, the edges to the top and bottom branches
/// would be steep. So the distance grows with the stack's height. In grid columns, the distance is
/// `FAN + FAN_PER_LEVEL × (rows - 2)`, rounded up to a multiple of 1/4 and capped at `MAX_FAN`.
const FAN_PER_LEVEL: f64 = 0.125;
/// The branches of an alternation start at most this many grid columns to the right of the state
/// where they fork.
const MAX_FAN: f64 = 2.5;
/// The tolerance, in grid rows, for drawing an alternation symmetrically.
///
/// In the NFA for `a|b`, one branch is drawn above the centre line and one below. A taller branch
/// must be placed further from the line, so each branch has its own minimum distance. If the two
/// minimums differ by at most this tolerance, both branches use the larger minimum.
///
/// The same rule applies to the middle pair of any even number of branches.
const NEARLY_EVEN: f64 = 0.5;

/// The layout of a subexpression, with its first and last states on the line y = 0.
#[derive(Default)]
struct Drawing {
    states: Vec<(usize, Point)>,
    bends: Vec<(usize, Bend)>,
    obstacles: Vec<Obstacle>,
}

impl Drawing {
    fn add(&mut self, other: Drawing, y: f64) {
        let rise = Vec2::new(0.0, y);
        self.states.extend(
            other
                .states
                .into_iter()
                .map(|(state, position)| (state, position + rise)),
        );
        self.obstacles
            .extend(other.obstacles.into_iter().map(|obstacle| Obstacle {
                centre: obstacle.centre + rise,
                ..obstacle
            }));
        self.bends.extend(other.bends);
    }

    /// Returns how far the drawing extends above y = 0 (`sign` = 1) or below it (`sign` = -1).
    fn extent(&self, sign: f64) -> f64 {
        self.obstacles
            .iter()
            .map(|obstacle| sign * obstacle.centre.y + obstacle.radius)
            .fold(0.0, f64::max)
    }
}

struct Drawer<'a> {
    skeleton: &'a Skeleton<'a>,
    cell: Size,
    outline: Outline,
}

/// Lays out `series`, a parsed Thompson NFA. Returns each state's position in grid columns and
/// rows, and each edge's curve shape.
#[expect(
    clippy::type_complexity,
    reason = "these are the two fields of a pattern"
)]
pub(super) fn draw(
    series: &Series,
    skeleton: &Skeleton,
) -> (Vec<(usize, Point)>, Vec<(usize, Bend)>) {
    let drawer = Drawer {
        skeleton,
        cell: cell_size(skeleton.graph),
        outline: skeleton.graph.outline_along(),
    };
    let drawing = drawer.series(series, 0.0, drawer.width(series));
    let in_steps = |Point { x, y }| Point::new(x / drawer.cell.width, y / drawer.cell.height);
    (
        drawing
            .states
            .into_iter()
            .map(|(state, position)| (state, in_steps(position)))
            .collect(),
        drawing.bends,
    )
}

/// Estimates the height of `series`, as a number of stacked rows of states and arcs.
fn levels(series: &Series) -> usize {
    let of_step = |step: &Step| match step {
        Step::Edge(_) => 1,
        Step::Choice(branches) => branches.iter().map(|branch| levels(&branch.series)).sum(),
    };
    series.steps.iter().map(of_step).max().unwrap_or(1) + series.arcs.len().min(2)
}

impl Drawer<'_> {
    fn width(&self, series: &Series) -> f64 {
        series.steps.iter().map(|step| self.step_width(step)).sum()
    }

    fn step_width(&self, step: &Step) -> f64 {
        match step {
            Step::Edge(out) => self.skeleton.steps_for(*out) * self.cell.width,
            Step::Choice(branches) => {
                let widest = branches
                    .iter()
                    .map(|branch| self.width(&branch.series))
                    .fold(0.0, f64::max);
                widest + 2.0 * self.fan(branches)
            }
        }
    }

    /// Returns the horizontal distance, in ems, between an alternation's fork state and the start
    /// of its branches.
    fn fan(&self, branches: &[Branch]) -> f64 {
        let extra_levels = branches
            .iter()
            .map(|branch| levels(&branch.series))
            .sum::<usize>()
            - 2;
        up_to_quarter(FAN + FAN_PER_LEVEL * extra_levels as f64).min(MAX_FAN) * self.cell.width
    }

    fn series(&self, series: &Series, left: f64, width: f64) -> Drawing {
        let slack = (width - self.width(series)) / series.steps.len().max(1) as f64;
        let mut xs = vec![if series.steps.is_empty() {
            left + width / 2.0
        } else {
            left
        }];
        let mut drawing = Drawing::default();
        for step in &series.steps {
            let from = xs[xs.len() - 1];
            let to = from + self.step_width(step) + slack;
            match step {
                Step::Edge(out) => drawing.bends.push((out.edge, Bend::Straight)),
                Step::Choice(branches) => drawing.add(self.choice(branches, from, to), 0.0),
            }
            xs.push(to);
        }
        for (&state, &x) in series.states.iter().zip(&xs) {
            drawing.states.push((state, Point::new(x, 0.0)));
            drawing
                .obstacles
                .extend(arcs::of_state(Point::new(x, 0.0), self.outline));
        }
        for arc in &series.arcs {
            let ends = [arc.from, arc.to].map(|index| Point::new(xs[index], 0.0));
            let (bend, obstacles) = arcs::around(ends, &drawing.obstacles, self.outline);
            drawing.bends.push((arc.edge, bend));
            drawing.obstacles.extend(obstacles);
        }
        drawing
    }

    fn choice(&self, branches: &[Branch], fork: f64, join: f64) -> Drawing {
        let fan = self.fan(branches);
        let drawn: Vec<_> = branches
            .iter()
            .map(|branch| self.series(&branch.series, fork + fan, join - fork - 2.0 * fan))
            .collect();
        let heights = self.heights(&drawn);
        let mut drawing = Drawing::default();
        for ((branch, own), y) in branches.iter().zip(drawn).zip(heights) {
            for (end, x) in [(fork, fork + fan), (join, join - fan)] {
                drawing
                    .obstacles
                    .extend(arcs::of_slope(Point::new(end, 0.0), Point::new(x, y)));
            }
            drawing
                .bends
                .extend(branch.edges.map(|edge| (edge, Bend::Straight)));
            drawing.add(own, y);
        }
        drawing
    }

    /// Returns the y coordinate of each branch of an alternation, from top to bottom. The middle
    /// branch is at y = 0. With an even number of branches, y = 0 lies between the two middle ones.
    fn heights(&self, branches: &[Drawing]) -> Vec<f64> {
        let steps = |ems: f64| up_to_quarter(ems / self.cell.height);
        let gap = |upper: usize| {
            steps(branches[upper].extent(-1.0) + branches[upper + 1].extent(1.0)).max(1.0)
        };
        let (mut heights, middle) = (vec![0.0; branches.len()], branches.len() / 2);
        if branches.len().is_multiple_of(2) {
            let [up, down] = [
                branches[middle - 1].extent(-1.0),
                branches[middle].extent(1.0),
            ]
            .map(|ems| steps(ems).max(FAN));
            heights[middle] = if (up - down).abs() <= NEARLY_EVEN {
                -up.max(down)
            } else {
                -down
            };
            heights[middle - 1] = if (up - down).abs() <= NEARLY_EVEN {
                up.max(down)
            } else {
                up
            };
        }
        for upper in (0..(branches.len() - 1) / 2).rev() {
            heights[upper] = heights[upper + 1] + gap(upper);
        }
        for lower in middle + 1..branches.len() {
            heights[lower] = heights[lower - 1] - gap(lower - 1);
        }
        heights
            .into_iter()
            .map(|steps| steps * self.cell.height)
            .collect()
    }
}
