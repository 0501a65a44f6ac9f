//! Assigns states to grid cells by beam search. Each step places one group of states (often a
//! single state), and keeps only the cheapest partial layouts.

use std::cmp::Reverse;

use super::groups::Group;
use super::placement::{Grid, Placement};
use crate::figure::layout::budget::Budget;
use crate::figure::layout::flow::Flow;

/// Searches for good placements, which assign a grid cell to every state. Returns up to `width`
/// placements, cheapest first.
///
/// The search adds the states to the grid one group at a time. A group is a single state, or
/// several states that must be placed together. Every state must belong to one of `groups`.
///
/// The search begins with the groups that contain the states in `first`.
pub(super) fn search<'a>(
    grid: &'a Grid,
    flow: &Flow,
    groups: &[Group],
    first: &[usize],
    width: usize,
    budget: &Budget,
) -> Vec<Placement<'a>> {
    let mut waiting: Vec<_> = groups.iter().map(|group| (group, group.states())).collect();
    let mut placements = vec![Placement::new(grid)];
    while let Some((index, lead)) = next_group(&waiting, &placements[0], flow, first) {
        let share = budget.share(waiting.len());
        let (group, _) = waiting.remove(index);
        placements = extended(&placements, group, lead, flow.is_trap[lead], width, &share);
    }
    placements
}

/// Chooses which group of states to add to the grid next. `waiting` lists the groups that have not
/// been added yet, each with its states.
///
/// Returns the group's index in `waiting`, and the group's *lead* state. The caller positions the
/// rest of the group relative to the lead state.
///
/// `first` lists states that should be placed early, in order. Their groups are preferred.
fn next_group(
    waiting: &[(&Group, Vec<usize>)],
    so_far: &Placement,
    flow: &Flow,
    first: &[usize],
) -> Option<(usize, usize)> {
    let members = waiting
        .iter()
        .enumerate()
        .flat_map(|(index, (_, states))| states.iter().map(move |&state| (index, state)));
    // Choose the lead state from all the states in `waiting`. That choice also decides the group.
    // Each rule breaks the ties of the rule before:
    //
    // 1. Prefer a state that is already on the grid, as a member of an earlier group. Such a state
    //    fixes where the rest of its new group must go.
    // 2. Prefer the earliest state in `first`.
    // 3. Prefer a state that is not a trap state.
    // 4. Prefer the state with the most neighbours on the grid.
    // 5. Prefer the state nearest to the start, as measured by `Flow::ranks`.
    members.min_by_key(|&(_, state)| {
        let given = first
            .iter()
            .position(|&given| given == state)
            .unwrap_or(usize::MAX);
        let placed = so_far
            .grid
            .neighbours(state)
            .filter(|&other| so_far.cells[other].is_some())
            .count();
        (
            so_far.cells[state].is_none(),
            given,
            flow.is_trap[state],
            Reverse(placed),
            flow.ranks[state],
        )
    })
}

/// Extends each partial placement with the states in `group`, and returns the `width` cheapest
/// results. Returns at least one result, even if the work budget is exhausted.
///
/// `lead` is a state in `group`. Its grid cell determines the cells of the group's other states.
fn extended<'a>(
    placements: &[Placement<'a>],
    group: &Group,
    lead: usize,
    is_trap: bool,
    width: usize,
    budget: &Budget,
) -> Vec<Placement<'a>> {
    // First, estimate the cost of each position where the states in `group` could go. A position is
    // given by the cell of one member, `lead`. The estimate leaves out the curves of the new edges,
    // because choosing curves is slow.
    //
    // Adding the curves almost never lowers the cost, so the estimate serves as a lower bound. The
    // second loop computes the full costs, and stops when the estimates become too high.
    let mut trials = Vec::new();
    let for_cells = budget.share(2);
    for placement in placements {
        if !trials.is_empty() && for_cells.is_used_up() {
            break;
        }
        let mut cells = placement.cells.clone();
        for cell in group.lead_cells(lead, placement, is_trap) {
            group.cells(lead, cell, |state, cell| {
                cells[state] = placement.cells[state].or(Some(cell))
            });
            let placement_cost = placement.grid.cost_of_cells(&cells);
            trials.push((
                placement_cost + placement.routing_cost,
                placement_cost,
                placement,
                cell,
            ));
        }
    }
    trials.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut best: Vec<(f64, Placement)> = Vec::new();
    let mut next = placements[0].clone();
    for (min_cost, placement_cost, placement, cell) in trials {
        let ceiling = best.get(width - 1).map_or(f64::MAX, |&(cost, _)| cost);
        if min_cost >= ceiling || !best.is_empty() && budget.is_used_up() {
            break;
        }
        next.become_copy_of(placement);
        group.cells(lead, cell, |state, cell| {
            if next.cells[state].is_none() {
                next.put(state, cell);
            }
        });
        if next.route_all(ceiling - placement_cost) {
            let cost = placement_cost + next.routing_cost;
            best.insert(
                best.partition_point(|&(other, _)| other <= cost),
                (cost, next.clone()),
            );
            best.truncate(width);
        }
    }
    best.into_iter().map(|(_, placement)| placement).collect()
}
