use std::fmt;

use magic_tsp_bound::Obstacle;
use magic_tsp_core::City;
use serde::{Deserialize, Serialize};

/// Why missing edges left a solve without a tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum NoTour {
    Unreachable {
        from: City,
        to: City,
    },
    DeadEnd {
        city: City,
    },
    /// It is proved that there is none, for no plainer reason.
    Impossible,
    /// There may be one. The best attempt needed so many `missing` edges, this one among them.
    NotFound {
        missing: usize,
        from: City,
        to: City,
    },
}

impl NoTour {
    /// In words, with cities called by their `name`.
    pub fn describe(&self, name: impl Fn(City) -> String) -> String {
        const ADVICE: &str =
            "add the edges that are missing, or give the shortest way between every two cities";
        match *self {
            Self::Unreachable { from, to } => format!(
                "no tour exists, as {} cannot be reached from {}; {ADVICE}",
                name(to),
                name(from)
            ),
            Self::DeadEnd { city } => format!(
                "no tour exists, as {} has only one neighbour; end the route there, or {ADVICE}",
                name(city)
            ),
            Self::Impossible => {
                format!("no tour exists that visits each city once along these edges; {ADVICE}")
            }
            Self::NotFound { missing, from, to } => format!(
                "no tour was found, though there may be one: the best attempt lacks {missing} of its edges, such as {} to {}; \
                 search longer with lk, or add that edge",
                name(from),
                name(to)
            ),
        }
    }
}

impl From<Obstacle> for NoTour {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::Unreachable { from, to } => Self::Unreachable { from, to },
            Obstacle::DeadEnd(city) => Self::DeadEnd { city },
        }
    }
}

impl fmt::Display for NoTour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.describe(|city| format!("city {}", city + 1)))
    }
}

impl std::error::Error for NoTour {}
