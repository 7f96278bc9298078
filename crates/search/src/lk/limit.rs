use magic_tsp_relaxation::Budget;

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
    pub fn budget(self, nodes: usize, monitor: &dyn Monitor) -> Budget<'_> {
        match self {
            Self::Effort(effort) => Budget::of_effort(effort, nodes, monitor),
            Self::Seconds(deadline) => Budget::until(deadline, monitor),
        }
    }
}
