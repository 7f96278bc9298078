use magic_tsp_core::{City, Instance, Random};
use rand::seq::SliceRandom;

use crate::Monitor;

/// The insertion heuristics. Each grows a round trip from a random city, putting every new city
/// where it adds least; they differ in which city comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion {
    /// Any city.
    Random,
    /// The city nearest to the tour.
    Nearest,
    /// The city farthest from the tour.
    Farthest,
}

impl Insertion {
    /// Builds a round trip in quadratic time; `None` if cancelled.
    pub fn construct(
        self,
        instance: &Instance,
        random: &mut Random,
        monitor: &impl Monitor,
    ) -> Option<Vec<City>> {
        let (mut tour, mut legs) = (Vec::new(), Vec::new());
        for city in self.order(instance, random) {
            if monitor.cancelled() {
                return None;
            }
            insert_cheapest(instance, &mut tour, &mut legs, city);
        }
        Some(tour)
    }

    /// The cities in the order that they are inserted.
    #[doc(hidden)]
    pub fn order(self, instance: &Instance, random: &mut Random) -> impl Iterator<Item = City> {
        // Each waiting city, with its distance from the tour.
        let mut waiting: Vec<(City, f64)> =
            (0..instance.cities()).map(|city| (city, f64::INFINITY)).collect();
        waiting.shuffle(random);
        std::iter::from_fn(move || {
            let (city, _) = waiting.swap_remove(self.choose(&waiting)?);
            if self != Self::Random {
                for (other, distance) in &mut waiting {
                    *distance = distance.min(instance.distance(city, *other));
                }
            }
            Some(city)
        })
    }

    fn choose(self, waiting: &[(City, f64)]) -> Option<usize> {
        let by_distance = |&a: &usize, &b: &usize| waiting[a].1.total_cmp(&waiting[b].1);
        match self {
            Self::Random => waiting.len().checked_sub(1),
            Self::Nearest => (0..waiting.len()).min_by(by_distance),
            Self::Farthest => (0..waiting.len()).max_by(by_distance),
        }
    }
}

/// `legs[i]` is the length of the edge that arrives at `tour[i]`.
fn insert_cheapest(instance: &Instance, tour: &mut Vec<City>, legs: &mut Vec<f64>, city: City) {
    let Some(&last) = tour.last() else {
        tour.push(city);
        legs.push(0.0);
        return;
    };
    let mut arriving = instance.distance(last, city);
    let mut best = (f64::INFINITY, 0, 0.0, 0.0);
    for (position, (&next, leg)) in tour.iter().zip(&*legs).enumerate() {
        let leaving = instance.distance(city, next);
        let cost = arriving + leaving - leg;
        if cost < best.0 {
            best = (cost, position, arriving, leaving);
        }
        arriving = leaving;
    }
    let (_, position, arriving, leaving) = best;
    legs[position] = leaving;
    legs.insert(position, arriving);
    tour.insert(position, city);
}
