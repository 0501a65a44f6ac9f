//! Builds edges as cubic Bézier curves with the same shapes as TikZ's bends and loops, and measures
//! their crossings and distances.

use kurbo::{CubicBez, Line, ParamCurve, ParamCurveDeriv, ParamCurveNearest, Point, Rect, Vec2};

use super::{Compass, Outline, RectExt, Vec2Ext, bounding_box, toward};

/// TikZ places each control point at `CONTROL_SHARE * looseness * d` from its end of the curve,
/// where `d` is the distance between the two ends.
const CONTROL_SHARE: f64 = 0.3915;
/// The minimum distance, in ems, from an end of a self-loop to its control point.
const MIN_LOOP_CONTROL: f64 = 1.42;
/// The number of straight segments that approximate a curve in distance and crossing tests.
const SEGMENTS: usize = 10;

/// The shape of an edge, independent of the positions of its states.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bend {
    Straight,
    /// A curve that bends left if `degrees` is positive, and right if it is negative. As in TikZ, a
    /// larger `looseness` makes the curve bulge further.
    Arc {
        degrees: i32,
        looseness: f64,
    },
    Loop(Compass),
}

impl Bend {
    /// A self-loop leaves and re-enters its state this many degrees to either side of the loop's
    /// axis. For example, a loop above a state (at 90°) leaves at 105° and re-enters at 75°.
    pub const LOOP_SPREAD: i32 = 15;
    /// The TikZ `looseness` of a self-loop. A larger value makes the loop longer.
    pub const LOOP_LOOSENESS: f64 = 8.0;

    pub const fn arc(degrees: i32, looseness: f64) -> Bend {
        Bend::Arc { degrees, looseness }
    }

    pub fn degrees(self) -> i32 {
        if let Bend::Arc { degrees, .. } = self {
            degrees
        } else {
            0
        }
    }

    pub fn mirrored(self) -> Bend {
        match self {
            Bend::Arc { degrees, looseness } => Bend::arc(-degrees, looseness),
            _ => self,
        }
    }
}

/// An edge's curve, with a polyline approximation for distance and crossing tests.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spline {
    /// The exact curve, from the border of the source state to the border of the target state.
    pub curve: CubicBez,
    pub bounds: Rect,
    points: [Point; SEGMENTS + 1],
    point_count: usize,
}

impl Spline {
    /// Builds the curve of an edge between the states centred at `from` and `to`.
    pub fn new(from: Point, to: Point, bend: Bend, outline: Outline) -> Self {
        let heading = (to - from).unit();
        let (out, back, looseness, shortest) = match bend {
            Bend::Straight => {
                let rim = outline.border(heading);
                return Spline::line(from + rim, to - rim);
            }
            Bend::Arc { degrees, looseness } => (
                heading.turned(degrees),
                heading.turned(180 - degrees),
                looseness,
                0.0,
            ),
            Bend::Loop(side) => (
                toward(side.degrees() + Bend::LOOP_SPREAD),
                toward(side.degrees() - Bend::LOOP_SPREAD),
                Bend::LOOP_LOOSENESS,
                MIN_LOOP_CONTROL,
            ),
        };
        let start = from + outline.border(out);
        let end = to + outline.border(back);
        let reach = (CONTROL_SHARE * looseness * start.distance(end)).max(shortest);
        let curve = CubicBez::new(start, start + out * reach, end + back * reach, end);
        let points = std::array::from_fn(|step| curve.eval(step as f64 / SEGMENTS as f64));
        Spline {
            curve,
            bounds: bounding_box(points),
            points,
            point_count: points.len(),
        }
    }

    pub fn line(start: Point, end: Point) -> Self {
        let third = (end - start) * (1.0 / 3.0);
        let mut points = [end; SEGMENTS + 1];
        points[0] = start;
        Spline {
            curve: CubicBez::new(start, start + third, end - third, end),
            bounds: Rect::from_points(start, end),
            points,
            point_count: 2,
        }
    }

    pub fn moved(&self, offset: Vec2) -> Self {
        let CubicBez { p0, p1, p2, p3 } = self.curve;
        Spline {
            curve: CubicBez::new(p0 + offset, p1 + offset, p2 + offset, p3 + offset),
            bounds: self.bounds + offset,
            points: self.points.map(|point| point + offset),
            point_count: self.point_count,
        }
    }

    /// Returns the point at curve parameter `time`, which is 0 at the start and 1 at the end.
    pub fn at(&self, time: f64) -> Point {
        self.curve.eval(time)
    }

    /// Returns the unit normal that points to the left of the curve at parameter `time`.
    pub fn normal(&self, time: f64) -> Vec2 {
        self.curve.deriv().eval(time).to_vec2().unit().turn_90()
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.curve.p0, self.curve.p3]
    }

    pub fn length(&self) -> f64 {
        self.segments()
            .map(|segment| segment.p0.distance(segment.p1))
            .sum()
    }

    fn segments(&self) -> impl Iterator<Item = Line> {
        let pairs = self.points[..self.point_count].windows(2);
        pairs.map(|pair| Line::new(pair[0], pair[1]))
    }

    pub fn crossings(&self, other: &Spline) -> usize {
        if !self.bounds.is_within(f64::EPSILON, other.bounds) {
            return 0;
        }
        if self.point_count > other.point_count {
            return other.crossings(self);
        }
        let is_near = |line: &Line| may_come_within(*line, f64::EPSILON, other.bounds);
        self.segments()
            .filter(is_near)
            .map(|line| other.crossings_of_line(line))
            .sum()
    }

    /// Counts the segments of this curve that cross `line`. Two segments cross if the ends of each
    /// lie on opposite sides of the other.
    fn crossings_of_line(&self, line: Line) -> usize {
        let is_left = |line: Line, point: Point| (line.p1 - line.p0).cross(point - line.p0) > 0.0;
        let (mut count, mut was_left) = (0, is_left(line, self.points[0]));
        for segment in self.segments() {
            if is_left(line, segment.p1) != was_left {
                was_left = !was_left;
                count += usize::from(is_left(segment, line.p0) != is_left(segment, line.p1));
            }
        }
        count
    }

    /// Returns the distance from the curve to `point`, capped at `far`.
    pub fn distance_within(&self, far: f64, point: Point) -> f64 {
        let around = Rect::new(point.x, point.y, point.x, point.y);
        let near = self
            .segments()
            .filter(|&line| may_come_within(line, far, around));
        near.map(|line| line.nearest(point, 0.0).distance_sq)
            .fold(far * far, f64::min)
            .sqrt()
    }

    /// Returns the distance from the curve to `area`, capped at `far`.
    pub fn gap(&self, area: Rect, far: f64) -> f64 {
        if !self.bounds.is_within(far, area) {
            return far;
        }
        let is_near = |line: &Line| may_come_within(*line, far, area);
        let gaps = self
            .segments()
            .filter(is_near)
            .map(|line| area.distance_to_line(line));
        gaps.fold(far, f64::min)
    }

    /// Returns the distance from the curve to a state's border. `centre` and `outline` describe the
    /// state. If the distance is greater than `far`, the result is `far`.
    #[inline]
    pub fn gap_to_state(&self, centre: Point, outline: Outline, far: f64) -> f64 {
        let area = Rect::from_center_size(centre, outline.size);
        if outline.is_round && self.bounds.is_within(far, area) {
            let radius = outline.size.width / 2.0;
            self.distance_within(radius + far, centre) - radius
        } else {
            self.gap(area, far)
        }
    }
}

/// Quickly tests whether a line segment might come within `gap` of `area`. `false` means that it
/// certainly does not. After `true`, the caller must compute the exact distance.
#[inline]
fn may_come_within(Line { p0, p1 }: Line, gap: f64, area: Rect) -> bool {
    let Rect { x0, y0, x1, y1 } = area.inflate(gap, gap);
    ((p0.x > x0) | (p1.x > x0))
        & ((p0.x < x1) | (p1.x < x1))
        & ((p0.y > y0) | (p1.y > y0))
        & ((p0.y < y1) | (p1.y < y1))
}

#[cfg(test)]
mod tests {
    use kurbo::Size;

    use super::*;

    const CIRCLE: Outline = Outline {
        size: Size::new(2.0, 2.0),
        is_round: true,
    };

    fn along_x(bend: Bend) -> Spline {
        Spline::new(Point::ZERO, Point::new(10.0, 0.0), bend, CIRCLE)
    }

    #[test]
    fn an_edge_runs_from_border_to_border_and_a_left_bend_arches_above() {
        assert_eq!(
            along_x(Bend::Straight).ends(),
            [Point::new(1.0, 0.0), Point::new(9.0, 0.0)]
        );
        let arc = along_x(Bend::arc(90, 1.0));
        assert!(arc.ends()[0].distance(Point::new(0.0, 1.0)) < 1e-9);
        assert!(arc.at(0.5).distance(Point::new(5.0, 1.0 + 0.75 * 3.915)) < 1e-9);
        assert!((arc.normal(0.5) - Vec2::new(0.0, 1.0)).length() < 1e-9);
    }

    #[test]
    fn a_line_crosses_an_arc_twice_once_or_not_at_all() {
        let arc = along_x(Bend::arc(90, 1.0));
        let line = |y, x| Spline::line(Point::new(-1.0, y), Point::new(x, y));
        assert_eq!(
            [line(2.0, 11.0), line(2.0, 5.0), line(5.0, 11.0)].map(|line| arc.crossings(&line)),
            [2, 1, 0]
        );
    }

    #[test]
    fn gaps_are_to_a_states_border_and_are_cut_off_far_away() {
        let line = along_x(Bend::Straight);
        assert_eq!(line.gap_to_state(Point::new(5.0, 1.5), CIRCLE, 1.0), 0.5);
        assert_eq!(line.gap_to_state(Point::new(5.0, 9.0), CIRCLE, 1.0), 1.0);
    }
}
