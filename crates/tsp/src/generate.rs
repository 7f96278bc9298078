use std::f64::consts::TAU;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use crate::{Bounds, Point, Random};

/// A kind of random city set.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::Display,
    strum::EnumString,
    strum::VariantArray,
    strum::VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// Spread evenly, as in the paper.
    #[default]
    Uniform,
    /// Towns of different sizes.
    Clustered,
    /// A lattice with holes, like a circuit board.
    Grid,
    /// Strung along winding roads.
    Curves,
}

impl Shape {
    /// Draws `cities` points in the unit square.
    pub fn generate(self, cities: usize, random: &mut Random) -> Vec<Point> {
        let points = match self {
            Self::Uniform => return (0..cities).map(|_| uniform(random)).collect(),
            Self::Clustered => clustered(cities, random),
            Self::Grid => grid(cities, random),
            Self::Curves => curves(cities, random),
        };
        let bounds = Bounds::of(&points);
        points.into_iter().map(|point| bounds.to_unit_square(point)).collect()
    }
}

fn uniform(random: &mut Random) -> Point {
    Point::new(random.random(), random.random())
}

/// A normally distributed point, by the Box-Muller transform.
fn around(centre: Point, deviation: f64, random: &mut Random) -> Point {
    let radius = deviation * (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt();
    let angle = random.random_range(0.0..TAU);
    Point::new(centre.x + radius * angle.cos(), centre.y + radius * angle.sin())
}

fn clustered(cities: usize, random: &mut Random) -> Vec<Point> {
    let count = 2 + (random.random_range(0.15..0.6) * (cities as f64).sqrt()) as usize;
    let spacing = (count as f64).sqrt().recip();
    let towns: Vec<(Point, f64)> =
        (0..count).map(|_| (uniform(random), spacing * random.random_range(0.03..0.2))).collect();
    let city = |_| {
        let (centre, deviation) = towns[random.random_range(0..count)];
        around(centre, deviation, random)
    };
    (0..cities).map(city).collect()
}

fn grid(cities: usize, random: &mut Random) -> Vec<Point> {
    let filled: f64 = random.random_range(0.4..1.0);
    let side = (cities as f64 / filled).sqrt().ceil() as usize;
    let row_height = if random.random() { 1.0 } else { random.random_range(0.5..1.0) };
    let cells = rand::seq::index::sample(random, side * side, cities);
    let place = |cell: usize| Point::new((cell % side) as f64, (cell / side) as f64 * row_height);
    cells.into_iter().map(place).collect()
}

fn curves(cities: usize, random: &mut Random) -> Vec<Point> {
    let count = 2 + (random.random_range(0.05..0.4) * (cities as f64).sqrt()) as usize;
    let roads: Vec<[Point; 4]> = (0..count).map(|_| [(); 4].map(|()| uniform(random))).collect();
    let scatter = random.random_range(0.0..0.1) / (cities as f64).sqrt();
    let city = |_| {
        let road = roads[random.random_range(0..count)];
        around(bezier(road, random.random()), scatter, random)
    };
    (0..cities).map(city).collect()
}

fn bezier(controls: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
    controls.iter().zip(weights).fold(Point::default(), |sum, (control, weight)| {
        Point::new(sum.x + weight * control.x, sum.y + weight * control.y)
    })
}
