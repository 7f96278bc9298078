use magic_tsp_core::{City, Problem, Route, Sites};

use crate::Monitor;

/// A problem with the cities in each place merged into one, and the way back.
pub struct Merged<'a> {
    pub whole: &'a Problem<'a>,
    pub sites: Sites<'a>,
}

impl<'a> Merged<'a> {
    pub fn new(whole: &'a Problem<'a>) -> Self {
        // Penalties suit the 1-trees of one particular last node, so both problems must share it.
        let stays_apart =
            |city: City| city == whole.nodes() - 1 || !whole.fixed_partners(city).is_empty();
        Self { whole, sites: Sites::keeping_apart(whole.instance(), stays_apart) }
    }

    pub fn problem(&self) -> Problem<'_> {
        let Route { from, to, .. } = self.whole.route();
        let site = |city: Option<City>| city.map(|city| self.sites.site_of(city));
        let route = match self.whole.gap() {
            Some(_) => Route { open: true, from: site(from), to: site(to) },
            None => Route::default(),
        };
        Problem::new(self.sites.instance(), route)
            .expect("the cities with fixed edges were kept apart")
    }

    /// A value for each node of the whole problem, from one for each site.
    pub fn spread(&self, values: &[f64]) -> Vec<f64> {
        (0..self.whole.nodes()).map(|node| values[self.sites.site_of(node)]).collect()
    }

    /// Passes on news of the merged problem's cycles as news of the whole's.
    pub fn relay<'b>(&'b self, monitor: &'b impl Monitor, cycle: &[City]) -> impl Monitor + 'b {
        // GEO puts 1 km between cities in one place.
        let within_sites =
            self.whole.length(&self.sites.expand(cycle)) - self.problem().length(cycle);
        Relay { sites: &self.sites, within_sites, monitor }
    }
}

struct Relay<'a, M> {
    sites: &'a Sites<'a>,
    within_sites: f64,
    monitor: &'a M,
}

impl<M: Monitor> Monitor for Relay<'_, M> {
    fn seconds(&self) -> f64 {
        self.monitor.seconds()
    }

    fn cancelled(&self) -> bool {
        self.monitor.cancelled()
    }

    fn improved(&self, length: f64, cycle: &dyn Fn() -> Vec<City>) {
        self.monitor.improved(length + self.within_sites, &|| self.sites.expand(&cycle()));
    }
}
