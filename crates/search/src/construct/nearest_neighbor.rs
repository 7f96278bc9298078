use magic_tsp_core::{City, Instance, Point, PointIndex, Random, Sites};
use rand::RngExt;

use crate::Monitor;
use magic_tsp_relaxation::graph;

/// From a random city, always on to the nearest one not yet visited.
pub fn nearest_neighbor(
    instance: &Instance,
    random: &mut Random,
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    let sites = Sites::new(instance);
    Some(sites.expand(&nearest_neighbor_on_sites(sites.instance(), random, monitor)?))
}

/// [`nearest_neighbor`], for an instance whose cities are [`Sites`] already.
pub fn nearest_neighbor_on_sites(
    instance: &Instance,
    random: &mut Random,
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    let points = graph::geometry(instance);
    let mut visited = vec![false; instance.cities()];
    let mut unvisited = Unvisited::new((0..instance.cities()).collect(), points.as_deref());
    let mut tour = vec![random.random_range(0..instance.cities())];
    while tour.len() < instance.cities() {
        if tour.len().is_multiple_of(256) && monitor.cancelled() {
            return None;
        }
        let here = tour[tour.len() - 1];
        visited[here] = true;
        let by_distance = |&a: &City, &b: &City| {
            instance.distance(here, a).total_cmp(&instance.distance(here, b))
        };
        tour.extend(unvisited.near(here, &visited).into_iter().min_by(by_distance));
    }
    Some(tour)
}

/// The unvisited cities, and some visited ones that have not been cleared out yet.
struct Unvisited<'a> {
    cities: Vec<City>,
    points: Option<&'a [Point]>,
    index: Option<PointIndex>,
    /// The cities looked at since the index was built.
    work: usize,
}

impl<'a> Unvisited<'a> {
    fn new(cities: Vec<City>, points: Option<&'a [Point]>) -> Self {
        let index = points.map(|points| {
            PointIndex::new(&cities.iter().map(|&city| points[city]).collect::<Vec<_>>())
        });
        Self { cities, points, index, work: 0 }
    }

    /// Some unvisited cities, the nearest to `here` among them. There must be one.
    fn near(&mut self, here: City, visited: &[bool]) -> Vec<City> {
        let is_unvisited = |city: &City| !visited[*city];
        if self.work > 8 * self.cities.len() {
            *self =
                Self::new(self.cities.iter().copied().filter(is_unvisited).collect(), self.points);
        }
        let Some((index, points)) = self.index.as_ref().zip(self.points) else {
            return self.cities.iter().copied().filter(is_unvisited).collect();
        };
        let mut count = 8;
        loop {
            self.work += count;
            let nearest = index.nearest(points[here], count).map(|position| self.cities[position]);
            let found: Vec<City> = nearest.filter(is_unvisited).collect();
            if !found.is_empty() {
                return found;
            }
            count *= 4;
        }
    }
}
