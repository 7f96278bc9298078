use std::sync::Mutex;

use magic_tsp_core::{City, Problem};
use magic_tsp_search::Monitor;

use crate::observer::{Observer, Stage};

/// An observer as the searches need it: with the time limit applied, and hearing of cycles.
pub(crate) struct Watch<'a> {
    observer: &'a dyn Observer,
    problem: &'a Problem<'a>,
    pub time_limit: Option<f64>,
    shortest: Mutex<Option<f64>>,
}

impl<'a> Watch<'a> {
    pub fn new(
        observer: &'a dyn Observer,
        problem: &'a Problem<'a>,
        time_limit: Option<f64>,
    ) -> Self {
        Self { observer, problem, time_limit, shortest: Mutex::new(None) }
    }
}

impl Monitor for Watch<'_> {
    fn seconds(&self) -> f64 {
        self.observer.seconds()
    }

    fn cancelled(&self) -> bool {
        self.observer.cancelled() || self.time_limit.is_some_and(|limit| self.seconds() >= limit)
    }

    fn improved(&self, length: f64, cycle: &dyn Fn() -> Vec<City>) {
        let mut shortest = self.shortest.lock().expect("an observer that panics ends the solve");
        let stage = match *shortest {
            None => Stage::Constructed,
            Some(shortest) if length < shortest => Stage::Improved,
            Some(_) => return,
        };
        *shortest = Some(length);
        self.observer.progress(stage, length, &|| self.problem.tour_from(&cycle()));
    }
}
