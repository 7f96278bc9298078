use magic_tsp_model::{Stepwise, Walker};

use super::construction::Construction;
use crate::method::About;

/// All of these networks are used alike: the pipeline has them walk, since that may wait for a GPU.
pub const fn of(network: Stepwise) -> Construction {
    Construction {
        about: About::new(network.label()).by_network().on_coordinates().up_to(Walker::MOST_CITIES),
        build: |input, _| Some(input.cycle_of_cities(input.scores.walks.front()?.clone())),
    }
}
