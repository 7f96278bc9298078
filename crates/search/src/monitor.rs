use magic_tsp_core::City;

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
