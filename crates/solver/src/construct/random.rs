use rand::seq::SliceRandom;

use super::construction::Construction;
use crate::method::About;

pub const RANDOM: Construction = Construction {
    about: About::new("Random order"),
    build: |input, random| {
        let mut order = Vec::from_iter(0..input.cities().cities());
        order.shuffle(random);
        Some(input.cycle_of_cities(order))
    },
};
