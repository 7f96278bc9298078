use magic_tsp_model::Decoding;
use magic_tsp_search::construct::from_scored_edges;

use super::construction::Construction;
use crate::method::About;

pub const EDGE: Construction = Construction {
    about: About::new("Edge network").by_network().on_coordinates(),
    build: |input, random| {
        let scores = input.edges?;
        let ranked = match input.decoding {
            Decoding::Greedy => input.ranked,
            Decoding::Sampled => &scores.ranked(Decoding::Sampled, random),
        };
        Some(input.cycle_of_cities(from_scored_edges(input.cities(), ranked, input)?))
    },
};
