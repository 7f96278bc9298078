//! What the page calls each method.

use magic_tsp_solver::{Construct, Improve};

use crate::text;

/// A construction or a search.
pub trait Method: Copy {
    fn title(self) -> String;

    /// The most cities it takes in reasonable time, if that is fewer than the page does.
    fn limit(self) -> Option<usize>;

    /// Why it is not offered for so many cities, if it is not.
    fn objection(self, cities: usize) -> Option<String> {
        let limit = self.limit().filter(|&limit| cities > limit)?;
        Some(format!("too slow above {}", text::cities(limit)))
    }
}

impl Method for Construct {
    fn title(self) -> String {
        let title = match self {
            Self::Magic => "MAGIC network",
            Self::Edge => "Edge network",
            Self::Greedy => "Greedy edges",
            Self::NearestNeighbor => "Nearest neighbour",
            Self::Random => "Random order",
            Self::RandomInsertion => "Random insertion",
            Self::NearestInsertion => "Nearest insertion",
            Self::FarthestInsertion => "Farthest insertion",
            other => return other.to_string(),
        };
        title.into()
    }

    fn limit(self) -> Option<usize> {
        match self {
            Self::Magic
            | Self::RandomInsertion
            | Self::NearestInsertion
            | Self::FarthestInsertion => Some(10_000),
            _ => None,
        }
    }
}

impl Method for Improve {
    fn title(self) -> String {
        let title = match self {
            Self::None => "No search",
            Self::TwoOpt => "2-opt",
            Self::Combined => "2-opt + insertion",
            Self::Lk => "Lin-Kernighan",
            other => return other.to_string(),
        };
        title.into()
    }

    fn limit(self) -> Option<usize> {
        matches!(self, Self::TwoOpt | Self::Combined).then_some(5_000)
    }
}
