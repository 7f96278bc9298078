//! A user's own instances, to learn from in place of generated ones.

use magic_tsp_core::{Bounds, City, Instance, Matrix, Metric, Point, Random, Sites, sort_by_value};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::settings::Model;

/// The fewest cities among which there is a choice of tours.
const LEAST_CITIES: usize = 4;

/// Instances to learn from.
#[derive(Default)]
pub struct Data {
    /// From the smallest up.
    instances: Vec<Instance>,
}

impl Data {
    /// Why `model` can neither learn from `instance` nor be judged on it, if so.
    pub fn objection(instance: &Instance, model: Model) -> Option<&'static str> {
        let cities = instance.cities();
        let is_missing = |(a, b): (City, City)| instance.distance(a, b).is_infinite();
        let mut pairs = (0..cities).flat_map(|a| (0..a).map(move |b| (a, b)));
        if instance.is_one_way() {
            Some("the networks do not serve one-way distances")
        } else if model != Model::RelaxedEdge && instance.points().is_none() {
            Some("this network needs coordinates")
        } else if !instance.fixed_edges().is_empty() {
            Some("training does not keep fixed edges")
        } else if is_matrix(instance) && pairs.any(is_missing) {
            Some("training needs a distance between every two cities")
        } else if Sites::new(instance).instance().cities() < LEAST_CITIES {
            Some("it has fewer than 4 different cities")
        } else {
            None
        }
    }

    /// Takes those of the `instances` to which there is no [`objection`](Self::objection). Cities
    /// that share a place count as one.
    pub fn new<'a>(instances: impl IntoIterator<Item = &'a Instance>, model: Model) -> Self {
        let usable = instances.into_iter().filter(|it| Self::objection(it, model).is_none());
        let mut instances = Vec::from_iter(usable.map(|it| Sites::new(it).instance().clone()));
        instances.sort_by_key(Instance::cities);
        Self { instances }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.instances.is_empty()
    }

    /// The size of a random instance.
    pub(crate) fn draw_size(&self, random: &mut Random) -> usize {
        self.instances.choose(random).expect("there are some").cities()
    }

    /// A random instance of at least so many `cities`, cut down to that size if it is larger.
    pub(crate) fn draw(&self, cities: usize, random: &mut Random) -> Instance {
        let too_small = self.instances.partition_point(|instance| instance.cities() < cities);
        let whole = self.instances[too_small..].choose(random).expect("one has that size");
        if whole.cities() == cities {
            return whole.clone();
        }
        let centre = random.random_range(0..whole.cities());
        let mut nearest = Vec::from_iter(0..whole.cities());
        sort_by_value(&mut nearest, |&city| whole.distance(centre, city));
        part_of(whole, &nearest[..cities])
    }
}

/// The cities of `instance` in the unit square, turned or mirrored at random. That makes eight
/// instances of each, with the same shortest tour.
pub(crate) fn turned(instance: &Instance, random: &mut Random) -> Vec<Point> {
    let points = instance.plane().expect("there was no objection to it");
    let bounds = Bounds::of(&points);
    let [mirrors_x, mirrors_y, swaps]: [bool; 3] = random.random();
    let turn = |point: Point| {
        let Point { x, y } = bounds.to_unit_square(point);
        let x = if mirrors_x { 1.0 - x } else { x };
        let y = if mirrors_y { 1.0 - y } else { y };
        if swaps { Point::new(y, x) } else { Point::new(x, y) }
    };
    points.into_iter().map(turn).collect()
}

fn is_matrix(instance: &Instance) -> bool {
    instance.metric() == Metric::Explicit
}

fn part_of(whole: &Instance, cities: &[City]) -> Instance {
    let points = whole.points().map(|all| Vec::from_iter(cities.iter().map(|&city| all[city])));
    let part = match points {
        Some(points) if !is_matrix(whole) && whole.height(0).is_none() => {
            Instance::new(whole.metric(), points)
        }
        _ => {
            let mut matrix = Matrix::new(cities.len());
            for (row, &a) in cities.iter().enumerate() {
                for (column, &b) in cities[..row].iter().enumerate() {
                    matrix.set(row, column, whole.distance(a, b));
                }
            }
            Instance::from_matrix(matrix, points)
        }
    };
    part.expect("a part of an instance is valid")
}

#[cfg(test)]
mod tests {
    use magic_tsp_core::random_stream;

    use super::*;

    fn row_of(cities: usize) -> Instance {
        let points = (0..cities).map(|city| Point::new(city as f64, 0.0)).collect();
        Instance::new(Metric::Euc2d, points).unwrap()
    }

    #[test]
    fn a_large_instance_gives_a_patch_of_neighbours_in_its_own_metric() {
        let data = Data::new([&row_of(40), &row_of(4), &row_of(3)], Model::Magic);
        assert_eq!(Vec::from_iter(data.instances.iter().map(Instance::cities)), [4, 40]);
        for seed in 0..20 {
            let patch = data.draw(7, &mut random_stream(seed, 0));
            assert_eq!((patch.cities(), patch.metric()), (7, Metric::Euc2d));
            assert_eq!(Bounds::of(patch.points().unwrap()).extent(), 6.0);
        }
    }

    #[test]
    fn turning_gives_eight_versions_with_the_same_distances() {
        let corners = [(0.0, 0.0), (4.0, 1.0), (1.0, 2.0), (3.0, 4.0)];
        let points = Vec::from(corners.map(|(x, y)| Point::new(x, y)));
        let instance = Instance::new(Metric::Euclidean, points.clone()).unwrap();
        let mut versions = Vec::new();
        for seed in 0..100 {
            let version = turned(&instance, &mut random_stream(seed, 0));
            assert_eq!(4.0 * version[1].distance(version[2]), points[1].distance(points[2]));
            if !versions.contains(&version) {
                versions.push(version);
            }
        }
        assert_eq!(versions.len(), 8);
    }
}
