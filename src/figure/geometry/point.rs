//! Points and directions in the plane.

use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

/// The unit vector of each whole degree, from libm, whose results are the same everywhere.
static DIRECTIONS: LazyLock<[Point; 360]> = LazyLock::new(|| {
    std::array::from_fn(|degrees| {
        let (sine, cosine) = libm::sincos((degrees as f64).to_radians());
        Point::new(cosine, sine)
    })
});

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Point { x, y }
    }

    pub fn toward(degrees: i32) -> Self {
        DIRECTIONS[degrees.rem_euclid(360) as usize]
    }

    pub fn degrees(self) -> f64 {
        libm::atan2(self.y, self.x).to_degrees()
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Point {
        self * self.length().max(f64::EPSILON).recip()
    }

    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the left of this.
    pub fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Turned counterclockwise.
    pub fn turned(self, degrees: i32) -> Point {
        let by = Point::toward(degrees);
        Point::new(self.x * by.x - self.y * by.y, self.x * by.y + self.y * by.x)
    }

    pub fn min(self, other: Point) -> Point {
        // A plain comparison is one instruction, where `f64::min` also looks for NaN.
        let min = |a: f64, b: f64| if a < b { a } else { b };
        Point::new(min(self.x, other.x), min(self.y, other.y))
    }

    pub fn max(self, other: Point) -> Point {
        let max = |a: f64, b: f64| if a > b { a } else { b };
        Point::new(max(self.x, other.x), max(self.y, other.y))
    }

    /// The point of the segment from `start` to `end` that is nearest to this one.
    pub fn foot(self, start: Point, end: Point) -> Point {
        let along = end - start;
        let share = (self - start).dot(along) / along.dot(along).max(f64::EPSILON);
        start + along * share.clamp(0.0, 1.0)
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

/// One of the eight directions of the compass, counterclockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bearing {
    Right,
    AboveRight,
    Above,
    AboveLeft,
    Left,
    BelowLeft,
    Below,
    BelowRight,
}

impl Bearing {
    pub const ALL: [Bearing; 8] = [
        Bearing::Right,
        Bearing::AboveRight,
        Bearing::Above,
        Bearing::AboveLeft,
        Bearing::Left,
        Bearing::BelowLeft,
        Bearing::Below,
        Bearing::BelowRight,
    ];

    /// The side that a direction points to. All that is not nearly upright counts as diagonal,
    /// since a label set straight above a slope would be cut by it.
    pub fn of(direction: Point) -> Bearing {
        /// The tangent of 14°.
        const NEARLY_UPRIGHT: f64 = 0.25;
        let Point { x, y } = direction;
        match (x > 0.0, y > 0.0) {
            (true, _) if y.abs() < NEARLY_UPRIGHT * x.abs() => Bearing::Right,
            (false, _) if y.abs() < NEARLY_UPRIGHT * x.abs() => Bearing::Left,
            (_, true) if x.abs() < NEARLY_UPRIGHT * y.abs() => Bearing::Above,
            (_, false) if x.abs() < NEARLY_UPRIGHT * y.abs() => Bearing::Below,
            (true, true) => Bearing::AboveRight,
            (false, true) => Bearing::AboveLeft,
            (false, false) => Bearing::BelowLeft,
            (true, false) => Bearing::BelowRight,
        }
    }

    pub fn degrees(self) -> i32 {
        45 * self as i32
    }

    pub fn direction(self) -> Point {
        Point::toward(self.degrees())
    }

    pub fn opposite(self) -> Bearing {
        Bearing::ALL[(self as usize + 4) % 8]
    }

    pub fn is_diagonal(self) -> bool {
        self as usize % 2 == 1
    }
}
