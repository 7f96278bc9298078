use magic_tsp_bound::{Budget, Clock};

use crate::Monitor;

/// When a search stops.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Limit {
    /// After this multiple of the usual work for the problem's size, so that results repeat.
    Effort(f64),
    /// When the monitor's clock shows this.
    Seconds(f64),
}

impl Limit {
    /// What is left of this limit from now on, for a problem of so many nodes.
    #[doc(hidden)]
    pub fn budget<'a>(self, nodes: usize, monitor: &'a impl Monitor) -> Budget<'a> {
        match self {
            Self::Effort(effort) => Budget::of_effort(effort, nodes, ClockOf(monitor)),
            Self::Seconds(deadline) => Budget::until(deadline, ClockOf(monitor)),
        }
    }
}

struct ClockOf<'a, M>(&'a M);

impl<M: Monitor> Clock for ClockOf<'_, M> {
    fn seconds(&self) -> f64 {
        self.0.seconds()
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}
