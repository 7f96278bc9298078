//! How to search, and who watches.

use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

use crate::Schedule;

/// How to search. Start from the default, and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// Without a time limit, the same seed and threads give the same schedule.
    pub seed: u64,
    /// Seconds by the observer's clock. Without it, the search stops on a count of work.
    pub time_limit: Option<f64>,
    /// How many searches run side by side; `None` for one a thread.
    pub threads: Option<usize>,
    /// Routes to start from. Stops that break a rule there are taken out and placed anew.
    pub initial: Option<Vec<Vec<City>>>,
}

/// Watches a search, lends it a clock, and may stop it.
pub trait Observer: Sync {
    /// The time since the work began.
    fn seconds(&self) -> f64;

    /// Whether to stop now with the best schedule so far.
    fn cancelled(&self) -> bool {
        false
    }

    /// Hears, some hundred times in a search, what `share` of it is done. `best` builds the best
    /// schedule so far only when called.
    fn progress(&self, _share: f64, _best: &dyn Fn() -> Schedule) {}
}

/// An observer without a clock, for a search that has no time limit.
pub struct Unobserved;

impl Observer for Unobserved {
    fn seconds(&self) -> f64 {
        0.0
    }
}

impl Options {
    pub(crate) fn must_stop(&self, observer: &dyn Observer) -> bool {
        observer.cancelled() || self.time_limit.is_some_and(|limit| observer.seconds() >= limit)
    }
}
