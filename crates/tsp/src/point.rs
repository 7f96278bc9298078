use serde::{Deserialize, Serialize};

/// Where a city is. Under [`Metric::GreatCircle`](crate::Metric), `x` is the longitude and `y` the
/// latitude, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
}

impl Point {
    /// The point at `x`, `y`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The straight-line distance in the plane.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        self.squared_distance(other).sqrt()
    }

    #[inline]
    pub(crate) fn squared_distance(self, other: Self) -> f64 {
        let (dx, dy) = (self.x - other.x, self.y - other.y);
        dx * dx + dy * dy
    }
}

/// The smallest upright rectangle around some points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    /// The corner with the smallest coordinates.
    pub min: Point,
    /// The corner with the largest coordinates.
    pub max: Point,
}

impl Bounds {
    /// The bounds of `points`; the origin if there are none.
    pub fn of(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        points.iter().fold(Self { min: first, max: first }, |Self { min, max }, point| Self {
            min: Point::new(min.x.min(point.x), min.y.min(point.y)),
            max: Point::new(max.x.max(point.x), max.y.max(point.y)),
        })
    }

    /// The length of the longer side.
    pub fn extent(&self) -> f64 {
        (self.max.x - self.min.x).max(self.max.y - self.min.y)
    }

    /// Moves and scales `point` so that these bounds sit centred in the unit square, unstretched.
    pub fn to_unit_square(&self, point: Point) -> Point {
        let extent = if self.extent() > 0.0 { self.extent() } else { 1.0 };
        let place =
            |value: f64, min: f64, max: f64| (value - min - (max - min) / 2.0) / extent + 0.5;
        Point::new(place(point.x, self.min.x, self.max.x), place(point.y, self.min.y, self.max.y))
    }
}
