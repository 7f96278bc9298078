//! The instances that networks learn from and are validated on. All are generated.

use magic_tsp_core::{Instance, Metric, Point, Random, Shape};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::settings::Settings;
use crate::streams::Stream;

/// Half the instances are uniform, as the field's test sets are.
const SHAPES: [Shape; 6] =
    [Shape::Uniform, Shape::Uniform, Shape::Uniform, Shape::Clustered, Shape::Grid, Shape::Curves];

/// Cities of any shape. Each doubling of the size is as likely as the next.
pub fn of_any_shape(settings: &Settings, random: &mut Random) -> Vec<Point> {
    let (fewest, most) = (settings.min_cities as f64, settings.max_cities as f64);
    let cities = (fewest * (most / fewest).powf(random.random())).round() as usize;
    SHAPES.choose(random).copied().unwrap_or_default().generate(cities, random)
}

/// The `index`th validation instance. It depends on neither a run's seed nor its other settings,
/// so runs can be compared.
pub fn validation_instance(cities: usize, index: usize) -> Instance {
    in_the_plane(Shape::Uniform.generate(cities, &mut Stream::Validation.at(0, index)))
}

pub fn in_the_plane(points: Vec<Point>) -> Instance {
    Instance::new(Metric::Euclidean, points).expect("generated cities are valid")
}
