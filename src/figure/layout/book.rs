//! The default, textbook-style layout.
//!
//! The layout first searches for good ways to place the states on a grid. Some searches keep a
//! well-known shape, such as a tree, in its standard arrangement. Another search may put any state
//! anywhere. The edges of the best placements are then routed, that is, given their curves.
//!
//! Each resulting figure has a *cost*, a penalty for flaws such as long or crossing edges. The
//! figure with the lowest cost is returned.

use kurbo::Point;

use super::arrangement::Arrangement;
use super::flow::{Flow, edges_around_choices};
use super::geometry::Bend;
use super::graph::{Graph, Link};
use super::grid::Proposal;
use super::routing::ROUTING_BUDGET;
use super::spread::Plan;
use super::{fixed, grid, spacing, structure};

/// A graph with more states than this gets a simple layered layout. The search for state positions
/// gives poor results on such large graphs.
const MAX_SEARCHED_STATES: usize = 120;
/// A graph with more edges than this gets a simple layout, with one column per distance from the
/// start state.
const MAX_SEARCHED_EDGES: usize = 300;
/// The search for state positions stops after about this much work. One unit of the
/// [`Budget`](super::Budget) is one visit to a state or an edge.
const SEARCH_BUDGET: u64 = 14_000_000;
/// The search's work limit for a dense graph, in budget units. It is lower because edges cross in
/// every placement of a dense graph, so a longer search gains little.
const DENSE_SEARCH_BUDGET: u64 = 5_000_000;
/// A graph counts as dense if it has more edges per state than this, excluding self-loops.
const MAX_SPARSE_DEGREE: usize = 2;
/// Roughly the total number of edges to route when comparing placements of the states. Routing is
/// slow, so at most `ceil(ROUTED_EDGES / edges)` placements are compared. For example, a graph with
/// 20 edges gets at most 3 placements.
const ROUTED_EDGES: usize = 60;
/// A candidate placement of the states is discarded if its estimated cost exceeds the best estimate
/// by more than this. Estimates are rarely wrong by a larger amount.
const MAX_EXTRA_COST: f64 = 5.0;
/// A placement of the states may be tried with both a compact and a wide spacing of its rows and
/// columns. This penalty is added to the wide version, so that the compact one is preferred.
const LOOSER_SPACING_COST: f64 = 1.0;
/// Each candidate layout first has its edges routed by a quick method. A layout is dropped if its
/// cost at that stage exceeds the lowest cost by more than this.
const MAX_EXTRA_ROUTED_COST: f64 = 1.5;
/// At most this many candidate layouts get the slow, thorough routing of their edges.
const MAX_FINALISTS: usize = 2;

/// A candidate layout: state positions with one choice of row and column spacing. Its edges are not
/// routed yet.
struct Trial<'a> {
    plan: Plan<'a>,
    placement_cost: f64,
}

fn is_searched(graph: &Graph) -> bool {
    (1..=MAX_SEARCHED_STATES).contains(&graph.state_count())
        && graph.edges.len() <= MAX_SEARCHED_EDGES
}

/// Lays out the states, edges and labels of `graph`.
pub(crate) fn book(graph: &Graph) -> Arrangement {
    if !is_searched(graph) {
        return fixed::in_layers(graph);
    }
    let proposals = best_proposals(graph);
    let graph = &graph.with_budget(ROUTING_BUDGET);
    let mut routed = Vec::new();
    for mut trial in trials(graph, proposals) {
        let (spread, routing_cost) = trial.plan.best_spread();
        routed.push((trial.placement_cost + routing_cost, spread, trial));
        if graph.budget.is_used_up() {
            break;
        }
    }
    routed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let ceiling = routed[0].0 + MAX_EXTRA_ROUTED_COST;
    let finalists = routed
        .iter()
        .take(if graph.budget.is_used_up() {
            1
        } else {
            MAX_FINALISTS
        })
        .filter(|(cost, ..)| *cost <= ceiling);
    let finished = finalists.map(|(_, spread, trial)| {
        let arrangement = trial.plan.finished(*spread);
        (trial.placement_cost + arrangement.cost, arrangement)
    });
    finished
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .expect("the search finds a placement")
        .1
}

/// Returns a position for each state of `graph`, without laying out the edges. A distance of 1 is
/// the usual distance between neighbouring states.
///
/// Like [`book`], this function searches for several placements of the states. `book` then compares
/// the placements by routing the edges. This function just takes the placement with the lowest
/// estimated cost.
pub(crate) fn book_positions(graph: &Graph) -> Vec<Point> {
    if is_searched(graph) {
        trials(graph, best_proposals(graph))
            .swap_remove(0)
            .plan
            .positions
    } else {
        fixed::layered_plan(graph).positions
    }
}

/// Searches for placements of the states, and returns the few that are good enough to have their
/// edges routed. They are sorted by estimated cost, lowest first. The result is never empty.
fn best_proposals(graph: &Graph) -> Vec<(Proposal, Vec<Link>)> {
    let edges = graph
        .edges
        .iter()
        .filter(|edge| edge.from != edge.to)
        .count();
    let is_dense = edges > MAX_SPARSE_DEGREE * graph.state_count();
    let budget = if is_dense {
        DENSE_SEARCH_BUDGET
    } else {
        SEARCH_BUDGET
    };
    let mut proposals = proposals(&graph.with_budget(budget));
    proposals.sort_by(|a, b| a.0.rough_cost.total_cmp(&b.0.rough_cost));
    let ceiling = proposals[0].0.rough_cost + MAX_EXTRA_COST;
    proposals.retain(|(proposal, _)| proposal.rough_cost <= ceiling);
    proposals.truncate(ROUTED_EDGES.div_ceil(graph.edges.len().max(1)));
    proposals
}

/// Returns the candidate layouts whose edges will be routed. Each combines a proposed placement of
/// the states with one spacing of the rows and columns.
fn trials(graph: &Graph, proposals: Vec<(Proposal, Vec<Link>)>) -> Vec<Trial<'_>> {
    // The edges' bends were chosen for a figure that runs left to right. A right-to-left figure is
    // made by reflecting that figure in a vertical line. A top-to-bottom figure is made by
    // reflecting it in a diagonal. A reflection turns a clockwise curve into a counterclockwise
    // one, so each bend must be flipped.
    let turned = |bends: [Bend; 2]| {
        if graph.direction.is_mirrored() {
            bends.map(Bend::mirrored)
        } else {
            bends
        }
    };
    let mut trials = Vec::new();
    for (proposal, links) in proposals {
        for (rank, spacing) in spacing::spacings(graph, &proposal.positions)
            .into_iter()
            .enumerate()
        {
            let plan = Plan {
                graph,
                links: links
                    .iter()
                    .map(|&link| Link {
                        bends: link.bends.map(turned),
                        ..link
                    })
                    .collect(),
                positions: spacing
                    .positions
                    .into_iter()
                    .map(|position| graph.direction.apply(position))
                    .collect(),
                unit: spacing.unit,
                hints: proposal.bends.iter().copied().map(turned).collect(),
            };
            trials.push(Trial {
                plan,
                placement_cost: proposal.cost + LOOSER_SPACING_COST * rank as f64,
            });
        }
    }
    trials
}

/// Searches for good placements of the states. Each placement is returned with the graph's edges,
/// grouped by the pair of states that they join.
///
/// This function first looks for *structures*: well-known shapes that textbooks draw in a standard
/// way. For example, a product automaton is drawn as a grid. One search runs for each structure,
/// with the structure's states held in the standard arrangement. Usually an unconstrained search
/// runs as well.
fn proposals(graph: &Graph) -> Vec<(Proposal, Vec<Link>)> {
    let flow = Flow::new(graph);
    let links = graph.links(&edges_around_choices(graph, &flow));
    let structures = structure::find(graph, &flow, &links);
    let mut proposals = Vec::new();
    for structure in &structures {
        let links = structure.with_fixed_bends(&links);
        for mut proposal in grid::search_with(&structure.groups, graph, &flow, &links) {
            proposal.cost -= structure.gain;
            proposal.rough_cost -= structure.gain;
            proposals.push((proposal, links.clone()));
        }
    }
    // Also search for a layout that ignores the structures, and places each state freely. Skip
    // this if the whole automaton, apart from trap states, has an unmistakable shape such as a
    // Thompson NFA.
    if !structures.iter().any(|structure| structure.is_decisive) {
        proposals.extend(
            grid::search(graph, &flow, &links)
                .into_iter()
                .map(|proposal| (proposal, links.clone())),
        );
    }
    proposals
}
