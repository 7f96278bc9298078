use crate::Monitor;
use crate::graph::Edge;

/// When a search stops.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Limit {
    /// After this multiple of the usual work for the problem's size, so that results repeat.
    Effort(f64),
    /// When the monitor's clock shows this.
    Seconds(f64),
}

/// Roughly the units of work that one core does in a second. A unit is a chain tried.
const WORK_PER_SECOND: f64 = 22e6;
const WORK_PER_SORTED_EDGE: f64 = 4.0;

/// Shares a [`Limit`] among the stages of a search.
pub struct Budget<'a, M> {
    pub monitor: &'a M,
    limit: Limit,
    /// The whole allowance, in seconds or in their worth of work.
    seconds: f64,
    start: f64,
}

impl<'a, M: Monitor> Budget<'a, M> {
    pub fn new(limit: Limit, nodes: usize, monitor: &'a M) -> Self {
        let (start, thousands) = (monitor.seconds(), nodes as f64 / 1000.0);
        let seconds = match limit {
            Limit::Effort(effort) => effort * thousands.min(thousands.powf(0.62)),
            Limit::Seconds(seconds) => seconds - start,
        };
        Self { monitor, limit, seconds, start }
    }

    /// The work that `share` of the allowance should be good for.
    pub fn work(&self, share: f64) -> f64 {
        share * self.seconds * WORK_PER_SECOND
    }

    /// How much of the allowance is gone, from 0 to 1, after `work`.
    pub fn spent(&self, work: u64) -> f64 {
        match self.limit {
            _ if self.monitor.cancelled() => 1.0,
            Limit::Effort(_) => work as f64 / self.work(1.0),
            Limit::Seconds(_) => {
                (self.monitor.seconds() - self.start) / self.seconds.max(f64::MIN_POSITIVE)
            }
        }
    }

    /// The work that is still allowed, given that `work` took `seconds`.
    pub fn work_left(&self, work: u64, seconds: f64) -> f64 {
        let is_timed = matches!(self.limit, Limit::Seconds(_)) && seconds > 0.0;
        let rate = if is_timed { work as f64 / seconds } else { WORK_PER_SECOND };
        (1.0 - self.spent(work)) * self.seconds * rate
    }

    /// Whether a pass over `edges` that cannot be interrupted, such as sorting them, will end in time.
    pub fn has_time_for(&self, edges: &[Edge]) -> bool {
        let is_timed = matches!(self.limit, Limit::Seconds(_));
        !self.cancelled()
            && (!is_timed
                || self.work(1.0 - self.spent(0)) > WORK_PER_SORTED_EDGE * edges.len() as f64)
    }

    /// For a stage that was planned by work: whether it has to stop all the same.
    pub fn is_past(&self, share: f64) -> bool {
        self.spent(0) >= share
    }
}

/// The searches hear of a time limit as a cancellation.
impl<M: Monitor> Monitor for Budget<'_, M> {
    fn seconds(&self) -> f64 {
        self.monitor.seconds()
    }

    fn cancelled(&self) -> bool {
        self.is_past(1.0)
    }

    fn improved(&self, length: f64, cycle: &dyn Fn() -> Vec<magic_tsp_core::City>) {
        self.monitor.improved(length, cycle);
    }
}
