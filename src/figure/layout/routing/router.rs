//! Chooses the curves and label positions of a figure's edges, by "rip-up and reroute".
//!
//! An edge and its reverse edge, if any, are handled together as a *link*. The router removes
//! ("rips up") one link at a time, and redraws it while the other links stay fixed. It picks the
//! drawing with the lowest penalty for bends, crossings and crowding.
//!
//! Two links may still get in each other's way afterwards. The router then removes both links and
//! redraws them together.

use super::bends::{all_bends, rough_bends};
use super::routed_link::{PAIR_WORK, RoutedLink, cheapest};
use super::scene::Scene;
use crate::figure::layout::arrangement::{Arrangement, Route};
use crate::figure::layout::geometry::Bend;
use crate::figure::layout::graph::Link;
use crate::figure::layout::spacing::cell_steps;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// Makes one pass over the edges and tries only a few curve shapes. This is enough to compare
    /// placements of the states.
    Quick,
    /// Makes up to `MAX_PASSES` passes over the edges, and tries every curve shape in each pass. If
    /// two edges still cross or crowd each other, they may be removed and redrawn together.
    Thorough,
}

/// The work limit for routing edges, in [`Budget`](crate::figure::layout::Budget) units.
///
/// A figure is usually routed several times. First, several trial layouts are routed quickly, to
/// compare them. These trials share one budget of this size. Then the best few layouts are routed
/// again with [`Effort::Thorough`], and each gets a fresh budget of this size.
pub(crate) const ROUTING_BUDGET: u64 = 3_000_000;
/// The number of passes that quick routing makes over the figure's edges.
const QUICK_PASSES: usize = 1;
/// Roughly how many links [`Effort::Thorough`] may redraw, summed over all its passes. A link is a
/// self-loop, or all the edges between two states.
///
/// Each pass redraws every link. So a figure with `n` links gets up to `THOROUGH_REROUTES / n`
/// passes, clamped to `1..=MAX_PASSES`.
const THOROUGH_REROUTES: usize = 90;
/// The maximum number of passes that thorough routing makes over the figure's edges.
const MAX_PASSES: usize = 3;
/// Edges are routed to avoid each other only if the figure has at most this many links. A link is a
/// self-loop, or all the edges between two states. In a larger figure, each link is routed as if
/// the other links were absent, to save time.
const MAX_LINKS_SEARCHED: usize = 200;
/// Two edges get a penalty if they cross or crowd each other. If the penalty exceeds this value,
/// the edges are in conflict. With [`Effort::Thorough`], the router may then remove both edges and
/// route them again.
const CONFLICT: f64 = 0.4;
/// The maximum number of conflicts that the router tries to resolve after each pass over the edges.
/// A conflict is a pair of edges that cross or crowd each other. The conflicts are handled one at a
/// time, worst first, and only with [`Effort::Thorough`].
const MAX_CONFLICTS: usize = 5;

struct Router<'a> {
    scene: &'a Scene<'a>,
    links: Vec<Link>,
    routed: Vec<Option<RoutedLink>>,
    effort: Effort,
}

/// Chooses the curves and label positions of all edges, and returns the finished layout.
///
/// `links` lists the edges to route. A *link* is a self-loop, or the one or two edges between a
/// pair of states.
///
/// `hints[i]` gives the curves that `links[i]` starts with. `hints` may be shorter than `links`, or
/// empty.
pub(crate) fn route(
    scene: Scene,
    links: Vec<Link>,
    hints: &[[Bend; 2]],
    effort: Effort,
) -> Arrangement {
    let mut figure = if links.len() > MAX_LINKS_SEARCHED {
        let hasty = links
            .iter()
            .map(|&link| cheapest(&scene, link, &few_bends(link), &[]).1);
        unplaced_figure(&scene, hasty)
    } else {
        let mut router = Router {
            scene: &scene,
            routed: vec![None; links.len()],
            links: links.clone(),
            effort,
        };
        router.search(hints);
        let (cost, crowding) = router.costs();
        Arrangement {
            cost,
            crowding,
            ..unplaced_figure(&scene, router.routed.iter().flatten().copied())
        }
    };
    figure.links = links;
    figure.positions = scene.positions;
    figure.start_arrows = scene.start_arrows;
    figure
}

fn few_bends(link: Link) -> Vec<[Bend; 2]> {
    if link.is_loop() {
        all_bends(link)
    } else {
        rough_bends(link).take(3).collect()
    }
}

fn unplaced_figure(scene: &Scene, all: impl Iterator<Item = RoutedLink>) -> Arrangement {
    let mut routes = vec![None; scene.graph.edges.len()];
    for RoutedLink {
        candidate, labels, ..
    } in all
    {
        for (side, edge) in candidate.link.edges().enumerate() {
            routes[edge] = Some(Route {
                bend: candidate.bends[side],
                spline: candidate.splines()[side],
                label: labels[side],
            });
        }
    }
    Arrangement {
        outline: scene.graph.outline,
        unit: scene.unit,
        step: scene
            .graph
            .direction
            .along(cell_steps(scene.graph))
            .to_vec2()
            * scene.unit,
        direction: scene.graph.direction,
        links: Vec::new(),
        positions: Vec::new(),
        routes: routes
            .into_iter()
            .map(|route| route.expect("each edge is in a link"))
            .collect(),
        start_arrows: Vec::new(),
        cost: 0.0,
        crowding: 0.0,
    }
}

impl Router<'_> {
    fn search(&mut self, hints: &[[Bend; 2]]) {
        let span =
            |link: Link| self.scene.positions[link.from].distance(self.scene.positions[link.to]);
        let mut order: Vec<_> = (0..self.links.len()).collect();
        order.sort_by(|&a, &b| span(self.links[a]).total_cmp(&span(self.links[b])));
        for &link in order.iter().filter(|&&link| link < hints.len()) {
            self.route(link, &hints[link..=link]);
        }
        let passes = match self.effort {
            Effort::Quick => QUICK_PASSES,
            Effort::Thorough => (THOROUGH_REROUTES / self.links.len().max(1)).clamp(1, MAX_PASSES),
        };
        for _ in 0..passes {
            let mut has_changed = false;
            for &link in &order {
                if self.scene.graph.budget.is_used_up() {
                    if self.routed[link].is_none() {
                        self.route(link, &few_bends(self.links[link]));
                    }
                    continue;
                }
                let summary = |router: &Self| {
                    router.routed[link].map(|routed| (routed.candidate.bends, routed.own_cost))
                };
                let before = summary(self);
                self.reroute(link);
                has_changed |= before != summary(self);
            }
            // Conflicts are left unresolved in a figure so large that it gets only one pass.
            if self.effort == Effort::Thorough
                && passes > 1
                && !self.scene.graph.budget.is_used_up()
            {
                has_changed |= self.settle_conflicts();
            }
            if !has_changed {
                break;
            }
        }
    }

    /// Draws the one or two edges in `self.links[link]`, and returns the cost of the drawing.
    ///
    /// Each entry of `bends` is one option, with a curve shape for each direction. The option with
    /// the lowest cost is used.
    fn route(&mut self, link: usize, bends: &[[Bend; 2]]) -> f64 {
        self.routed[link] = None;
        let others: Vec<_> = self.routed.iter().flatten().collect();
        let (cost, routed) = cheapest(self.scene, self.links[link], bends, &others);
        self.routed[link] = Some(routed);
        cost
    }

    fn reroute(&mut self, link: usize) -> f64 {
        // Try the edge's current curve first. Its cost is usually low, so most other curves can be
        // rejected early, as soon as they are known to cost more.
        let present = self.routed[link].map(|routed| routed.candidate.bends);
        let mut bends = Vec::from_iter(present);
        match self.effort {
            Effort::Quick if !self.links[link].is_loop() => {
                bends.extend(rough_bends(self.links[link]))
            }
            _ => bends.extend(all_bends(self.links[link])),
        }
        bends.dedup();
        self.route(link, &bends)
    }

    /// Erases the one or two edges in `self.links[link]` from the drawing. Returns how much the
    /// figure's total cost falls as a result.
    fn rip_up(&mut self, link: usize) -> f64 {
        let Some(routed) = self.routed[link].take() else {
            return 0.0;
        };
        routed.own_cost
            + self
                .routed
                .iter()
                .flatten()
                .map(|other| other.conflict(&routed))
                .sum::<f64>()
    }

    /// Measures how much the edges drawn so far cross or crowd each other.
    ///
    /// A *link* is the one or two edges between a pair of states. For every two links, the result
    /// has an entry `(penalty, i, j)`, where `i` and `j` are indices into `self.links`.
    fn conflicts(&self) -> Vec<(f64, usize, usize)> {
        let mut conflicts = Vec::new();
        self.scene
            .graph
            .budget
            .spend(self.links.len().pow(2) * PAIR_WORK);
        for (first, one) in self.routed.iter().enumerate() {
            for (second, other) in self.routed[..first].iter().enumerate() {
                if let (Some(one), Some(other)) = (one, other) {
                    conflicts.push((one.conflict(other), first, second));
                }
            }
        }
        conflicts
    }

    /// Takes the pairs of edges that cross or crowd each other most, and reroutes each pair. Both
    /// orders of routing the two edges are tried. Returns true if the total cost fell.
    fn settle_conflicts(&mut self) -> bool {
        /// A rerouted pair is kept only if it lowers the total cost by more than this.
        const MIN_GAIN: f64 = 0.01;
        let mut conflicts = self.conflicts();
        conflicts.retain(|&(cost, ..)| cost > CONFLICT);
        conflicts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut has_gained = false;
        for &(_, one, other) in conflicts.iter().take(MAX_CONFLICTS) {
            for (first, second) in [(one, other), (other, one)] {
                let before = (self.routed[first], self.routed[second]);
                let saved = self.rip_up(first) + self.rip_up(second);
                if self.reroute(first) + self.reroute(second) < saved - MIN_GAIN {
                    has_gained = true;
                } else {
                    (self.routed[first], self.routed[second]) = before;
                }
            }
        }
        has_gained
    }

    /// Returns the figure's total penalty and its crowding penalty. Crowding is the part of the
    /// total that wider spacing might remove.
    fn costs(&self) -> (f64, f64) {
        let all: Vec<_> = self.routed.iter().flatten().collect();
        let mut cost: f64 = self.conflicts().iter().map(|&(cost, ..)| cost).sum();
        let mut fixed = 0.0;
        for (index, routed) in all.iter().enumerate() {
            cost += routed.own_cost;
            fixed += routed.candidate.own_cost;
            fixed += all[..index]
                .iter()
                .map(|other| other.candidate.meeting_cost(&routed.candidate))
                .sum::<f64>();
        }
        (cost, cost - fixed)
    }
}
