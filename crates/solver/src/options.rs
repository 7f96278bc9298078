use magic_tsp_core::{City, Instance, Route};
use serde::{Deserialize, Serialize};
use strum::{Display, EnumString, VariantArray, VariantNames};

use crate::CombinedSearch;
use crate::plan::Plan;

/// How the first tour is built.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    Deserialize,
    Display,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Construct {
    /// The paper's network, one city at a time.
    Magic,
    /// The edge-scoring network.
    Edge,
    /// The shortest edges first.
    Greedy,
    /// Always on to the nearest unvisited city.
    NearestNeighbor,
    /// Any order.
    Random,
    /// Inserts the cities in random order.
    RandomInsertion,
    /// Inserts the city nearest to the tour.
    NearestInsertion,
    /// Inserts the city farthest from the tour.
    FarthestInsertion,
}

impl Construct {
    /// Whether this is one of the networks.
    pub fn uses_network(self) -> bool {
        matches!(self, Self::Magic | Self::Edge)
    }
}

/// How the first tour is improved.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    Deserialize,
    Display,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Improve {
    /// Not at all.
    None,
    /// 2-opt, until no pair of edges helps.
    TwoOpt,
    /// The paper's random 2-opt and local insertion.
    Combined,
    /// Iterated Lin-Kernighan, with a lower bound.
    Lk,
}

/// Where Lin-Kernighan gets the edges that it tries.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    Deserialize,
    Display,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Candidates {
    /// From the `edge` network.
    Learned,
    /// From minimum spanning trees.
    Classic,
}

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
        }
    }
}

impl Options {
    /// Whether solving `instance` runs a network, and so has any use for a GPU.
    pub fn needs_network(&self, instance: &Instance) -> bool {
        let plan = Plan::new(self, instance);
        plan.construct.is_some_and(Construct::uses_network)
            || plan.candidates == Some(Candidates::Learned)
    }

    /// What is wrong with these options, if anything.
    pub fn fault(&self) -> Option<&'static str> {
        if self.rollouts == 0 {
            Some("there must be at least 1 rollout")
        } else if self.time_limit.is_some_and(|limit| !(limit.is_finite() && limit >= 0.0)) {
            Some("the time limit must be 0 seconds or more")
        } else {
            self.combined.fault()
        }
    }
}
