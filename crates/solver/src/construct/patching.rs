use magic_tsp_bound::Assignment;
use magic_tsp_search::Monitor;

use super::construction::Construction;
use crate::method::About;

/// The assignment takes up to cubic time.
const MOST_CITIES: usize = 2_000;

/// For one-way distances, recasting has made this tour already.
pub const PATCHING: Construction = Construction {
    about: About::new("Patched assignment").up_to(MOST_CITIES).for_one_way_too(),
    build: |input, _| {
        let sites = input.sites();
        let assign = || {
            Assignment::new(sites.cities(), |a, b| sites.distance(a, b), &|| {
                input.monitor.cancelled()
            })
        };
        Some(input.cycle_of_sites(&if sites.cities() > 1 { assign().patched() } else { vec![0] }))
    },
};
