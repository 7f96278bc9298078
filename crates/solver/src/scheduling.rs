//! Schedules. Where no rule binds, the plain tour is the answer, and brings its proof along.

use magic_tsp_core::{City, Solution};
use magic_tsp_model::Backend;
use magic_tsp_routing::{self as routing, MOST_EXACT_STOPS, Problem, Schedule};

use crate::{Observer, Options, Solver};

/// The share of the time that goes into a plain tour which may then break a rule.
const TRIAL_SHARE: f64 = 0.05;
/// A plain tour is a better start than insertion if it breaks at most one rule for so many stops.
const STOPS_PER_BREACH: usize = 50;

impl<B: Backend> Solver<B> {
    /// Serves as many stops as it can, and then travels least. If `observer` cancels, the result is
    /// the best schedule so far.
    pub async fn schedule(
        &self,
        problem: &Problem,
        options: &routing::Options,
        observer: &dyn routing::Observer,
    ) -> Schedule {
        let mut options = options.clone();
        if problem.may_be_plain() {
            let trial = PlainTrial { solver: self, problem, options: &options, observer };
            match trial.run().await {
                Outcome::Answer(mut schedule) => {
                    schedule.seconds = observer.seconds();
                    return *schedule;
                }
                Outcome::Start(stops) => _ = options.initial.get_or_insert(vec![stops]),
                Outcome::Nothing => {}
            }
        }
        routing::schedule(problem, &options, observer)
    }
}

struct PlainTrial<'a, B: Backend> {
    solver: &'a Solver<B>,
    problem: &'a Problem,
    options: &'a routing::Options,
    observer: &'a dyn routing::Observer,
}

enum Outcome {
    Answer(Box<Schedule>),
    /// A route that nearly keeps the rules.
    Start(Vec<City>),
    Nothing,
}

impl<B: Backend> PlainTrial<'_, B> {
    async fn run(&self) -> Outcome {
        let problem = self.problem;
        let limit = self.options.time_limit;
        let is_short = problem.has_limits() && limit.is_some();
        let trial_limit =
            if is_short { limit.map(|it| TRIAL_SHARE * it + self.seconds()) } else { limit };
        let Some(tour) = self.solve(trial_limit).await else { return Outcome::Nothing };
        let Some(mut schedule) = Schedule::of_tour(problem, &tour) else {
            return self.as_start(tour);
        };
        if is_short
            && !schedule.optimal
            && let Some(tour) = self.solve(limit).await
            && let Some(shorter) = Schedule::of_tour(problem, &tour)
            && shorter.length <= schedule.length
        {
            schedule = shorter;
        }
        let is_small = tour.cities <= MOST_EXACT_STOPS + 1;
        if !schedule.optimal && (is_small || self.is_initial_shorter_than(schedule.length)) {
            return Outcome::Nothing;
        }
        Outcome::Answer(Box::new(schedule))
    }

    async fn solve(&self, time_limit: Option<f64>) -> Option<Solution> {
        let options = Options {
            route: self.problem.rules().route,
            seed: self.options.seed,
            threads: self.options.threads,
            time_limit,
            ..Options::default()
        };
        self.solver.solve(self.problem.instance(), &options, &Clock(self.observer)).await.ok()
    }

    fn seconds(&self) -> f64 {
        self.observer.seconds()
    }

    fn as_start(&self, tour: Solution) -> Outcome {
        let mut stops = tour.tour;
        stops.retain(|&stop| stop != self.problem.start() && Some(stop) != self.problem.end());
        let breaches = Schedule::check(self.problem, &[stops.clone()]).breaches.len();
        let is_close =
            self.problem.rules().routes == Some(1) && breaches * STOPS_PER_BREACH <= stops.len();
        if is_close { Outcome::Start(stops) } else { Outcome::Nothing }
    }

    fn is_initial_shorter_than(&self, length: f64) -> bool {
        let Some(routes) = &self.options.initial else { return false };
        let initial = Schedule::check(self.problem, routes);
        initial.breaches.is_empty() && initial.unserved.is_empty() && initial.length < length
    }
}

/// A schedule's observer, as far as a tour needs one.
struct Clock<'a>(&'a dyn routing::Observer);

impl Observer for Clock<'_> {
    fn seconds(&self) -> f64 {
        self.0.seconds()
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}
