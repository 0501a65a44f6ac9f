//! From cells, or places in any unit, to lengths that leave room for the states and labels.

use super::geometry::{Area, Course, Point};
use super::graph::Graph;
use super::grid::Cell;
use super::layers::layered_places;
use super::routing::{Figure, Scene, route};
use crate::collections::Rows;
use crate::figure::PAGE_WIDTH;
use crate::figure::graph::Link;
use crate::figure::routing::Effort;

/// From the rim of a state to its neighbour's. Centres are then about 2.3 diameters apart.
const GAP: f64 = 3.0;

/// Between wide states, rows are at least this share of a column apart, lest diagonals lie flat.
const FLATTEST_CELL: f64 = 0.45;
/// Along its edge, a label needs this much beside its own length.
const LABEL_ROOM: f64 = 0.9;
/// Diagonal neighbours this far apart in each direction are about one unit apart.
const DIAGONAL_STEP: f64 = 0.75;
/// Up to this much, long labels widen the whole grid, so that diagonals stay at 45°.
const MOST_EVEN_WIDENING: f64 = 1.5;
/// The unit is tried at these multiples, until the figure is not crowded.
const SPREADS: [f64; 7] = [1.0, 1.15, 1.3, 1.5, 1.75, 2.1, 2.6];
/// For a figure that is wider than a page.
const TIGHT_SPREAD: f64 = 0.87;
/// What doubling the unit costs, and what each link adds to that.
const SPREAD_COST: f64 = 2.0;
const SPREAD_COST_PER_LINK: f64 = 0.3;
const COST_PER_EM_PAST_PAGE: f64 = 0.08;

/// The distance between neighbours.
fn unit(graph: &Graph) -> f64 {
    graph.outline.size.x.min(graph.outline.size.y) + GAP
}

fn up_to_quarter(steps: f64) -> f64 {
    const TOLERANCE: f64 = 0.2;
    (steps * 4.0 - TOLERANCE).ceil() / 4.0
}

/// The size of a cell in units, along and across the direction of reading.
fn cell_steps(graph: &Graph) -> Point {
    let size = graph.direction.along(graph.outline.size);
    let steps = |length: f64| up_to_quarter((length + GAP) / unit(graph));
    let (along, across) = (steps(size.x), steps(size.y));
    Point::new(
        along.max(up_to_quarter(FLATTEST_CELL * across)),
        across.max(up_to_quarter(FLATTEST_CELL * along)),
    )
}

pub(super) fn cell_size(graph: &Graph) -> Point {
    cell_steps(graph) * unit(graph)
}

/// The gaps between the columns and between the rows of a grid, in units.
#[derive(Clone)]
struct Gaps {
    /// The cell of the lowest row and the first column.
    corner: Cell,
    columns: Vec<f64>,
    rows: Vec<f64>,
}

impl Gaps {
    fn even(cells: &[Cell], steps: Point) -> Self {
        let (xs, ys) = (
            cells.iter().map(|cell| cell.x),
            cells.iter().map(|cell| cell.y),
        );
        let corner = Cell::new(xs.clone().min().unwrap_or(0), ys.clone().min().unwrap_or(0));
        let (width, height) = corner.to(Cell::new(xs.max().unwrap_or(0), ys.max().unwrap_or(0)));
        Gaps {
            corner,
            columns: vec![steps.x; width as usize],
            rows: vec![steps.y; height as usize],
        }
    }

    fn place(&self, cell: Cell) -> Point {
        let (column, row) = self.corner.to(cell);
        Point::new(
            self.columns[..column as usize].iter().sum(),
            self.rows[..row as usize].iter().sum(),
        )
    }

    fn columns_between(&mut self, one: Cell, other: Cell) -> &mut [f64] {
        let [first, last] =
            [one.x.min(other.x), one.x.max(other.x)].map(|x| (x - self.corner.x) as usize);
        &mut self.columns[first..last]
    }

    fn rows_between(&mut self, one: Cell, other: Cell) -> &mut [f64] {
        let [first, last] =
            [one.y.min(other.y), one.y.max(other.y)].map(|y| (y - self.corner.y) as usize);
        &mut self.rows[first..last]
    }
}

/// The ways to space a placement, each as places in units and the length of a unit.
pub(super) fn spacings(graph: &Graph, cells: &[Cell]) -> Vec<(Vec<Point>, f64)> {
    let ends: Vec<_> = graph
        .edges
        .iter()
        .map(|edge| (cells[edge.from.index()], cells[edge.to.index()]))
        .collect();
    let diagonals: Vec<_> = ends
        .iter()
        .copied()
        .filter(|(a, b)| a != b && (a.x - b.x).abs() == (a.y - b.y).abs())
        .collect();
    let even = Gaps::even(cells, cell_steps(graph));
    let mut wide = even.clone();
    for (edge, &(from, to)) in graph.edges.iter().zip(&ends) {
        let length = graph.direction.along(graph.outline.size + edge.label_size)
            + Point::new(LABEL_ROOM, LABEL_ROOM);
        if let [gap] = wide.columns_between(from, to) {
            *gap = gap.max(up_to_quarter(length.x / unit(graph)));
        }
        if let [gap] = wide.rows_between(from, to)
            && from.x == to.x
        {
            *gap = gap.max(up_to_quarter(length.y / unit(graph)));
        }
    }
    let places = |gaps: &Gaps| {
        cells
            .iter()
            .map(|&cell| gaps.place(cell))
            .collect::<Vec<_>>()
    };
    let widest = wide
        .columns
        .iter()
        .chain(&wide.rows)
        .copied()
        .fold(1.0, f64::max);
    if diagonals.is_empty() || !graph.outline.is_round || widest > MOST_EVEN_WIDENING {
        return vec![(places(&wide), unit(graph))];
    }

    // Where only diagonals pass between two rows, the rows can close up, as in a diamond.
    let mut close = even.clone();
    for &(from, to) in &diagonals {
        close.columns_between(from, to).fill(DIAGONAL_STEP);
        close.rows_between(from, to).fill(DIAGONAL_STEP);
    }
    let close = places(&close);
    let is_roomy = nearest_distance(&close) >= 1.0;
    let all = is_roomy.then_some(close).into_iter().chain([places(&even)]);
    all.map(|places| (places, unit(graph) * widest)).collect()
}

fn nearest_distance(places: &[Point]) -> f64 {
    let to_earlier = |index: usize| {
        places[..index]
            .iter()
            .map(move |&other| (other - places[index]).length())
    };
    (0..places.len())
        .flat_map(to_earlier)
        .fold(f64::MAX, f64::min)
}

/// Places that can be routed at any spread.
pub(super) struct Plan<'a> {
    pub graph: &'a Graph,
    pub links: Vec<Link>,
    /// In units.
    pub places: Vec<Point>,
    pub unit: f64,
    /// Courses to begin with.
    pub hints: Vec<Course>,
}

impl Plan<'_> {
    /// The figure at one spread, with the cost of its size added.
    pub fn figure(&self, spread: f64, effort: Effort) -> Figure {
        let (graph, unit) = (self.graph, self.unit * spread);
        let origin = graph
            .starts
            .first()
            .map_or(Point::default(), |start| self.places[start.index()]);
        let places = self
            .places
            .iter()
            .map(|&place| (place - origin) * unit)
            .collect();
        let mut figure = route(
            Scene::new(graph, places, unit),
            self.links.clone(),
            &self.hints,
            effort,
        );
        let excess = (figure.bounds().size().x - PAGE_WIDTH).max(0.0);
        figure.cost += self.spread_cost(spread) + COST_PER_EM_PAST_PAGE * excess;
        figure
    }

    fn spread_cost(&self, spread: f64) -> f64 {
        (spread - 1.0).max(0.0)
            * (SPREAD_COST + SPREAD_COST_PER_LINK * self.graph.edges.len() as f64)
    }

    /// The spread that costs least in a quick routing, and that cost.
    pub fn best_spread(&self) -> (f64, f64) {
        let (mut best, mut chosen) = (self.figure(SPREADS[0], Effort::Quick), SPREADS[0]);
        if best.bounds().size().x > PAGE_WIDTH {
            let tight = self.figure(TIGHT_SPREAD, Effort::Quick);
            if tight.cost < best.cost {
                return (TIGHT_SPREAD, tight.cost);
            }
        }
        for &spread in &SPREADS[1..] {
            // Room seldom takes away more than half of the crowding, unless things clash.
            if best.crowding / 2.0 <= self.spread_cost(spread) - self.spread_cost(chosen) {
                break;
            }
            let figure = self.figure(spread, Effort::Quick);
            if figure.cost < best.cost {
                (best, chosen) = (figure, spread);
            }
        }
        (chosen, best.cost)
    }
}

/// The figure with its states at given places, scaled to leave room. `None` if two coincide.
pub(crate) fn at_places(graph: &Graph, places: &[Point]) -> Option<Figure> {
    /// The nearest two states may be this share of a cell apart.
    const CLOSEST: f64 = 0.9;
    let steps = graph.direction.along(cell_steps(graph));
    let in_cells: Vec<_> = places
        .iter()
        .map(|place| Point::new(place.x / steps.x, place.y / steps.y))
        .collect();
    let nearest = if places.len() > 1 {
        nearest_distance(&in_cells)
    } else {
        CLOSEST
    };
    let size = Area::holding(in_cells).size().length();
    if nearest <= size * f64::EPSILON.sqrt() {
        return None;
    }
    let places: Vec<_> = places
        .iter()
        .map(|&place| place * (CLOSEST / nearest))
        .collect();
    let plan = Plan {
        graph,
        links: graph.links(&[]),
        places,
        unit: unit(graph),
        hints: Vec::new(),
    };
    Some(plan.figure(plan.best_spread().0, Effort::Thorough))
}

/// The figure with a column for each distance from the start.
pub(crate) fn in_layers(graph: &Graph) -> Figure {
    let targets = Rows::grouped(
        graph.state_count(),
        graph.edges.iter().map(|edge| (edge.from.index(), edge.to)),
    );
    let layers = layered_places(graph.state_count(), &graph.starts, |state| {
        targets[state.index()].iter().copied()
    });
    let steps = cell_steps(graph);
    let spaced = |place: &Point| {
        graph
            .direction
            .apply(Point::new(place.x * steps.x, place.y * steps.y))
    };
    let places: Vec<_> = layers.iter().map(spaced).collect();
    Plan {
        graph,
        links: graph.links(&[]),
        places,
        unit: unit(graph),
        hints: Vec::new(),
    }
    .figure(1.0, Effort::Quick)
}
