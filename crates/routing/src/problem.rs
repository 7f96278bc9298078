//! An instance with rules that do not contradict each other.

use magic_tsp_core::{City, Instance, MAX_MAGNITUDE, Metric};

use crate::groups::{Groups, find_circle};
use crate::{Contradiction, Rules, Stop, Times};

/// The most stops that a problem may have, besides its start. The search keeps a table of all legs.
pub const MAX_STOPS: usize = 5000;

/// Sums of times and of loads may be out by this share of the largest, through rounding alone.
const ROUNDING: f64 = 1e-11;

/// All that is asked of a schedule.
#[derive(Clone, Debug)]
pub struct Problem {
    instance: Instance,
    rules: Rules,
    pub(crate) groups: Groups,
    /// By how much a time may pass its limit.
    pub(crate) time_tolerance: f64,
}

impl Problem {
    /// Asks for routes through the cities of `instance`, unless the `rules` contradict each other.
    pub fn new(instance: Instance, mut rules: Rules) -> Result<Self, Contradiction> {
        check_sizes(&instance, &rules)?;
        check_limits(&rules)?;
        for stop in &mut rules.stops {
            stop.before.sort_unstable();
            stop.before.dedup();
        }
        rules.route.from.get_or_insert(0);
        check_lengths(&instance)?;
        let hours = rules.stops.iter().flat_map(|stop| [stop.opens, stop.closes]);
        let latest = hours.chain([rules.longest, rules.depart]).flatten().fold(0.0, f64::max);
        let time_tolerance = ROUNDING * latest;
        let mut problem = Self { instance, rules, groups: Groups::default(), time_tolerance };
        for stop in 0..problem.instance.cities() {
            problem.check_values(stop)?;
            problem.check_ends(stop)?;
        }
        problem.check_departure()?;
        if let Some(stops) = find_circle(&problem.rules.stops) {
            return Err(Contradiction::Circle { stops });
        }
        problem.groups = Groups::of(&problem);
        Ok(problem)
    }

    /// The stops, and the lengths of the legs between them.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// Where every route starts.
    pub fn start(&self) -> City {
        self.rules.route.from.unwrap_or(0)
    }

    /// Where every route ends; `None` if each ends at its last stop.
    pub fn end(&self) -> Option<City> {
        if self.rules.route.is_closed() { Some(self.start()) } else { self.rules.route.to }
    }

    /// How long it takes to travel `from` one stop `to` another; infinite if there is no way.
    pub fn time(&self, from: City, to: City) -> f64 {
        let length = self.instance.distance(from, to);
        match &self.rules.times {
            _ if length.is_infinite() => f64::INFINITY,
            Times::PerLength(pace) => length * pace,
            Times::Matrix(times) => times.get(from, to),
        }
    }

    pub(crate) fn stop(&self, city: City) -> &Stop {
        &self.rules.stops[city]
    }

    /// Whether `city` is one to serve, and so neither the start nor the end.
    pub(crate) fn is_visit(&self, city: City) -> bool {
        city < self.instance.cities() && city != self.start() && Some(city) != self.end()
    }

    pub(crate) fn visits(&self) -> impl Iterator<Item = City> + '_ {
        (0..self.instance.cities()).filter(|&city| self.is_visit(city))
    }

    pub(crate) fn earliest_departure(&self) -> f64 {
        let opens = self.stop(self.start()).opens;
        opens.into_iter().chain(self.rules.depart).fold(0.0, f64::max)
    }

    /// The time by which every route must have ended.
    pub(crate) fn deadline(&self) -> f64 {
        let ends = self.end().into_iter().chain([self.start()]);
        ends.filter_map(|city| self.stop(city).closes).fold(f64::INFINITY, f64::min)
    }

    /// By how much a load may pass the capacity.
    pub(crate) fn load_tolerance(&self) -> f64 {
        ROUNDING * self.rules.capacity.unwrap_or(0.0)
    }

    fn check_values(&self, stop: City) -> Result<(), Contradiction> {
        let Stop { opens, closes, stay, load, .. } = *self.stop(stop);
        let values =
            [("opens", opens), ("closes", closes), ("stay", Some(stay)), ("load", Some(load))];
        if let Some(name) = first_unusable(&values) {
            return Err(Contradiction::BadValue { stop, name });
        }
        match (opens, closes) {
            (Some(opens), Some(closes)) if closes < opens => {
                let clock = self.rules.clock;
                Err(Contradiction::ClosesBeforeOpening { stop, opens, closes, clock })
            }
            _ => Ok(()),
        }
    }

    fn check_ends(&self, stop: City) -> Result<(), Contradiction> {
        let start = self.start();
        let Stop { load, before, .. } = self.stop(stop);
        if before.contains(&start) {
            return Err(Contradiction::BeforeTheStart { stop, start });
        }
        if let Some(&later) = before.first()
            && stop != start
            && Some(stop) == self.end()
        {
            return Err(Contradiction::AfterTheEnd { stop: later, end: stop });
        }
        if !self.is_visit(stop) && *load > 0.0 {
            return Err(Contradiction::LoadAtAnEnd { stop });
        }
        Ok(())
    }

    fn check_departure(&self) -> Result<(), Contradiction> {
        let start = self.start();
        let depart = self.earliest_departure();
        match self.stop(start).closes {
            Some(closes) if closes < depart => {
                let clock = self.rules.clock;
                Err(Contradiction::DepartsAfterClosing { start, depart, closes, clock })
            }
            _ => Ok(()),
        }
    }
}

fn check_sizes(instance: &Instance, rules: &Rules) -> Result<(), Contradiction> {
    let cities = instance.cities();
    if cities - 1 > MAX_STOPS {
        return Err(Contradiction::TooManyStops { stops: cities - 1 });
    }
    if !instance.fixed_edges().is_empty() {
        return Err(Contradiction::FixedEdges);
    }
    let later = rules.stops.iter().flat_map(|stop| &stop.before);
    let mut named = later.chain(&rules.route.from).chain(&rules.route.to);
    let has_other_times = matches!(&rules.times, Times::Matrix(times) if times.cities() != cities);
    if rules.stops.len() != cities || has_other_times || named.any(|&city| city >= cities) {
        return Err(Contradiction::OtherCities);
    }
    Ok(())
}

/// A leg of negative length would also take a negative time.
fn check_lengths(instance: &Instance) -> Result<(), Contradiction> {
    let cities = 0..instance.cities();
    let has_negative = |a| cities.clone().any(|b| instance.distance(a, b) < 0.0);
    if instance.metric() == Metric::Explicit && cities.clone().any(has_negative) {
        return Err(Contradiction::BadLimit { name: "each distance" });
    }
    Ok(())
}

fn check_limits(rules: &Rules) -> Result<(), Contradiction> {
    if rules.routes == Some(0) {
        return Err(Contradiction::NoRoutes);
    }
    let unusable_time = match &rules.times {
        Times::PerLength(pace) => Some(*pace),
        Times::Matrix(times) => {
            let cities = 0..times.cities();
            let mut all = cities.clone().flat_map(|a| cities.clone().map(move |b| times.get(a, b)));
            all.find(|time| time.is_nan() || *time < 0.0)
        }
    };
    let limits = [
        ("the capacity", rules.capacity),
        ("the longest route", rules.longest),
        ("the departure", rules.depart),
        ("each travel time", unusable_time),
    ];
    match first_unusable(&limits) {
        Some(name) => Err(Contradiction::BadLimit { name }),
        None => Ok(()),
    }
}

fn first_unusable(values: &[(&'static str, Option<f64>)]) -> Option<&'static str> {
    let is_unusable = |value: f64| !(0.0..=MAX_MAGNITUDE).contains(&value);
    values.iter().find(|(_, value)| value.is_some_and(is_unusable)).map(|(name, _)| *name)
}
