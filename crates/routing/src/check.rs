//! The checker. It walks each route as a driver would, and shares no code with the search.

use magic_tsp_core::City;

use crate::{Breach, Method, Problem, Reason, Schedule, Timetable, Unserved, Visit};

impl Schedule {
    /// Measures `routes`, which are lists of stops without the start and the end, and lists the rules
    /// that they break. It claims nothing else about them.
    pub fn check(problem: &Problem, routes: &[Vec<City>]) -> Self {
        let mut breaches = Vec::new();
        // The route of each stop, and its place there.
        let mut places = vec![None; problem.instance().cities()];
        let mut timetables = Vec::new();
        for (route, listed) in routes.iter().enumerate() {
            let mut stops = Vec::new();
            for &stop in listed {
                if !problem.is_visit(stop) {
                    breaches.push(Breach::NoSuchStop { route, stop });
                    continue;
                }
                if places[stop].replace((route, stops.len())).is_some() {
                    breaches.push(Breach::Repeated { stop });
                }
                stops.push(stop);
            }
            let timetable = timetable(problem, stops);
            check_times(problem, route, &timetable, &mut breaches);
            check_loads(problem, route, &timetable, &mut breaches);
            timetables.push(timetable);
        }
        check_order(problem, &places, &mut breaches);
        if let Some(most) = problem.rules().routes.filter(|&most| routes.len() > most) {
            breaches.push(Breach::TooManyRoutes { routes: routes.len(), most });
        }
        let unserved = problem.visits().filter(|&stop| places[stop].is_none());
        Self {
            length: timetables.iter().fold(0.0, |sum, route| sum + route.length),
            routes: timetables,
            unserved: unserved.map(|stop| Unserved { stop, reason: Reason::NotListed }).collect(),
            breaches,
            optimal: false,
            lower_bound: None,
            method: Method::Given,
            seconds: 0.0,
        }
    }
}

fn timetable(problem: &Problem, stops: Vec<City>) -> Timetable {
    let departure = departure(problem, &stops);
    let visits = drive(problem, &stops, departure);
    Timetable {
        stops,
        length: visits.iter().map(|visit| visit.leg).sum(),
        duration: visits[visits.len() - 1].leave - departure,
        visits,
    }
}

/// A route leaves late rather than wait at its first stop. Leaving later still may save waiting
/// further on, but uses up the time in hand, so it does that only as far as its duration demands.
fn departure(problem: &Problem, stops: &[City]) -> f64 {
    let earliest = problem.earliest_departure();
    let visits = drive(problem, stops, earliest);
    let mut waited = 0.0;
    let mut in_hand = f64::INFINITY;
    for visit in &visits[1..] {
        waited += visit.wait;
        if let Some(closes) = problem.stop(visit.stop).closes {
            in_hand = in_hand.min(waited + closes - (visit.arrive + visit.wait));
        }
    }
    let rules = problem.rules();
    let longest = if rules.balance { 0.0 } else { rules.longest.unwrap_or(f64::INFINITY) };
    let excess = visits[visits.len() - 1].leave - earliest - longest;
    let first_wait = visits.get(1).map_or(0.0, |visit| visit.wait);
    earliest + first_wait.max(excess).min(waited).min(in_hand).max(0.0)
}

fn drive(problem: &Problem, stops: &[City], departure: f64) -> Vec<Visit> {
    let start = problem.start();
    let mut load = 0.0;
    let mut receives = vec![0.0; problem.instance().cities()];
    for &stop in stops {
        let rules = problem.stop(stop);
        receives[rules.receiver().unwrap_or(stop)] += rules.load;
        if rules.receiver().is_none() {
            load += rules.load;
        }
    }
    let leave = departure + problem.stop(start).stay;
    let mut last = Visit { stop: start, leg: 0.0, arrive: departure, wait: 0.0, leave, load };
    let mut visits = vec![last];
    for stop in stops.iter().copied().chain(problem.end()) {
        let rules = problem.stop(stop);
        let arrive = last.leave + problem.time(last.stop, stop);
        let wait = (rules.opens.unwrap_or(0.0) - arrive).max(0.0);
        let stay = if problem.is_visit(stop) { rules.stay } else { 0.0 };
        let collected = if rules.receiver().is_some() { rules.load } else { 0.0 };
        last = Visit {
            stop,
            leg: problem.instance().distance(last.stop, stop),
            arrive,
            wait,
            leave: arrive + wait + stay,
            load: (last.load + collected - receives[stop]).max(0.0),
        };
        visits.push(last);
    }
    visits
}

fn check_times(problem: &Problem, route: usize, timetable: &Timetable, breaches: &mut Vec<Breach>) {
    let passes = |time: f64, limit: f64| time > limit + problem.time_tolerance;
    for leg in timetable.visits.windows(2) {
        let Visit { stop, arrive, wait, .. } = leg[1];
        if arrive.is_infinite() {
            // No later time means anything.
            return breaches.push(Breach::NoWay { from: leg[0].stop, to: stop });
        }
        if let Some(closes) = problem.stop(stop).closes
            && problem.is_visit(stop)
            && passes(arrive + wait, closes)
        {
            breaches.push(Breach::Late { stop, begins: arrive + wait, closes });
        }
    }
    let ends = timetable.visits[timetable.visits.len() - 1].leave;
    if passes(ends, problem.deadline()) {
        breaches.push(Breach::EndsLate { route, ends, deadline: problem.deadline() });
    }
    if let Some(longest) = problem.rules().longest
        && passes(timetable.duration, longest)
    {
        breaches.push(Breach::TooLong { route, duration: timetable.duration, longest });
    }
}

fn check_loads(problem: &Problem, route: usize, timetable: &Timetable, breaches: &mut Vec<Breach>) {
    let Some(capacity) = problem.rules().capacity else { return };
    let fullest = timetable.visits.iter().rev().max_by(|a, b| a.load.total_cmp(&b.load));
    if let Some(&Visit { stop, load, .. }) = fullest
        && load > capacity + problem.load_tolerance()
    {
        breaches.push(Breach::Overloaded { route, stop, load, capacity });
    }
}

fn check_order(problem: &Problem, places: &[Option<(usize, usize)>], breaches: &mut Vec<Breach>) {
    for first in problem.visits() {
        for &second in problem.stop(first).before.iter().filter(|&&it| problem.is_visit(it)) {
            match (places[first], places[second]) {
                (None, None) => {}
                (Some((route, place)), Some((other, later))) if route == other => {
                    if later < place {
                        breaches.push(Breach::OutOfOrder { first, second });
                    }
                }
                _ => breaches.push(Breach::Apart { first, second }),
            }
        }
    }
}
