//! Integer coordinates on the placement grid.

use kurbo::Point;

/// The distance between adjacent columns or rows, in `Cell` coordinates. It is 4 so that shapes
/// such as trees can place states at quarters of a column or row.
pub(super) const STEP: i32 = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cell {
    pub x: i32,
    pub y: i32,
}

impl Cell {
    pub fn new(x: i32, y: i32) -> Self {
        Cell { x, y }
    }

    /// Returns the cell nearest to `position`, which is measured in columns and rows.
    pub fn nearest(position: Point) -> Self {
        let [x, y] = [position.x, position.y].map(|steps| (steps * f64::from(STEP)).round() as i32);
        Cell { x, y }
    }

    /// Returns the cell's position, measured in columns and rows. `Cell` coordinates count quarters
    /// of a column or row, so `Cell::new(6, 4)` gives (1.5, 1.0).
    pub fn position(self) -> Point {
        Point::new(
            f64::from(self.x) / f64::from(STEP),
            f64::from(self.y) / f64::from(STEP),
        )
    }

    /// Returns this cell moved right by `x` columns and up by `y` rows.
    pub fn moved(self, x: i32, y: i32) -> Self {
        Cell::new(self.x + STEP * x, self.y + STEP * y)
    }

    pub fn plus(self, offset: Cell) -> Self {
        Cell::new(self.x + offset.x, self.y + offset.y)
    }

    /// Returns the offset `other - self`.
    pub fn to(self, other: Cell) -> Cell {
        Cell::new(other.x - self.x, other.y - self.y)
    }

    /// Returns whether states in the two cells would be less than one grid step apart.
    pub fn crowds(self, other: Cell) -> bool {
        let Cell { x, y } = self.to(other);
        x * x + y * y < STEP * STEP
    }
}
