//! Lays out successive versions (stages) of an automaton consistently. States keep their positions.
//! The edges between two states keep their bends, unless one of these edges is new or its label
//! changes size.

use std::collections::BTreeMap;

use kurbo::Size;

use super::arrangement::Arrangement;
use super::book::book;
use super::geometry::Bend;
use super::graph::{Graph, Link};
use super::routing::{Effort, ROUTING_BUDGET};
use super::spread::Plan;

/// The factors to try for scaling up the distances between states. Positions are chosen for the
/// first figure of a sequence, but later figures may have longer labels that need more room.
const SPREADS: [f64; 5] = [1.0, 1.2, 1.45, 1.75, 2.1];
/// Scaling up the distances between states by a factor `spread` costs `SPREAD_COST × (spread - 1)`.
///
/// In return, wider spacing lowers each figure's penalty for crowded edges and labels. The chosen
/// factor minimizes `scaling cost + largest crowding penalty of any figure`.
const SPREAD_COST: f64 = 4.0;

/// One version (stage) of an automaton that changes step by step, as in state elimination.
pub(crate) struct StageGraph {
    /// The automaton at this stage.
    ///
    /// The first start state is drawn at the origin. All stages must therefore have the same first
    /// start state, or the figure would shift between stages.
    pub graph: Graph,
    /// `states[i]` is the index that state `i` of `graph` had in the first version of the
    /// automaton. The two indices can differ, because removing a state renumbers the later states.
    pub states: Vec<usize>,
}

/// Maps each edge of one figure to its curve shape and label size. The figure is part of a series
/// that shows an automaton changing step by step, as in state elimination.
///
/// The key is (source, target). Each state keeps the number that it had before any changes, so an
/// edge has the same key in every figure.
type Bends = BTreeMap<(usize, usize), (Bend, Size)>;

impl StageGraph {
    fn ends(&self, edge: usize) -> (usize, usize) {
        let edge = &self.graph.edges[edge];
        (self.states[edge.from.index()], self.states[edge.to.index()])
    }

    fn bends(&self, arrangement: &Arrangement) -> Bends {
        let routes = arrangement.routes.iter().zip(&self.graph.edges).enumerate();
        routes
            .map(|(index, (route, edge))| (self.ends(index), (route.bend, edge.label_size)))
            .collect()
    }

    /// Returns this graph's edges, grouped by the pair of states that they connect. A group keeps
    /// the curve shapes that it had in the previous figure (`before`), unless one of its edges is
    /// new or has a label of a different size.
    fn links_after(&self, before: &Bends) -> Vec<Link> {
        let kept = |edge: usize| {
            let &(bend, label_size) = before.get(&self.ends(edge))?;
            (label_size == self.graph.edges[edge].label_size).then_some(bend)
        };
        let bends =
            |link: &Link| Some([kept(link.edge)?, kept(link.reverse.unwrap_or(link.edge))?]);
        self.graph
            .links(&[])
            .into_iter()
            .map(|link| Link {
                bends: bends(&link),
                ..link
            })
            .collect()
    }
}

/// Returns a layout for each stage. Panics if `stages` is empty.
pub(crate) fn in_sequence(stages: &[StageGraph]) -> Vec<Arrangement> {
    let first = book(&stages[0].graph);
    let (mut best, mut min_cost) = (SPREADS[0], f64::INFINITY);
    for spread in SPREADS {
        let size_cost = SPREAD_COST * (spread - 1.0);
        if size_cost >= min_cost {
            break;
        }
        let all = routed(stages, &first, spread, Effort::Quick);
        let cost = size_cost
            + all
                .iter()
                .map(|arrangement| arrangement.crowding)
                .fold(0.0, f64::max);
        if cost < min_cost {
            (best, min_cost) = (spread, cost);
        }
    }
    routed(stages, &first, best, Effort::Thorough)
}

/// Routes the edges of a series of figures, and returns one layout per figure. Each item of
/// `stages` is a snapshot of an automaton that is changing, as in state elimination.
///
/// All the figures take their state positions from the layout `first`, scaled by `spread`.
fn routed(
    stages: &[StageGraph],
    first: &Arrangement,
    spread: f64,
    effort: Effort,
) -> Vec<Arrangement> {
    let in_units = |&state: &usize| (first.positions[state].to_vec2() / first.unit).to_point();
    let mut bends = stages[0].bends(first);
    let mut all = Vec::new();
    for stage in stages {
        let plan = Plan {
            graph: &stage.graph.with_budget(ROUTING_BUDGET),
            links: stage.links_after(&bends),
            positions: stage.states.iter().map(in_units).collect(),
            unit: first.unit,
            hints: Vec::new(),
        };
        let arrangement = plan.routed(spread, effort);
        bends = stage.bends(&arrangement);
        all.push(arrangement);
    }
    all
}
