//! Solving one-way, missing and huge distances by way of an ordinary problem.

use std::sync::OnceLock;

use magic_tsp_bound::{Recast, bound_of_optimum};
use magic_tsp_core::{City, Problem, Solution};

use super::construct::CHANGED;
use crate::improve::Improve;
use crate::no_tour::NoTour;
use crate::observer::{Observer, Stage};
use crate::options::Options;
use crate::plan::Plan;

/// Stands between a solve of the recast problem and those who posed the true one.
pub struct Translator<'a> {
    posed: &'a Problem<'a>,
    pub recast: Recast<'a>,
    observer: &'a dyn Observer,
    /// That of the first tour without a missing edge. The observer hears of none before it.
    first_length: OnceLock<f64>,
}

impl<'a> Translator<'a> {
    pub fn new(posed: &'a Problem<'a>, recast: Recast<'a>, observer: &'a dyn Observer) -> Self {
        Self { posed, recast, observer, first_length: OnceLock::new() }
    }

    /// What `options` mean for the recast problem.
    pub fn options(&self, options: &Options) -> Options {
        let given = options.initial.as_deref().map(|tour| self.recast.tour_to(tour));
        let rollouts = if self.recast.patched.is_some() { 1 } else { options.rollouts };
        let is_done = given.is_none() && self.recast.is_solved();
        Options {
            time_limit: is_done.then_some(0.0).or(options.time_limit),
            route: self.recast.route,
            initial: given.or_else(|| self.recast.patched.clone()),
            rollouts,
            prove: options.prove && !is_done,
            ..options.clone()
        }
    }

    /// What was `found` for the recast problem under the user's `options`, for the true one.
    pub fn solution(
        &self,
        found: Solution,
        options: &Options,
        plan: Plan,
    ) -> Result<Solution, NoTour> {
        let (instance, closed) = (self.posed.instance(), self.posed.route().is_closed());
        let mut solution = Solution::new(instance, self.recast.tour_from(&found.tour), closed);
        let bound = self
            .recast
            .bound_from(found.lower_bound)
            .filter(|_| plan.improve == Improve::Lk || options.prove);
        let missing = Vec::from_iter(
            solution.legs().filter(|&(from, to)| instance.distance(from, to).is_infinite()),
        );
        if let Some(&(from, to)) = missing.first() {
            let is_proved = found.optimal || bound == Some(f64::INFINITY);
            return Err(if is_proved {
                NoTour::Impossible
            } else {
                NoTour::NotFound { missing: missing.len(), from, to }
            });
        }

        solution.optimal = bound.is_some_and(|bound| found.optimal || bound >= solution.length);
        let exact = (solution.optimal && instance.is_integral())
            .then(|| bound_of_optimum(self.posed, &self.posed.cycle_from(&solution.tour)));
        solution.lower_bound = exact.or(bound);
        solution.initial_length = self.first_length.get().copied().unwrap_or(solution.length);
        (solution.seconds, solution.method, solution.notes) =
            (found.seconds, found.method, found.notes);
        if options.initial.as_deref().is_some_and(|given| self.has_changed(given)) {
            solution.notes.push(CHANGED.into());
        }
        Ok(solution)
    }

    /// Whether the fixed edges or the route's ends made another tour of a `given` one.
    fn has_changed(&self, given: &[City]) -> bool {
        let mut kept = self.recast.tour_from(&self.recast.tour_to(given));
        if self.posed.route().is_closed() {
            let start = kept.iter().position(|&city| city == given[0]);
            kept.rotate_left(start.unwrap_or(0));
        }
        kept != given
    }

    fn length(&self, tour: &[City]) -> f64 {
        self.posed.instance().length(tour, self.posed.route().is_closed())
    }
}

impl Observer for Translator<'_> {
    fn seconds(&self) -> f64 {
        self.observer.seconds()
    }

    fn cancelled(&self) -> bool {
        self.observer.cancelled()
    }

    fn planned(&self, plan: &Plan) {
        self.observer.planned(plan);
    }

    fn bounded(&self, bound: f64) {
        let raised = self.recast.bound_from(Some(bound)).filter(|bound| bound.is_finite());
        raised.into_iter().for_each(|bound| self.observer.bounded(bound));
    }

    fn progress(&self, _stage: Stage, length: f64, tour: &dyn Fn() -> Vec<City>) {
        let tour = || self.recast.tour_from(&tour());
        let length = self.recast.length_from(length).unwrap_or_else(|| self.length(&tour()));
        if length.is_finite() {
            let is_first = self.first_length.set(length).is_ok();
            self.observer.progress(
                if is_first { Stage::Constructed } else { Stage::Improved },
                length,
                &tour,
            );
        }
    }
}
