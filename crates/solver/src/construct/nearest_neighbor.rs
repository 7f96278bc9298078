use magic_tsp_search::construct::nearest_neighbor_on_sites;

use super::construction::Construction;
use crate::method::About;

pub const NEAREST_NEIGHBOR: Construction = Construction {
    about: About::new("Nearest neighbour"),
    build: |input, random| {
        Some(input.cycle_of_sites(&nearest_neighbor_on_sites(
            input.sites(),
            random,
            input.monitor,
        )?))
    },
};
