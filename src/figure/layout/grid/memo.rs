//! Caches approximate edge curves and their costs during the search for a grid layout. A curve and
//! its cost depend on the relative positions of states, not the absolute ones. The search meets the
//! same relative positions many times.

use hashbrown::HashMap;
use kurbo::{Point, Size};

use super::cell::{Cell, STEP};
use crate::figure::layout::budget::Budget;
use crate::figure::layout::geometry::{Bend, Compass, Outline};
use crate::figure::layout::graph::Link;
use crate::figure::layout::routing::{Candidate, STATE_MARGIN, rough_bends};
use crate::support::collections::{Index, index_type};

index_type!(ShapeId);

/// Each miss in a cache of edge penalties counts as this many units of work. The layout's `Budget`
/// limits the total work.
const MISS_WORK: usize = 60;
/// Each cache of edge penalties is cleared when it reaches this many entries, which keeps it under
/// 3 MB.
const MAX_COSTS: usize = 110_000;

/// One possible curve for the edges between two states, positioned on the grid.
#[derive(Clone, Copy)]
pub(super) struct GridRoute {
    shape: ShapeId,
    origin: Cell,
    /// The lower left corner of the route's bounding box. `high` is the upper right corner.
    low: Cell,
    high: Cell,
    pub own_cost: f64,
    /// A lower bound on this curve's cost. An edge's possible curves are tried in order of this
    /// bound, so no later curve can cost less than the bound either. This lets the search stop
    /// early.
    pub min_cost: f64,
    pub is_arc: bool,
}

impl GridRoute {
    pub fn moved_to(self, origin: Cell) -> Self {
        GridRoute {
            origin,
            low: self.low.plus(origin),
            high: self.high.plus(origin),
            ..self
        }
    }

    /// Returns whether `cell` is inside the route's bounding box, enlarged by `reach` on each side.
    #[inline]
    pub fn is_within(&self, reach: Cell, cell: Cell) -> bool {
        (cell.x > self.low.x - reach.x)
            & (cell.x < self.high.x + reach.x)
            & (cell.y > self.low.y - reach.y)
            & (cell.y < self.high.y + reach.y)
    }

    #[inline]
    fn overlaps(&self, other: &GridRoute) -> bool {
        (self.low.x <= other.high.x)
            & (other.low.x <= self.high.x)
            & (self.low.y <= other.high.y)
            & (other.low.y <= self.high.y)
    }
}

pub(super) struct Memo {
    budget: Budget,
    outline: Outline,
    /// The size of one grid step, in ems.
    step: Size,
    /// A state can obstruct a curve only if the state's centre is closer than this to the curve's
    /// bounding box.
    ///
    /// `x` is the horizontal limit, in quarters of a column. `y` is the vertical limit, in quarters
    /// of a row.
    state_reach: Cell,
    /// The curves computed so far, indexed by `ShapeId`. Each has its source state at the origin.
    shapes: Vec<Candidate>,
    /// Caches the results of [`Self::route`], so that each curve in `shapes` is computed only once.
    /// The key has three parts:
    ///
    /// - A number for the kind of edge: for example, one-way or two-way.
    /// - The offset from the edge's source to its target.
    /// - The curve's index in the list of curves to try for the edge.
    routes: HashMap<(usize, Cell, usize), Option<GridRoute>>,
    state_costs: HashMap<(ShapeId, Cell, bool), f32>,
    meeting_costs: HashMap<(ShapeId, ShapeId, Cell), f32>,
}

impl Memo {
    pub fn new(outline: Outline, step: Size, budget: Budget) -> Self {
        let cells = |state: f64, step: f64| {
            ((state / 2.0 + STATE_MARGIN) / step * f64::from(STEP)).ceil() as i32
        };
        Memo {
            budget,
            outline,
            step,
            state_reach: Cell::new(
                cells(outline.size.width, step.width),
                cells(outline.size.height, step.height),
            ),
            shapes: Vec::new(),
            routes: HashMap::new(),
            state_costs: HashMap::new(),
            meeting_costs: HashMap::new(),
        }
    }

    /// Returns the curve at index `number` in the list of curves to try for `link`. The list starts
    /// at index 0, with the shape that has the lowest penalty. Returns `None` past the end of the
    /// list.
    ///
    /// `link` holds the one or two edges between a pair of states. `from` and `to` are the cells of
    /// those states.
    pub fn route(&mut self, link: Link, from: Cell, to: Cell, number: usize) -> Option<GridRoute> {
        // Edges can share cache entries if they have the same list of curves to try. That list
        // normally depends on just two things: whether there is a reverse edge, and whether the
        // edge must arc around other states. But if an edge's curve is fixed in advance, the edge
        // needs entries of its own.
        let kind = match link.bends {
            None => usize::from(link.reverse.is_some()) + 2 * usize::from(link.goes_around),
            Some(_) => 4 + link.edge,
        };
        if self.meeting_costs.len() >= MAX_COSTS {
            self.meeting_costs.clear();
        }
        if self.state_costs.len() >= MAX_COSTS {
            self.state_costs.clear();
        }
        let key = (kind, from.to(to), number);
        let route = match self.routes.get(&key) {
            Some(&known) => known,
            None => {
                let route = rough_bends(link)
                    .nth(number)
                    .map(|bends| self.add_shape(link, from.to(to), bends));
                *self.routes.entry(key).or_insert(route)
            }
        };
        Some(route?.moved_to(from))
    }

    fn add_shape(&mut self, link: Link, span: Cell, bends: [Bend; 2]) -> GridRoute {
        let candidate = Candidate::new(
            link,
            [Point::ZERO, point(span, self.step)],
            bends,
            self.outline,
        );
        let in_cells =
            |x: f64, y: f64| Cell::nearest(Point::new(x / self.step.width, y / self.step.height));
        let bounds = candidate.bounds;
        self.shapes.push(candidate);
        GridRoute {
            shape: ShapeId::new(self.shapes.len() - 1),
            origin: Cell::default(),
            low: in_cells(bounds.x0, bounds.y0),
            high: in_cells(bounds.x1, bounds.y1),
            own_cost: candidate.own_cost,
            min_cost: Candidate::min_cost(link, bends[0]),
            is_arc: bends[0] != Bend::Straight,
        }
    }

    pub fn bends(&self, route: &GridRoute) -> [Bend; 2] {
        self.shapes[route.shape.index()].bends
    }

    /// Returns a penalty if the curve `route` passes too close to the state in `cell`. The state
    /// must not be an endpoint of the curve.
    ///
    /// Set `is_start` if the state is the start state. The start arrow enters from the left, and no
    /// curve should lie between the arrow and the left side of the figure. So there is a further
    /// penalty if the curve crosses the state's row anywhere to the left of the state. Straight
    /// edges are exempt from this further penalty.
    #[inline]
    pub fn state_cost(&mut self, route: &GridRoute, cell: Cell, is_start: bool) -> f64 {
        if !(route.is_within(self.state_reach, cell)
            || is_start && route.is_arc && route.low.x < cell.x)
        {
            return 0.0;
        }
        let offset = route.origin.to(cell);
        let cost = self
            .state_costs
            .entry((route.shape, offset, is_start))
            .or_insert_with(|| {
                self.budget.spend(MISS_WORK);
                let (shape, centre) = (&self.shapes[route.shape.index()], point(offset, self.step));
                let enclosure = if is_start {
                    shape.enclosure_cost(centre, Compass::Left)
                } else {
                    0.0
                };
                (enclosure + shape.state_cost(centre, self.outline)) as f32
            });
        f64::from(*cost)
    }

    /// Returns the penalty for two curves that cross, or whose ends are close together.
    #[inline]
    pub fn meeting_cost(&mut self, one: &GridRoute, other: &GridRoute) -> f64 {
        if !one.overlaps(other) {
            return 0.0;
        }
        // The caller keeps a running total of these costs. It adds the cost when it draws a curve,
        // and subtracts the cost when it removes a curve. The two amounts must cancel exactly.
        //
        // Rounding could make the costs of (a, b) and (b, a) differ. So always put the two curves
        // in the same order.
        let (one, other) = if (one.shape, one.origin) < (other.shape, other.origin) {
            (one, other)
        } else {
            (other, one)
        };
        let offset = one.origin.to(other.origin);
        let cost = self
            .meeting_costs
            .entry((one.shape, other.shape, offset))
            .or_insert_with(|| {
                self.budget.spend(MISS_WORK);
                let moved =
                    self.shapes[other.shape.index()].moved(point(offset, self.step).to_vec2());
                self.shapes[one.shape.index()].meeting_cost(&moved) as f32
            });
        f64::from(*cost)
    }
}

fn point(cell: Cell, step: Size) -> Point {
    let Point { x, y } = cell.position();
    Point::new(x * step.width, y * step.height)
}
