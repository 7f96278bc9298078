use magic_tsp_core::{City, HeatMap, Route};
use magic_tsp_search::paper::CombinedSearch;
use serde::{Deserialize, Serialize};

use crate::construct::Construct;
use crate::improve::{Candidates, Improve};
use crate::method::Method;

/// [`Options::prove`] is not tried on more cities than this.
pub const MOST_PROVED_CITIES: usize = magic_tsp_bound::Prover::MOST_NODES;

/// What to solve for, and how. Start from the default, the best pipeline, and set what you need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// `None` picks the best for the instance.
    pub construct: Option<Construct>,
    /// `None` picks the best.
    pub improve: Option<Improve>,
    /// `None` picks the best for the instance.
    pub candidates: Option<Candidates>,
    /// How many first tours to build. A network's first is greedy and the rest are sampled.
    pub rollouts: usize,
    /// The settings for [`Improve::Combined`].
    pub combined: CombinedSearch,
    /// Without a time limit, the same seed, threads and device give the same result.
    pub seed: u64,
    /// Seconds for the whole solve. Without it, every search stops on a count of work.
    pub time_limit: Option<f64>,
    /// How many searches Lin-Kernighan runs side by side; `None` for one a thread.
    pub threads: Option<usize>,
    /// Where the tour starts and ends.
    pub route: Route,
    /// A first tour, in place of a constructed one.
    pub initial: Option<Vec<City>>,
    /// For [`Construct::Edge`] and [`Construct::OneTree`], how many times a first tour is decoded.
    /// All but the first pass are sampled, and each is recombined with the best so far.
    pub passes: usize,
    /// Whether to go on until the tour is proved optimal, or the solve is out of time or stopped.
    pub prove: bool,
    /// Edge probabilities from elsewhere, in place of the `edge` network's. Unless other methods are
    /// named, the first tour is decoded from them and they guide Lin-Kernighan.
    pub scores: Option<HeatMap>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            construct: None,
            improve: None,
            candidates: None,
            rollouts: 1,
            combined: CombinedSearch::default(),
            seed: 0,
            time_limit: None,
            threads: None,
            route: Route::default(),
            initial: None,
            passes: 1,
            prove: false,
            scores: None,
        }
    }
}

impl Options {
    /// What is wrong with these options, if anything.
    pub fn fault(&self) -> Option<&'static str> {
        let needs_scores =
            self.construct == Some(Construct::Scores) || self.candidates == Some(Candidates::Given);
        if needs_scores && self.scores.is_none() {
            Some("this method works from edge scores; give some, or choose another method")
        } else if self.scores.is_some() && !self.uses_scores() {
            Some(
                "the scores would neither build the first tour nor guide lk; drop them, or the choice of method",
            )
        } else if self.rollouts == 0 {
            Some("there must be at least 1 rollout")
        } else if self.passes == 0 {
            Some("there must be at least 1 pass")
        } else if self.passes > 1
            && (self.initial.is_some() || self.construct.is_some_and(|it| !it.about().has_passes))
        {
            Some(
                "only edge and one-tree build their tours in passes, as scores does; choose one of them, or 1 pass",
            )
        } else if self.time_limit.is_some_and(|limit| !(limit.is_finite() && limit >= 0.0)) {
            Some("the time limit must be 0 seconds or more")
        } else {
            self.combined.fault()
        }
    }

    fn uses_scores(&self) -> bool {
        let build =
            self.initial.is_none() && self.construct.is_none_or(|it| it == Construct::Scores);
        let guide = self.improve.is_none_or(|it| it == Improve::Lk)
            && self.candidates.is_none_or(|it| it == Candidates::Given);
        build || guide
    }
}
