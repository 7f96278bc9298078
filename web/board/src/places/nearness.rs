//! What the rest of a trip says about one of its places.

use magic_tsp_core::{Point, sort_by_value};

use super::Place;

const EARTH_RADIUS_KM: f64 = 6371.0;
/// So many of the other places show where a trip is.
const MOST_COMPARED: usize = 24;
/// The least that a trip is taken to spread, in kilometres, and what one other place suggests.
const LEAST_SPREAD: f64 = 100.0;
const LONE_SPREAD: f64 = 1000.0;
/// A place is remote if its nearest neighbour is so many times the others' spread away.
const REMOTE: f64 = 3.0;
/// Nearer than this, in kilometres, two places are one.
const SAME_SPOT: f64 = 0.005;

/// Puts the likeliest of some namesakes first. At twice the distance from the `others`, a town has to be
/// four times as large. So Paris is in Texas among Texan towns, but in France on a world tour.
pub fn rank(namesakes: &mut [Place], others: &[Point]) {
    let others = sample(others);
    let spread = spread(&others);
    sort_by_value(namesakes, |place| {
        let distance = median(others.iter().map(|&other| kilometres(place.point, other)).collect());
        -place.weight / (1.0 + distance.unwrap_or(0.0) / spread).powi(2)
    });
}

/// The kilometres from `point` to the nearest of the `others`, if it lies far from them all.
pub fn remoteness(point: Point, others: &[Point]) -> Option<f64> {
    let nearest = others.iter().map(|&other| kilometres(point, other)).reduce(f64::min)?;
    Some(nearest).filter(|_| others.len() > 1 && nearest > REMOTE * spread(&sample(others)))
}

/// Whether two longitudes and latitudes are those of one stop.
pub fn is_same_spot(a: Point, b: Point) -> bool {
    kilometres(a, b) < SAME_SPOT
}

fn sample(points: &[Point]) -> Vec<Point> {
    points.iter().copied().step_by(points.len().div_ceil(MOST_COMPARED).max(1)).collect()
}

/// How far two of the `points` usually are from each other.
fn spread(points: &[Point]) -> f64 {
    let pairs =
        (0..points.len()).flat_map(|a| (0..a).map(move |b| kilometres(points[a], points[b])));
    median(pairs.collect()).map_or(LONE_SPREAD, |spread| spread.max(LEAST_SPREAD))
}

/// Of two in the middle the lower, so that one stray place does not count.
fn median(mut values: Vec<f64>) -> Option<f64> {
    sort_by_value(&mut values, |&value| value);
    values.get(values.len().checked_sub(1)? / 2).copied()
}

fn kilometres(a: Point, b: Point) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let across = a.y.to_radians().cos() * b.y.to_radians().cos() * haversine(a.x - b.x);
    2.0 * EARTH_RADIUS_KM * (haversine(a.y - b.y) + across).sqrt().min(1.0).asin()
}
