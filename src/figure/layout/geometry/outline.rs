//! The shape of a state, and distances to its border.

use kurbo::{Point, Rect, RoundedRect, Size, Vec2};

use super::RectExt;

/// The shape that all states of a figure share: a circle, or a box for long names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Outline {
    pub size: Size,
    pub is_round: bool,
}

impl Outline {
    /// The radius, in ems, of a box's rounded corners.
    pub const CORNER_RADIUS: f64 = 0.5;

    pub fn around(self, centre: Point) -> RoundedRect {
        let radius = if self.is_round {
            self.size.width / 2.0
        } else {
            Outline::CORNER_RADIUS
        };
        Rect::from_center_size(centre, self.size).to_rounded_rect(radius)
    }

    /// Returns the offset from a state's centre to its border along the unit vector `direction`.
    /// Rounded corners of a box are ignored.
    pub fn border(self, direction: Vec2) -> Vec2 {
        let across = if self.is_round {
            self.size.width
        } else {
            (self.size.width / direction.x.abs()).min(self.size.height / direction.y.abs())
        };
        direction * (across / 2.0)
    }

    /// Returns the length to add to an edge so that it touches the rounded corner of a box-shaped
    /// state. The result is 0 for circles and away from corners.
    ///
    /// `from_centre` is where the edge meets the box's bounding rectangle, relative to the state's
    /// centre. `inward` is the edge's direction there, as a unit vector.
    pub fn to_rounded_corner(self, from_centre: Vec2, inward: Vec2) -> f64 {
        let radius = Outline::CORNER_RADIUS;
        let pivot = Vec2::new(
            (self.size.width / 2.0 - radius).copysign(from_centre.x),
            (self.size.height / 2.0 - radius).copysign(from_centre.y),
        );
        let offset = from_centre - pivot;
        if self.is_round || offset.x * pivot.x <= 0.0 || offset.y * pivot.y <= 0.0 {
            return 0.0;
        }
        let along = -offset.dot(inward);
        (along
            - (along * along - offset.hypot2() + radius * radius)
                .max(0.0)
                .sqrt())
        .max(0.0)
    }

    /// Returns the distance between `area` and the border of the state at `centre`. The result is 0
    /// or negative if they overlap.
    pub fn gap(self, centre: Point, area: Rect) -> f64 {
        if self.is_round {
            area.distance(centre) - self.size.width / 2.0
        } else {
            area.gap(Rect::from_center_size(centre, self.size))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::layout::geometry::toward;

    #[test]
    fn an_edge_has_farther_to_go_only_at_a_rounded_corner() {
        let square = Outline {
            size: Size::new(4.0, 4.0),
            is_round: false,
        };
        let extra =
            |degrees| square.to_rounded_corner(square.border(toward(degrees)), -toward(degrees));
        assert!((extra(45) - Outline::CORNER_RADIUS * (2f64.sqrt() - 1.0)).abs() < 1e-9);
        assert_eq!([extra(0), extra(30), extra(-100)], [0.0; 3]);
    }
}
