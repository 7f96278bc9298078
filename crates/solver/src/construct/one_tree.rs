use super::construction::Construction;
use crate::method::About;

/// More helps small instances a little, and harms large ones much.
const NOISE: f32 = 0.9;

pub const ONE_TREE: Construction = Construction {
    about: About::new("1-trees, untrained").on_relaxation().in_passes(),
    build: |input, random| {
        input.decode(input.scores.untrained(input.relaxation), &[], NOISE, random)
    },
};
