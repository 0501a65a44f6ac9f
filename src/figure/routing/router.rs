//! Rip-up and reroute: each link in turn takes its cheapest course and labels, given the others.
//! Two links that are still in each other's way are then ripped up together.

use super::courses::{all_courses, rough_courses};
use super::figure::{Figure, Label, Route};
use super::labels::{self, DOUBTFUL};
use super::scene::Scene;
use super::strand::Strand;
use crate::figure::geometry::{Area, Course};
use crate::figure::graph::Link;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// Enough to compare placements.
    Quick,
    /// More passes, in which pairs are ripped up too.
    Thorough,
}

const QUICK_PASSES: usize = 2;
const THOROUGH_PASSES: usize = 4;
/// With more links, a figure is past printing. Each then looks at the states alone.
const MOST_LINKS_SEARCHED: usize = 200;
/// Two links that cost each other this much are worth ripping up together.
const CONFLICT: f64 = 0.4;
const MOST_CONFLICTS: usize = 12;

/// A strand with its labels.
#[derive(Clone, Copy)]
struct Laid {
    strand: Strand,
    labels: [Label; 2],
    bounds: Area,
    /// What it costs whatever the other links do.
    own_cost: f64,
}

impl Laid {
    fn labels(&self) -> impl Iterator<Item = Area> {
        self.labels[..self.strand.curves().len()]
            .iter()
            .map(|label| label.area)
    }

    /// What another strand costs for its curves' sake.
    fn strand_cost(&self, strand: &Strand) -> f64 {
        if !self.bounds.is_within(DOUBTFUL, strand.bounds) {
            return 0.0;
        }
        let mut cost = self.strand.meeting_cost(strand);
        for curve in strand.curves() {
            cost += self.strand.run_cost(curve);
            cost += self
                .labels()
                .map(|label| labels::edge_cost(label, curve))
                .sum::<f64>();
        }
        cost
    }

    /// What another link's label costs.
    fn label_cost(&self, label: Area) -> f64 {
        if !self.bounds.is_within(DOUBTFUL, label) {
            return 0.0;
        }
        let by_curves = self
            .strand
            .curves()
            .iter()
            .map(|curve| labels::edge_cost(label, curve));
        by_curves
            .chain(self.labels().map(|own| labels::label_cost(label, own)))
            .sum()
    }

    fn conflict(&self, other: &Laid) -> f64 {
        self.strand_cost(&other.strand)
            + other
                .labels()
                .map(|label| self.label_cost(label))
                .sum::<f64>()
    }
}

struct Router<'a> {
    scene: &'a Scene<'a>,
    links: Vec<Link>,
    laid: Vec<Option<Laid>>,
}

/// `hints` are courses to begin with, for the first links.
pub(crate) fn route(scene: Scene, links: Vec<Link>, hints: &[Course], effort: Effort) -> Figure {
    let mut figure = if links.len() > MOST_LINKS_SEARCHED {
        let hasty = links
            .iter()
            .map(|&link| cheapest(&scene, link, &hasty_courses(link), &[]).1);
        unplaced_figure(&scene, hasty)
    } else {
        let mut router = Router {
            scene: &scene,
            laid: vec![None; links.len()],
            links,
        };
        router.search(hints, effort);
        let (cost, crowding) = router.costs();
        Figure {
            cost,
            crowding,
            ..unplaced_figure(&scene, router.laid.iter().flatten().copied())
        }
    };
    figure.places = scene.places;
    figure.start_arrows = scene.start_arrows;
    figure
}

fn hasty_courses(link: Link) -> Vec<[Course; 2]> {
    if link.is_loop() {
        all_courses(link)
    } else {
        rough_courses(link)
            .take(3)
            .map(|course| [course; 2])
            .collect()
    }
}

fn unplaced_figure(scene: &Scene, all: impl Iterator<Item = Laid>) -> Figure {
    let mut routes = vec![None; scene.graph.edges.len()];
    for Laid { strand, labels, .. } in all {
        for (side, edge) in strand.link.edges().enumerate() {
            routes[edge] = Some(Route {
                course: strand.courses[side],
                curve: strand.curves()[side],
                label: labels[side],
            });
        }
    }
    Figure {
        outline: scene.graph.outline,
        unit: scene.unit,
        places: Vec::new(),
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
    fn search(&mut self, hints: &[Course], effort: Effort) {
        let span =
            |link: Link| (self.scene.places[link.from] - self.scene.places[link.to]).length();
        let mut order: Vec<_> = (0..self.links.len()).collect();
        order.sort_by(|&a, &b| span(self.links[a]).total_cmp(&span(self.links[b])));
        for &link in order.iter().filter(|&&link| link < hints.len()) {
            self.lay(link, &[[hints[link]; 2]]);
        }
        let is_thorough = effort == Effort::Thorough;
        for _ in 0..if is_thorough {
            THOROUGH_PASSES
        } else {
            QUICK_PASSES
        } {
            let mut has_changed = false;
            for &link in &order {
                let before = self.laid[link].map(|laid| (laid.strand.courses, laid.own_cost));
                self.reroute(link);
                has_changed |=
                    before != self.laid[link].map(|laid| (laid.strand.courses, laid.own_cost));
            }
            if is_thorough {
                has_changed |= self.settle_conflicts();
            }
            if !has_changed {
                break;
            }
        }
    }

    /// Returns what the link then costs.
    fn lay(&mut self, link: usize, courses: &[[Course; 2]]) -> f64 {
        self.laid[link] = None;
        let others: Vec<_> = self.laid.iter().flatten().collect();
        let (cost, laid) = cheapest(self.scene, self.links[link], courses, &others);
        self.laid[link] = Some(laid);
        cost
    }

    fn reroute(&mut self, link: usize) -> f64 {
        // The present course goes first, so that most others are soon seen to cost more.
        let present = self.laid[link].map(|laid| laid.strand.courses);
        let courses: Vec<_> = present
            .into_iter()
            .chain(all_courses(self.links[link]))
            .collect();
        self.lay(link, &courses)
    }

    /// Returns what that saves.
    fn rip_up(&mut self, link: usize) -> f64 {
        let Some(laid) = self.laid[link].take() else {
            return 0.0;
        };
        laid.own_cost
            + self
                .laid
                .iter()
                .flatten()
                .map(|other| other.conflict(&laid))
                .sum::<f64>()
    }

    /// Each pair of links with what they cost each other.
    fn conflicts(&self) -> Vec<(f64, usize, usize)> {
        let mut conflicts = Vec::new();
        for (first, one) in self.laid.iter().enumerate() {
            for (second, other) in self.laid[..first].iter().enumerate() {
                if let (Some(one), Some(other)) = (one, other) {
                    conflicts.push((one.conflict(other), first, second));
                }
            }
        }
        conflicts
    }

    /// Returns whether anything was gained.
    fn settle_conflicts(&mut self) -> bool {
        const LEAST_GAIN: f64 = 0.01;
        let mut conflicts = self.conflicts();
        conflicts.retain(|&(cost, ..)| cost > CONFLICT);
        conflicts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut has_gained = false;
        for &(_, one, other) in conflicts.iter().take(MOST_CONFLICTS) {
            for (first, second) in [(one, other), (other, one)] {
                let before = (self.laid[first], self.laid[second]);
                let saved = self.rip_up(first) + self.rip_up(second);
                if self.reroute(first) + self.reroute(second) < saved - LEAST_GAIN {
                    has_gained = true;
                } else {
                    (self.laid[first], self.laid[second]) = before;
                }
            }
        }
        has_gained
    }

    /// The whole cost, and the part that more room might save.
    fn costs(&self) -> (f64, f64) {
        let all: Vec<_> = self.laid.iter().flatten().collect();
        let mut cost: f64 = self.conflicts().iter().map(|&(cost, ..)| cost).sum();
        let mut fixed = 0.0;
        for (index, laid) in all.iter().enumerate() {
            cost += laid.own_cost;
            fixed += laid.strand.own_cost;
            fixed += all[..index]
                .iter()
                .map(|other| other.strand.meeting_cost(&laid.strand))
                .sum::<f64>();
        }
        (cost, cost - fixed)
    }
}

/// The cheapest of the courses, with its cost.
fn cheapest(scene: &Scene, link: Link, courses: &[[Course; 2]], others: &[&Laid]) -> (f64, Laid) {
    let ends = [scene.places[link.from], scene.places[link.to]];
    let mut best: Option<(f64, Laid)> = None;
    'courses: for &courses in courses {
        let ceiling = best.as_ref().map_or(f64::MAX, |(cost, _)| *cost);
        if courses[0] == courses[1] && Strand::least_cost(link, courses[0]) >= ceiling {
            continue;
        }
        let strand = Strand::new(link, ends, courses, scene.graph.outline);
        let mut own_cost = scene.strand_cost(&strand);
        let mut cost = own_cost;
        for other in others {
            if cost >= ceiling {
                continue 'courses;
            }
            cost += other.strand_cost(&strand);
        }
        let mut labels: Vec<Label> = Vec::new();
        for _ in link.edges() {
            let Some((label, own, foreign)) =
                cheapest_label(scene, &strand, &labels, others, ceiling - cost)
            else {
                continue 'courses;
            };
            labels.push(label);
            own_cost += own;
            cost += own + foreign;
        }
        let bounds = labels
            .iter()
            .fold(strand.bounds, |bounds, label| bounds.union(label.area));
        best = Some((
            cost,
            Laid {
                strand,
                labels: [labels[0], labels[labels.len() - 1]],
                bounds,
                own_cost,
            },
        ));
    }
    best.expect("the first course has no ceiling")
}

/// The label of the strand's next edge, after those in `earlier`, with its own cost and its cost
/// among the other links. `None` if those reach `ceiling`.
fn cheapest_label(
    scene: &Scene,
    strand: &Strand,
    earlier: &[Label],
    others: &[&Laid],
    mut ceiling: f64,
) -> Option<(Label, f64, f64)> {
    let side = earlier.len();
    let edge = strand.link.edges().nth(side)?;
    let (curve, twin) = (&strand.curves()[side], strand.curves().get(1 - side));
    let mut best = None;
    for (label, mut own) in labels::spots(
        scene,
        strand.courses[side],
        curve,
        scene.graph.edges[edge].label_size,
    ) {
        if own >= ceiling {
            continue;
        }
        own += labels::scene_cost(scene, label.area, curve);
        own += twin.map_or(0.0, |twin| labels::edge_cost(label.area, twin));
        own += earlier
            .iter()
            .map(|other| labels::label_cost(label.area, other.area))
            .sum::<f64>();
        let foreign: f64 = others
            .iter()
            .map(|other| other.label_cost(label.area))
            .sum();
        if own + foreign < ceiling {
            ceiling = own + foreign;
            best = Some((label, own, foreign));
        }
    }
    best
}
