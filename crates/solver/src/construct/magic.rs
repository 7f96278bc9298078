use magic_tsp_search::Monitor;

use super::construction::{Construction, MOST_QUADRATIC_CITIES};
use crate::method::About;

pub const MAGIC: Construction = Construction {
    about: About::new("MAGIC network").by_network().on_coordinates().up_to(MOST_QUADRATIC_CITIES),
    build: |input, random| {
        let walk = input
            .scores
            .steps
            .as_ref()?
            .walk(input.decoding, random, &|| input.monitor.cancelled())?;
        Some(input.cycle_of_cities(walk))
    },
};
