//! Holds the fixed obstacles that edges are routed around: the states and their start arrows.

use kurbo::{Point, Rect, Vec2};

use super::candidate::Candidate;
use crate::figure::layout::geometry::{Bend, Compass, RectExt, Spline, Vec2Ext, bounding_box};
use crate::figure::layout::graph::Graph;

/// The length of a start arrow in ems, as in TikZ.
pub(crate) const START_ARROW_LENGTH: f64 = 1.32;
/// The cost of a self-loop that points towards the centre of the figure.
const INWARD_LOOP: f64 = 0.6;
/// The cost of a self-loop that points along the figure's direction or against it: for example, to
/// the left or right in a left-to-right figure.
const SIDEWAYS_LOOP: f64 = 0.35;
/// The cost of a self-loop that points diagonally.
const DIAGONAL_LOOP: f64 = 0.9;
/// The cost of a self-loop on the side or corner of a box-shaped state, where the loop would be
/// lopsided or very large.
const LOOP_BESIDE_BOX: f64 = 3.0;

pub(crate) struct Scene<'a> {
    pub graph: &'a Graph,
    pub positions: Vec<Point>,
    pub unit: f64,
    /// The bounding box of the states' centres.
    pub extent: Rect,
    pub start_arrows: Vec<(Compass, Spline)>,
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph, positions: Vec<Point>, unit: f64) -> Self {
        let extent = bounding_box(positions.iter().copied());
        let mut scene = Scene {
            graph,
            positions,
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

    /// Chooses where to draw the start arrow of `state`. Returns the side that the arrow comes
    /// from, and the arrow itself.
    ///
    /// By default, the arrow points in the figure's direction: in a left-to-right figure, it comes
    /// from the left. The default side may be blocked by a neighbouring state, or by a self-loop
    /// that the user has placed. In that case, the other sides are tried.
    fn start_arrow(&self, state: usize) -> (Compass, Spline) {
        /// A start arrow avoids directions within 30° of a neighbouring state. This is the cosine
        /// of that angle.
        const SAME_WAY: f64 = 0.866;
        let position = self.positions[state];
        let edges = self
            .graph
            .edges
            .iter()
            .filter(|edge| edge.from.index() == state || edge.to.index() == state);
        let neighbours: Vec<_> = edges
            .map(|edge| match edge.wish.bend {
                Some(Bend::Loop(side)) => position + side.direction(),
                _ => self.positions[edge.from.index() + edge.to.index() - state],
            })
            .collect();
        let is_free = |side: &Compass| {
            neighbours
                .iter()
                .all(|&other| (other - position).unit().dot(side.direction()) < SAME_WAY)
        };
        let behind = self.graph.direction.ahead().opposite();
        let side = [
            behind,
            Compass::Above,
            Compass::Below,
            Compass::Left,
            Compass::Right,
        ]
        .into_iter()
        .find(is_free)
        .unwrap_or(behind);
        // Extend the arrow by the size of its text, so that edges and labels avoid the text too.
        let length =
            START_ARROW_LENGTH + self.graph.start_text.to_vec2().dot(side.direction()).abs();
        let tip = position + self.graph.outline.border(side.direction());
        (side, Spline::line(tip + side.direction() * length, tip))
    }

    /// Returns true if `direction` leads from `point` away from the figure's centre. At the centre
    /// itself, up counts as outward.
    pub fn is_outward(&self, point: Point, direction: Vec2) -> bool {
        const NUDGE: Vec2 = Vec2::new(0.01, 0.1);
        (point + NUDGE - self.extent.center()).dot(direction) > 0.0
    }

    /// Returns the positions of the states to avoid, and charges the budget for checking them.
    /// After cancellation the slice is empty, so that routing finishes quickly.
    pub fn obstacles(&self) -> &[Point] {
        self.graph.budget.spend(self.positions.len());
        if self.graph.budget.is_cancelled() {
            &[]
        } else {
            &self.positions
        }
    }

    /// Returns the cost of drawing an edge as `candidate`, ignoring other edges. The cost covers
    /// the curve's shape and its closeness to states and start arrows.
    pub fn candidate_cost(&self, candidate: &Candidate) -> f64 {
        let mut cost = candidate.own_cost;
        for (state, &position) in self.obstacles().iter().enumerate() {
            if !candidate.link.touches(state) {
                cost += candidate.state_cost(position, self.graph.outline);
            }
        }
        for (side, arrow) in &self.start_arrows {
            cost += candidate.enclosure_cost(arrow.ends()[1], *side);
            if candidate.bounds.is_within(1.0, arrow.bounds) {
                cost += candidate.arrow_cost(arrow);
            }
        }
        cost + match candidate.bends[0] {
            Bend::Loop(side) => self.loop_cost(self.positions[candidate.link.from], side),

            _ => 0.0,
        }
    }

    /// Returns the cost of drawing a self-loop on `side` of the state at `position`. There are two
    /// main preferences:
    ///
    /// - The loop should be at right angles to the figure's direction. In a left-to-right figure,
    ///   that means above or below the state.
    /// - The loop should point away from the figure's centre.
    fn loop_cost(&self, position: Point, side: Compass) -> f64 {
        let direction = side.direction();
        let along = direction
            .dot(self.graph.direction.ahead().direction())
            .abs();
        let mut cost = if side.is_diagonal() {
            DIAGONAL_LOOP
        } else {
            SIDEWAYS_LOOP * along
        };
        if !self.is_outward(position, direction) {
            // A loop that does not point away from the figure's centre is penalized, because it
            // usually points towards other states.
            //
            // But the loop may point into empty space. For example, if all the states are in one
            // row, a loop below the row does not count as outward. So reduce the penalty if no
            // state lies further in the loop's direction.
            let is_open = self
                .positions
                .iter()
                .all(|&other| (other - position).dot(direction) < 1.0);
            cost += if is_open {
                INWARD_LOOP / 3.0
            } else {
                INWARD_LOOP
            };
        }
        if !self.graph.outline.is_round && !matches!(side, Compass::Above | Compass::Below) {
            cost += LOOP_BESIDE_BOX;
        }
        cost
    }
}
