use magic_tsp_core::{City, Problem, Route, Sites};

use crate::Node;

/// A problem with the cities in each place merged into one, and the way back.
pub struct Merged<'a> {
    /// The problem as it was posed.
    pub whole: &'a Problem<'a>,
    /// Its places.
    pub sites: Sites<'a>,
}

impl<'a> Merged<'a> {
    /// Merges all but the cities that have fixed edges.
    pub fn new(whole: &'a Problem<'a>) -> Self {
        // Penalties suit the 1-trees of one particular last node, so both problems must share it.
        let stays_apart =
            |city: City| city == whole.nodes() - 1 || !whole.fixed_partners(city).is_empty();
        Self { whole, sites: Sites::keeping_apart(whole.instance(), stays_apart) }
    }

    /// The problem whose cities are the sites.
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

    /// One of the whole problem's nodes at `site`.
    pub fn node_at(&self, site: Node) -> City {
        let gap = self.whole.gap().filter(|_| site as usize == self.sites.instance().cities());
        gap.unwrap_or_else(|| self.sites.city_at(site as usize))
    }

    /// A value for each node of the whole problem, from one for each site.
    pub fn spread(&self, values: &[f64]) -> Vec<f64> {
        (0..self.whole.nodes()).map(|node| values[self.sites.site_of(node)]).collect()
    }
}
