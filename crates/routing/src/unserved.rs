//! Why a stop is not served, and the proofs that some stops never can be.

use magic_tsp_core::{City, Metric};
use serde::{Deserialize, Serialize};

use crate::clock::figure;
use crate::{Clock, Problem, Times};

/// A stop that is on no route.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unserved {
    /// Which.
    pub stop: City,
    /// Why.
    pub reason: Reason,
}

/// Why a stop is on no route. All but the first three prove that no schedule serves it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum Reason {
    NotListed,
    NoRoomFound,
    NoRoom,
    Unreachable,
    TooHeavy { load: f64, capacity: f64 },
    TooFar { closes: f64, away: f64, departure: f64 },
    Preceded { closes: f64, by: City, until: f64 },
    EndsLate { ends: f64, deadline: f64 },
    TooLong { duration: f64, longest: f64 },
    Tied { to: City },
}

impl Reason {
    /// The words that follow the stop's name, with other stops called by their `name`.
    pub fn describe(&self, clock: Clock, name: impl Fn(City) -> String) -> String {
        match *self {
            Self::NotListed => "is on none of the given routes".into(),
            Self::NoRoomFound => {
                "did not fit beside the others in any schedule that was tried".into()
            }
            Self::NoRoom => "does not fit: no schedule serves more stops than this one".into(),
            Self::Unreachable => "has no way to it from the start, or on to the end".into(),
            Self::TooHeavy { load, capacity } => {
                format!("needs room for {}, but the capacity is {}", figure(load), figure(capacity))
            }
            Self::TooFar { closes, departure, .. } if closes < departure => format!(
                "closes at {}, but no route leaves before {}",
                clock.moment(closes),
                clock.moment(departure)
            ),
            Self::TooFar { closes, away, departure } => format!(
                "closes at {}, but is {} away, and no route leaves before {}",
                clock.moment(closes),
                clock.span(away),
                clock.moment(departure)
            ),
            Self::Preceded { closes, by, until } => format!(
                "closes at {}, but must follow {}, which cannot be left before {}",
                clock.moment(closes),
                name(by),
                clock.moment(until)
            ),
            Self::EndsLate { ends, deadline } => format!(
                "would keep its route out until {} at least, but routes must end by {}",
                clock.moment(ends),
                clock.moment(deadline)
            ),
            Self::TooLong { duration, longest } => format!(
                "needs a route of {} at least, but the longest may take {}",
                clock.span(duration),
                clock.span(longest)
            ),
            Self::Tied { to } => {
                format!("is tied by an ordering rule to {}, which cannot be served", name(to))
            }
        }
    }
}

/// For each city, the proof that no schedule serves it, if there is a simple one.
pub fn find_hopeless(problem: &Problem) -> Vec<Option<Reason>> {
    let cities = problem.instance().cities();
    let away = quickest_times(problem, problem.start(), |from, to| problem.time(from, to));
    let back = match problem.end() {
        Some(end) => quickest_times(problem, end, |to, from| problem.time(from, to)),
        None => vec![0.0; cities],
    };
    let mut bounds =
        Bounds { problem, away, back, preceded: vec![None; cities], receives: vec![0.0; cities] };
    let mut reasons = vec![None; cities];
    for group in problem.groups.all() {
        for &stop in group {
            reasons[stop] = bounds.examine(stop);
        }
        if let Some(&to) = group.iter().find(|&&stop| reasons[stop].is_some()) {
            for &stop in group {
                reasons[stop].get_or_insert(Reason::Tied { to });
            }
        }
    }
    reasons
}

/// What no route can do better than.
struct Bounds<'a> {
    problem: &'a Problem,
    away: Vec<f64>,
    back: Vec<f64>,
    /// Of the stops that must come before each, the one that is left last, and when.
    preceded: Vec<Option<(City, f64)>>,
    /// What is brought to each stop from others.
    receives: Vec<f64>,
}

impl Bounds<'_> {
    /// The stops that must come before `stop` have been examined.
    fn examine(&mut self, stop: City) -> Option<Reason> {
        let problem = self.problem;
        let rules = problem.stop(stop);
        let passes = |time: f64, limit: f64| time > limit + problem.time_tolerance;
        let loading = problem.stop(problem.start()).stay;
        let departure = problem.earliest_departure() + loading;
        let (away, back) = (self.away[stop], self.back[stop]);
        if (away + back).is_infinite() {
            return Some(Reason::Unreachable);
        }

        let mut load = self.receives[stop] + rules.load;
        if let Some(receiver) = rules.receiver() {
            load = self.receives[stop].max(rules.load);
            self.receives[receiver] += rules.load;
        }
        let capacity = problem.rules().capacity.unwrap_or(f64::INFINITY);
        if load > capacity + problem.load_tolerance() {
            return Some(Reason::TooHeavy { load, capacity });
        }

        let closes = rules.closes.unwrap_or(f64::INFINITY);
        let mut begins = (departure + away).max(rules.opens.unwrap_or(0.0));
        if passes(begins, closes) {
            return Some(Reason::TooFar { closes, away, departure });
        }
        if let Some((by, until)) = self.preceded[stop] {
            if passes(until, closes) {
                return Some(Reason::Preceded { closes, by, until });
            }
            begins = begins.max(until);
        }
        let leaves = begins + rules.stay;
        for &later in &rules.before {
            if self.preceded[later].is_none_or(|(_, until)| until < leaves) {
                self.preceded[later] = Some((stop, leaves));
            }
        }

        if passes(leaves + back, problem.deadline()) {
            return Some(Reason::EndsLate { ends: leaves + back, deadline: problem.deadline() });
        }
        let duration = loading + away + rules.stay + back;
        let longest = problem.rules().longest.filter(|&longest| passes(duration, longest))?;
        Some(Reason::TooLong { duration, longest })
    }
}

/// The least time from `source` to each city. In a matrix, and with rounded distances, a way round by
/// other stops can be quicker than the direct one; so this is Dijkstra's algorithm.
fn quickest_times(problem: &Problem, source: City, time: impl Fn(City, City) -> f64) -> Vec<f64> {
    let cities = problem.instance().cities();
    let mut times = Vec::from_iter((0..cities).map(|city| time(source, city)));
    let is_exact = matches!(problem.instance().metric(), Metric::Euclidean | Metric::GreatCircle);
    if is_exact && matches!(problem.rules().times, Times::PerLength(_)) {
        return times;
    }
    let mut open = Vec::from_iter(problem.visits());
    while let Some(index) =
        (0..open.len()).min_by(|&a, &b| times[open[a]].total_cmp(&times[open[b]]))
    {
        let nearest = open.swap_remove(index);
        let leaves = times[nearest] + problem.stop(nearest).stay;
        for &city in &open {
            times[city] = times[city].min(leaves + time(nearest, city));
        }
    }
    times
}
