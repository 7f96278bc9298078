use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

/// The choices by which a network built a round trip.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Replay {
    /// `magic` walks from city to city.
    Walk {
        /// The cities in the order walked.
        tour: Vec<City>,
        /// For the step from `tour[i]`, the likeliest next cities and their probabilities, best
        /// first.
        choices: Vec<Vec<(City, f32)>>,
    },
    /// `edge` scores nearby edges, and the best are joined into a tour.
    Edges {
        /// The cities in visiting order.
        tour: Vec<City>,
        /// Each scored edge, with its probability of being in the shortest tour, best first.
        scored: Vec<(City, City, f32)>,
        /// The tour's edges: the scored ones from the best down, then the others.
        added: Vec<(City, City)>,
    },
}
