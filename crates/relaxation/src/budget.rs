use crate::graph::Edge;

/// Roughly the units of work that one core does in a second. A unit is one chain of edges tried by
/// Lin-Kernighan.
const WORK_PER_SECOND: f64 = 22e6;
const WORK_PER_SORTED_EDGE: f64 = 4.0;
/// Above a thousand nodes, the usual allowance grows with this power of their number.
const GROWTH: f64 = 0.62;

/// Where a [`Budget`] learns the time.
pub trait Clock: Sync {
    /// The time since the solve began.
    fn seconds(&self) -> f64;
    /// Whether to stop now.
    fn cancelled(&self) -> bool;
}

struct Stopped;

impl Clock for Stopped {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn cancelled(&self) -> bool {
        false
    }
}

/// Shares time or work among the stages of a solve.
pub struct Budget<'a> {
    clock: Box<dyn Clock + 'a>,
    is_timed: bool,
    /// The whole allowance, in seconds or in their worth of work.
    seconds: f64,
    start: f64,
}

impl<'a> Budget<'a> {
    /// From now until `clock` shows `deadline`.
    pub fn until(deadline: f64, clock: impl Clock + 'a) -> Self {
        let start = clock.seconds();
        Self { clock: Box::new(clock), is_timed: true, seconds: deadline - start, start }
    }

    /// `effort` times the usual work for so many nodes, whatever time that takes.
    pub fn of_effort(effort: f64, nodes: usize, clock: impl Clock + 'a) -> Self {
        let seconds = effort * Self::usual_seconds(nodes);
        Self { clock: Box::new(clock), is_timed: false, seconds, start: 0.0 }
    }

    /// Roughly how long the usual work takes.
    pub fn usual_seconds(nodes: usize) -> f64 {
        let thousands = nodes as f64 / 1000.0;
        thousands.min(thousands.powf(GROWTH))
    }

    /// The usual work for so many nodes, with no clock and nothing to stop it.
    pub fn usual(nodes: usize) -> Self {
        Self::of_effort(1.0, nodes, Stopped)
    }

    /// Whether it is of time, not of work.
    pub fn is_timed(&self) -> bool {
        self.is_timed
    }

    /// What the clock shows.
    pub fn seconds(&self) -> f64 {
        self.clock.seconds()
    }

    /// The work that `share` of the allowance should be good for.
    pub fn work(&self, share: f64) -> f64 {
        share * self.seconds * WORK_PER_SECOND
    }

    /// How much of the allowance is gone, from 0 to 1, after `work`.
    pub fn spent(&self, work: u64) -> f64 {
        match self.is_timed {
            _ if self.clock.cancelled() => 1.0,
            false => work as f64 / self.work(1.0),
            true if self.seconds > 0.0 => (self.seconds() - self.start) / self.seconds,
            true => 1.0,
        }
    }

    /// The work that is still allowed, given that `work` took `seconds`.
    pub fn work_left(&self, work: u64, seconds: f64) -> f64 {
        let is_measured = self.is_timed && seconds > 0.0;
        let rate = if is_measured { work as f64 / seconds } else { WORK_PER_SECOND };
        (1.0 - self.spent(work)) * self.seconds * rate
    }

    /// Whether a pass over `edges` that cannot be interrupted, such as sorting them, will end in time.
    pub fn has_time_for(&self, edges: &[Edge]) -> bool {
        let spent = self.spent(0);
        let work = WORK_PER_SORTED_EDGE * edges.len() as f64;
        spent < 1.0 && (!self.is_timed || self.work(1.0 - spent) > work)
    }

    /// For a stage that was planned by work: whether it has to stop all the same.
    pub fn is_past(&self, share: f64) -> bool {
        self.spent(0) >= share
    }
}
