//! Angles and compass directions. Trigonometry uses libm, so that results are the same on every
//! platform.

use std::sync::LazyLock;

use kurbo::Vec2;

/// Returns the unit vector at this angle, counterclockwise from the positive x axis.
pub(crate) fn toward(degrees: i32) -> Vec2 {
    static DIRECTIONS: LazyLock<[Vec2; 360]> = LazyLock::new(|| {
        std::array::from_fn(|degrees| {
            let (sine, cosine) = libm::sincos((degrees as f64).to_radians());
            Vec2::new(cosine, sine)
        })
    });
    DIRECTIONS[degrees.rem_euclid(360) as usize]
}

pub(crate) trait Vec2Ext {
    /// Returns this vector scaled to length 1. The zero vector stays zero.
    fn unit(self) -> Vec2;
    /// Returns this vector rotated counterclockwise by `degrees`.
    fn turned(self, degrees: i32) -> Vec2;
    fn degrees(self) -> f64;
}

impl Vec2Ext for Vec2 {
    fn unit(self) -> Vec2 {
        self * self.length().max(f64::EPSILON).recip()
    }

    fn turned(self, degrees: i32) -> Vec2 {
        self.rotate_scale(toward(degrees))
    }

    fn degrees(self) -> f64 {
        libm::atan2(self.y, self.x).to_degrees()
    }
}

/// One of the eight compass directions. The variants are in counterclockwise order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compass {
    Right,
    AboveRight,
    Above,
    AboveLeft,
    Left,
    BelowLeft,
    Below,
    BelowRight,
}

impl Compass {
    pub const ALL: [Compass; 8] = [
        Compass::Right,
        Compass::AboveRight,
        Compass::Above,
        Compass::AboveLeft,
        Compass::Left,
        Compass::BelowLeft,
        Compass::Below,
        Compass::BelowRight,
    ];

    /// Returns the compass direction of a vector. A vector counts as diagonal unless it is within
    /// 14° of an axis.
    ///
    /// Diagonals are favoured because this function decides on which side of an edge the label
    /// goes. A label directly `Above` a sloping edge would overlap the edge with one corner. A
    /// label on a diagonal side, such as `AboveLeft`, stays clear of the edge.
    pub fn of(direction: Vec2) -> Compass {
        /// A vector within 14° of an axis counts as horizontal or vertical. This value is tan 14°.
        const MAX_AXIS_SLOPE: f64 = 0.25;
        let Vec2 { x, y } = direction;
        match (x > 0.0, y > 0.0) {
            (true, _) if y.abs() < MAX_AXIS_SLOPE * x.abs() => Compass::Right,
            (false, _) if y.abs() < MAX_AXIS_SLOPE * x.abs() => Compass::Left,
            (_, true) if x.abs() < MAX_AXIS_SLOPE * y.abs() => Compass::Above,
            (_, false) if x.abs() < MAX_AXIS_SLOPE * y.abs() => Compass::Below,
            (true, true) => Compass::AboveRight,
            (false, true) => Compass::AboveLeft,
            (false, false) => Compass::BelowLeft,
            (true, false) => Compass::BelowRight,
        }
    }

    pub fn degrees(self) -> i32 {
        45 * self as i32
    }

    pub fn direction(self) -> Vec2 {
        toward(self.degrees())
    }

    pub fn opposite(self) -> Compass {
        Compass::ALL[(self as usize + 4) % 8]
    }

    pub fn is_diagonal(self) -> bool {
        self as usize % 2 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_direction_is_diagonal_unless_it_is_nearly_upright() {
        let sides = [0, 13, 15, 75, 77, 180, -100, -45].map(|degrees| Compass::of(toward(degrees)));
        use Compass::*;
        assert_eq!(
            sides,
            [
                Right, Right, AboveRight, AboveRight, Above, Left, Below, BelowRight
            ]
        );
        assert!(
            Compass::ALL
                .iter()
                .all(|&side| Compass::of(-side.direction()) == side.opposite())
        );
    }

    #[test]
    fn turns_are_counterclockwise() {
        assert!((Vec2::new(2.0, 0.0).turned(90) - Vec2::new(0.0, 2.0)).length() < 1e-12);
        assert!((toward(20).turned(-50).degrees() + 30.0).abs() < 1e-9);
    }
}
