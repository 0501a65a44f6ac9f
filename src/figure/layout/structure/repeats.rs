//! Detects subgraphs that occur several times, and gives all copies the same layout.
//!
//! Only biconnected components are compared. A biconnected component is a subgraph that stays
//! connected when any one state is removed.

use std::collections::BTreeMap;

use kurbo::Point;
use petgraph::unionfind::UnionFind;

use super::skeleton::Skeleton;
use super::{LIKELY_GAIN, Pattern};
use crate::StateId;
use crate::figure::layout::flow::Flow;
use crate::figure::layout::graph::{Graph, GraphEdge, Link};
use crate::figure::layout::grid;
use crate::support::collections::Index;

/// The bonus, per edge, for drawing all the copies of a repeated subgraph in the same way. The
/// bonus is subtracted from the layout's cost.
///
/// For example, two copies of a triangle have six edges, and earn `6 × GAIN_PER_LINK`. Self-loops
/// are ignored, and `p → q` and `q → p` count as one edge.
const GAIN_PER_LINK: f64 = 2.0 * LIKELY_GAIN;

/// The edges of a subgraph as (source, target), with the subgraph's states numbered from 0. Two
/// subgraphs count as copies of each other if they have the same `Form`. Labels are ignored.
type Form = Vec<(usize, usize)>;

pub(super) fn find(skeleton: &Skeleton, links: &[Link]) -> Vec<Pattern> {
    let mut alike: BTreeMap<Form, Vec<Vec<usize>>> = BTreeMap::new();
    for members in components(skeleton, links) {
        let (form, states) = canonical(&members, skeleton);
        if states.len() == members.len() {
            alike.entry(form).or_default().push(states);
        }
    }
    let mut patterns = Vec::new();
    for copies in alike.into_values().filter(|copies| copies.len() > 1) {
        let exit = copies.iter().find_map(|states| exit(states, skeleton));
        let template = template(&copies[0], exit, skeleton);
        patterns.extend(copies.iter().map(|states| {
            Pattern {
                positions: states
                    .iter()
                    .copied()
                    .zip(template.iter().copied())
                    .collect(),
                bends: Vec::new(),
                gain_per_link: GAIN_PER_LINK,
            }
        }));
    }
    patterns
}

/// Returns the biconnected components that have at least three states. Trap states are ignored.
///
/// Each component lists its states in breadth-first order from the automaton's start states. The
/// first state in the list is treated as the component's entry.
fn components(skeleton: &Skeleton, links: &[Link]) -> Vec<Vec<usize>> {
    let is_trap = &skeleton.flow.is_trap;
    let links: Vec<_> = links
        .iter()
        .filter(|link| !link.is_loop() && !is_trap[link.from] && !is_trap[link.to])
        .collect();
    // Find the biconnected components. Two edges that share a state are in the same component if
    // their other ends stay connected when that state is removed.
    let mut components = UnionFind::<usize>::new(links.len());
    for state in 0..skeleton.state_count() {
        let mut joined = UnionFind::<usize>::new(skeleton.state_count());
        for link in links.iter().filter(|link| !link.touches(state)) {
            joined.union(link.from, link.to);
        }
        let mut first_links = BTreeMap::new();
        for (index, link) in links
            .iter()
            .enumerate()
            .filter(|(_, link)| link.touches(state))
        {
            components.union(
                index,
                *first_links
                    .entry(joined.find(link.other_end(state)))
                    .or_insert(index),
            );
        }
    }
    let members = |component: usize| {
        let has = |state: &usize| {
            (0..links.len())
                .any(|index| links[index].touches(*state) && components.find(index) == component)
        };
        skeleton
            .order
            .iter()
            .copied()
            .filter(has)
            .collect::<Vec<_>>()
    };
    let all = (0..links.len())
        .filter(|&index| components.find(index) == index)
        .map(members);
    all.filter(|members| members.len() > 2).collect()
}

/// Describes a subgraph in a standard form, so that copies of the subgraph can be recognized.
/// `members` lists the subgraph's states. Only the states reachable from `members[0]` are
/// described.
///
/// Returns the standard form and a list of those states. The form identifies each state by its
/// index in the list. So if two subgraphs have the same form, the states at the same index
/// correspond to each other.
fn canonical(members: &[usize], skeleton: &Skeleton) -> (Form, Vec<usize>) {
    let mut states = skeleton.breadth_first(members[0], |state| members.contains(&state));
    // Order the states by their place in the graph, so that copies are numbered alike.
    states.sort_by_key(|&state| (state != members[0], skeleton.flow.ranks[state]));
    let indices = || 0..states.len();
    let pairs = indices().flat_map(|from| indices().map(move |to| (from, to)));
    (
        pairs
            .filter(|&(from, to)| skeleton.has_edge(states[from], states[to]))
            .collect(),
        states,
    )
}

/// Returns the index in `states` of the subgraph's exit: the last state with an edge that leaves
/// the subgraph. Edges to trap states are ignored, and `states[0]` is never chosen.
fn exit(states: &[usize], skeleton: &Skeleton) -> Option<usize> {
    let leads_on = |&index: &usize| {
        skeleton.outs[states[index]]
            .iter()
            .any(|out| !states.contains(&out.to) && !skeleton.flow.is_trap[out.to])
    };
    (1..states.len()).rfind(leads_on)
}

/// Lays out the subgraph `states` on its own, and returns the position of each state. Prefers a
/// layout with `states[0]` at the far left and `states[exit]` at the far right of the same row.
fn template(states: &[usize], exit: Option<usize>, skeleton: &Skeleton) -> Vec<Point> {
    let index = |state: StateId| {
        states
            .iter()
            .position(|&own| own == state.index())
            .map(StateId::new)
    };
    let edges = skeleton.graph.edges.iter().filter_map(|edge| {
        Some(GraphEdge {
            from: index(edge.from)?,
            to: index(edge.to)?,
            ..*edge
        })
    });
    let graph = Graph {
        starts: vec![StateId::new(0)],
        accepting: (0..states.len()).map(|index| Some(index) == exit).collect(),
        edges: edges.collect(),
        pairs: None,
        ..skeleton.graph.clone()
    };
    let mut proposals = grid::search(&graph, &Flow::new(&graph), &graph.links(&[]));
    let is_level = |positions: &[Point]| {
        let (entry, exit) = (positions[0], positions[exit.unwrap_or(0)]);
        entry.y == exit.y
            && (entry == exit
                || positions
                    .iter()
                    .all(|position| (entry.x..=exit.x).contains(&position.x)))
    };
    let chosen = proposals
        .iter()
        .position(|proposal| is_level(&proposal.positions));
    proposals.swap_remove(chosen.unwrap_or(0)).positions
}
