use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

use crate::plan::Plan;

/// Where in the pipeline a tour comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    /// It is the first tour.
    Constructed,
    /// It is shorter than every tour before it.
    Improved,
}

/// Watches a solve, lends it a clock, and may stop it.
pub trait Observer: Sync {
    /// The time since the solve began.
    fn seconds(&self) -> f64;

    /// Whether to stop now with the best tour so far.
    fn cancelled(&self) -> bool {
        false
    }

    /// Hears of the plan at the start, and again if the time leaves no room for it.
    fn planned(&self, _plan: &Plan) {}

    /// Hears of each pass after a first tour's first: the length of its own tour, and the best
    /// tour once that is recombined with it. Its own may use a missing edge, and be infinitely long.
    #[doc(hidden)]
    fn passed(&self, _length: f64, _best: &dyn Fn() -> Vec<City>) {}

    /// Hears of each new length that no tour can be under. They never fall.
    fn bounded(&self, _lower_bound: f64) {}

    /// Hears of the first tour and of each shorter one, which can be many thousands a second.
    /// `tour` builds the visiting order only when called.
    fn progress(&self, _stage: Stage, _length: f64, _tour: &dyn Fn() -> Vec<City>) {}
}
