//! The crate as its callers see it.

mod brute_force;
mod checking;
mod mixes;
mod searching;

use magic_tsp_core::{City, Instance, Metric, Point};
use magic_tsp_routing::{Options, Problem, Rules, Schedule, Unobserved, schedule};

/// Stops on a line, at these distances from its beginning.
fn line(places: &[f64]) -> Instance {
    Instance::new(Metric::Euclidean, places.iter().map(|&x| Point::new(x, 0.0)).collect()).unwrap()
}

fn on_line(places: &[f64], state: impl FnOnce(&mut Rules)) -> Problem {
    let mut rules = Rules::new(places.len());
    state(&mut rules);
    Problem::new(line(places), rules).unwrap()
}

fn solved(problem: &Problem) -> Schedule {
    let mut options = Options::default();
    options.threads = Some(1);
    schedule(problem, &options, &Unobserved)
}

fn stops_of(schedule: &Schedule) -> Vec<Vec<City>> {
    schedule.routes.iter().map(|route| route.stops.clone()).collect()
}

fn letter(stop: City) -> String {
    char::from(b'A' + stop as u8).into()
}
