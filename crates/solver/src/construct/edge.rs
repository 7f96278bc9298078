use magic_tsp_model::Decoding;
use magic_tsp_search::construct::from_scored_edges;

use super::construction::Construction;
use crate::method::About;

/// Fine-tuning sharpens the logits, so they need more noise than those of `one-tree`.
pub const NOISE: f32 = 1.3;

pub const EDGE: Construction = Construction {
    about: About::new("Edge network").by_network().on_relaxation().in_passes(),
    build: |input, random| {
        let Some(by_points) = &input.scores.by_points else {
            return input.decode(input.scores.learned.as_deref(), &[], NOISE, random);
        };
        let ranked = match input.decoding {
            Decoding::Greedy => &by_points.ranked,
            Decoding::Sampled => &by_points.scores.ranked(Decoding::Sampled, random),
        };
        Some(input.cycle_of_cities(from_scored_edges(input.cities(), ranked, input.monitor)?))
    },
};
