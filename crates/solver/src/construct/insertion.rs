use magic_tsp_core::{City, Random};
use magic_tsp_search::paper::Insertion;

use super::construction::{Construction, Input, MOST_QUADRATIC_CITIES};
use crate::method::About;

pub const RANDOM: Construction = Construction {
    about: About::new("Random insertion").up_to(MOST_QUADRATIC_CITIES),
    build: |input, random| build(Insertion::Random, input, random),
};

pub const NEAREST: Construction = Construction {
    about: About::new("Nearest insertion").up_to(MOST_QUADRATIC_CITIES),
    build: |input, random| build(Insertion::Nearest, input, random),
};

pub const FARTHEST: Construction = Construction {
    about: About::new("Farthest insertion").up_to(MOST_QUADRATIC_CITIES),
    build: |input, random| build(Insertion::Farthest, input, random),
};

fn build(insertion: Insertion, input: &Input, random: &mut Random) -> Option<Vec<City>> {
    Some(input.cycle_of_cities(insertion.construct(input.cities(), random, input.monitor)?))
}
