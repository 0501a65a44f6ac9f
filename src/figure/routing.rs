//! Choosing each edge's bend and its label's place, so that nothing lies on anything else.
//!
//! Every edge in turn takes its cheapest route, given the others, for a few passes. If the figure
//! is crowded, the states are moved further apart and the search begins again.

use hashbrown::HashSet;

use super::geometry::{Area, Course, Curve, Outline};
use crate::automaton::StateId;
use crate::figure::{Point, fits_page};

const BENDS: [i32; 21] = [
    0, 15, -15, 22, -22, 30, -30, 8, -8, 38, -38, 45, -45, 55, -55, 65, -65, 78, -78, 90, -90,
];
const LOOPS: [i32; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
const LABEL_PERCENTS: [u8; 11] = [50, 42, 58, 35, 65, 28, 72, 20, 80, 12, 88];
const SPREADS: [f64; 5] = [1.0, 1.2, 1.45, 1.75, 2.1];
const PASSES: usize = 3;
/// With more edges, the figure is past printing and gets one pass that looks at states alone.
const MOST_EDGES_SEARCHED: usize = 150;
const INITIAL_ARROW: f64 = 0.6;

/// The cost of something drawn over something else. Lesser flaws cost far less.
const CLASH: f64 = 1000.0;
/// The mean cost of an edge above which a figure looks crowded.
const TOLERATED_FLAWS: f64 = 8.0;

pub(crate) struct Connection {
    pub from: StateId,
    pub to: StateId,
    pub label_size: Point,
}

pub(crate) struct Scene<'a> {
    pub places: Vec<Point>,
    pub outline: Outline,
    pub starts: &'a [StateId],
    /// The direction in which the arrows to the start states point.
    pub flow: Point,
    pub connections: &'a [Connection],
}

#[derive(Clone)]
pub(crate) struct Route {
    pub course: Course,
    /// How far along the edge the label is, and on which side.
    pub percent: u8,
    pub side: i32,
    curve: Curve,
    label: Area,
    cost: f64,
}

/// The places of the states, and a route for each connection.
pub(crate) fn arrange(mut scene: Scene) -> (Vec<Point>, Vec<Route>) {
    let origin = scene
        .starts
        .first()
        .map_or(Point::default(), |start| scene.places[start.index()]);
    let original = std::mem::take(&mut scene.places);
    let is_searched = scene.connections.len() <= MOST_EDGES_SEARCHED;
    let mut best: Option<(f64, Vec<Point>, Vec<Route>)> = None;
    for spread in SPREADS {
        let is_clear = |routes: &[Route]| routes.iter().all(|route| route.cost < CLASH);
        let may_stay = |flaws: f64| {
            flaws < TOLERATED_FLAWS || !fits_page(&original, scene.outline.size, spread)
        };
        if best
            .as_ref()
            .is_some_and(|(flaws, _, routes)| !is_searched || is_clear(routes) && may_stay(*flaws))
        {
            break;
        }
        let tenth = |length: f64| (length * spread * 10.0).round() / 10.0;
        scene.places = original
            .iter()
            .map(|&place| Point::new(tenth(place.x - origin.x), tenth(place.y - origin.y)))
            .collect();
        let routes = scene.routes(is_searched);
        let flaws = routes.iter().map(|route| route.cost).sum::<f64>() / routes.len().max(1) as f64;
        if best.as_ref().is_none_or(|(fewest, ..)| flaws < *fewest) {
            best = Some((flaws, scene.places.clone(), routes));
        }
    }
    best.map(|(_, places, routes)| (places, routes))
        .unwrap_or_default()
}

impl Scene<'_> {
    fn routes(&self, is_searched: bool) -> Vec<Route> {
        let arrow = |start: &StateId| {
            let tip = self.places[start.index()] - self.outline.border(self.flow);
            Curve::line(tip - self.flow * INITIAL_ARROW, tip)
        };
        let arrows: Vec<Curve> = self
            .starts
            .iter()
            .take(MOST_EDGES_SEARCHED)
            .map(arrow)
            .collect();
        let pairs: HashSet<_> = self
            .connections
            .iter()
            .map(|connection| (connection.from, connection.to))
            .collect();
        let span = |index: &usize| {
            (self.places[self.connections[*index].from.index()]
                - self.places[self.connections[*index].to.index()])
            .length()
        };
        let mut order: Vec<usize> = (0..self.connections.len()).collect();
        order.sort_by(|a, b| span(a).total_cmp(&span(b)));
        let mut routes: Vec<Option<Route>> = vec![None; order.len()];
        for &index in order
            .iter()
            .cycle()
            .take(order.len() * if is_searched { PASSES } else { 1 })
        {
            routes[index] = None;
            let others: Vec<&Route> = routes
                .iter()
                .take(if is_searched { usize::MAX } else { 0 })
                .flatten()
                .collect();
            let connection = &self.connections[index];
            routes[index] = self.cheapest(
                connection,
                pairs.contains(&(connection.to, connection.from)),
                &others,
                &arrows,
            );
        }
        routes.into_iter().flatten().collect()
    }

    fn cheapest(
        &self,
        connection: &Connection,
        has_twin: bool,
        others: &[&Route],
        arrows: &[Curve],
    ) -> Option<Route> {
        let (from, to) = (
            self.places[connection.from.index()],
            self.places[connection.to.index()],
        );
        let courses: Vec<(Course, f64)> = if connection.from == connection.to {
            LOOPS
                .iter()
                .zip(0..)
                .map(|(&side, rank)| (Course::Loop(side), f64::from(rank) * 3.0))
                .collect()
        } else {
            // Two edges between the same states look best as a symmetric pair, each bent to its left.
            let ideal = if has_twin { 15 } else { 0 };
            let cost = |bend: i32| {
                f64::from((bend - ideal).abs()) * 0.3 + if bend == ideal { 0.0 } else { 4.0 }
            };
            BENDS
                .iter()
                .map(|&bend| (Course::Bend(bend), cost(bend)))
                .collect()
        };
        let mut best: Option<Route> = None;
        for (course, base) in courses {
            let is_beaten = |best: &Option<Route>, cost: f64| {
                best.as_ref().is_some_and(|best| best.cost <= cost)
            };
            if is_beaten(&best, base) {
                continue;
            }
            let curve = Curve::new(from, to, course, self.outline);
            let curve_cost = base + self.curve_cost(connection, &curve, others, arrows);
            for (percent, side, preference) in label_spots(course, &curve) {
                if is_beaten(&best, curve_cost + preference) {
                    continue;
                }
                let label = Area::beside(
                    curve.at(f64::from(percent) / 100.0),
                    side,
                    connection.label_size,
                );
                let cost = curve_cost + preference + self.label_cost(label, &curve, others, arrows);
                if !is_beaten(&best, cost) {
                    best = Some(Route {
                        course,
                        percent,
                        side,
                        curve: curve.clone(),
                        label,
                        cost,
                    });
                }
            }
        }
        best
    }

    fn curve_cost(
        &self,
        connection: &Connection,
        curve: &Curve,
        others: &[&Route],
        arrows: &[Curve],
    ) -> f64 {
        let mut cost = 0.0;
        for (state, &place) in self.places.iter().enumerate() {
            let is_end = state == connection.from.index() || state == connection.to.index();
            if !is_end
                && curve
                    .bounds
                    .is_within(0.4, Area::around(place, self.outline.size))
            {
                let clearance = curve
                    .samples
                    .iter()
                    .map(|&point| self.outline.clearance(point - place))
                    .fold(f64::MAX, f64::min);
                cost += if clearance < 0.12 {
                    3.0 * CLASH
                } else {
                    60.0 * (0.4 - clearance).max(0.0)
                };
            }
        }
        for other in others {
            let ends = |curve: &Curve| [curve.at(0.0), curve.at(1.0)];
            let shared_ends = ends(curve)
                .iter()
                .filter(|&&end| {
                    ends(&other.curve)
                        .iter()
                        .any(|&other| (end - other).length() < 0.14)
                })
                .count();
            cost += 2.0 * curve.closeness(&other.curve, 0.13) as f64
                + 12.0 * shared_ends as f64
                + crossing_cost(curve, other.label);
        }
        cost + arrows
            .iter()
            .map(|arrow| 15.0 * curve.closeness(arrow, 0.2) as f64)
            .sum::<f64>()
    }

    fn label_cost(&self, label: Area, own: &Curve, others: &[&Route], arrows: &[Curve]) -> f64 {
        let on_states = self
            .places
            .iter()
            .filter(|&&place| self.outline.clearance(label.nearest(place) - place) < 0.05)
            .count();
        let on_labels = others
            .iter()
            .filter(|other| label.is_within(0.02, other.label))
            .count();
        let by_labels = others
            .iter()
            .filter(|other| label.is_within(0.2, other.label))
            .count();
        let curves = others.iter().map(|other| &other.curve).chain(arrows);
        let cut_by_own = own
            .samples
            .iter()
            .any(|&point| label.is_within(-0.08, Area::around(point, Point::default())));
        CLASH * (2 * (on_states + on_labels)) as f64
            + 10.0 * by_labels as f64
            + 40.0 * f64::from(cut_by_own)
            + curves.map(|curve| crossing_cost(curve, label)).sum::<f64>()
    }
}

/// Another edge through a label hides it, and one close by leaves in doubt whose it is.
fn crossing_cost(curve: &Curve, label: Area) -> f64 {
    const DOUBTFUL: f64 = 0.25;
    if !curve.bounds.is_within(DOUBTFUL, label) {
        return 0.0;
    }
    match curve
        .samples
        .iter()
        .map(|&point| label.distance(point))
        .fold(f64::MAX, f64::min)
    {
        ..0.02 => CLASH,
        distance => 120.0 * (DOUBTFUL - distance).max(0.0),
    }
}

/// Each place for a label, with how much less it is liked than the best.
fn label_spots(course: Course, curve: &Curve) -> Vec<(u8, i32, f64)> {
    let bend = match course {
        Course::Loop(side) => return vec![(50, side, 0.0)],
        Course::Bend(bend) => bend,
    };
    let spots = |percent: u8| {
        let [left, right] = curve.sides(f64::from(percent) / 100.0);
        let prefers_left = if bend == 0 { left < 180 } else { bend > 0 };
        let off_centre = f64::from(percent.abs_diff(50)) * 0.25;
        [
            (percent, left, off_centre + 2.0 * f64::from(!prefers_left)),
            (percent, right, off_centre + 2.0 * f64::from(prefers_left)),
        ]
    };
    LABEL_PERCENTS.into_iter().flat_map(spots).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::collections::Index;

    #[test]
    fn no_edge_of_a_crowded_row_touches_a_state_or_another_label() {
        let pairs = StateId::first(4).flat_map(|from| StateId::first(4).map(move |to| (from, to)));
        let label_size = Point::new(0.5, 0.4);
        let connections: Vec<_> = pairs
            .map(|(from, to)| Connection {
                from,
                to,
                label_size,
            })
            .collect();
        let outline = Outline {
            size: Point::new(0.9, 0.9),
            is_round: true,
        };
        let places = (0..4)
            .map(|column| Point::new(2.5 * f64::from(column), 0.0))
            .collect();
        let flow = Point::new(1.0, 0.0);
        let (places, routes) = arrange(Scene {
            places,
            outline,
            starts: &[],
            flow,
            connections: &connections,
        });
        for (index, route) in routes.iter().enumerate() {
            for &point in &route.curve.samples {
                assert!(
                    places
                        .iter()
                        .all(|&place| outline.clearance(point - place) > -0.01)
                );
                assert!(
                    routes[..index]
                        .iter()
                        .all(|other| other.label.distance(point) > 0.0)
                );
            }
            assert!(
                routes[..index]
                    .iter()
                    .all(|other| !other.label.is_within(0.0, route.label))
            );
        }
    }
}
