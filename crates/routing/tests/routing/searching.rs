//! How the search behaves: its seeds, its threads, its start and its end.

use std::sync::Mutex;

use magic_tsp_core::{Instance, Metric, Point, random_stream};
use magic_tsp_routing::{Observer, Options, Problem, Rules, Schedule, Unobserved, schedule};
use rand::RngExt;

use crate::{on_line, solved, stops_of};

fn deliveries(stops: usize) -> Problem {
    let random = &mut random_stream(1, 0);
    let points = (0..=stops).map(|_| Point::new(random.random(), random.random())).collect();
    let mut rules = Rules::new(stops + 1);
    rules.routes = None;
    rules.capacity = Some(20.0);
    for stop in &mut rules.stops[1..] {
        stop.load = random.random_range(1..8).into();
    }
    Problem::new(Instance::new(Metric::Euclidean, points).unwrap(), rules).unwrap()
}

/// Keeps what it hears, and cancels once it has heard enough.
struct Listener {
    heard: Mutex<Vec<Schedule>>,
    enough: usize,
}

impl Observer for Listener {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn cancelled(&self) -> bool {
        self.heard.lock().unwrap().len() >= self.enough
    }

    fn progress(&self, _share: f64, best: &dyn Fn() -> Schedule) {
        self.heard.lock().unwrap().push(best());
    }
}

#[test]
fn a_seed_and_a_count_of_threads_repeat() {
    let problem = deliveries(30);
    let run = |seed| {
        let mut options = Options::default();
        options.seed = seed;
        options.threads = Some(3);
        let listener = Listener { heard: Mutex::default(), enough: 45 };
        schedule(&problem, &options, &listener);
        listener.heard.into_inner().unwrap()
    };
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}

#[test]
fn a_stopped_search_returns_the_best_that_it_has_reported() {
    let listener = Listener { heard: Mutex::default(), enough: 4 };
    let found = schedule(&deliveries(80), &Options::default(), &listener);
    let heard = listener.heard.into_inner().unwrap();
    assert_eq!(heard.len(), 4);
    assert!(heard.is_sorted_by(|earlier, later| earlier.length >= later.length));
    assert!(found.length < heard[0].length && found.length == heard[3].length);
}

#[test]
fn with_no_time_there_is_still_a_schedule_and_it_claims_nothing() {
    let mut options = Options::default();
    options.time_limit = Some(0.0);
    for stops in [5, 200] {
        let found = schedule(&deliveries(stops), &options, &Unobserved);
        assert!(found.unserved.is_empty() && !found.optimal);
    }
}

#[test]
fn given_routes_are_kept_if_sound_and_mended_if_not() {
    let problem = deliveries(25);
    let good = solved(&problem);
    let mut options = Options::default();
    options.time_limit = Some(0.0);
    options.initial = Some(stops_of(&good));
    assert_eq!(schedule(&problem, &options, &Unobserved).routes, good.routes);
    options.initial = Some(vec![(0..40).collect(), vec![3, 3]]);
    assert_eq!(schedule(&problem, &options, &Unobserved).unserved, []);
}

#[test]
fn stops_at_one_address_keep_their_own_rules() {
    let problem = on_line(&[[0.0].as_slice(), &[1.0; 20]].concat(), |rules| {
        for (stop, rules) in rules.stops.iter_mut().enumerate().skip(1) {
            rules.opens = Some(100.0 - stop as f64);
            rules.closes = rules.opens;
        }
    });
    assert_eq!(stops_of(&solved(&problem)), [Vec::from_iter((1..=20).rev())]);
}

#[test]
fn balanced_routes_share_the_work() {
    let problem = on_line(&[0.0; 21], |rules| {
        rules.routes = Some(4);
        rules.balance = true;
        rules.stops[1..].iter_mut().for_each(|stop| stop.stay = 1.0);
    });
    assert_eq!(solved(&problem).longest(), 5.0);
}
