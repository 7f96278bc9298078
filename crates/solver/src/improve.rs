use crate::method::{About, Method, named_choices};

/// A pass of the paper's searches takes quadratic time, and they make many.
const MOST_SEARCHED_CITIES: usize = 5_000;

named_choices! {
    /// How the first tour is improved.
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
}

impl Method for Improve {
    fn about(self) -> About {
        match self {
            Self::None => About::new("No search").for_one_way_too(),
            Self::TwoOpt => About::new("2-opt").up_to(MOST_SEARCHED_CITIES),
            Self::Combined => About::new("2-opt + insertion").up_to(MOST_SEARCHED_CITIES),
            Self::Lk => About::new("Lin-Kernighan").on_relaxation().for_one_way_too(),
        }
    }
}

named_choices! {
    /// Where Lin-Kernighan gets the edges that it tries.
    pub enum Candidates {
        /// From the `edge` network.
        Learned,
        /// From the 1-trees of the Held-Karp relaxation.
        Classic,
        /// From [`Options::scores`](crate::Options::scores).
        Given,
    }
}
