use magic_tsp_core::City;
use magic_tsp_relaxation::Clock;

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

    /// Hears of each new length that no cycle can be under.
    fn bounded(&self, _lower_bound: f64) {}
}

/// The monitor for a search that just runs to its end. Its clock stands still.
#[derive(Clone, Copy, Debug)]
pub struct Unwatched;

impl Monitor for Unwatched {
    fn seconds(&self) -> f64 {
        0.0
    }
}

/// A budget needs only the time and whether to stop, and hears of nothing.
impl Clock for &dyn Monitor {
    fn seconds(&self) -> f64 {
        Monitor::seconds(*self)
    }

    fn cancelled(&self) -> bool {
        Monitor::cancelled(*self)
    }
}
