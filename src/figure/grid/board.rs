//! A placement in the making, with its edges roughly routed, and a running total of its cost.
//! Loops and labels are left out, since there is nearly always room for them.

use std::rc::Rc;

use super::cell::Cell;
use super::habits::Habits;
use crate::figure::Bearing;
use crate::figure::flow::Flow;
use crate::figure::geometry::{Area, Course, Outline, Point};
use crate::figure::graph::{Graph, Link};
use crate::figure::routing::{Strand, rough_courses};

/// What all boards of one search share.
pub(super) struct Setting {
    pub state_count: usize,
    /// Without the loops.
    pub links: Vec<Link>,
    /// For each state, the places of its links.
    pub links_at: Vec<Vec<usize>>,
    pub habits: Habits,
    /// How many states and links have been looked at so far.
    pub effort: std::cell::Cell<usize>,
    start: Option<usize>,
    outline: Outline,
    step: Point,
}

impl Setting {
    pub fn new(graph: &Graph, flow: &Flow, links: &[Link], step: Point) -> Self {
        let mut links = links.to_vec();
        links.retain(|link| !link.is_loop());
        let links_at = |state| {
            (0..links.len())
                .filter(|&link| links[link].touches(state))
                .collect()
        };
        Setting {
            state_count: graph.state_count(),
            effort: Default::default(),
            start: graph.starts.first().map(|start| start.index()),
            links_at: (0..graph.state_count()).map(links_at).collect(),
            habits: Habits::new(graph, flow, &links, step),
            outline: Outline {
                size: graph.direction.along(graph.outline.size),
                ..graph.outline
            },
            links,
            step,
        }
    }

    pub fn neighbours(&self, state: usize) -> impl Iterator<Item = usize> {
        self.links_at[state]
            .iter()
            .map(move |&link| self.links[link].other_end(state))
    }

    fn place(&self, cell: Cell) -> Point {
        Point::new(
            f64::from(cell.x) * self.step.x,
            f64::from(cell.y) * self.step.y,
        )
    }

    /// What a strand costs for passing a foreign state.
    #[inline]
    fn state_cost(&self, strand: &Strand, state: usize, cell: Cell) -> f64 {
        let place = self.place(cell);
        let enclosure = if self.start == Some(state) {
            strand.enclosure_cost(place, Bearing::Left)
        } else {
            0.0
        };
        enclosure + strand.state_cost(place, self.outline)
    }
}

#[derive(Clone)]
pub(super) struct Board<'a> {
    pub setting: &'a Setting,
    pub cells: Vec<Option<Cell>>,
    /// For each link, its route if it is laid. Boards share these, so a copy is cheap.
    strands: Vec<Option<Rc<Strand>>>,
    pub routing_cost: f64,
}

impl<'a> Board<'a> {
    pub fn new(setting: &'a Setting) -> Self {
        Board {
            setting,
            cells: vec![None; setting.state_count],
            strands: vec![None; setting.links.len()],
            routing_cost: 0.0,
        }
    }

    pub fn placement_cost(&self) -> f64 {
        self.setting.habits.cost(&self.cells)
    }

    pub fn cost(&self) -> f64 {
        self.placement_cost() + self.routing_cost
    }

    /// The cells, with the first state's at the origin.
    pub fn normal_cells(&self) -> Vec<Cell> {
        let cells = self.cells.iter().flatten();
        let origin = cells.clone().next().copied().unwrap_or_default();
        cells.map(|cell| cell.moved(-origin.x, -origin.y)).collect()
    }

    pub fn courses(&self) -> Vec<Course> {
        self.strands
            .iter()
            .flatten()
            .map(|strand| strand.courses[0])
            .collect()
    }

    /// Puts a state on the board, without its links.
    pub fn put(&mut self, state: usize, cell: Cell) {
        self.routing_cost += self.obstruction(state, cell);
        self.cells[state] = Some(cell);
    }

    /// Takes a state and its links off the board.
    pub fn take(&mut self, state: usize) {
        for &link in &self.setting.links_at[state] {
            self.lift(link);
        }
        if let Some(cell) = self.cells[state].take() {
            self.routing_cost -= self.obstruction(state, cell);
        }
    }

    pub fn lift(&mut self, link: usize) {
        if let Some(strand) = self.strands[link].take() {
            self.routing_cost -= self.strand_cost(&strand, f64::MAX);
        }
    }

    /// Lays a link on its cheapest course, if its ends are placed and it is not laid. Returns false
    /// if that would take the routing cost past `ceiling`.
    pub fn lay(&mut self, index: usize, ceiling: f64) -> bool {
        let link = self.setting.links[index];
        let (Some(from), Some(to), None) = (
            self.cells[link.from],
            self.cells[link.to],
            &self.strands[index],
        ) else {
            return true;
        };
        let ends = [from, to].map(|cell| self.setting.place(cell));
        let (mut best, mut least) = (None, ceiling - self.routing_cost);
        for course in rough_courses(link) {
            if Strand::least_cost(link, course) >= least {
                break;
            }
            let strand = Strand::new(link, ends, [course; 2], self.setting.outline);
            let cost = self.strand_cost(&strand, least);
            if cost < least {
                (best, least) = (Some(strand), cost);
            }
        }
        let Some(best) = best else { return false };
        self.strands[index] = Some(Rc::new(best));
        self.routing_cost += least;
        true
    }

    /// The single arcs that pass close by a cell. A state there may need them to bend the other way.
    pub fn arcs_near(&self, cell: Cell) -> Vec<usize> {
        const REACH: f64 = 1.5;
        let around = Area::around(self.setting.place(cell), self.setting.step * REACH);
        let is_near = |strand: &Rc<Strand>| {
            strand.courses[0] != Course::Straight
                && strand.link.reverse.is_none()
                && strand.bounds.is_within(0.0, around)
        };
        (0..self.strands.len())
            .filter(|&link| self.strands[link].as_ref().is_some_and(is_near))
            .collect()
    }

    /// What a state in this cell costs the links that are laid.
    fn obstruction(&self, state: usize, cell: Cell) -> f64 {
        self.strands
            .iter()
            .flatten()
            .map(|strand| self.setting.state_cost(strand, state, cell))
            .sum()
    }

    /// The count stops once it reaches `ceiling`.
    fn strand_cost(&self, strand: &Strand, ceiling: f64) -> f64 {
        self.setting
            .effort
            .update(|effort| effort + self.cells.len() + self.strands.len());
        let mut cost = strand.own_cost;
        for (state, cell) in self.cells.iter().enumerate() {
            if cost >= ceiling {
                return cost;
            }
            if let Some(cell) = cell
                && !strand.link.touches(state)
            {
                cost += self.setting.state_cost(strand, state, *cell);
            }
        }
        for other in self.strands.iter().flatten() {
            if cost >= ceiling {
                break;
            }
            cost += strand.meeting_cost(other);
        }
        cost
    }
}
