//! Detects well-known structures in an automaton, and positions their states as a textbook would. A
//! structure may cover only part of the automaton. The grid search then places the other states.
//!
//! The submodule `skeleton` provides adjacency lists. Each of the others detects one structure:
//!
//! - `product`: a product of two automata, drawn as a grid.
//! - `ring`: a nearly complete subgraph, drawn as a circle.
//! - `thompson`: an NFA built by Thompson's construction.
//! - `tree`: a tree, drawn with one column per depth.
//! - `mirror`: a symmetry, drawn as two mirror-image halves.
//! - `repeats`: several copies of one subgraph, all drawn alike.

mod mirror;
mod product;
mod repeats;
mod ring;
mod skeleton;
mod thompson;
mod tree;

use kurbo::Point;
use skeleton::Skeleton;

use super::flow::Flow;
use super::geometry::Bend;
use super::graph::{Graph, Link, PAGE_WIDTH};
use super::grid::Group;

/// The bonus, per edge, for drawing a structure in its textbook form when the structure cannot be a
/// coincidence. A Thompson NFA is an example. The bonus is subtracted from the layout's cost, and
/// is large enough to beat tidier layouts that hide the structure.
///
/// Only edges inside the structure count. Self-loops are ignored, and `p → q` and `q → p` count as
/// one edge.
const CERTAIN_GAIN: f64 = 4.0;
/// The bonus, per edge, for drawing a structure in its textbook form when the structure may be a
/// coincidence. For example, some states may roughly form a tree by chance. The bonus is small, so
/// it only decides between layouts of similar cost.
///
/// As with [`CERTAIN_GAIN`], only edges inside the structure count, and opposite edges count as
/// one.
const LIKELY_GAIN: f64 = 0.7;

/// A detected subgraph, such as a tree, whose states have fixed positions relative to each other.
struct Pattern {
    /// Each state and its relative position, in grid steps.
    positions: Vec<(usize, Point)>,
    /// The edges whose shape is fixed, each with its bend. The router chooses the other bends.
    bends: Vec<(usize, Bend)>,
    /// The bonus for a layout that shows this pattern. It is subtracted from the layout's cost once
    /// for each pair of connected states in the pattern.
    gain_per_link: f64,
}

/// A shape detected in the automaton, such as a tree or a symmetry, expressed as constraints on the
/// positions of its states.
pub(crate) struct Structure {
    pub groups: Vec<Group>,
    /// The amount subtracted from the cost of a layout that shows this structure.
    pub gain: f64,
    /// Whether the automaton must be drawn as this structure, with no other layouts tried.
    ///
    /// A structure consists of one or more detected subgraphs, such as two trees. The structure is
    /// decisive if both of these conditions hold:
    ///
    /// - Together, the subgraphs cover all states except trap states.
    /// - Each subgraph matches its shape too well to be a coincidence, and so earns
    ///   [`CERTAIN_GAIN`].
    pub is_decisive: bool,
    bends: Vec<(usize, Bend)>,
}

impl Structure {
    /// Merges the detected subgraphs in `patterns`, such as trees, into one set of constraints on
    /// state positions. Returns `None` if `patterns` is empty.
    fn from_patterns(patterns: Vec<Pattern>, skeleton: &Skeleton, links: &[Link]) -> Option<Self> {
        let mut structure = Structure {
            groups: Vec::new(),
            gain: 0.0,
            is_decisive: true,
            bends: Vec::new(),
        };
        let mut is_bound = skeleton.flow.is_trap.clone();
        for pattern in patterns {
            let has = |state| pattern.positions.iter().any(|&(member, _)| member == state);
            let inner = links
                .iter()
                .filter(|link| !link.is_loop() && has(link.from) && has(link.to));
            structure.gain += pattern.gain_per_link * inner.count() as f64;
            structure.is_decisive &= pattern.gain_per_link >= CERTAIN_GAIN;
            for &(state, _) in &pattern.positions {
                is_bound[state] = true;
            }
            structure.bends.extend(pattern.bends);
            structure.groups.push(Group::Rigid(pattern.positions));
        }
        structure.is_decisive &= !is_bound.contains(&false);
        (!structure.groups.is_empty()).then_some(structure)
    }

    /// Returns a copy of `links` with this structure's fixed curves filled in. A link holds the
    /// edges between one pair of states, and `Link::bends` holds their curves.
    ///
    /// For example, a Thompson NFA has fixed arcs for the ε-edges that skip or repeat a starred
    /// expression. Its other edges are fixed as straight lines. The router later chooses every
    /// curve that is not fixed.
    pub(super) fn with_fixed_bends(&self, links: &[Link]) -> Vec<Link> {
        let bend = |edge| {
            self.bends
                .iter()
                .find(|(own, _)| *own == edge)
                .map(|&(_, bend)| bend)
        };
        let fixed =
            |link: &Link| Some([bend(link.edge)?, bend(link.reverse.unwrap_or(link.edge))?]);
        links
            .iter()
            .map(|link| Link {
                bends: fixed(link),
                ..*link
            })
            .collect()
    }
}

/// Returns the shapes detected in `graph`, such as a tree or a symmetry. They are alternatives: the
/// caller tries a separate layout for each.
pub(super) fn find(graph: &Graph, flow: &Flow, links: &[Link]) -> Vec<Structure> {
    // Shapes such as trees and grids need room, so do not look for them if the page is narrower
    // than the default.
    if graph.page_width < PAGE_WIDTH {
        return Vec::new();
    }
    let skeleton = Skeleton::new(graph, flow);
    let rigid = patterns(
        &skeleton,
        &[ring::find, product::find, thompson::find, tree::find],
    );
    let mut structures = Vec::from_iter(Structure::from_patterns(rigid, &skeleton, links));
    if structures.iter().all(|structure| !structure.is_decisive) {
        structures.extend(Structure::from_patterns(
            product::by_names(&skeleton),
            &skeleton,
            links,
        ));
        structures.extend(mirror::find(&skeleton));
        structures.extend(Structure::from_patterns(
            repeats::find(&skeleton, links),
            &skeleton,
            links,
        ));
    }
    structures
}

/// Finds the parts of the automaton that have a well-known shape, so that Graphviz can be told to
/// show that shape. Each returned group lists some states and constrains their positions.
///
/// The result is the first of these that applies:
///
/// 1. One group for each product automaton, Thompson NFA or tree in the graph. Only clear matches
///    count, since a rough match may have arisen by chance.
/// 2. Groups that pair each state with its mirror image, if the automaton splits into two symmetric
///    halves.
/// 3. An empty list.
pub(crate) fn evident_groups(graph: &Graph, flow: &Flow) -> Vec<Group> {
    if graph.state_count() == 0 {
        return Vec::new();
    }
    let skeleton = Skeleton::new(graph, flow);
    let mut patterns = patterns(&skeleton, &[product::find, thompson::find, tree::find]);
    patterns.retain(|pattern| pattern.gain_per_link >= CERTAIN_GAIN);
    if patterns.is_empty() {
        return mirror::find(&skeleton)
            .map(|mirror| mirror.groups)
            .filter(|groups| mirror::has_halves_apart(groups, flow))
            .unwrap_or_default();
    }
    patterns
        .into_iter()
        .map(|pattern| Group::Rigid(pattern.positions))
        .collect()
}

/// A function that finds one known shape, such as a tree, in the graph. It must avoid the states
/// marked in its `&[bool]` argument, which already belong to other shapes.
type Finder = fn(&Skeleton, &[bool]) -> Option<Pattern>;

/// Runs each shape detector in `finders` until it finds nothing more, and returns all the subgraphs
/// found. The states of one subgraph are excluded from the later searches.
fn patterns(skeleton: &Skeleton, finders: &[Finder]) -> Vec<Pattern> {
    let mut is_taken = vec![false; skeleton.state_count()];
    let mut patterns = Vec::new();
    for find in finders {
        while let Some(pattern) = find(skeleton, &is_taken) {
            for &(state, _) in &pattern.positions {
                is_taken[state] = true;
            }
            patterns.push(pattern);
        }
    }
    patterns
}
