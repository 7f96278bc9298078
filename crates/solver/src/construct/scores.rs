use magic_tsp_model::Decoding;

use super::construction::Construction;
use super::edge::NOISE;
use crate::method::About;

pub const SCORES: Construction = Construction {
    about: About::new("Given scores").by_scores().on_relaxation().in_passes(),
    build: |input, random| {
        let given = input.scores.given.as_ref()?;
        match (given.tour.clone(), input.decoding) {
            (Some((round_trip, true)), Decoding::Greedy) => Some(input.cycle_of_cities(round_trip)),
            (Some((path, false)), Decoding::Greedy) => Some(input.merged.whole.cycle_from(&path)),
            _ => input.decode(Some(&given.logits), &given.unlisted, NOISE, random),
        }
    },
};
