//! Small problems with random mixes of all the rules, held against brute force.

use magic_tsp_core::{Instance, Matrix, Metric, Point, Random, Route, Solution, random_stream};
use magic_tsp_routing::{Method, Problem, Reason, Rules, Schedule, Times};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::brute_force::{Value, best, drive, value};
use crate::{solved, stops_of};

/// All numbers are whole, so that ties and limits that are just met come up often.
fn whole(random: &mut Random, below: u32) -> f64 {
    random.random_range(0..below).into()
}

fn one_way(random: &mut Random, cities: usize) -> Matrix {
    let mut matrix = Matrix::new(cities);
    let missing = if random.random_bool(0.3) { 0.15 } else { 0.0 };
    for (from, to) in (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to))) {
        let length = if random.random_bool(missing) { f64::INFINITY } else { whole(random, 20) };
        matrix.set_one_way(from, to, length);
    }
    matrix
}

pub fn mix(seed: u64, cities: usize) -> Problem {
    let random = &mut random_stream(seed, 0);
    let instance = if random.random_bool(0.6) {
        let points = (0..cities).map(|_| Point::new(whole(random, 10), whole(random, 10)));
        Instance::new(Metric::Man2d, points.collect())
    } else {
        Instance::from_matrix(one_way(random, cities), None)
    };
    let mut rules = Rules::new(cities);
    let mut order = Vec::from_iter(0..cities);
    order.shuffle(random);
    let start = order.pop();
    let end = if cities > 2 && random.random_bool(0.25) { order.pop() } else { None };
    rules.route = Route { open: random.random_bool(0.25), from: start, to: end };
    rules.routes = [Some(1), Some(1), Some(2), Some(3), None][random.random_range(0..5)];
    rules.balance = random.random_bool(0.25);
    if random.random_bool(0.25) {
        rules.times = Times::Matrix(one_way(random, cities));
    }
    let day = 9 * cities as u32;
    let mut sometimes = |below: u32| Some(whole(random, below)).filter(|_| random.random_bool(0.4));
    rules.capacity = sometimes(12);
    rules.longest = sometimes(day).map(|time| time + 15.0);
    rules.depart = sometimes(10);
    rules.stops[start.unwrap()].closes = sometimes(day).map(|time| time + 30.0);
    rules.stops[start.unwrap()].stay = sometimes(3).unwrap_or(0.0);
    if let Some(end) = end {
        rules.stops[end].opens = sometimes(30);
    }
    let [hours, ties] = [0.8, 0.5].map(|most| most * f64::from(random.random_range(0..3)) / 2.0);
    for (place, &stop) in order.iter().enumerate() {
        let rules = &mut rules.stops[stop];
        rules.stay = whole(random, 4);
        rules.load = whole(random, 5);
        if random.random_bool(hours) {
            rules.opens = Some(whole(random, day));
            rules.closes = rules.opens.map(|opens| opens + whole(random, 25));
        }
        while place + 1 < order.len() && random.random_bool(ties) {
            rules.before.push(order[random.random_range(place + 1..order.len())]);
        }
    }
    Problem::new(instance.unwrap(), rules).unwrap()
}

#[test]
fn the_exact_method_is_as_good_as_brute_force() {
    let mut kinds_of_reason = std::collections::HashSet::new();
    for seed in 0..1500 {
        let problem = mix(seed, 1 + seed as usize % 7);
        let found = solved(&problem);
        assert!(found.optimal && found.method == Method::Exact, "seed {seed}");
        assert_eq!(value(&problem, &stops_of(&found)), Some(best(&problem).value), "seed {seed}");
        for unserved in found.unserved.iter().filter(|it| it.reason != Reason::NoRoom) {
            assert!(!best(&problem).can_serve[unserved.stop], "seed {seed}: {unserved:?}");
            kinds_of_reason.insert(std::mem::discriminant(&unserved.reason));
        }
    }
    assert_eq!(kinds_of_reason.len(), 7);
}

#[test]
fn the_checker_agrees_with_trying_every_departure() {
    let mut verdicts = [0; 2];
    for seed in 0..4000 {
        let problem = mix(seed, 6);
        let mut stops =
            Vec::from_iter((0..6).filter(|&it| it != problem.start() && Some(it) != problem.end()));
        let random = &mut random_stream(seed, 1);
        stops.shuffle(random);
        stops.truncate(random.random_range(1..=4));
        let checked = Schedule::check(&problem, std::slice::from_ref(&stops));
        let driven = drive(&problem, &stops);
        // Only a balanced route has to be as quick as it can be.
        let quickest = driven.filter(|_| !problem.rules().balance).map(|(_, duration)| duration);
        let measured = (checked.length, quickest.unwrap_or(checked.routes[0].duration));
        assert_eq!(Some(measured).filter(|_| checked.breaches.is_empty()), driven, "seed {seed}");
        verdicts[usize::from(driven.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn a_plain_tour_is_called_optimal_only_where_it_is() {
    let mut plain = 0;
    for seed in 0..3000 {
        let problem = mix(seed, 5);
        let mut unruled = Rules::new(5);
        unruled.route = problem.rules().route;
        let tour = solved(&Problem::new(problem.instance().clone(), unruled).unwrap());
        let ([route], []) = (&tour.routes[..], &tour.unserved[..]) else { continue };
        let is_closed = problem.rules().route.is_closed();
        let order = route.visits.iter().map(|visit| visit.stop).take(5).collect();
        let tour = Solution::new(problem.instance(), order, is_closed);
        if let Some(schedule) = Schedule::of_tour(&problem, &tour) {
            assert_eq!(
                value(&problem, &stops_of(&schedule)),
                Some(best(&problem).value),
                "seed {seed}"
            );
            plain += 1;
        }
    }
    assert!(plain > 100, "{plain}");
}

/// Stops at the start without any rule cost nothing, and enough of them bring the search in.
fn padded(problem: &Problem, more: usize) -> Problem {
    let cities = problem.instance().cities();
    let mut points = problem.instance().points().unwrap().to_vec();
    points.resize(cities + more, points[problem.start()]);
    let mut rules = problem.rules().clone();
    rules.stops.resize(cities + more, Default::default());
    Problem::new(Instance::new(Metric::Man2d, points).unwrap(), rules).unwrap()
}

#[test]
fn the_search_is_as_good_as_brute_force() {
    let mut tried = 0;
    for seed in 0..200 {
        let problem = mix(seed, 7);
        let Value { unserved, .. } = best(&problem).value;
        let is_simple =
            problem.instance().points().is_some() && problem.rules().times == Times::PerLength(1.0);
        if !is_simple || unserved + 3 > 7 {
            continue;
        }
        let found = solved(&padded(&problem, 12));
        assert!(matches!(found.method, Method::Search { .. }) && !found.optimal);
        let mut routes = stops_of(&found);
        routes.iter_mut().for_each(|stops| stops.retain(|&stop| stop < 7));
        routes.retain(|stops| !stops.is_empty());
        assert_eq!(value(&problem, &routes), Some(best(&problem).value), "seed {seed}");
        tried += 1;
    }
    assert!(tried > 50, "{tried}");
}

#[test]
fn the_search_keeps_every_rule_of_larger_mixes() {
    for seed in 0..60 {
        let problem = mix(seed, 16 + seed as usize % 10);
        let found = solved(&problem);
        let value = value(&problem, &stops_of(&found)).unwrap_or_else(|| panic!("seed {seed}"));
        assert_eq!((value.unserved, value.length), (found.unserved.len(), found.length));
    }
}
