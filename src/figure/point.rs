//! Points in the plane.

use std::ops::{Add, Mul, Sub};

/// With y upward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Point { x, y }
    }

    pub fn toward(degrees: f64) -> Self {
        Point::new(degrees.to_radians().cos(), degrees.to_radians().sin())
    }

    pub fn degrees(self) -> f64 {
        self.y.atan2(self.x).to_degrees()
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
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

const PAGE_WIDTH: f64 = 16.0;

/// Whether states of this size still fit a page when their places are scaled by `spread`.
pub(crate) fn fits_page(places: &[Point], size: Point, spread: f64) -> bool {
    let span = |length: fn(&Point) -> f64| {
        places.iter().map(length).fold(f64::MIN, f64::max)
            - places.iter().map(length).fold(f64::MAX, f64::min)
    };
    (span(|place| place.x) * spread + size.x).max(span(|place| place.y) * spread + size.y)
        <= PAGE_WIDTH
}
