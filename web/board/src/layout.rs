//! Positions for cities that have only distances, by stress majorisation against a few *pivot*
//! cities, from the start that Brandes and Pich's pivot scaling gives.

use magic_tsp_core::{City, Instance, Point};

/// Each pivot reads the whole matrix, so a large one gets only as many as this allows.
const MOST_ENTRIES_READ: usize = 60_000_000;
const PIVOTS: (usize, usize) = (3, 40);
const POWER_ITERATIONS: usize = 60;
const SWEEPS: usize = 40;
/// The golden angle, which scatters cities that would else be drawn in one place.
const TURN: f64 = 2.399_963;

/// A city, and the shortest way from it to each city.
struct Pivot {
    city: City,
    ways: Vec<f64>,
}

/// Positions whose distances are near those of `instance`, up to one factor.
pub fn by_distances(instance: &Instance) -> Vec<Point> {
    let pivots = pivots(instance);
    let [xs, ys] = principal_axes(&pivots);
    let scattered = |city: City| {
        let (sine, cosine) = (TURN * city as f64).sin_cos();
        Point::new(xs[city] + 0.01 * cosine, ys[city] + 0.01 * sine)
    };
    let mut positions = Vec::from_iter((0..instance.cities()).map(scattered));
    for city in (0..SWEEPS).flat_map(|_| 0..instance.cities()) {
        positions[city] = least_stressed(city, &positions, &pivots);
    }
    positions
}

/// Each is the city farthest from those before. The longest way counts 1.
fn pivots(instance: &Instance) -> Vec<Pivot> {
    let cities = instance.cities();
    let count = (MOST_ENTRIES_READ / cities.pow(2)).clamp(PIVOTS.0, PIVOTS.1).min(cities);
    let (mut pivots, mut apart) = (Vec::new(), vec![f64::INFINITY; cities]);
    for _ in 0..count {
        let city = (0..cities).max_by(|&a, &b| apart[a].total_cmp(&apart[b])).unwrap_or(0);
        let ways = shortest_ways(instance, city);
        apart.iter_mut().zip(&ways).for_each(|(apart, way)| *apart = apart.min(*way));
        pivots.push(Pivot { city, ways });
    }
    let known = pivots.iter().flat_map(|pivot| &pivot.ways).filter(|way| way.is_finite());
    let longest = known.fold(f64::MIN_POSITIVE, |longest, way| way.max(longest));
    pivots
        .iter_mut()
        .flat_map(|pivot| &mut pivot.ways)
        .for_each(|way| *way = (*way / longest).min(1.0));
    pivots
}

/// Dijkstra's, in either direction. They stand in for missing and huge distances.
fn shortest_ways(instance: &Instance, from: City) -> Vec<f64> {
    let mut ways = vec![f64::INFINITY; instance.cities()];
    let mut waiting = Vec::from_iter(0..instance.cities());
    ways[from] = 0.0;
    while let Some(nearest) = (0..waiting.len()).min_by_key(|&at| ways[waiting[at]].to_bits()) {
        let city = waiting.swap_remove(nearest);
        for &other in &waiting {
            let step = instance.distance(city, other).min(instance.distance(other, city)).max(0.0);
            ways[other] = ways[other].min(ways[city] + step);
        }
    }
    ways
}

/// Each city's coordinates along the two directions in which the squared ways vary most.
fn principal_axes(pivots: &[Pivot]) -> [Vec<f64>; 2] {
    let cities = pivots[0].ways.len();
    let centred = |values: Vec<f64>| {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        Vec::from_iter(values.into_iter().map(|value| value - mean))
    };
    let squares = |pivot: &Pivot| centred(pivot.ways.iter().map(|way| way * way).collect());
    let rows = Vec::from_iter(pivots.iter().map(squares));
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut axes = [1.0, 2.0]
        .map(|turns| Vec::from_iter((0..cities).map(|city| (turns * TURN * city as f64).cos())));
    for axis in (0..POWER_ITERATIONS).flat_map(|_| [0, 1]) {
        let weights = centred(rows.iter().map(|row| dot(row, &axes[axis])).collect());
        let sum =
            |city: City| rows.iter().zip(&weights).map(|(row, weight)| row[city] * weight).sum();
        let mut next: Vec<f64> = (0..cities).map(sum).collect();
        let overlap = if axis == 0 { 0.0 } else { dot(&next, &axes[0]) };
        next.iter_mut().zip(&axes[0]).for_each(|(value, first)| *value -= overlap * first);
        let norm = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
        axes[axis] = next.into_iter().map(|value| value / norm).collect();
    }
    // About as widely spread as the ways are long.
    axes.map(|axis| axis.into_iter().map(|value| 0.2 * (cities as f64).sqrt() * value).collect())
}

/// The mean of where each pivot would have `city`, in which near pivots count for more.
fn least_stressed(city: City, positions: &[Point], pivots: &[Pivot]) -> Point {
    let (here, mut sum, mut total) = (positions[city], Point::default(), 0.0);
    for pivot in pivots.iter().filter(|pivot| pivot.city != city) {
        let (there, way) = (positions[pivot.city], pivot.ways[city].max(0.01));
        let (stretch, weight) = (way / here.distance(there).max(1e-9), way.recip());
        sum.x += weight * (there.x + stretch * (here.x - there.x));
        sum.y += weight * (there.y + stretch * (here.y - there.y));
        total += weight;
    }
    if total > 0.0 { Point::new(sum.x / total, sum.y / total) } else { here }
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::{Matrix, Shape, random_stream};

    use super::*;

    fn laid_out(cities: usize, distance: impl Fn(City, City) -> f64) -> Vec<Point> {
        let mut matrix = Matrix::new(cities);
        (0..cities).for_each(|a| (0..a).for_each(|b| matrix.set(a, b, distance(a, b))));
        by_distances(&Instance::from_matrix(matrix, None).unwrap())
    }

    #[test]
    fn the_distances_of_a_plane_give_that_plane_back() {
        for cities in [5, 30, 200] {
            let points = Shape::Uniform.generate(cities, &mut random_stream(1, 0));
            let drawn = laid_out(cities, |a, b| 700.0 * points[a].distance(points[b]));
            let factor = points[0].distance(points[1]) / drawn[0].distance(drawn[1]);
            for (a, b) in (0..cities).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let error = factor * drawn[a].distance(drawn[b]) - points[a].distance(points[b]);
                assert!(error.abs() < 0.05, "{cities} cities: {error}");
            }
        }
    }

    #[test]
    fn a_ring_of_edges_is_drawn_as_one_whatever_marks_the_others() {
        for mark in [f64::INFINITY, 1e15] {
            let drawn = laid_out(12, |a, b| if [1, 11].contains(&(a - b)) { 3.0 } else { mark });
            assert!((0..6).all(|city| drawn[city].distance(drawn[city + 6])
                > 3.0 * drawn[city].distance(drawn[city + 1])));
        }
    }

    #[test]
    fn equal_distances_still_give_each_city_a_place_of_its_own() {
        for (cities, distance) in [(1, 1.0), (2, 0.0), (9, 0.0), (9, 5.0), (9, f64::INFINITY)] {
            let drawn = laid_out(cities, |_, _| distance);
            assert!(drawn.iter().all(|at| at.x.is_finite() && at.y.is_finite()));
            assert!(
                (0..cities).all(|a| (0..a).all(|b| drawn[a].distance(drawn[b]) > 1e-4)),
                "{distance}"
            );
        }
    }
}
