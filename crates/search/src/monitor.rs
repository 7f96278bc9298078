use magic_tsp_bound::Merged;
use magic_tsp_core::{City, Sites};

/// A search's link to the outside. It supplies the clock, which WebAssembly lacks.
pub trait Monitor: Sync {
    /// The time since the solve began, on the scale of time limits.
    fn seconds(&self) -> f64;

    /// Whether to stop now and return the best cycle so far.
    fn cancelled(&self) -> bool {
        false
    }

    /// Hears of a shorter cycle. Copying one is costly, so `cycle` does it only when called.
    fn improved(&self, _length: f64, _cycle: &dyn Fn() -> Vec<City>) {}
}

/// The monitor for a search that just runs to its end. Its clock stands still.
#[derive(Clone, Copy, Debug)]
pub struct Unwatched;

impl Monitor for Unwatched {
    fn seconds(&self) -> f64 {
        0.0
    }
}

/// Passes on news of a merged problem's cycles as news of the whole problem's.
pub struct Relay<'a, M> {
    sites: &'a Sites<'a>,
    within_sites: f64,
    monitor: &'a M,
}

impl<'a, M: Monitor> Relay<'a, M> {
    /// Tells `monitor`.
    pub fn new(merged: &'a Merged<'a>, monitor: &'a M) -> Self {
        // GEO puts 1 km between cities in one place.
        let within = |city: City| {
            merged.whole.distance(city, merged.sites.city_at(merged.sites.site_of(city)))
        };
        let within_sites = (0..merged.whole.instance().cities()).map(within).sum();
        Self { sites: &merged.sites, within_sites, monitor }
    }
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
