use std::f64::consts::PI;

use magic_tsp_core::{EARTH_RADIUS_KM, Instance, Metric, Point};

/// Legs shorter than this look straight anywhere on the map.
const STRAIGHT_KM: f64 = 400.0;

type Vector = [f64; 3];

/// How an instance's coordinates are laid out in the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Projection {
    /// As they are.
    Plane,
    /// As a map, in kilometres.
    Globe(Globe),
}

impl Projection {
    /// The projection that suits `instance`.
    pub fn fitting(instance: &Instance) -> Self {
        instance.degrees().map_or(Self::Plane, |places| Self::Globe(Globe::around(&places)))
    }

    /// Where each city is drawn. A matrix without coordinates gets a ring.
    pub fn positions(&self, instance: &Instance) -> Vec<Point> {
        if let (Self::Globe(globe), Some(places)) = (self, instance.degrees()) {
            return places.into_iter().map(|place| globe.position(place)).collect();
        }
        let on_ring = |city| {
            let (sine, cosine) = (2.0 * PI * city as f64 / instance.cities() as f64).sin_cos();
            Point::new(sine, cosine)
        };
        instance.points().map_or_else(|| (0..instance.cities()).map(on_ring).collect(), Vec::from)
    }

    /// The coordinates, as `metric` writes them, of `position`; none if it is off the globe. They
    /// have only the decimals needed to be within `tolerance` of it.
    pub fn place(&self, position: Point, metric: Metric, tolerance: f64) -> Option<Point> {
        let Self::Globe(globe) = self else { return Some(rounded(position, tolerance)) };
        let degrees = globe.degrees(position)?;
        let tolerance = (tolerance / EARTH_RADIUS_KM).to_degrees();
        let with_minutes = |value: f64| value.trunc() + 0.6 * value.fract();
        let place = match metric {
            Metric::Geo => Point::new(with_minutes(degrees.y), with_minutes(degrees.x)),
            _ => degrees,
        };
        Some(rounded(place, tolerance))
    }
}

fn rounded(point: Point, tolerance: f64) -> Point {
    let factor = 10_f64.powi((-tolerance.log10()).ceil().clamp(0.0, 300.0) as i32);
    Point::new((point.x * factor).round() / factor, (point.y * factor).round() / factor)
}

/// The azimuthal equidistant projection around the cities' centre. It is true to scale near that
/// centre and has no seam, so neither the date line nor a pole cuts a tour in two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Globe {
    east: Vector,
    north: Vector,
    up: Vector,
}

impl Globe {
    pub(crate) fn around(places: &[Point]) -> Self {
        let sum = places.iter().fold([0.0; 3], |sum, &place| mix(sum, 1.0, vector(place), 1.0));
        let centre = degrees(sum);
        let east = vector(Point::new(centre.x + 90.0, 0.0));
        Self { east, north: vector(Point::new(centre.x, centre.y + 90.0)), up: vector(centre) }
    }

    /// The points to draw through, after `from` and up to `to`, to follow the great circle.
    pub fn arc(&self, from: Point, to: Point) -> impl Iterator<Item = Point> {
        let pieces = (from.distance(to) / STRAIGHT_KM) as usize + 1;
        let between = move |piece| {
            let share = piece as f64 / pieces as f64;
            self.flatten(mix(self.lift(from), 1.0 - share, self.lift(to), share))
        };
        (1..pieces).map(between).chain([to])
    }

    /// The position of a longitude (`x`) and latitude (`y`).
    pub(crate) fn position(&self, place: Point) -> Point {
        self.flatten(vector(place))
    }

    /// The longitude and latitude at `position`, if it is on the map.
    pub(crate) fn degrees(&self, position: Point) -> Option<Point> {
        let is_on_map = position.x.hypot(position.y) <= PI * EARTH_RADIUS_KM;
        is_on_map.then(|| degrees(self.lift(position)))
    }

    fn flatten(&self, direction: Vector) -> Point {
        let along = |axis: Vector| (0..3).map(|i| axis[i] * direction[i]).sum::<f64>();
        let (x, y) = (along(self.east), along(self.north));
        let radius = EARTH_RADIUS_KM * x.hypot(y).atan2(along(self.up));
        let (sine, cosine) = y.atan2(x).sin_cos();
        Point::new(radius * cosine, radius * sine)
    }

    fn lift(&self, position: Point) -> Vector {
        let (sine, cosine) = position.y.atan2(position.x).sin_cos();
        let angle = position.x.hypot(position.y) / EARTH_RADIUS_KM;
        mix(self.up, angle.cos(), mix(self.east, cosine, self.north, sine), angle.sin())
    }
}

fn vector(place: Point) -> Vector {
    let (longitude, latitude) = (place.x.to_radians(), place.y.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

fn degrees([x, y, z]: Vector) -> Point {
    Point::new(y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees())
}

fn mix(a: Vector, a_weight: f64, b: Vector, b_weight: f64) -> Vector {
    std::array::from_fn(|axis| a[axis] * a_weight + b[axis] * b_weight)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_across_the_date_line_are_drawn_side_by_side_and_to_scale() {
        let places = vec![Point::new(179.0, -17.0), Point::new(-179.0, -17.0)];
        let instance = Instance::new(Metric::GreatCircle, places).unwrap();
        let positions = Projection::fitting(&instance).positions(&instance);
        assert!(positions[0].x < positions[1].x);
        assert!((positions[0].distance(positions[1]) - instance.distance(0, 1)).abs() < 1e-6);
    }

    #[test]
    fn a_position_leads_back_to_its_place_under_each_metric() {
        let places = vec![Point::new(38.24, 20.42), Point::new(-16.47, 66.1)];
        for metric in [Metric::Euclidean, Metric::GreatCircle, Metric::Geo] {
            let instance = Instance::new(metric, places.clone()).unwrap();
            let projection = Projection::fitting(&instance);
            for (position, &place) in projection.positions(&instance).into_iter().zip(&places) {
                assert_eq!(projection.place(position, metric, 0.001), Some(place), "{metric}");
            }
        }
    }
}
