use magic_tsp_search::construct::greedy_on_sites;

use super::construction::Construction;
use crate::method::About;

pub const GREEDY: Construction = Construction {
    about: About::new("Greedy edges"),
    build: |input, _| Some(input.cycle_of_sites(&greedy_on_sites(input.sites(), input.monitor)?)),
};
