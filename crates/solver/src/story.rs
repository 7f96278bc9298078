//! How a first tour came about, for the page to show. It is no part of the stable interface.

use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

/// A first tour, and the way to it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Story {
    /// The cities in visiting order.
    pub tour: Vec<City>,
    /// The order in which it grew.
    pub steps: Steps,
    /// What the method made of the cities beforehand, if it scores anything; likeliest first.
    pub beliefs: Vec<Belief>,
}

/// The ways that a tour grows. A walk and insertions make a round trip, which is then fitted to the
/// route.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Steps {
    /// From city to city.
    Walk {
        /// The cities in the order walked.
        path: Vec<City>,
        /// For a network: the likeliest next cities at each step, best first.
        choices: Vec<Vec<(City, f32)>>,
    },
    /// An edge at a time, in this order.
    Edges(Vec<(City, City)>),
    /// By taking in one city after another.
    Insertions {
        /// The cities in the order taken in.
        order: Vec<City>,
        /// Where they end up.
        round_trip: Vec<City>,
    },
}

/// For `magic`, the probability of a step while all cities are open; for a stepwise network, when its
/// own walk got there; else that of an edge being in the shortest tour.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Belief {
    /// Where from, and where to.
    pub ends: (City, City),
    /// The method's own.
    pub probability: f32,
    /// What `one-tree` makes of the same edge.
    pub untrained: Option<f32>,
}
