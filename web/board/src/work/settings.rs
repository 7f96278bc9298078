//! The choice of method.

use magic_tsp_core::Route;
use magic_tsp_solver::{Construct, Improve, Method, Options};
use serde::{Deserialize, Serialize};

use crate::text;

/// How to solve. `None` leaves the choice to the solver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(missing_docs, reason = "they are the solver's options")]
pub struct Settings {
    pub construct: Option<Construct>,
    pub improve: Option<Improve>,
    pub seed: u64,
    pub time_limit: Option<f64>,
}

impl Settings {
    /// For the solver.
    pub fn options(self, route: Route) -> Options {
        let mut options = Options::default();
        options.construct = self.construct;
        options.improve = self.improve;
        options.seed = self.seed;
        options.time_limit = self.time_limit;
        options.route = route;
        options
    }

    /// Why these methods are not offered for so many cities, if they are not.
    pub fn objection(self, cities: usize) -> Option<String> {
        let construct = self.construct.and_then(|method| objection(method, cities));
        construct.or_else(|| objection(self.improve?, cities))
    }
}

/// The methods of a kind that need nothing but cities, in the order of a menu: networks first.
pub fn offered<M: Method>() -> impl Iterator<Item = M> {
    let all = || M::VARIANTS.iter().copied().filter(|method| !method.about().needs.scores);
    let is_network = |method: &M| method.about().needs.network;
    all().filter(is_network).chain(all().filter(move |method| !is_network(method)))
}

/// Why `method` is not offered for so many cities, if it is not.
pub fn objection(method: impl Method, cities: usize) -> Option<String> {
    let limit = method.about().most_cities.filter(|&limit| cities > limit)?;
    Some(format!("too slow above {}", text::cities(limit)))
}
