//! Places states on a grid of rows and columns, for a figure that runs left to right.
//!
//! A *placement* assigns a grid cell to each state. Its cost is the sum of the penalties for the
//! states' positions and the estimated penalties for the edges. The submodules are:
//!
//! - `cell` and `placement`: define grid coordinates and placements.
//! - `aesthetics`: computes the penalties for the states' positions.
//! - `memo`: caches the edges' curves and penalties.
//! - `beam`: builds good placements by beam search.
//! - `groups`: lets the beam search place several states together, for example as a tree.
//! - `anneal`: improves placements by simulated annealing.
//! - `moves`: makes the random changes that annealing tries.

mod aesthetics;
mod anneal;
mod beam;
mod cell;
mod groups;
mod memo;
mod moves;
mod placement;

use cell::Cell;
pub(crate) use groups::Group;
use kurbo::Point;
use placement::{Grid, Placement};

use super::flow::Flow;
use super::geometry::Bend;
use super::graph::{Graph, Link};
use super::spacing;

/// Annealing stops after about `EFFORT_PER_LINK × (pairs of connected states)` units of work in
/// total. One unit is one visit to a state or an edge.
const EFFORT_PER_LINK: usize = 190_000;
/// Makes the beam search narrower for larger graphs: `beam width = BEAM_AREA / state count`,
/// clamped to `BEAM_WIDTHS`.
const BEAM_AREA: usize = 150;
/// The minimum and maximum beam width: the number of partial placements that the search keeps.
const BEAM_WIDTHS: std::ops::RangeInclusive<usize> = 3..=30;
/// The maximum number of placements that a search returns.
const MAX_PLACEMENTS: usize = 8;
/// A placement of the states is dropped if it costs more than `lowest cost + MAX_EXTRA_COST`.
///
/// These costs leave out self-loops and labels. A slightly worse placement may therefore turn out
/// best once loops and labels are added. A placement beyond this margin rarely does.
const MAX_EXTRA_COST: f64 = 3.0;

/// A candidate result of the search: a position for every state, with estimated costs.
pub(super) struct Proposal {
    /// The position of each state, in grid steps.
    pub positions: Vec<Point>,
    /// The edge shapes that the search chose. There is one entry per pair of connected states, with
    /// one shape for each direction. Self-loops are not included.
    pub bends: Vec<[Bend; 2]>,
    /// The cost of the state positions, without edge routing.
    pub cost: f64,
    /// `cost` plus the estimated cost of routing the edges.
    pub rough_cost: f64,
}

/// Searches for good state positions, allowing any state to go in any grid cell. Returns the best
/// few results, lowest cost first.
pub(super) fn search(graph: &Graph, flow: &Flow, links: &[Link]) -> Vec<Proposal> {
    let grid = Grid::new(graph, flow, links, spacing::cell_size(graph));
    let groups: Vec<_> = (0..graph.state_count()).map(Group::Free).collect();
    // Run two beam searches, which place the states in different orders:
    //
    // - The first search begins with the states on the longest path to an accepting state.
    // - The second search has no fixed order. At each step, it prefers the state with the most
    //   neighbours already on the grid.
    let mut placements = beam::search(
        &grid,
        flow,
        &groups,
        &flow.main_states(),
        beam_width(&grid),
        &graph.budget.share(3),
    );
    placements.extend(beam::search(
        &grid,
        flow,
        &groups,
        &[],
        beam_width(&grid),
        &graph.budget.share(2),
    ));
    keep_best(&mut placements);
    let annealed = anneal::improved(
        &placements,
        EFFORT_PER_LINK * grid.links.len(),
        graph.budget.left(),
    );
    placements.extend(annealed);
    proposals(placements, &groups)
}

/// Returns the best few placements that satisfy the constraints in `groups`, cheapest first.
pub(super) fn search_with(
    groups: &[Group],
    graph: &Graph,
    flow: &Flow,
    links: &[Link],
) -> Vec<Proposal> {
    let grid = Grid::new(graph, flow, links, spacing::cell_size(graph));
    let bound: Vec<_> = groups.iter().flat_map(Group::states).collect();
    let free = (0..graph.state_count()).filter(|state| !bound.contains(state));
    let groups: Vec<_> = groups
        .iter()
        .cloned()
        .chain(free.map(Group::Free))
        .collect();
    let starts: Vec<_> = graph
        .starts
        .iter()
        .take(1)
        .map(|start| start.index())
        .collect();
    proposals(
        beam::search(
            &grid,
            flow,
            &groups,
            &starts,
            2 * beam_width(&grid),
            &graph.budget.share(3),
        ),
        &groups,
    )
}

fn beam_width(grid: &Grid) -> usize {
    (BEAM_AREA / grid.state_count).clamp(*BEAM_WIDTHS.start(), *BEAM_WIDTHS.end())
}

fn proposals(mut placements: Vec<Placement>, groups: &[Group]) -> Vec<Proposal> {
    keep_best(&mut placements);
    let ceiling = placements[0].cost() + MAX_EXTRA_COST;
    let good = placements
        .iter()
        .filter(|placement| placement.cost() <= ceiling);
    let proposal = |placement: &Placement| Proposal {
        positions: positions(placement, groups),
        bends: placement.bends(),
        cost: placement.placement_cost(),
        rough_cost: placement.cost(),
    };
    good.map(proposal).collect()
}

/// Converts the grid cells in `placement` to positions, measured in columns and rows.
///
/// A `Group::Rigid` arranges its states in an exact shape, such as a circle. `placement` holds only
/// a rounded version of that shape, because cells have integer coordinates. This function restores
/// the exact shape.
fn positions(placement: &Placement, groups: &[Group]) -> Vec<Point> {
    let mut positions: Vec<_> = placement
        .cells
        .iter()
        .flatten()
        .map(|cell| cell.position())
        .collect();
    for group in groups {
        if let Group::Rigid(members) = group {
            let shift = positions[members[0].0] - members[0].1;
            for &(state, position) in members {
                positions[state] = position + shift;
            }
        }
    }
    positions
}

/// Sorts the placements by cost, and keeps at most `MAX_PLACEMENTS`. A placement is dropped if it
/// is only a shifted or upside-down copy of a cheaper one.
fn keep_best(placements: &mut Vec<Placement>) {
    placements.sort_by_cached_key(|placement| (placement.cost() * 1e6).round() as i64);
    let mut seen: Vec<Vec<Cell>> = Vec::new();
    placements.retain(|placement| {
        let cells = placement.normal_cells();
        let flipped: Vec<_> = cells
            .iter()
            .map(|cell| Cell::new(cell.x, -cell.y))
            .collect();
        let is_new =
            seen.len() < MAX_PLACEMENTS && !seen.contains(&cells) && !seen.contains(&flipped);
        if is_new {
            seen.push(cells);
        }
        is_new
    });
}
