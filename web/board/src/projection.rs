use magic_tsp_core::{Bounds, EARTH_RADIUS_KM, Instance, Metric, Point};

use crate::Globe;
use crate::layout::by_distances;

const SURROUNDINGS_KM: f64 = 300.0;

/// How an instance's coordinates are laid out in the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Projection {
    /// As they are.
    #[default]
    Plane,
    /// As a map, in kilometres.
    Globe(Globe),
}

impl Projection {
    /// The whole world, cut at the Bering Strait.
    pub const WORLD: Self = Self::Globe(Globe::World { meridian: 11.0 });

    /// What a view of `positions` has to show. A lone town is shown with its surroundings.
    pub fn frame(&self, positions: &[Point]) -> Bounds {
        match (self, positions) {
            (Self::Globe(_), &[Point { x, y }]) => Bounds::of(
                &[-SURROUNDINGS_KM, SURROUNDINGS_KM].map(|by| Point::new(x + by, y + by)),
            ),
            (_, [_, ..]) => Bounds::of(positions),
            (Self::Plane, []) => Bounds { min: Point::new(0.0, 0.0), max: Point::new(1.0, 1.0) },
            (Self::Globe(_), []) => {
                Bounds { min: Point::new(-14e3, -6e3), max: Point::new(16e3, 8e3) }
            }
        }
    }

    /// The projection that suits `instance`.
    pub fn fitting(instance: &Instance) -> Self {
        instance.degrees().map_or(Self::Plane, |places| Self::Globe(Globe::around(&places)))
    }

    /// Where each city is drawn. A matrix without coordinates is laid out by its distances.
    pub fn positions(&self, instance: &Instance) -> Vec<Point> {
        if let (Self::Globe(globe), Some(places)) = (self, instance.degrees()) {
            return places.into_iter().map(|place| globe.position(place)).collect();
        }
        instance.points().map_or_else(|| by_distances(instance), Vec::from)
    }

    /// The coordinates, as `metric` writes them, of `position`; none if it is off the globe. They
    /// have only the decimals needed to be within `tolerance` of it.
    pub fn place(&self, position: Point, metric: Metric, tolerance: f64) -> Option<Point> {
        let Self::Globe(globe) = self else { return Some(rounded(position, tolerance)) };
        let degrees = globe.place(position)?;
        let tolerance = (tolerance / EARTH_RADIUS_KM).to_degrees();
        let with_minutes = |value: f64| value.trunc() + 0.6 * value.fract();
        let place = match metric {
            Metric::Geo => Point::new(with_minutes(degrees.y), with_minutes(degrees.x)),
            Metric::Geom => Point::new(degrees.y, degrees.x),
            _ => degrees,
        };
        Some(rounded(place, tolerance))
    }
}

fn rounded(point: Point, tolerance: f64) -> Point {
    let factor = 10_f64.powi((-tolerance.log10()).ceil().clamp(0.0, 300.0) as i32);
    Point::new((point.x * factor).round() / factor, (point.y * factor).round() / factor)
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
        for metric in [Metric::Euclidean, Metric::GreatCircle, Metric::Geo, Metric::Geom] {
            let instance = Instance::new(metric, places.clone()).unwrap();
            let projection = Projection::fitting(&instance);
            for (position, &place) in projection.positions(&instance).into_iter().zip(&places) {
                assert_eq!(projection.place(position, metric, 0.001), Some(place), "{metric}");
            }
        }
    }
}
