//! The rules once more, written from the manual and in the slowest way. All times must be whole.

use magic_tsp_core::City;
use magic_tsp_routing::Problem;

/// Less is better, in this order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Value {
    pub unserved: usize,
    pub longest: f64,
    pub length: f64,
}

pub struct Best {
    pub value: Value,
    /// For each city, whether any schedule serves it.
    pub can_serve: Vec<bool>,
}

/// The length and the least duration of a route, if it can keep the rules.
pub fn drive(problem: &Problem, stops: &[City]) -> Option<(f64, f64)> {
    let rules = problem.rules();
    let path = [&[problem.start()], stops, problem.end().as_slice()].concat();
    let place = |stop: City| stops.iter().position(|&other| other == stop);
    for (first, rule) in rules.stops.iter().enumerate() {
        for &second in &rule.before {
            match (place(first), place(second)) {
                (None, None) => {}
                (Some(early), Some(late)) if early < late => {}
                _ => return None,
            }
        }
    }
    // What is aboard on the way to the stop at each place.
    for leg in 0..=stops.len() {
        let is_aboard = |&(at, &stop): &(usize, &City)| match rules.stops[stop].before[..] {
            [receiver] => at < leg && place(receiver) >= Some(leg),
            _ => at >= leg,
        };
        let load: f64 =
            stops.iter().enumerate().filter(is_aboard).map(|(_, &it)| rules.stops[it].load).sum();
        if rules.capacity.is_some_and(|capacity| load > capacity) {
            return None;
        }
    }
    let last_opening = rules.stops.iter().filter_map(|stop| stop.opens).fold(10.0, f64::max);
    let departures = rules.depart.unwrap_or(0.0) as u32..=last_opening as u32;
    let duration = departures
        .filter_map(|it| duration(problem, &path, stops.len(), it.into()))
        .reduce(f64::min)?;
    let length = problem.instance().length(&path, false);
    Some((length, duration)).filter(|_| duration <= rules.longest.unwrap_or(f64::MAX))
}

fn duration(problem: &Problem, path: &[City], stops: usize, departure: f64) -> Option<f64> {
    let rules = &problem.rules().stops;
    let mut time = departure + rules[path[0]].stay;
    for place in 1..path.len() {
        let stop = &rules[path[place]];
        time = (time + problem.time(path[place - 1], path[place])).max(stop.opens.unwrap_or(0.0));
        if time > stop.closes.unwrap_or(f64::MAX) {
            return None;
        }
        if place <= stops {
            time += stop.stay;
        }
    }
    Some(time - departure).filter(|_| time <= rules[path[0]].closes.unwrap_or(f64::MAX))
}

fn to_serve(problem: &Problem) -> Vec<City> {
    let cities = 0..problem.instance().cities();
    cities.filter(|&city| city != problem.start() && Some(city) != problem.end()).collect()
}

pub fn value(problem: &Problem, routes: &[Vec<City>]) -> Option<Value> {
    let mut value = Value { unserved: to_serve(problem).len(), longest: 0.0, length: 0.0 };
    for stops in routes {
        let (length, duration) = drive(problem, stops)?;
        value.unserved -= stops.len();
        value.length += length;
        if problem.rules().balance {
            value.longest = value.longest.max(duration);
        }
    }
    Some(value).filter(|_| routes.len() <= problem.rules().routes.unwrap_or(usize::MAX))
}

pub fn best(problem: &Problem) -> Best {
    let value = value(problem, &[]).unwrap();
    let mut best = Best { value, can_serve: vec![false; problem.instance().cities()] };
    let mut possible = Vec::new();
    list_routes(problem, &mut Vec::new(), &mut possible);
    for (stops, _) in &possible {
        stops.iter().for_each(|&stop| best.can_serve[stop] = true);
    }
    let routes = problem.rules().routes.unwrap_or(usize::MAX);
    combine(problem, &possible, routes, value, &mut best.value);
    best
}

type Possible = (Vec<City>, (f64, f64));

fn list_routes(problem: &Problem, stops: &mut Vec<City>, possible: &mut Vec<Possible>) {
    for next in to_serve(problem) {
        if !stops.contains(&next) {
            stops.push(next);
            possible.extend(drive(problem, stops).map(|measures| (stops.clone(), measures)));
            list_routes(problem, stops, possible);
            stops.pop();
        }
    }
}

/// Tries each set of the `possible` routes that share no stop.
fn combine(
    problem: &Problem,
    possible: &[Possible],
    routes: usize,
    so_far: Value,
    best: &mut Value,
) {
    if so_far < *best {
        *best = so_far;
    }
    for (index, (stops, (length, duration))) in possible.iter().enumerate().filter(|_| routes > 0) {
        let value = Value {
            unserved: so_far.unserved - stops.len(),
            longest: if problem.rules().balance { so_far.longest.max(*duration) } else { 0.0 },
            length: so_far.length + length,
        };
        let is_free = |(others, _): &&Possible| !others.iter().any(|stop| stops.contains(stop));
        let rest = Vec::from_iter(possible[..index].iter().filter(is_free).cloned());
        combine(problem, &rest, routes - 1, value, best);
    }
}
