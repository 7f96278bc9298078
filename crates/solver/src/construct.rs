use magic_tsp_core::{City, Instance, Problem, Random, cycle_edges};
use magic_tsp_model::{Decoding, Scores};
use magic_tsp_search::Monitor;
use magic_tsp_search::paper::Insertion;
use rand::seq::SliceRandom;

use crate::Construct;

/// Builds a round trip by a method that needs no network; `None` if cancelled.
pub fn by_rule(
    construct: Construct,
    instance: &Instance,
    random: &mut Random,
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    match construct {
        Construct::Random => {
            let mut order: Vec<City> = (0..instance.cities()).collect();
            order.shuffle(random);
            Some(order)
        }
        Construct::RandomInsertion => Insertion::Random.construct(instance, random, monitor),
        Construct::NearestInsertion => Insertion::Nearest.construct(instance, random, monitor),
        _ => Insertion::Farthest.construct(instance, random, monitor),
    }
}

/// Reads a round trip from a network's scores; `None` if cancelled.
pub fn by_scores(
    scores: &Scores,
    decoding: Decoding,
    random: &mut Random,
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    match scores {
        Scores::Steps(steps) => steps.walk(decoding, random, &|| monitor.cancelled()),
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
