//! Chooses the curves for the ε-edges of a Kleene star. Each of these edges must arc over or under
//! the starred subexpression without touching it. Flatter arcs are preferred.

use kurbo::{Point, Rect, Vec2};

use crate::figure::layout::geometry::{Bend, Outline, Spline};

/// The clearance between an arc and a state, in ems.
const STATE_CLEARANCE: f64 = 0.8;
/// The clearance between an arc and another edge, in ems.
const EDGE_CLEARANCE: f64 = 0.7;
/// The clearance, in ems, between an arc and another edge's label. The label is assumed to be at
/// that edge's midpoint.
const LABEL_CLEARANCE: f64 = 1.5;
/// An arc may pass closer to other edges near its own endpoints, since edges converge there. The
/// required gap grows linearly with the distance from the nearer endpoint. The gap reaches its full
/// size at this many ems.
const FULL_CLEARANCE_DISTANCE: f64 = 2.5;

/// The bend angles to try, in degrees.
const DEGREES: [i32; 11] = [30, 35, 40, 45, 50, 60, 70, 80, 90, 105, 120];
/// The values of TikZ's `looseness` to try. Larger values make an arc higher.
const LOOSENESSES: [f64; 12] = [
    1.0, 0.4, 0.5, 0.6, 0.75, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 3.0,
];
/// The cost of an arc per degree of bend, which favours gentle arcs. This cost is added to the
/// arc's height in ems, so 40° of bend is as bad as one em of height.
const PER_DEGREE: f64 = 0.025;
/// The cost per unit by which the looseness differs from TikZ's default of 1.
const PER_LOOSENESS: f64 = 0.8;
/// The extra cost of a curved edge that bends by more than 90°. Such an edge bulges sideways past
/// its endpoints. It may then overlap the curved edges next to it, as in the NFA for `a*b*`.
const BULGING: f64 = 100.0;

/// A circular area that arcs must avoid.
#[derive(Clone, Copy)]
pub(super) struct Obstacle {
    pub centre: Point,
    pub radius: f64,
}

/// Models a state as circular obstacles, so that curved edges keep away from the state. A round
/// state becomes one obstacle. A rectangular state becomes four, one at each corner.
pub(super) fn of_state(centre: Point, outline: Outline) -> Vec<Obstacle> {
    if outline.is_round {
        return vec![Obstacle {
            centre,
            radius: outline.size.width / 2.0 + STATE_CLEARANCE,
        }];
    }
    let Rect { x0, y0, x1, y1 } = Rect::from_center_size(centre, outline.size);
    [(x0, y0), (x0, y1), (x1, y0), (x1, y1)]
        .map(|corner| Obstacle {
            centre: corner.into(),
            radius: STATE_CLEARANCE,
        })
        .into()
}

/// Models a straight edge and its label as three circular obstacles, so that curved edges keep away
/// from them.
///
/// This is used for the edges that enter and leave each branch of an alternation such as `a|b`.
/// `end` is the position of the state where the branches split or rejoin. `branch` is the position
/// of the edge's other state.
pub(super) fn of_slope(end: Point, branch: Point) -> [Obstacle; 3] {
    [
        (0.35, EDGE_CLEARANCE),
        (0.5, LABEL_CLEARANCE),
        (0.65, EDGE_CLEARANCE),
    ]
    .map(|(time, radius)| Obstacle {
        centre: end.lerp(branch, time),
        radius,
    })
}

/// Chooses an arc from `from` to `to` that avoids `obstacles`. If every arc hits an obstacle, the
/// arc that bulges most is chosen.
///
/// Both endpoints must be on the line y = 0. An arc that leads left is drawn above the line, and an
/// arc that leads right is drawn below the line.
///
/// Returns the arc's shape and a list of new obstacles. The new obstacles cover the arc and its
/// label, so that later arcs can avoid them.
pub(super) fn around(
    [from, to]: [Point; 2],
    obstacles: &[Obstacle],
    outline: Outline,
) -> (Bend, Vec<Obstacle>) {
    let outward = Vec2::new(0.0, (from.x - to.x).signum());
    let from_ends = |point: Point| {
        [from, to]
            .map(|end| outline.gap(end, Rect::from_points(point, point)))
            .into_iter()
            .fold(f64::MAX, f64::min)
    };
    let is_between = |obstacle: &&Obstacle| {
        (obstacle.centre.x - from.x) * (obstacle.centre.x - to.x) < 0.0
            && obstacle.centre.to_vec2().dot(outward) >= 0.0
            && from_ends(obstacle.centre) > 0.1
    };
    let enclosed: Vec<_> = obstacles.iter().filter(is_between).collect();
    let encloses = |spline: &Spline, obstacle: &Obstacle| {
        let is_label_or_edge = obstacle.radius <= LABEL_CLEARANCE;
        let room = if is_label_or_edge {
            obstacle.radius * (from_ends(obstacle.centre) / FULL_CLEARANCE_DISTANCE).min(1.0)
        } else {
            obstacle.radius
        };
        let way_out = Spline::line(obstacle.centre, obstacle.centre + outward * 1000.0);
        spline.distance_within(room, obstacle.centre) >= room - 1e-9
            && spline.crossings(&way_out) == 1
    };

    let bends = DEGREES
        .iter()
        .flat_map(|&degrees| LOOSENESSES.map(|looseness| (degrees, looseness)));
    let mut arcs: Vec<_> = bends
        .map(|(degrees, looseness)| {
            let bend = Bend::arc(-degrees, looseness);
            let spline = Spline::new(from, to, bend, outline);
            (
                spline.at(0.5).y.abs()
                    + PER_DEGREE * f64::from(degrees)
                    + PER_LOOSENESS * (looseness - 1.0).abs()
                    + if degrees > 90 { BULGING } else { 0.0 },
                bend,
                spline,
            )
        })
        .collect();
    arcs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let lowest = arcs
        .iter()
        .find(|(.., spline)| enclosed.iter().all(|obstacle| encloses(spline, obstacle)));
    let (_, bend, spline) = lowest.unwrap_or(&arcs[arcs.len() - 1]);

    let line = (1..20).map(|step| Obstacle {
        centre: spline.at(f64::from(step) / 20.0),
        radius: EDGE_CLEARANCE,
    });
    let label = Obstacle {
        centre: spline.at(0.5) + outward * 0.55,
        radius: LABEL_CLEARANCE - 0.2,
    };
    (*bend, line.chain([label]).collect())
}
