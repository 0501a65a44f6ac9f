//! A finished figure, for any writer to draw.

use crate::figure::geometry::{Area, Bearing, Course, Curve, Outline, Point};

pub(crate) struct Figure {
    pub outline: Outline,
    /// The distance between neighbours. On the grid, places are multiples of a quarter of it.
    pub unit: f64,
    pub places: Vec<Point>,
    /// For each of the graph's edges.
    pub routes: Vec<Route>,
    /// For each start state, the side that its arrow comes from, and the arrow.
    pub start_arrows: Vec<(Bearing, Curve)>,
    /// What its edges and labels cost, and how much of that is for being too close together.
    pub cost: f64,
    pub crowding: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Route {
    pub course: Course,
    pub curve: Curve,
    pub label: Label,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    /// How far along the edge it is, from 0 to 1.
    pub time: f64,
    pub side: Bearing,
    pub area: Area,
}

impl Figure {
    pub fn bounds(&self) -> Area {
        let states = self
            .places
            .iter()
            .map(|&place| Area::around(place, self.outline.size));
        let edges = self
            .routes
            .iter()
            .flat_map(|route| [route.curve.bounds, route.label.area]);
        let arrows = self.start_arrows.iter().map(|(_, arrow)| arrow.bounds);
        states
            .chain(edges)
            .chain(arrows)
            .reduce(Area::union)
            .unwrap_or_default()
    }
}
