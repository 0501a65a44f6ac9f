//! The states at their places: all that routing cannot move.

use super::strand::Strand;
use crate::figure::geometry::{Area, Bearing, Course, Curve, Point};
use crate::figure::graph::Graph;

const START_ARROW_LENGTH: f64 = 1.4;
const INWARD_LOOP: f64 = 0.6;
const SIDEWAYS_LOOP: f64 = 0.35;
const DIAGONAL_LOOP: f64 = 0.9;
/// A loop on the end of a box comes out lopsided or huge.
const LOOP_BESIDE_BOX: f64 = 3.0;

pub(crate) struct Scene<'a> {
    pub graph: &'a Graph,
    pub places: Vec<Point>,
    pub unit: f64,
    /// The area of the states' centres.
    pub extent: Area,
    pub start_arrows: Vec<(Bearing, Curve)>,
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph, places: Vec<Point>, unit: f64) -> Self {
        let extent = Area::holding(places.iter().copied());
        let mut scene = Scene {
            graph,
            places,
            unit,
            extent,
            start_arrows: Vec::new(),
        };
        scene.start_arrows = graph
            .starts
            .iter()
            .map(|start| scene.start_arrow(start.index()))
            .collect();
        scene
    }

    /// From behind the state, unless a neighbour lies that way.
    fn start_arrow(&self, state: usize) -> (Bearing, Curve) {
        /// The cosine of 30°.
        const SAME_WAY: f64 = 0.866;
        let place = self.places[state];
        let edges = self
            .graph
            .edges
            .iter()
            .filter(|edge| edge.from.index() == state || edge.to.index() == state);
        let neighbours: Vec<_> = edges
            .map(|edge| self.places[edge.from.index() + edge.to.index() - state])
            .collect();
        let is_free = |side: &Bearing| {
            neighbours
                .iter()
                .all(|&other| (other - place).unit().dot(side.direction()) < SAME_WAY)
        };
        let behind = self.graph.direction.ahead().opposite();
        let side = [
            behind,
            Bearing::Above,
            Bearing::Below,
            Bearing::Left,
            Bearing::Right,
        ]
        .into_iter()
        .find(is_free)
        .unwrap_or(behind);
        let tip = place + self.graph.outline.border(side.direction());
        (
            side,
            Curve::line(tip + side.direction() * START_ARROW_LENGTH, tip),
        )
    }

    /// Whether a direction points away from the middle of the figure. On the middle, up does.
    pub fn is_outward(&self, point: Point, direction: Point) -> bool {
        const NUDGE: Point = Point::new(0.01, 0.1);
        (point + NUDGE - self.extent.centre()).dot(direction) > 0.0
    }

    /// What a strand costs in this scene, whatever the other strands do.
    pub fn strand_cost(&self, strand: &Strand) -> f64 {
        let mut cost = strand.own_cost;
        for (state, &place) in self.places.iter().enumerate() {
            if !strand.link.touches(state) {
                cost += strand.state_cost(place, self.graph.outline);
            }
        }
        for (side, arrow) in &self.start_arrows {
            cost += strand.enclosure_cost(arrow.ends()[1], *side);
            if strand.bounds.is_within(1.0, arrow.bounds) {
                cost += strand.arrow_cost(arrow);
            }
        }
        cost + match strand.courses[0] {
            Course::Loop(side) => self.loop_cost(self.places[strand.link.from], side),

            _ => 0.0,
        }
    }

    /// Loops point away from the figure, and across the direction of reading if they can.
    fn loop_cost(&self, place: Point, side: Bearing) -> f64 {
        let direction = side.direction();
        let along = direction
            .dot(self.graph.direction.ahead().direction())
            .abs();
        let mut cost = if side.is_diagonal() {
            DIAGONAL_LOOP
        } else {
            SIDEWAYS_LOOP * along
        };
        if !self.is_outward(place, direction) {
            // In a single row, both sides are outside.
            let is_open = self
                .places
                .iter()
                .all(|&other| (other - place).dot(direction) < 1.0);
            cost += if is_open {
                INWARD_LOOP / 3.0
            } else {
                INWARD_LOOP
            };
        }
        if !self.graph.outline.is_round && !matches!(side, Bearing::Above | Bearing::Below) {
            cost += LOOP_BESIDE_BOX;
        }
        cost
    }
}
