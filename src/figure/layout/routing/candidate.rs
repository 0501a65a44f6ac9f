//! Computes a cost for one way of drawing the edges between two states. The higher the cost, the
//! harder the drawing is to read.
//!
//! The unit of cost comes from the search that places the states on a grid. In that search, making
//! an edge one grid cell longer costs 1.
//!
//! Distances are in ems. This file uses these terms:
//!
//! - A *link* is the one or two edges between a pair of states.
//! - A *candidate* is one possible drawing of a link.
//! - The *chord* is the straight line between the centres of the link's two states.

use kurbo::{CubicBez, Point, Rect, Vec2};

use crate::figure::layout::geometry::{Bend, Compass, Outline, RectExt, Spline, Vec2Ext};
use crate::figure::layout::graph::Link;

/// The cost of an overlap, such as an edge through a state or a label on top of another label.
pub(crate) const CLASH: f64 = 40.0;
/// The cost of one crossing between two edges.
const CROSSING: f64 = 5.0;
/// The reduced cost of a crossing at the midpoints of both edges, like the diagonals of a square.
/// This kind of crossing is easy to read.
const PLAIN_CROSSING: f64 = 2.8;
/// The base cost of drawing an edge curved instead of straight. It applies only if the edge has no
/// reverse edge.
const BEND: f64 = 0.25;
/// The cost per degree of an edge's bend angle.
const BEND_PER_DEGREE: f64 = 0.006;
/// The extra cost of a bend whose looseness is not TikZ's default of 1.
const LOOSE_BEND: f64 = 0.15;
/// The cost per em of a curve's extra length, compared with a straight line between its ends.
const EXTRA_LENGTH: f64 = 0.07;

/// The cost of a curved edge's bulge, per em.
///
/// The bulge of `p → q` is the distance from the middle of the curve to the point halfway between
/// `p` and `q`.
const BULGE: f64 = 0.07;
/// The extra cost of bending an edge whose states share neither a row nor a column.
const SLANTED_BEND: f64 = 0.7;
/// The extra cost of an edge that bends to its right, as seen when travelling along the edge.
///
/// Left bends are preferred. With a left bend, a left-to-right edge passes above a row of states,
/// and a right-to-left edge passes below the row.
const RIGHT_BEND: f64 = 0.08;
/// The preferred bend, in degrees, for a pair of opposite edges, `p → q` and `q → p`.
const PAIR_DEGREES: i32 = 20;
/// Two opposite edges, `p → q` and `q → p`, normally bend by the same angle. That angle costs
/// `PAIR_PER_DEGREE × |angle - PAIR_DEGREES|`.
const PAIR_PER_DEGREE: f64 = 0.02;
/// The base cost of bending `p → q` and `q → p` by unequal angles. For example, `p → q` may be
/// straight while `q → p` bends by 35°.
const UNEVEN_PAIR: f64 = 0.9;
/// An edge is penalized for passing within this many ems of a state that it does not connect.
pub(crate) const STATE_MARGIN: f64 = 1.0;
/// An edge that passes within this many ems of an unrelated state counts as overlapping it.
const STATE_GAP: f64 = 0.25;
/// An edge that passes near an unrelated state costs `NEAR_STATE × (1 - gap / STATE_MARGIN)²`. The
/// cost thus falls to 0 as the gap grows to `STATE_MARGIN`. A gap below `STATE_GAP` costs `CLASH`
/// instead.
const NEAR_STATE: f64 = 2.5;
/// The preferred minimum distance, in ems, between the ends of two edges: an arrowhead's width.
const END_MARGIN: f64 = 0.5;
/// The cost of two edge ends at the same point. It falls to 0 at a distance of `END_MARGIN`.
const NEAR_END: f64 = 4.0;
/// Two edges are penalized for running alongside each other within this many ems.
pub(super) const RUN_MARGIN: f64 = 0.7;
/// The penalty for an edge that runs alongside another is summed over sample points on the edge.
/// This is the maximum penalty for one point.
const NEAR_RUN: f64 = 0.8;

/// The penalty for an edge that curves around the tail of a start arrow.
const ENCLOSED_START: f64 = 2.5;
/// The length, in ems, of a line segment that stands in for an infinite ray.
const FAR: f64 = 1000.0;

/// Returns how close two objects are, from 0 (at least `margin` apart) to 1 (touching or
/// overlapping). In between, the value is `(1 - gap / margin)²`.
pub(super) fn nearness(gap: f64, margin: f64) -> f64 {
    let share = (1.0 - gap / margin).clamp(0.0, 1.0);
    share * share
}

/// One possible way to draw an edge and its reverse edge, if any. Labels are not included.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub link: Link,
    pub bounds: Rect,
    /// The curve shapes of the two edges between states `p` and `q`, as `[p → q, q → p]`. The
    /// second shape is unused if there is no edge `q → p`.
    pub bends: [Bend; 2],
    pub own_cost: f64,
    chord: [Point; 2],
    /// The unit vector that points left when you look from state `link.from` to state `link.to`.
    left: Vec2,
    /// How far the curves bulge from the straight line between the two states, as `[min, max]`.
    /// Offsets in the direction `left` are positive. The range always includes 0.
    bulges: [f64; 2],
    splines: [Spline; 2],
}

impl Candidate {
    pub fn new(link: Link, [from, to]: [Point; 2], bends: [Bend; 2], outline: Outline) -> Self {
        let first = Spline::new(from, to, bends[0], outline);
        let second = if link.reverse.is_some() {
            Spline::new(to, from, bends[1], outline)
        } else {
            first
        };
        let left = (to - from).unit().turned(90);
        let [one, other] = [&first, &second].map(|spline| (spline.at(0.5) - from).dot(left));
        let mut own_cost = Candidate::min_cost(link, bends[0]);
        if bends[0] != bends[1] {
            own_cost = UNEVEN_PAIR
                + BEND_PER_DEGREE * f64::from(bends[0].degrees().abs() + bends[1].degrees().abs());
        }
        if let Bend::Arc { degrees, .. } = bends[0]
            && (link.reverse.is_none() || degrees.abs() > PAIR_DEGREES)
        {
            let [start, end] = first.ends();
            own_cost += EXTRA_LENGTH * (first.length() - (end - start).length());
            own_cost += BULGE * (first.at(0.5) - from.midpoint(to)).length();
            if from.x != to.x && from.y != to.y {
                own_cost += SLANTED_BEND;
            }
        }
        Candidate {
            link,
            bounds: first.bounds.union(second.bounds),
            bends,
            own_cost,
            chord: [from, to],
            left,
            bulges: [one.min(other).min(0.0), one.max(other).max(0.0)],
            splines: [first, second],
        }
    }

    /// Returns a lower bound on the cost of drawing every edge of `link` with `bend`, without
    /// building the curves.
    pub fn min_cost(link: Link, bend: Bend) -> f64 {
        let Bend::Arc { degrees, looseness } = bend else {
            return 0.0;
        };
        let looseness = if looseness == 1.0 { 0.0 } else { LOOSE_BEND };
        if link.reverse.is_some() {
            return looseness + PAIR_PER_DEGREE * f64::from((degrees - PAIR_DEGREES).abs());
        }
        looseness
            + BEND
            + BEND_PER_DEGREE * f64::from(degrees.abs())
            + if degrees < 0 { RIGHT_BEND } else { 0.0 }
    }

    pub fn moved(&self, offset: Vec2) -> Self {
        Candidate {
            bounds: self.bounds + offset,
            chord: self.chord.map(|end| end + offset),
            splines: self.splines.each_ref().map(|spline| spline.moved(offset)),
            ..*self
        }
    }

    /// Quickly tests whether the curves of `self` and `other` are more than `gap` apart. `true`
    /// means that they certainly are. `false` means that they may or may not be.
    #[inline]
    pub fn is_clear_of(&self, gap: f64, other: &Candidate) -> bool {
        !self.bounds.is_within(gap, other.bounds)
            || self.is_on_one_side_of(gap, other)
            || other.is_on_one_side_of(gap, self)
    }

    /// Returns true if the edges of `other` stay well to one side of the edges of `self`.
    ///
    /// Imagine an endless straight strip that runs through the two states of `self`. The strip is
    /// just wide enough to contain the edges of `self`. All of `other` must be on one side of this
    /// strip, and more than `gap` away from it.
    ///
    /// Always returns false if `self` is a self-loop.
    #[inline]
    fn is_on_one_side_of(&self, gap: f64, other: &Candidate) -> bool {
        let (mut low, mut high) = (f64::MAX, f64::MIN);
        for CubicBez { p0, p1, p2, p3 } in other.splines().iter().map(|spline| spline.curve) {
            for offset in [p0, p1, p2, p3].map(|point| (point - self.chord[0]).dot(self.left)) {
                (low, high) = (
                    if offset < low { offset } else { low },
                    if offset > high { offset } else { high },
                );
            }
        }
        !self.link.is_loop() && (low > self.bulges[1] + gap || high < self.bulges[0] - gap)
    }

    pub fn splines(&self) -> &[Spline] {
        &self.splines[..1 + usize::from(self.link.reverse.is_some())]
    }

    /// Returns the penalty for these curves passing near the state at `centre`. That state must not
    /// be their source or target.
    #[inline]
    pub fn state_cost(&self, centre: Point, outline: Outline) -> f64 {
        if !self
            .bounds
            .is_within(STATE_MARGIN, Rect::from_center_size(centre, outline.size))
        {
            return 0.0;
        }
        let offset = (centre - self.chord[0]).dot(self.left);
        let radius = if outline.is_round {
            outline.size.width
        } else {
            outline.size.width + outline.size.height
        } / 2.0;
        let reach = radius + STATE_MARGIN;
        if !self.link.is_loop()
            && (offset < self.bulges[0] - reach || offset > self.bulges[1] + reach)
        {
            return 0.0;
        }
        let gaps = self
            .splines()
            .iter()
            .map(|spline| spline.gap_to_state(centre, outline, STATE_MARGIN));
        gaps.map(|gap| {
            if gap < STATE_GAP {
                CLASH
            } else {
                NEAR_STATE * nearness(gap, STATE_MARGIN)
            }
        })
        .sum()
    }

    /// Returns the penalty for the edges of `self` getting in the way of the edges of `other`. Two
    /// things are penalized:
    ///
    /// - An edge of `self` crosses an edge of `other`.
    /// - An endpoint in `self` is close to an endpoint in `other`, as when two arrowheads overlap.
    #[inline]
    pub fn meeting_cost(&self, other: &Candidate) -> f64 {
        if self.is_clear_of(END_MARGIN, other) {
            return 0.0;
        }
        let (mut crossings, mut cost) = (0, 0.0);
        for spline in self.splines() {
            for other in other.splines() {
                crossings += spline.crossings(other);
                cost += near_ends_cost(spline, other);
            }
        }
        if crossings == 0 {
            return cost;
        }
        let [middle, other_middle] = [self.chord, other.chord].map(|[from, to]| from.midpoint(to));
        if middle.distance_squared(other_middle) < f64::EPSILON {
            return cost + PLAIN_CROSSING;
        }
        // The square root discounts repeated crossings. When one two-way connection crosses
        // another, the curves cross four times, but a reader sees only one bad spot.
        cost + CROSSING * (crossings as f64).sqrt()
    }

    /// Returns the cost of running close alongside `other`, estimated from points on both curves.
    pub fn run_cost(&self, other: &Spline) -> f64 {
        const TIMES: [f64; 7] = [0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9];
        let along = |one: &Spline, other: &Spline| -> f64 {
            let points = TIMES
                .iter()
                .map(|&time| one.at(time))
                .filter(|&point| other.bounds.inflate(RUN_MARGIN, RUN_MARGIN).contains(point));
            points
                .map(|point| nearness(other.distance_within(RUN_MARGIN, point), RUN_MARGIN))
                .sum()
        };
        let near = self
            .splines()
            .iter()
            .filter(|spline| spline.bounds.is_within(RUN_MARGIN, other.bounds));
        NEAR_RUN
            * near
                .map(|spline| along(spline, other) + along(other, spline))
                .sum::<f64>()
    }

    /// Returns a penalty if an edge of `self` cuts off a start arrow from the outside of the
    /// figure. A start arrow should appear to come from outside.
    ///
    /// Imagine extending the arrow backwards for ever. The penalty applies if a curved edge crosses
    /// that ray. `start` is the arrow's tip, and `behind` is the direction from the tip to the
    /// tail.
    pub fn enclosure_cost(&self, start: Point, behind: Compass) -> f64 {
        if self.bends[0].degrees() == 0 {
            return 0.0;
        }
        let way_out = Spline::line(start, start + behind.direction() * FAR);
        let is_crossed = self
            .splines()
            .iter()
            .any(|spline| spline.crossings(&way_out) > 0);
        if is_crossed { ENCLOSED_START } else { 0.0 }
    }

    /// Returns the cost of crossing a start arrow or coming close to it.
    pub fn arrow_cost(&self, arrow: &Spline) -> f64 {
        let each = |spline: &Spline| {
            CLASH * spline.crossings(arrow) as f64 + 2.0 * near_ends_cost(spline, arrow)
        };
        self.splines().iter().map(each).sum::<f64>() + 2.0 * self.run_cost(arrow)
    }
}

fn near_ends_cost(one: &Spline, other: &Spline) -> f64 {
    let mut cost = 0.0;
    for end in one.ends() {
        for offset in other.ends().map(|other| other - end) {
            if offset.dot(offset) < END_MARGIN * END_MARGIN {
                cost += NEAR_END * nearness(offset.length(), END_MARGIN);
            }
        }
    }
    cost
}
