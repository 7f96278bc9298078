//! Generated problems of the kinds that people bring: towns, boards, roads, open routes.

use magic_tsp_core::{City, Instance, Matrix, Metric, Point, Random, Route, Shape};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// A road matrix takes cubic time to make.
const MOST_ROAD_CITIES: usize = 160;
/// How often a route is open.
const OPEN_SHARE: f64 = 0.08;

type Generator = fn(usize, &mut Random) -> Instance;

/// Each kind, and how often it is drawn. Uniform cities lead because the field is measured on them,
/// and because every larger instance looks like them somewhere.
pub(crate) const KINDS: [(u32, Generator); 8] = [
    (36, |cities, random| straight(Shape::Uniform.generate(cities, random))),
    (6, |cities, random| straight(Shape::Clustered.generate(cities, random))),
    (14, |cities, random| straight(unequal_clusters(cities, random))),
    (6, lattice),
    (24, board),
    (5, |cities, random| straight(Shape::Curves.generate(cities, random))),
    (6, roads),
    (3, blocks),
];

/// About so many `cities` of any kind, and a route through them.
pub fn any_problem(cities: usize, random: &mut Random) -> (Instance, Route) {
    let (_, generate) =
        KINDS.choose_weighted(random, |kind| kind.0).expect("the weights are valid");
    let instance = generate(cities, random);
    let open = random.random_bool(OPEN_SHARE);
    let mut end = |city: City| (open && random.random()).then_some(city);
    (instance, Route { open, from: end(0), to: end(1) })
}

fn straight(points: Vec<Point>) -> Instance {
    Instance::new(Metric::Euclidean, points).expect("generated cities are valid")
}

fn rounded(metric: Metric, points: impl IntoIterator<Item = Point>, scale: f64) -> Instance {
    let round = |at: Point| Point::new((at.x * scale).round(), (at.y * scale).round());
    Instance::new(metric, points.into_iter().map(round).collect())
        .expect("generated cities are valid")
}

/// Each doubling from `least` to `most` is as likely as the next.
pub fn log_uniform(least: f64, most: f64, random: &mut Random) -> f64 {
    least * (most / least).powf(random.random())
}

/// Clusters whose widths differ up to a hundredfold, perhaps with lone cities between them.
fn unequal_clusters(cities: usize, random: &mut Random) -> Vec<Point> {
    let count = log_uniform(2.0, 2.0 + cities as f64 / 8.0, random) as usize;
    let widest = log_uniform(0.1, 1.5, random) / (count as f64).sqrt();
    let clusters: Vec<(Point, f64, f64)> = (Shape::Uniform.generate(count, random).into_iter())
        .map(|centre| {
            (centre, widest * log_uniform(0.01, 1.0, random), log_uniform(1.0, 6.0, random))
        })
        .collect();
    let lone_share = if random.random() { 0.0 } else { random.random_range(0.0..0.2) };
    // A sum of uniform draws is square for one and nearly normal for three.
    let draws = random.random_range(1..=3);
    let city = |_| {
        if random.random_bool(lone_share) {
            return Point::new(random.random(), random.random());
        }
        let &(centre, width, _) =
            clusters.choose_weighted(random, |cluster| cluster.2).expect("the weights are valid");
        let mut offset = || {
            (0..draws).map(|_| random.random_range(-0.5..0.5)).sum::<f64>() * width
                / f64::from(draws)
        };
        Point::new(centre.x + offset(), centre.y + offset())
    };
    (0..cities).map(city).collect()
}

/// A grid with holes, whose rounded distances tie more or less often.
fn lattice(cities: usize, random: &mut Random) -> Instance {
    let scale = (cities as f64).sqrt() * log_uniform(3.0, 300.0, random);
    rounded(Metric::Euc2d, Shape::Grid.generate(cities, random), scale)
}

/// Holes to drill: single ones, rows and arrays, on a board with whole coordinates.
fn board(cities: usize, random: &mut Random) -> Instance {
    let side = ((cities as f64).sqrt() * log_uniform(2.0, 10.0, random)) as i32;
    let (longest, upright_share) = (log_uniform(3.0, 40.0, random), random.random());
    // On some boards, parts sit only in regular columns.
    let column = *[1, 1, 2, 4, 7].choose(random).expect("there are some");
    let (array_share, hole_share) = (random.random_range(0.0..0.5), random.random_range(0.75..1.0));
    let mut holes = std::collections::BTreeSet::new();
    while holes.len() < cities {
        let (x, y) = (random.random_range(0..side), random.random_range(0..side));
        let length = log_uniform(1.0, longest, random) as i32;
        let rows = if random.random_bool(array_share) { random.random_range(2..=4) } else { 1 };
        let (pitch, spacing) = (log_uniform(1.0, 5.0, random) as i32, random.random_range(1..=6));
        let is_upright = random.random_bool(upright_share);
        for (along, across) in
            (0..length).flat_map(|along| (0..rows).map(move |row| (along * pitch, row * spacing)))
        {
            let (right, up) = if is_upright { (across, along) } else { (along, across) };
            if holes.len() < cities && random.random_bool(hole_share) {
                holes.insert((x - x % column + right, y + up));
            }
        }
    }
    let scale = *[1.0, 1.0, 2.0, 25.0].choose(random).expect("there are some");
    rounded(Metric::Euc2d, holes.into_iter().map(|(x, y)| Point::new(x.into(), y.into())), scale)
}

/// Distances along the axes, as in a city of blocks or for a plotter.
fn blocks(cities: usize, random: &mut Random) -> Instance {
    let metric = if random.random() { Metric::Man2d } else { Metric::Max2d };
    let shape = if random.random() { Shape::Uniform } else { Shape::Clustered };
    rounded(metric, shape.generate(cities, random), 1e4)
}

/// Travel times over slow and fast roads, as a matrix without coordinates.
fn roads(cities: usize, random: &mut Random) -> Instance {
    let cities = cities.min(MOST_ROAD_CITIES);
    let shape = if random.random() { Shape::Uniform } else { Shape::Clustered };
    let points = shape.generate(cities, random);
    // Going across country is slower than any road, and joins whatever they leave apart.
    let (across_country, slowest) = (log_uniform(2.0, 6.0, random), log_uniform(1.2, 2.0, random));
    let mut times: Vec<Vec<f64>> = (points.iter())
        .map(|&from| points.iter().map(|&to| across_country * from.distance(to)).collect())
        .collect();
    for a in 0..cities {
        let mut others = Vec::from_iter(0..cities);
        others.sort_by(|&b, &c| {
            points[a].distance(points[b]).total_cmp(&points[a].distance(points[c]))
        });
        for b in others.into_iter().take(9) {
            if random.random_bool(0.3) {
                times[a][b] = points[a].distance(points[b]) * random.random_range(1.0..slowest);
                times[b][a] = times[a][b];
            }
        }
    }
    // Floyd and Warshall's shortest paths.
    for via in 0..cities {
        let onward = times[via].clone();
        for row in &mut times {
            let there = row[via];
            row.iter_mut().zip(&onward).for_each(|(time, onward)| *time = time.min(there + onward));
        }
    }
    let mut matrix = Matrix::new(cities);
    (0..cities).for_each(|a| (0..a).for_each(|b| matrix.set(a, b, times[a][b])));
    Instance::from_matrix(matrix, None).expect("generated distances are valid")
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::{Problem, random_stream};

    use super::*;

    #[test]
    fn every_kind_has_its_cities_at_every_size() {
        for (kind, (_, generate)) in KINDS.into_iter().enumerate() {
            for (seed, cities) in (0..40).map(|seed| (seed, 4 + 3 * seed as usize)) {
                assert_eq!(
                    generate(cities, &mut random_stream(seed, 0)).cities(),
                    cities,
                    "kind {kind}"
                );
            }
        }
    }

    #[test]
    fn some_routes_are_open_and_all_can_be_taken() {
        let problems = (0..200).map(|seed| any_problem(10, &mut random_stream(seed, 0)));
        let open = problems
            .filter(|(instance, route)| Problem::new(instance, *route).unwrap().gap().is_some());
        assert!((5..40).contains(&open.count()));
    }
}
