//! A partial assignment of states to grid cells, with approximate edge routes and their total cost.
//!
//! Routes are chosen per *link*: the one or two edges between a pair of states. Self-loops and
//! labels are ignored, since there is nearly always room for them.

use std::cell::RefCell;

use kurbo::Size;

use super::aesthetics::Aesthetics;
use super::cell::Cell;
use super::memo::{GridRoute, Memo};
use crate::figure::layout::budget::Budget;
use crate::figure::layout::flow::Flow;
use crate::figure::layout::geometry::Bend;
use crate::figure::layout::graph::{Graph, Link};

/// The data shared by all the placements that one search tries: the graph, work counters and a
/// cache of costs.
pub(super) struct Grid {
    pub state_count: usize,
    /// The connections between states: one entry for each pair of distinct states that an edge
    /// joins, in either direction.
    pub links: Vec<Link>,
    /// For each state, the indices in `links` of its connections to other states.
    pub links_at: Vec<Vec<usize>>,
    aesthetics: Aesthetics,
    /// The number of states and edges visited so far while scoring curves. Annealing uses this
    /// count to decide how long each of its runs lasts.
    pub effort: std::cell::Cell<usize>,
    /// Limits the total work of positioning a figure's states. If several searches run, they share
    /// this budget. It is charged for:
    ///
    /// - Computing the cost of a curve. This work is also added to `effort`.
    /// - Computing the cost of the state positions.
    /// - Computing a penalty that is not yet cached in `memo`.
    pub budget: Budget,
    start: Option<usize>,
    memo: RefCell<Memo>,
}

impl Grid {
    pub fn new(graph: &Graph, flow: &Flow, links: &[Link], step: Size) -> Self {
        let mut links = links.to_vec();
        links.retain(|link| !link.is_loop());
        let links_at = |state| {
            (0..links.len())
                .filter(|&link| links[link].touches(state))
                .collect()
        };
        Grid {
            state_count: graph.state_count(),
            effort: Default::default(),
            budget: graph.budget.clone(),
            start: graph.starts.first().map(|start| start.index()),
            links_at: (0..graph.state_count()).map(links_at).collect(),
            aesthetics: Aesthetics::new(graph, flow, &links, step),
            memo: RefCell::new(Memo::new(graph.outline_along(), step, graph.budget.clone())),
            links,
        }
    }

    /// Returns the cost of the state positions in `cells`, without edge routing.
    pub fn cost_of_cells(&self, cells: &[Option<Cell>]) -> f64 {
        self.budget.spend(cells.len() + 2 * self.links.len());
        self.aesthetics.cost(cells)
    }

    pub fn neighbours(&self, state: usize) -> impl Iterator<Item = usize> {
        self.links_at[state]
            .iter()
            .map(move |&link| self.links[link].other_end(state))
    }
}

#[derive(Clone)]
pub(super) struct Placement<'a> {
    pub grid: &'a Grid,
    pub cells: Vec<Option<Cell>>,
    /// The curve chosen for each pair of connected states, indexed like `Grid::links`. An entry is
    /// `None` until a curve is chosen.
    routes: Vec<Option<GridRoute>>,
    pub routing_cost: f64,
}

impl<'a> Placement<'a> {
    pub fn new(grid: &'a Grid) -> Self {
        Placement {
            grid,
            cells: vec![None; grid.state_count],
            routes: vec![None; grid.links.len()],
            routing_cost: 0.0,
        }
    }

    /// Copies `other` into `self` without allocating. The derived `clone_from` would reallocate.
    pub fn become_copy_of(&mut self, other: &Placement) {
        self.cells.copy_from_slice(&other.cells);
        self.routes.copy_from_slice(&other.routes);
        self.routing_cost = other.routing_cost;
    }

    pub fn placement_cost(&self) -> f64 {
        self.grid.cost_of_cells(&self.cells)
    }

    pub fn cost(&self) -> f64 {
        self.placement_cost() + self.routing_cost
    }

    /// Returns the cells of the placed states, translated so that the first is at the origin.
    pub fn normal_cells(&self) -> Vec<Cell> {
        let cells = self.cells.iter().flatten();
        let origin = cells.clone().next().copied().unwrap_or_default();
        cells.map(|&cell| origin.to(cell)).collect()
    }

    pub fn bends(&self) -> Vec<[Bend; 2]> {
        let memo = self.grid.memo.borrow();
        self.routes
            .iter()
            .flatten()
            .map(|route| memo.bends(route))
            .collect()
    }

    /// Returns whether `cell` is at least one grid step from every placed state.
    pub fn is_free(&self, cell: Cell) -> bool {
        !self.cells.iter().flatten().any(|other| other.crowds(cell))
    }

    /// Places `state` in `cell` without routing its edges.
    ///
    /// The new state may be in the way of a curved edge nearby. The curve of such an edge is
    /// discarded, so that the next routing can bend the edge to the other side. A pair `p → q` and
    /// `q → p` keeps its curves, because the pair already uses both sides.
    pub fn put(&mut self, state: usize, cell: Cell) {
        /// A curved one-way edge is routed again if the new state is closer than this to the
        /// curve's bounding box.
        ///
        /// `x` is the horizontal limit, in quarters of a column. `y` is the vertical limit, in
        /// quarters of a row.
        const REACH: Cell = Cell { x: 3, y: 3 };
        for link in 0..self.routes.len() {
            let is_near = |route: &GridRoute| route.is_arc && route.is_within(REACH, cell);
            if self.routes[link].as_ref().is_some_and(is_near)
                && self.grid.links[link].reverse.is_none()
            {
                self.rip_up(link);
            }
        }
        self.routing_cost += self.obstruction(state, cell);
        self.cells[state] = Some(cell);
    }

    /// Removes `state` from the grid, along with the curves of its edges.
    pub fn take(&mut self, state: usize) {
        for &link in &self.grid.links_at[state] {
            self.rip_up(link);
        }
        if let Some(cell) = self.cells[state].take() {
            self.routing_cost -= self.obstruction(state, cell);
        }
    }

    /// Removes the curve chosen for `link` (a pair of connected states), and subtracts its cost.
    pub fn rip_up(&mut self, link: usize) {
        if let Some(route) = self.routes[link].take() {
            self.routing_cost -=
                self.route_cost(link, &route, f64::MAX, &mut self.grid.memo.borrow_mut());
        }
    }

    /// Chooses the cheapest curve for each unrouted edge between placed states. Gives up and
    /// returns `false` if the routing cost reaches `ceiling`. The placement must then be discarded.
    pub fn route_all(&mut self, ceiling: f64) -> bool {
        (0..self.routes.len()).all(|link| self.routes[link].is_some() || self.route(link, ceiling))
    }

    fn route(&mut self, index: usize, ceiling: f64) -> bool {
        let link = self.grid.links[index];
        let (Some(from), Some(to)) = (self.cells[link.from], self.cells[link.to]) else {
            return true;
        };
        let mut memo = self.grid.memo.borrow_mut();
        let (mut min_cost, mut number) = (ceiling - self.routing_cost, 0);
        let mut best = None;
        while let Some(route) = memo
            .route(link, from, to, number)
            .filter(|route| route.min_cost < min_cost)
        {
            let cost = self.route_cost(index, &route, min_cost, &mut memo);
            if cost < min_cost {
                (best, min_cost) = (Some(route), cost);
            }
            number += 1;
        }
        self.routes[index] = best;
        self.routing_cost += min_cost;
        best.is_some()
    }

    /// Returns the extra routing cost of placing `state` in `cell`. This is the penalty for
    /// existing routes that would pass too close to the state.
    fn obstruction(&self, state: usize, cell: Cell) -> f64 {
        let (mut memo, is_start) = (self.grid.memo.borrow_mut(), self.grid.start == Some(state));
        self.routes
            .iter()
            .flatten()
            .map(|route| memo.state_cost(route, cell, is_start))
            .sum()
    }

    /// Returns the cost of `route`, including its conflicts with states and other routes. Stops
    /// early with a partial sum once the cost reaches `ceiling`.
    fn route_cost(&self, link: usize, route: &GridRoute, ceiling: f64, memo: &mut Memo) -> f64 {
        let (grid, mut cost) = (self.grid, route.own_cost);
        grid.effort
            .update(|effort| effort + self.cells.len() + self.routes.len());
        grid.budget.spend(self.cells.len() + self.routes.len());
        let link = grid.links[link];
        for (state, cell) in self.cells.iter().enumerate() {
            if cost >= ceiling {
                return cost;
            }
            if let Some(cell) = cell.filter(|_| !link.touches(state)) {
                cost += memo.state_cost(route, cell, grid.start == Some(state));
            }
        }
        for other in self.routes.iter().flatten() {
            if cost >= ceiling {
                break;
            }
            cost += memo.meeting_cost(route, other);
        }
        cost
    }
}
