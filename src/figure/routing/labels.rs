//! Where a label may stand on its edge, and what it costs for what is near it.

use super::figure::Label;
use super::scene::Scene;
use super::strand::{CLASH, nearness};
use crate::figure::geometry::{Area, Bearing, Course, Curve, Point};

/// The gap between a label and its edge.
const MARGIN: f64 = 0.28;
const TIMES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.15, 0.85];
const OFF_CENTRE: f64 = 1.4;
const INSIDE_BEND: f64 = 0.9;
const INWARD: f64 = 0.3;
const CUT_BY_OWN_EDGE: f64 = 4.0;
const TOUCHING: f64 = 0.1;
/// Another edge within this distance leaves in doubt whose the label is.
pub(super) const DOUBTFUL: f64 = 0.95;
const NEAR_EDGE: f64 = 4.0;
const LABEL_MARGIN: f64 = 0.8;
const NEAR_LABEL: f64 = 2.5;
const STATE_MARGIN: f64 = 0.5;
const NEAR_STATE: f64 = 1.5;

/// The places for a label of this size, from the middle out, each with how much less it is liked.
pub(super) fn spots(
    scene: &Scene,
    course: Course,
    curve: &Curve,
    size: Point,
) -> impl Iterator<Item = (Label, f64)> {
    let times = if matches!(course, Course::Loop(_)) {
        &TIMES[..1]
    } else {
        &TIMES
    };
    times.iter().flat_map(move |&time| {
        let (point, left) = (curve.at(time), curve.normal(time));
        [1.0, -1.0].into_iter().filter_map(move |sign| {
            let side = Bearing::of(left * sign);
            let side_cost = match course {
                Course::Loop(outside) if side != outside => return None,
                Course::Bend { degrees, .. } if f64::from(degrees) * sign < 0.0 => INSIDE_BEND,
                Course::Straight if !scene.is_outward(point, left * sign) => INWARD,
                _ => 0.0,
            };
            let area = Area::beside(point, side, size, MARGIN);
            Some((
                Label { time, side, area },
                side_cost + OFF_CENTRE * (time - 0.5).abs(),
            ))
        })
    })
}

fn gap_cost(gap: f64, margin: f64, weight: f64) -> f64 {
    if gap < TOUCHING {
        CLASH
    } else {
        weight * nearness(gap, margin)
    }
}

/// For the states, the start arrows and its own edge.
pub(super) fn scene_cost(scene: &Scene, label: Area, own: &Curve) -> f64 {
    let outline = scene.graph.outline;
    let mut cost = if own.gap(label, TOUCHING) < TOUCHING {
        CUT_BY_OWN_EDGE
    } else {
        0.0
    };
    for &place in &scene.places {
        if label.is_within(STATE_MARGIN, Area::around(place, outline.size)) {
            cost += gap_cost(outline.gap(place, label), STATE_MARGIN, NEAR_STATE);
        }
    }
    cost + scene
        .start_arrows
        .iter()
        .map(|(_, arrow)| edge_cost(label, arrow))
        .sum::<f64>()
}

pub(super) fn edge_cost(label: Area, foreign: &Curve) -> f64 {
    gap_cost(foreign.gap(label, DOUBTFUL), DOUBTFUL, NEAR_EDGE)
}

pub(super) fn label_cost(label: Area, other: Area) -> f64 {
    if label.is_within(LABEL_MARGIN, other) {
        gap_cost(label.gap(other), LABEL_MARGIN, NEAR_LABEL)
    } else {
        0.0
    }
}
