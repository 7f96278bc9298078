//! Problems in which no rule binds, so that the shortest plain tour is the best schedule.

use magic_tsp_core::{City, Metric, Solution};

use crate::{Method, Problem, Schedule, Stop, Times};

impl Problem {
    /// Whether a plain tour is the best schedule if it keeps the rules, and might keep them.
    pub fn may_be_plain(&self) -> bool {
        self.visits().next().is_none() || (self.is_judged_as_a_tour() && self.may_fit_one_route())
    }

    /// Whether some tour could break a rule.
    pub fn has_limits(&self) -> bool {
        let rules = self.rules();
        let limits = |stop: &Stop| stop.closes.is_some() || !stop.before.is_empty();
        rules.capacity.is_some() || rules.longest.is_some() || rules.stops.iter().any(limits)
    }

    fn is_judged_as_a_tour(&self) -> bool {
        let rules = self.rules();
        if rules.routes == Some(1) {
            let waits = self.visits().any(|stop| self.stop(stop).opens.is_some());
            let lasts_its_length = !waits && matches!(rules.times, Times::PerLength(_));
            return !rules.balance || lasts_its_length;
        }
        !rules.balance && rules.route.is_closed() && !self.is_start_a_shortcut()
    }

    /// Unless it is, two round trips can be joined into one that is no longer.
    fn is_start_a_shortcut(&self) -> bool {
        let instance = self.instance();
        if matches!(instance.metric(), Metric::Euclidean | Metric::GreatCircle) {
            return false;
        }
        let start = self.start();
        let is_shortcut = |from: City, to: City| {
            instance.distance(from, start) + instance.distance(start, to)
                < instance.distance(from, to)
        };
        self.visits().any(|from| self.visits().any(|to| is_shortcut(from, to)))
    }

    fn may_fit_one_route(&self) -> bool {
        let rules = self.rules();
        let stops = || self.visits().map(|stop| self.stop(stop));
        let load: f64 = stops().filter(|stop| stop.receiver().is_none()).map(|it| it.load).sum();
        let stays: f64 = stops().map(|stop| stop.stay).sum();
        let day = self.deadline() - self.earliest_departure();
        load <= rules.capacity.unwrap_or(f64::INFINITY) + self.load_tolerance()
            && stays <= day.min(rules.longest.unwrap_or(day)) + self.time_tolerance
    }
}

impl Schedule {
    /// The schedule that drives `tour`, with its proof, if `problem` [may be
    /// plain](Problem::may_be_plain) and the tour keeps every rule. `tour` is for the problem's own
    /// instance and route.
    pub fn of_tour(problem: &Problem, tour: &Solution) -> Option<Self> {
        let mut stops = tour.tour.clone();
        stops.retain(|&stop| problem.is_visit(stop));
        let mut schedule = Self::check(problem, &[stops.clone()]);
        if !schedule.breaches.is_empty() && tour.closed && !problem.instance().is_one_way() {
            stops.reverse();
            schedule = Self::check(problem, &[stops]);
        }
        if !schedule.breaches.is_empty() || !problem.may_be_plain() {
            return None;
        }
        Some(Self {
            optimal: tour.optimal,
            lower_bound: tour.lower_bound,
            method: Method::Tour(tour.method.clone()),
            seconds: tour.seconds,
            ..schedule
        })
    }
}
