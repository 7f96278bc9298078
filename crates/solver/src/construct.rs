use magic_tsp_core::{City, Instance, Problem, Random, cycle_edges};
use magic_tsp_model::{Decoding, Scores};
use magic_tsp_search::paper::Insertion;
use magic_tsp_search::{Monitor, construct};
use rand::seq::SliceRandom;

use crate::Construct;

/// Builds a round trip; `None` if cancelled, now or while the network was computing `scores`.
pub fn round_trip(
    method: Construct,
    scores: Option<&Scores>,
    decoding: Decoding,
    instance: &Instance,
    random: &mut Random,
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    match method {
        Construct::Magic | Construct::Edge => match scores? {
            Scores::Steps(steps) => steps.walk(decoding, random, &|| monitor.cancelled()),
            Scores::Edges(edges) => {
                construct::from_scored_edges(instance, &edges.ranked(decoding, random), monitor)
            }
        },
        Construct::Greedy => construct::greedy(instance, monitor),
        Construct::NearestNeighbor => construct::nearest_neighbor(instance, random, monitor),
        Construct::Random => {
            let mut order: Vec<City> = (0..instance.cities()).collect();
            order.shuffle(random);
            Some(order)
        }
        Construct::RandomInsertion => Insertion::Random.construct(instance, random, monitor),
        Construct::NearestInsertion => Insertion::Nearest.construct(instance, random, monitor),
        Construct::FarthestInsertion => Insertion::Farthest.construct(instance, random, monitor),
    }
}

/// Makes a round trip the start for `problem`. An open route begins by leaving out the longest leg.
pub fn into_cycle(problem: &Problem, mut round_trip: Vec<City>) -> Vec<City> {
    if problem.gap().is_some() {
        let legs = cycle_edges(&round_trip).map(|(a, b)| problem.distance(a, b)).enumerate();
        let longest = legs.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(leg, _)| leg + 1);
        round_trip.rotate_left(longest);
    }
    problem.cycle_from(&round_trip)
}
