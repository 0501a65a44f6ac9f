//! The room that labels and states take.

use super::point::{Bearing, Point};

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Area {
    pub low: Point,
    pub high: Point,
}

impl Area {
    pub fn around(centre: Point, size: Point) -> Self {
        Area {
            low: centre - size * 0.5,
            high: centre + size * 0.5,
        }
    }

    pub fn holding(points: impl IntoIterator<Item = Point>) -> Self {
        let areas = points.into_iter().map(|point| Area {
            low: point,
            high: point,
        });
        areas.reduce(Area::union).unwrap_or_default()
    }

    /// A text of this size, set to one side of a point with `margin` all round it.
    pub fn beside(point: Point, side: Bearing, size: Point, margin: f64) -> Self {
        let direction = side.direction();
        let across = direction.x.round() * (size.x / 2.0 + margin);
        let up = direction.y.round() * (size.y / 2.0 + margin);
        Area::around(point + Point::new(across, up), size)
    }

    pub fn union(self, other: Area) -> Area {
        Area {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    pub fn centre(self) -> Point {
        (self.low + self.high) * 0.5
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }

    pub fn corners(self) -> [Point; 4] {
        let Area { low, high } = self;
        [
            low,
            Point::new(high.x, low.y),
            high,
            Point::new(low.x, high.y),
        ]
    }

    #[inline]
    pub fn is_within(self, gap: f64, other: Area) -> bool {
        (self.low.x < other.high.x + gap)
            & (other.low.x < self.high.x + gap)
            & (self.low.y < other.high.y + gap)
            & (other.low.y < self.high.y + gap)
    }

    pub fn gap(self, other: Area) -> f64 {
        (self.low - other.high)
            .max(other.low - self.high)
            .max(Point::default())
            .length()
    }

    pub fn distance(self, point: Point) -> f64 {
        self.gap(Area {
            low: point,
            high: point,
        })
    }

    pub fn distance_to_segment(self, start: Point, end: Point) -> f64 {
        let corners = self.corners();
        let on_left = corners.map(|corner| (end - start).cross(corner - start) > 0.0);
        let is_cut = on_left.contains(&true)
            && on_left.contains(&false)
            && self.is_within(0.0, Area::holding([start, end]));
        if is_cut {
            return 0.0;
        }
        let from_corners = corners.map(|corner| (corner - corner.foot(start, end)).length());
        from_corners
            .into_iter()
            .fold(self.distance(start).min(self.distance(end)), f64::min)
    }
}

/// The shape that all states of a figure share: a circle, or a box for long names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub size: Point,
    pub is_round: bool,
}

impl Outline {
    /// From the centre to the border, along a unit vector.
    pub fn border(self, direction: Point) -> Point {
        let across = if self.is_round {
            self.size.x
        } else {
            (self.size.x / direction.x.abs()).min(self.size.y / direction.y.abs())
        };
        direction * (across / 2.0)
    }

    /// The gap between an area and the state at `centre`.
    pub fn gap(self, centre: Point, area: Area) -> f64 {
        if self.is_round {
            area.distance(centre) - self.size.x / 2.0
        } else {
            area.gap(Area::around(centre, self.size))
        }
    }
}
