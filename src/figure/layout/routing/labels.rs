//! Lists the possible positions of an edge's label, and penalizes those that are close to states,
//! edges or other labels. The penalties use the same scale as the edge costs in the `candidate`
//! module.

use kurbo::{Rect, Size, Vec2};

use super::candidate::{CLASH, nearness};
use super::scene::Scene;
use crate::automaton::EdgeSide;
use crate::figure::layout::arrangement::LabelSpot;
use crate::figure::layout::geometry::{Bend, Compass, RectExt, Spline, Vec2Ext};
use crate::figure::layout::graph::GraphEdge;

/// The gap, in ems, between a label and its edge.
const MARGIN: f64 = 0.28;
/// The curve parameters (0 at the source, 1 at the target) at which a label is tried.
const TIMES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.15, 0.85];
/// The penalty for a label that is not at the middle of its edge. It is multiplied by
/// `abs(t - 0.5)`, where `t` runs from 0 to 1 along the edge.
const OFF_CENTRE: f64 = 2.5;
/// The cost of a label on the concave side of a curved edge.
const INSIDE_BEND: f64 = 0.9;
/// The cost of putting a straight edge's label on the inner side, towards the figure's centre.
const INWARD: f64 = 0.3;
/// The cost of a label that touches its own edge.
const CUT_BY_OWN_EDGE: f64 = 4.0;
/// A gap smaller than this many ems counts as an overlap.
const TOUCHING: f64 = 0.1;
/// A label is penalized if another edge is within this many ems, because a reader could not tell
/// which edge the label belongs to.
pub(super) const AMBIGUOUS_GAP: f64 = 0.95;
/// The weight of the penalty for a label within `AMBIGUOUS_GAP` of another edge.
const NEAR_EDGE: f64 = 4.0;
/// The preferred minimum gap, in ems, between two labels.
const LABEL_MARGIN: f64 = 0.8;
/// The weight of the penalty for two labels within `LABEL_MARGIN` of each other.
const NEAR_LABEL: f64 = 2.5;
/// The preferred minimum gap, in ems, between a label and a state.
const STATE_MARGIN: f64 = 0.5;
/// The weight of the penalty for a label within `STATE_MARGIN` of a state.
const NEAR_STATE: f64 = 1.5;
/// The radius, in ems, of the circle that approximates an arrowhead.
const ARROWHEAD_RADIUS: f64 = 0.3;
/// The distance, in ems, from an arrowhead's tip back to its centre.
const ARROWHEAD_CENTRE: f64 = 0.45;
/// The preferred minimum gap, in ems, between a label and an arrowhead.
const ARROWHEAD_MARGIN: f64 = 0.22;
/// The cost of a label that touches an arrowhead.
const NEAR_ARROWHEAD: f64 = 6.0;

/// Returns the possible positions of the edge's label with their costs, starting at the middle of
/// the edge and moving towards its ends.
pub(super) fn spots(
    scene: &Scene,
    bend: Bend,
    spline: &Spline,
    edge: &GraphEdge,
) -> impl Iterator<Item = (LabelSpot, f64)> {
    let size = edge.label_size;
    let signs: &[f64] = match edge.wish.label_side {
        Some(EdgeSide::Left) => &[1.0],
        Some(EdgeSide::Right) => &[-1.0],
        None => &[1.0, -1.0],
    };
    let times = if matches!(bend, Bend::Loop(_)) {
        &TIMES[..1]
    } else {
        &TIMES
    };
    times.iter().flat_map(move |&time| {
        let (point, left) = (spline.at(time), spline.normal(time));
        signs.iter().filter_map(move |&sign| {
            let side = Compass::of(left * sign);
            let side_cost = match bend {
                Bend::Loop(outside) if side != outside => return None,
                Bend::Arc { degrees, .. } if f64::from(degrees) * sign < 0.0 => INSIDE_BEND,
                Bend::Straight if !scene.is_outward(point, left * sign) => INWARD,
                _ => 0.0,
            };
            let area = beside(point, side, size);
            Some((
                LabelSpot { time, side, area },
                side_cost + off_centre_cost(time),
            ))
        })
    })
}

/// Returns the rectangle of a text placed on the given side of `point`, as TikZ does with an option
/// such as `above left`.
pub(crate) fn beside(point: kurbo::Point, side: Compass, size: Size) -> Rect {
    let direction = side.direction().round();
    let offset = Vec2::new(
        direction.x * (size.width / 2.0 + MARGIN),
        direction.y * (size.height / 2.0 + MARGIN),
    );
    Rect::from_center_size(point + offset, size)
}

/// Returns the cost of placing a label at curve parameter `time` instead of at the middle (0.5).
pub(super) fn off_centre_cost(time: f64) -> f64 {
    OFF_CENTRE * (time - 0.5).abs()
}

fn gap_cost(gap: f64, margin: f64, weight: f64) -> f64 {
    if gap < TOUCHING {
        CLASH
    } else {
        weight * nearness(gap, margin)
    }
}

/// Returns the cost of a label being close to states, start arrows or its own edge.
pub(super) fn scene_cost(scene: &Scene, label: Rect, own: &Spline) -> f64 {
    let outline = scene.graph.outline;
    let mut cost = if own.gap(label, TOUCHING) < TOUCHING {
        CUT_BY_OWN_EDGE
    } else {
        0.0
    };
    cost += arrowhead_cost(label, own);
    for &position in scene.obstacles() {
        if label.is_within(STATE_MARGIN, Rect::from_center_size(position, outline.size)) {
            cost += gap_cost(outline.gap(position, label), STATE_MARGIN, NEAR_STATE);
        }
    }
    cost + scene
        .start_arrows
        .iter()
        .map(|(_, arrow)| edge_cost(label, arrow))
        .sum::<f64>()
}

pub(super) fn edge_cost(label: Rect, foreign: &Spline) -> f64 {
    if !foreign.bounds.is_within(AMBIGUOUS_GAP, label) {
        return 0.0;
    }
    gap_cost(foreign.gap(label, AMBIGUOUS_GAP), AMBIGUOUS_GAP, NEAR_EDGE)
        + arrowhead_cost(label, foreign)
}

fn arrowhead_cost(label: Rect, edge: &Spline) -> f64 {
    let (before, end) = (edge.curve.p2, edge.curve.p3);
    let reach = ARROWHEAD_CENTRE + ARROWHEAD_RADIUS + ARROWHEAD_MARGIN;
    if !label.inflate(reach, reach).contains(end) {
        return 0.0;
    }
    let centre = end + (before - end).unit() * ARROWHEAD_CENTRE;
    NEAR_ARROWHEAD * nearness(label.distance(centre) - ARROWHEAD_RADIUS, ARROWHEAD_MARGIN)
}

pub(super) fn label_cost(label: Rect, other: Rect) -> f64 {
    if label.is_within(LABEL_MARGIN, other) {
        gap_cost(label.gap(other), LABEL_MARGIN, NEAR_LABEL)
    } else {
        0.0
    }
}
