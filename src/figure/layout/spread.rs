//! Chooses a figure's *spread*: the factor by which the distances between its states are scaled. A
//! larger spread reduces crowding but makes the figure bigger.

use kurbo::Point;

use super::arrangement::Arrangement;
use super::geometry::Bend;
use super::graph::{Graph, Link};
use super::routing::{Effort, ROUTING_BUDGET, Scene, route};

/// The factors to try for scaling up the distances between states. They are tried in order, until
/// more room no longer improves the figure.
const SPREADS: [f64; 7] = [1.0, 1.15, 1.3, 1.5, 1.75, 2.1, 2.6];
/// The largest factor by which to scale up a figure whose edges all have fixed curves. Self-loops
/// need not be fixed.
///
/// Such a figure follows a textbook layout, such as that of a Thompson NFA. The textbook layout
/// already spaces the states out, so the figure should need little extra room.
const MAX_STRUCTURE_SPREAD: f64 = 1.3;
/// If the work budget runs out while parts of the figure still overlap, the figure is scaled up by
/// at least this factor, without testing the result.
const UNTRIED_SPREAD: f64 = 1.75;
/// The scale factor to try for shrinking a figure that is wider than the page.
const TIGHT_SPREAD: f64 = 0.87;
/// The base cost of doubling the distances between states.
const SPREAD_COST: f64 = 2.0;
/// The additional cost, per edge, of doubling the distances between states.
const SPREAD_COST_PER_EDGE: f64 = 0.3;
/// A figure is enlarged to relieve crowding, but only if the gain outweighs a penalty for size. If
/// the figure must save space (`Graph::is_tight`), the size penalty is multiplied by this factor.
/// Such a figure therefore tends to stay smaller and more crowded.
const TIGHT_COST_FACTOR: f64 = 3.0;
/// The cost of each em of figure width beyond the width of the page.
const COST_PER_EM_PAST_PAGE: f64 = 0.08;

/// A layout whose states are positioned but whose edges are not routed yet. The distances between
/// the states can still be scaled up or down before routing.
#[derive(Clone)]
pub(super) struct Plan<'a> {
    pub graph: &'a Graph,
    pub links: Vec<Link>,
    /// The position of each state, as a multiple of `unit`.
    pub positions: Vec<Point>,
    pub unit: f64,
    /// The curve shapes to try first when drawing the edges.
    ///
    /// If `links[i]` joins the states `p` and `q`, then `hints[i]` is
    /// `[shape of p → q, shape of q → p]`. The list may be shorter than `links`, or empty.
    pub hints: Vec<[Bend; 2]>,
}

impl Plan<'_> {
    /// Returns the finished layout, with the distances between states multiplied by `spread`. The
    /// edges get the slow, thorough routing, with a fresh work budget.
    pub fn finished(&self, spread: f64) -> Arrangement {
        let plan = Plan {
            graph: &self.graph.with_budget(ROUTING_BUDGET),
            ..self.clone()
        };
        plan.routed(spread, Effort::Thorough)
    }

    /// Multiplies the distances between states by `spread`, routes the edges, and returns the
    /// layout. Its cost includes penalties for scaling up and for being wider than the page.
    pub fn routed(&self, spread: f64, effort: Effort) -> Arrangement {
        let (graph, unit) = (self.graph, self.unit * spread);
        let origin = graph
            .starts
            .first()
            .map_or(Point::default(), |start| self.positions[start.index()]);
        let positions = self
            .positions
            .iter()
            .map(|&position| ((position - origin) * unit).to_point())
            .collect();
        let mut figure = route(
            Scene::new(graph, positions, unit),
            self.links.clone(),
            &self.hints,
            effort,
        );
        let excess = (figure.bounds().size().width - self.graph.page_width).max(0.0);
        figure.cost += self.spread_cost(spread) + COST_PER_EM_PAST_PAGE * excess;
        figure
    }

    fn spread_cost(&self, spread: f64) -> f64 {
        let factor = if self.graph.is_tight {
            TIGHT_COST_FACTOR
        } else {
            1.0
        };
        factor
            * (spread - 1.0).max(0.0)
            * (SPREAD_COST + SPREAD_COST_PER_EDGE * self.graph.edges.len() as f64)
    }

    /// Chooses the factor by which to scale the distances between states. Each factor is tested by
    /// quickly routing the edges.
    ///
    /// Returns the best factor, and the layout's penalty for faults such as crowding and excess
    /// size. Also saves the best curves in `self.hints`, as a starting point for the final routing.
    pub fn best_spread(&mut self) -> (f64, f64) {
        let (spread, best) = self.cheapest_spread();
        self.hints = best.bends();
        (spread, best.cost)
    }

    fn cheapest_spread(&self) -> (f64, Arrangement) {
        let (mut best, mut chosen) = (self.routed(SPREADS[0], Effort::Quick), SPREADS[0]);
        if best.bounds().size().width > self.graph.page_width && !self.graph.budget.is_used_up() {
            let tight = self.routed(TIGHT_SPREAD, Effort::Quick);
            if tight.cost < best.cost {
                return (TIGHT_SPREAD, tight);
            }
        }
        let is_structure = self
            .links
            .iter()
            .all(|link| link.is_loop() || link.bends.is_some());
        for &spread in SPREADS[1..]
            .iter()
            .filter(|&&spread| !is_structure || spread <= MAX_STRUCTURE_SPREAD)
        {
            // Assume that enlarging the figure can at best halve the crowding penalty. Continue
            // only if that saving would exceed the added penalty for size.
            if best.crowding / 2.0 <= self.spread_cost(spread) - self.spread_cost(chosen) {
                break;
            }
            // There is no work budget left to test another factor. If states, edges or labels still
            // overlap, enlarge the figure anyway, in the hope that this separates them.
            if self.graph.budget.is_used_up() {
                return (
                    if best.has_clash() {
                        spread.max(UNTRIED_SPREAD)
                    } else {
                        chosen
                    },
                    best,
                );
            }
            let figure = self.routed(spread, Effort::Quick);
            if figure.cost < best.cost {
                (best, chosen) = (figure, spread);
            } else if !best.has_clash() {
                break;
            }
        }
        (chosen, best)
    }
}
