//! Where TikZ will draw a bent edge, a loop and a label. Angles are in degrees, lengths in cm.

use crate::figure::Point;

/// TikZ puts a curve's control points this share of its span away, times its looseness.
const CONTROL_SHARE: f64 = 0.3915;
const LOOP_LOOSENESS: f64 = 8.0;
const SHORTEST_LOOP_CONTROL: f64 = 0.5;
const SAMPLE_SPACING: f64 = 0.12;

#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub size: Point,
    pub is_round: bool,
}

impl Outline {
    /// From the centre to the border, in this direction.
    pub fn border(self, direction: Point) -> Point {
        let reach = if self.is_round {
            self.size.x
        } else {
            (self.size.x / direction.x.abs()).min(self.size.y / direction.y.abs())
        };
        direction * (reach / 2.0)
    }

    /// How far outside the border a point is, given from the centre.
    pub fn clearance(self, point: Point) -> f64 {
        if self.is_round {
            point.length() - self.size.x / 2.0
        } else {
            Area::around(Point::default(), self.size).distance(point)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Course {
    /// To the left if positive.
    Bend(i32),
    /// Toward this direction.
    Loop(i32),
}

/// An upright rectangle.
#[derive(Clone, Copy, Default)]
pub(crate) struct Area {
    low: Point,
    high: Point,
}

impl Area {
    pub fn around(centre: Point, size: Point) -> Self {
        Area {
            low: centre - size * 0.5,
            high: centre + size * 0.5,
        }
    }

    /// A label at a point, set toward a side as `above left` would set it.
    pub fn beside(point: Point, side: i32, size: Point) -> Self {
        let direction = Point::toward(side.into());
        Area::around(
            point + Point::new(direction.x.round() * size.x, direction.y.round() * size.y) * 0.5,
            size,
        )
    }

    pub fn is_within(self, gap: f64, other: Area) -> bool {
        self.low.x < other.high.x + gap
            && other.low.x < self.high.x + gap
            && self.low.y < other.high.y + gap
            && other.low.y < self.high.y + gap
    }

    pub fn nearest(self, point: Point) -> Point {
        Point::new(
            point.x.clamp(self.low.x, self.high.x),
            point.y.clamp(self.low.y, self.high.y),
        )
    }

    pub fn distance(self, point: Point) -> f64 {
        (point - self.nearest(point)).length()
    }
}

/// A cubic Bézier curve, with points along it.
#[derive(Clone, Default)]
pub(crate) struct Curve {
    controls: [Point; 4],
    pub samples: Vec<Point>,
    pub bounds: Area,
}

impl Curve {
    pub fn new(from: Point, to: Point, course: Course, outline: Outline) -> Self {
        let heading = (to - from).degrees();
        let (out, back, looseness, shortest) = match course {
            Course::Bend(bend) => (
                heading + f64::from(bend),
                heading + 180.0 - f64::from(bend),
                1.0,
                0.0,
            ),
            Course::Loop(side) => (
                f64::from(side + 15),
                f64::from(side - 15),
                LOOP_LOOSENESS,
                SHORTEST_LOOP_CONTROL,
            ),
        };
        let (out, back) = (Point::toward(out), Point::toward(back));
        let (start, end) = (from + outline.border(out), to + outline.border(back));
        let reach = (CONTROL_SHARE * looseness * (end - start).length()).max(shortest);
        Curve::through([start, start + out * reach, end + back * reach, end])
    }

    pub fn line(from: Point, to: Point) -> Self {
        Curve::through([from, from, to, to])
    }

    fn through(controls: [Point; 4]) -> Self {
        let length: f64 = controls
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).length())
            .sum();
        let count = ((length / SAMPLE_SPACING) as usize).clamp(8, 300);
        let mut curve = Curve {
            controls,
            ..Curve::default()
        };
        curve.samples = (0..=count)
            .map(|step| curve.at(step as f64 / count as f64))
            .collect();
        let fold = |pick: fn(f64, f64) -> f64| {
            curve.samples.iter().fold(controls[0], |a, b| {
                Point::new(pick(a.x, b.x), pick(a.y, b.y))
            })
        };
        curve.bounds = Area {
            low: fold(f64::min),
            high: fold(f64::max),
        };
        curve
    }

    pub fn at(&self, time: f64) -> Point {
        let ([a, b, c, d], rest) = (self.controls, 1.0 - time);
        a * rest.powi(3)
            + b * (3.0 * rest * rest * time)
            + c * (3.0 * rest * time * time)
            + d * time.powi(3)
    }

    /// The two sides of the curve at a time, each as the nearest of the eight that TikZ names.
    pub fn sides(&self, time: f64) -> [i32; 2] {
        let normal = (self.at(time + 0.01) - self.at(time - 0.01)).degrees() + 90.0;
        let upright = (normal / 90.0).round() * 90.0;
        // A label set straight above a slope would be cut by it.
        let side = if (normal - upright).abs() < 12.0 {
            upright
        } else {
            (normal / 90.0).floor() * 90.0 + 45.0
        } as i32;
        [side.rem_euclid(360), (side + 180).rem_euclid(360)]
    }

    /// How many of its points lie within `gap` of the other curve.
    pub fn closeness(&self, other: &Curve, gap: f64) -> usize {
        if !self.bounds.is_within(gap, other.bounds) {
            return 0;
        }
        self.samples
            .iter()
            .filter(|&&point| other.bounds.distance(point) < gap && other.comes_within(gap, point))
            .count()
    }

    /// Skips ahead by as many points as cannot be near enough.
    fn comes_within(&self, gap: f64, point: Point) -> bool {
        let longest_leg = self
            .controls
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).length())
            .fold(1e-6, f64::max);
        let (stride, mut at) = (3.0 * longest_leg / (self.samples.len() - 1) as f64, 0);
        while let Some(&sample) = self.samples.get(at) {
            let excess = (sample - point).length() - gap;
            if excess < 0.0 {
                return true;
            }
            at += 1 + (excess / stride) as usize;
        }
        false
    }
}

pub(crate) fn side_name(degrees: i32) -> &'static str {
    const NAMES: [&str; 8] = [
        "right",
        "above right",
        "above",
        "above left",
        "left",
        "below left",
        "below",
        "below right",
    ];
    NAMES[(degrees.rem_euclid(360) / 45) as usize]
}
