//! Edges as cubic Bézier curves, in just the shapes that TikZ gives its bends and loops.

use super::area::{Area, Outline};
use super::point::{Bearing, Point};

/// TikZ puts a curve's control points this share of its span away, times its looseness.
const CONTROL_SHARE: f64 = 0.3915;
const SHORTEST_LOOP_CONTROL: f64 = 1.35;
/// A curve is measured as this many straight segments.
const SEGMENTS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    Straight,
    /// To the left if the angle is positive. Looseness scales how far the curve swings out.
    Bend {
        degrees: i32,
        looseness: f64,
    },
    Loop(Bearing),
}

impl Course {
    /// A loop leaves and returns this many degrees to either side of its direction.
    pub const LOOP_SPREAD: i32 = 15;
    pub const LOOP_LOOSENESS: f64 = 8.0;

    pub const fn bend(degrees: i32, looseness: f64) -> Course {
        Course::Bend { degrees, looseness }
    }

    pub fn degrees(self) -> i32 {
        if let Course::Bend { degrees, .. } = self {
            degrees
        } else {
            0
        }
    }

    pub fn mirrored(self) -> Course {
        match self {
            Course::Bend { degrees, looseness } => Course::bend(-degrees, looseness),
            _ => self,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve {
    /// From the rim of one state to the rim of the other.
    pub controls: [Point; 4],
    pub bounds: Area,
    points: [Point; SEGMENTS + 1],
    point_count: usize,
}

impl Curve {
    /// The edge between the states with these centres.
    pub fn new(from: Point, to: Point, course: Course, outline: Outline) -> Self {
        let heading = (to - from).unit();
        let (out, back, looseness, shortest) = match course {
            Course::Straight => {
                let rim = outline.border(heading);
                return Curve::line(from + rim, to - rim);
            }
            Course::Bend { degrees, looseness } => (
                heading.turned(degrees),
                heading.turned(180 - degrees),
                looseness,
                0.0,
            ),
            Course::Loop(side) => (
                Point::toward(side.degrees() + Course::LOOP_SPREAD),
                Point::toward(side.degrees() - Course::LOOP_SPREAD),
                Course::LOOP_LOOSENESS,
                SHORTEST_LOOP_CONTROL,
            ),
        };
        let start = from + outline.border(out);
        let end = to + outline.border(back);
        let reach = (CONTROL_SHARE * looseness * (end - start).length()).max(shortest);
        let controls = [start, start + out * reach, end + back * reach, end];
        let points = std::array::from_fn(|step| bezier(&controls, step as f64 / SEGMENTS as f64));
        Curve {
            controls,
            bounds: Area::holding(points),
            points,
            point_count: points.len(),
        }
    }

    pub fn line(start: Point, end: Point) -> Self {
        let third = (end - start) * (1.0 / 3.0);
        let mut points = [end; SEGMENTS + 1];
        points[0] = start;
        Curve {
            controls: [start, start + third, end - third, end],
            bounds: Area::holding([start, end]),
            points,
            point_count: 2,
        }
    }

    /// The point at a time from 0 to 1.
    pub fn at(&self, time: f64) -> Point {
        bezier(&self.controls, time)
    }

    /// The direction to the curve's left at a time.
    pub fn normal(&self, time: f64) -> Point {
        const MOMENT: f64 = 0.01;
        (self.at(time + MOMENT) - self.at(time - MOMENT))
            .unit()
            .turned(90)
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.controls[0], self.controls[3]]
    }

    pub fn length(&self) -> f64 {
        self.segments()
            .map(|(start, end)| (end - start).length())
            .sum()
    }

    /// The control points of the curve without its last stretch, which is `length` across.
    pub fn shortened(&self, length: f64) -> [Point; 4] {
        const STEPS: u32 = 400;
        let [a, b, c, d] = self.controls;
        let mut times = (STEPS / 2..STEPS)
            .rev()
            .map(|step| f64::from(step) / f64::from(STEPS));
        let time = times
            .find(|&time| (self.at(time) - d).length() >= length)
            .unwrap_or(0.5);
        // De Casteljau's subdivision.
        let between = |p: Point, q: Point| p + (q - p) * time;
        let second = between(a, b);
        [a, second, between(second, between(b, c)), self.at(time)]
    }

    fn segments(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points[..self.point_count]
            .windows(2)
            .map(|pair| (pair[0], pair[1]))
    }

    pub fn crossings(&self, other: &Curve) -> usize {
        if !self.bounds.is_within(f64::EPSILON, other.bounds) {
            return 0;
        }
        if self.point_count > other.point_count {
            return other.crossings(self);
        }
        let mut count = 0;
        for (a, b) in self.segments() {
            if !other.bounds.is_within(
                f64::EPSILON,
                Area {
                    low: a.min(b),
                    high: a.max(b),
                },
            ) {
                continue;
            }
            let is_left = |point: Point| (b - a).cross(point - a) > 0.0;
            let mut was_left = is_left(other.points[0]);
            for (c, d) in other.segments() {
                if is_left(d) != was_left {
                    was_left = !was_left;
                    count +=
                        usize::from(((d - c).cross(a - c) > 0.0) != ((d - c).cross(b - c) > 0.0));
                }
            }
        }
        count
    }

    pub fn distance(&self, point: Point) -> f64 {
        let offsets = self
            .segments()
            .map(|(start, end)| point - point.foot(start, end));
        offsets
            .map(|offset| offset.dot(offset))
            .fold(f64::MAX, f64::min)
            .sqrt()
    }

    /// The gap to an area, or `far` if it is larger.
    pub fn gap(&self, area: Area, far: f64) -> f64 {
        if !self.bounds.is_within(far, area) {
            return far;
        }
        let near = self.segments().filter(|&(a, b)| {
            area.is_within(
                far,
                Area {
                    low: a.min(b),
                    high: a.max(b),
                },
            )
        });
        near.map(|(start, end)| area.distance_to_segment(start, end))
            .fold(far, f64::min)
    }

    /// The gap to the state at `centre`, or `far` if it is larger.
    #[inline]
    pub fn gap_to_state(&self, centre: Point, outline: Outline, far: f64) -> f64 {
        let area = Area::around(centre, outline.size);
        if outline.is_round && self.bounds.is_within(far, area) {
            (self.distance(centre) - outline.size.x / 2.0).min(far)
        } else {
            self.gap(area, far)
        }
    }
}

fn bezier(&[a, b, c, d]: &[Point; 4], time: f64) -> Point {
    let rest = 1.0 - time;
    a * (rest * rest * rest)
        + b * (3.0 * rest * rest * time)
        + c * (3.0 * rest * time * time)
        + d * (time * time * time)
}
