//! Finds the cheapest curves and label positions for one link (an edge and its reverse, if any),
//! given the links that are already routed.

use kurbo::Rect;

use super::bends::user_constrained_bends;
use super::candidate::{Candidate, RUN_MARGIN};
use super::labels::{self, AMBIGUOUS_GAP};
use super::scene::Scene;
use crate::figure::layout::arrangement::LabelSpot;
use crate::figure::layout::geometry::{Bend, RectExt};
use crate::figure::layout::graph::Link;

/// The units of work charged for checking whether two edges cross or crowd each other. Other checks
/// are charged a multiple or a fraction of this amount. The layout's `Budget` limits the total
/// work.
pub(super) const PAIR_WORK: usize = 4;

/// An edge and its reverse edge, if any, with their chosen curves and label positions.
#[derive(Clone, Copy)]
pub(super) struct RoutedLink {
    pub candidate: Candidate,
    pub labels: [LabelSpot; 2],
    bounds: Rect,
    /// The part of the cost that does not depend on how the figure's other edges are drawn.
    pub own_cost: f64,
}

impl RoutedLink {
    fn labels(&self) -> impl Iterator<Item = Rect> {
        self.labels[..self.candidate.splines().len()]
            .iter()
            .map(|label| label.area)
    }

    /// Returns a penalty if an edge of `other` passes close to an edge or a label of `self`.
    fn nearness_cost(&self, other: &Candidate) -> f64 {
        if !self.bounds.is_within(AMBIGUOUS_GAP, other.bounds) {
            return 0.0;
        }
        let may_run_beside = !self.candidate.is_clear_of(RUN_MARGIN, other);
        let mut cost = 0.0;
        for spline in other.splines() {
            if may_run_beside {
                cost += self.candidate.run_cost(spline);
            }
            cost += self
                .labels()
                .map(|label| labels::edge_cost(label, spline))
                .sum::<f64>();
        }
        cost
    }

    /// Returns a penalty if another edge's `label` is close to the curves or labels of `self`.
    #[inline]
    fn label_cost(&self, label: Rect) -> f64 {
        if !self.bounds.is_within(AMBIGUOUS_GAP, label) {
            return 0.0;
        }
        let by_splines = self
            .candidate
            .splines()
            .iter()
            .map(|spline| labels::edge_cost(label, spline));
        by_splines
            .chain(self.labels().map(|own| labels::label_cost(label, own)))
            .sum()
    }

    /// Returns a penalty that measures how much `self` and `other` get in each other's way. The
    /// penalty covers edges that cross, and edges or labels that are too close together.
    pub fn conflict(&self, other: &RoutedLink) -> f64 {
        let by_labels: f64 = other.labels().map(|label| self.label_cost(label)).sum();
        self.candidate.meeting_cost(&other.candidate)
            + self.nearness_cost(&other.candidate)
            + by_labels
    }
}

/// Finds the cheapest way to draw the edges between two states. Returns the cost, and the edges
/// with their curves and labels.
///
/// `link` holds the edges, and `bends` lists the curve shapes to try. `others` holds the edges that
/// are already drawn. If the user has set the shape of an edge in `link`, that shape is kept and
/// `bends` is ignored.
pub(super) fn cheapest(
    scene: &Scene,
    link: Link,
    bends: &[[Bend; 2]],
    others: &[&RoutedLink],
) -> (f64, RoutedLink) {
    let ends = [scene.positions[link.from], scene.positions[link.to]];
    let mut best: Option<(f64, RoutedLink)> = None;
    let constrained = user_constrained_bends(scene.graph, link);
    for &bends in constrained.as_deref().unwrap_or(bends) {
        let ceiling = best.as_ref().map_or(f64::MAX, |(cost, _)| *cost);
        if bends[0] != bends[1] || Candidate::min_cost(link, bends[0]) < ceiling {
            let candidate = Candidate::new(link, ends, bends, scene.graph.outline);
            best = routed(scene, candidate, others, ceiling).or(best);
        }
    }
    best.expect("the first bends have no ceiling")
}

/// Places the labels on the edge curves in `candidate`. Returns the total cost and the labelled
/// edges, or `None` as soon as the cost reaches `ceiling`. Large penalties that are quick to
/// compute are added first, so that most bad curves are rejected early.
fn routed(
    scene: &Scene,
    candidate: Candidate,
    others: &[&RoutedLink],
    ceiling: f64,
) -> Option<(f64, RoutedLink)> {
    let within = |cost: f64| (cost < ceiling).then_some(cost);
    within(candidate.own_cost)?;
    let mut own_cost = within(scene.candidate_cost(&candidate))?;
    let mut cost = own_cost;
    for other in others {
        scene.graph.budget.spend(PAIR_WORK);
        cost = within(cost + other.candidate.meeting_cost(&candidate))?;
    }
    for other in others {
        scene.graph.budget.spend(2 * PAIR_WORK);
        cost = within(cost + other.nearness_cost(&candidate))?;
    }
    let mut labels: Vec<LabelSpot> = Vec::new();
    for _ in candidate.link.edges() {
        let (label, own, foreign) =
            cheapest_label(scene, &candidate, &labels, others, ceiling - cost)?;
        labels.push(label);
        own_cost += own;
        cost += own + foreign;
    }
    let link = RoutedLink {
        candidate,
        labels: [labels[0], labels[labels.len() - 1]],
        bounds: labels
            .iter()
            .fold(candidate.bounds, |bounds, label| bounds.union(label.area)),
        own_cost,
    };
    Some((cost, link))
}

/// Finds the best position for one edge label. Returns `(position, own cost, foreign cost)`, or
/// `None` if no position costs less than `ceiling` in total.
///
/// `candidate` holds an edge and possibly its reverse edge. The caller labels these edges in order,
/// with one call each. `earlier` holds the labels from previous calls, so `earlier.len()` is the
/// index of the edge to label now.
///
/// The cost is split because the figure's other edges (`others`) may be redrawn later:
///
/// - The foreign cost is the penalty for being close to those edges or their labels.
/// - The own cost is all the rest, such as the penalty for being close to a state. It stays valid
///   when other edges change.
fn cheapest_label(
    scene: &Scene,
    candidate: &Candidate,
    earlier: &[LabelSpot],
    others: &[&RoutedLink],
    mut ceiling: f64,
) -> Option<(LabelSpot, f64, f64)> {
    let side = earlier.len();
    let edge = &scene.graph.edges[candidate.link.edges().nth(side)?];
    let (spline, twin) = (
        &candidate.splines()[side],
        candidate.splines().get(1 - side),
    );
    let mut best = None;
    for (label, mut own) in labels::spots(scene, candidate.bends[side], spline, edge) {
        if labels::off_centre_cost(label.time) >= ceiling {
            break;
        }
        let add = |sum: f64, other: &&RoutedLink| {
            scene.graph.budget.spend(PAIR_WORK / 2);
            Some(sum + other.label_cost(label.area)).filter(|sum| own + sum < ceiling)
        };
        let Some(foreign) = others.iter().try_fold(0.0, add) else {
            continue;
        };
        own += labels::scene_cost(scene, label.area, spline);
        own += twin.map_or(0.0, |twin| labels::edge_cost(label.area, twin));
        own += earlier
            .iter()
            .map(|other| labels::label_cost(label.area, other.area))
            .sum::<f64>();
        if own + foreign < ceiling {
            ceiling = own + foreign;
            best = Some((label, own, foreign));
        }
    }
    best
}
