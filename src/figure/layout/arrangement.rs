//! The result of a layout: the position of every state, edge and label.

use kurbo::{Point, Rect, Vec2};

use super::geometry::{Bend, Compass, Outline, Spline};
use super::graph::{Direction, Link};

pub(crate) struct Arrangement {
    pub outline: Outline,
    /// The standard distance between the centres of neighbouring states, in ems. A grid layout
    /// normally places states at whole multiples of `unit / 4`.
    ///
    /// With round states, a grid cell is a square whose side is `unit`. With box-shaped states,
    /// `unit` is based on the box's shorter side, so a cell can be longer in the other direction.
    pub unit: f64,
    /// The width and height of a grid cell, in ems.
    pub step: Vec2,
    pub direction: Direction,
    /// The links (edges grouped by their pair of states) that were passed to the router.
    pub links: Vec<Link>,
    pub positions: Vec<Point>,
    /// The route of each edge, indexed like `Graph::edges`.
    pub routes: Vec<Route>,
    /// For each start state, the side that its arrow comes from, and the arrow.
    pub start_arrows: Vec<(Compass, Spline)>,
    /// The total penalty for the figure's edges and labels. Lower is better.
    pub cost: f64,
    /// The part of `cost` that wider spacing might remove, such as the penalties for labels that
    /// are too close to edges. It excludes the penalties for bends and for edges crossing each
    /// other.
    pub crowding: f64,
}

/// The curve of an edge and the position of its label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Route {
    pub bend: Bend,
    pub spline: Spline,
    pub label: LabelSpot,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelSpot {
    /// The label's position along the edge, as a curve parameter from 0 to 1.
    pub time: f64,
    pub side: Compass,
    pub area: Rect,
}

impl Arrangement {
    /// Returns whether the figure is so crowded that some of its elements may overlap.
    pub fn has_clash(&self) -> bool {
        self.crowding >= super::routing::CLASH
    }

    /// Returns the shape of every edge's curve, such as straight or bent left by 30°.
    ///
    /// There is one entry for each pair of connected states `p` and `q`, in the order of
    /// `self.links`. The entry is `[shape of p → q, shape of q → p]`. If there is only one edge,
    /// its shape appears twice. A self-loop has an entry too.
    pub fn bends(&self) -> Vec<[Bend; 2]> {
        let bends = |link: &Link| {
            [link.edge, link.reverse.unwrap_or(link.edge)].map(|edge| self.routes[edge].bend)
        };
        self.links.iter().map(bends).collect()
    }

    pub fn bounds(&self) -> Rect {
        let states = self
            .positions
            .iter()
            .map(|&position| Rect::from_center_size(position, self.outline.size));
        let edges = self
            .routes
            .iter()
            .flat_map(|route| [route.spline.bounds, route.label.area]);
        let arrows = self.start_arrows.iter().map(|(_, arrow)| arrow.bounds);
        states
            .chain(edges)
            .chain(arrows)
            .reduce(|all, next| all.union(next))
            .unwrap_or_default()
    }
}
