use std::sync::Mutex;

use magic_tsp_bound::Recast;
use magic_tsp_core::{City, Problem};
use magic_tsp_search::Monitor;

use crate::observer::{Observer, Stage};
use crate::plan::Plan;

/// The one way from the pipeline to its observer.
///
/// The pipeline works on cycles of an ordinary problem, which may stand for a recast one. This turns
/// those into tours of the problem that was posed, and applies the time limit.
pub(crate) struct Watch<'a> {
    observer: &'a dyn Observer,
    ordinary: &'a Problem<'a>,
    recast: Option<&'a Recast<'a>>,
    pub time_limit: Option<f64>,
    told: Mutex<Told>,
}

/// Each rollout reports gains of its own, so not every one is news.
#[derive(Default)]
struct Told {
    least_length: Option<f64>,
    /// That of the first tour without a missing edge. The observer hears of none before it.
    first_length: Option<f64>,
}

impl<'a> Watch<'a> {
    pub fn new(
        observer: &'a dyn Observer,
        ordinary: &'a Problem<'a>,
        recast: Option<&'a Recast<'a>>,
        time_limit: Option<f64>,
    ) -> Self {
        Self { observer, ordinary, recast, time_limit, told: Mutex::default() }
    }

    /// Whether the observer has cancelled, rather than the time having run out.
    pub fn is_stopped(&self) -> bool {
        self.observer.cancelled()
    }

    pub fn planned(&self, plan: &Plan) {
        self.observer.planned(plan);
    }

    /// Tells of a further pass's own `cycle`, and of the `best` one after it. That may still use a
    /// missing edge, and is then no tour.
    pub fn passed(&self, cycle: &[City], best: &[City]) {
        let length =
            |cycle: &[City]| self.length_from(self.ordinary.length(cycle), &|| cycle.to_vec());
        if length(best).is_finite() {
            self.observer.passed(length(cycle), &|| self.tour_from(best));
        }
    }

    pub fn first_length(&self) -> Option<f64> {
        self.told.lock().expect("an observer that panics ends the solve").first_length
    }

    /// The posed problem's tour for a `cycle` of the ordinary one.
    pub fn tour_from(&self, cycle: &[City]) -> Vec<City> {
        let tour = self.ordinary.tour_from(cycle);
        match self.recast {
            Some(recast) => recast.tour_from(&tour),
            None => tour,
        }
    }

    /// The length of that tour, given the cycle's.
    fn length_from(&self, length: f64, cycle: &dyn Fn() -> Vec<City>) -> f64 {
        let Some(recast) = self.recast else { return length };
        recast.length_from(length).unwrap_or_else(|| {
            let posed = recast.posed();
            posed.instance().length(&self.tour_from(&cycle()), posed.route().is_closed())
        })
    }
}

impl Monitor for Watch<'_> {
    fn seconds(&self) -> f64 {
        self.observer.seconds()
    }

    fn cancelled(&self) -> bool {
        self.is_stopped() || self.time_limit.is_some_and(|limit| self.seconds() >= limit)
    }

    fn improved(&self, length: f64, cycle: &dyn Fn() -> Vec<City>) {
        let mut told = self.told.lock().expect("an observer that panics ends the solve");
        if told.least_length.is_some_and(|least| length >= least) {
            return;
        }
        told.least_length = Some(length);
        let length = self.length_from(length, cycle);
        if length.is_finite() {
            let is_first = told.first_length.is_none();
            told.first_length.get_or_insert(length);
            let stage = if is_first { Stage::Constructed } else { Stage::Improved };
            self.observer.progress(stage, length, &|| self.tour_from(&cycle()));
        }
    }

    fn bounded(&self, bound: f64) {
        let bound = self.recast.map_or(Some(bound), |recast| recast.bound_from(Some(bound)));
        if let Some(bound) = bound.filter(|bound| bound.is_finite()) {
            self.observer.bounded(bound);
        }
    }
}
