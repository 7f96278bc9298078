use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

use crate::story::{Steps, Story};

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

impl Replay {
    /// What a network's `story` tells of its choices.
    pub(crate) fn of(Story { tour, steps, beliefs }: Story) -> Option<Self> {
        let scored = beliefs.iter().map(|it| (it.ends.0, it.ends.1, it.probability));
        match steps {
            Steps::Walk { path, choices } => Some(Self::Walk { tour: path, choices }),
            Steps::Edges(added) => Some(Self::Edges { tour, scored: scored.collect(), added }),
            Steps::Insertions { .. } => None,
        }
    }
}
