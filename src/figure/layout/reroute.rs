//! Routes the edges of a finished layout again, after the user has moved states or bent edges.
//!
//! The original layout may have fixed the curves of some edges. For example, in a Thompson NFA, the
//! ε-edge that skips a starred expression is a fixed arc. Such an edge keeps its curve, unless the
//! edge has changed direction or a state is now in the way.

use kurbo::Point;

use super::arrangement::Arrangement;
use super::geometry::{Spline, Vec2Ext};
use super::graph::{Graph, Link};
use super::routing::{Effort, ROUTING_BUDGET, STATE_MARGIN, Scene, route};

/// How far an edge may rotate, in radians, and still keep a curve that the original layout fixed.
///
/// When the user moves `p` or `q`, the direction from `p` to `q` may change. If the direction
/// changes by more than this angle, the edge `p → q` gets a new curve.
const MAX_TURN: f64 = 0.05;
/// How close a state may come to an edge, in ems, before the edge is routed afresh. The edge's own
/// source and target do not count.
///
/// This limit is for edges whose curves were fixed by the original layout. The user may have moved
/// a state into the way of such a curve.
const MIN_GAP: f64 = 0.5;

/// Moves the states of the layout `base` to `positions` (in ems), and chooses the edges' curves
/// again. Returns the new layout.
///
/// The caller may have spread the states out by the factor `scale`, to make room for larger states.
/// `positions` already includes this factor, but `base` does not. So this function multiplies the
/// grid spacing of `base` by `scale`.
pub(crate) fn rerouted(
    base: &Arrangement,
    graph: &Graph,
    positions: Vec<Point>,
    scale: f64,
) -> Arrangement {
    // The original layout may prescribe a curve for the edges between two states `p` and `q`. That
    // curve no longer fits if the direction from `p` to `q` has changed, or if a third state is now
    // in the way.
    let is_disturbed = |link: Link| {
        let heading = |positions: &[Point]| (positions[link.to] - positions[link.from]).unit();
        let is_blocked = |edge: usize| {
            let [from, to] =
                [graph.edges[edge].from, graph.edges[edge].to].map(|end| positions[end.index()]);
            let spline = Spline::new(from, to, base.routes[edge].bend, graph.outline);
            let mut others = (0..positions.len()).filter(|&state| !link.touches(state));
            others.any(|state| {
                spline.gap_to_state(positions[state], graph.outline, STATE_MARGIN) < MIN_GAP
            })
        };
        (link.bends.is_some() || link.goes_around)
            && ((heading(&positions) - heading(&base.positions)).length() > MAX_TURN
                || link.edges().any(is_blocked))
    };
    let links = base.links.iter().map(|&link| match is_disturbed(link) {
        true => Link {
            bends: None,
            goes_around: false,
            ..link
        },
        false => link,
    });
    let links = links.collect();
    let graph = graph.with_budget(ROUTING_BUDGET);
    let scene = Scene::new(&graph, positions, base.unit * scale);
    Arrangement {
        step: base.step * scale,
        ..route(scene, links, &base.bends(), Effort::Thorough)
    }
}
