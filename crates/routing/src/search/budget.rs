//! How far a search has come: by the clock if it has a time limit, and else by its work.

use super::annealer::Annealer;
use crate::{Observer, Options};

/// Without a time limit, each thread does so many iterations for each stop, which settles a day of 40
/// stops in a fraction of a second.
const ITERATIONS_PER_STOP: f64 = 1000.0;
/// Or else it prices so many places, which takes about ten seconds.
const MOST_WORK: f64 = 2e9;
/// What even an iteration that finds nothing to do is counted as.
const LEAST_WORK: u64 = 100;
/// The clock is read after so much work, or about a fifth of a millisecond.
const WORK_BETWEEN_LOOKS: u64 = 30_000;

pub struct Budget<'a> {
    options: &'a Options,
    observer: &'a dyn Observer,
    /// When the annealing began.
    began: f64,
    iterations: f64,
}

impl<'a> Budget<'a> {
    /// From now on, for so many `stops`.
    pub fn new(options: &'a Options, observer: &'a dyn Observer, stops: usize) -> Self {
        Self {
            options,
            observer,
            began: observer.seconds(),
            iterations: ITERATIONS_PER_STOP * stops as f64,
        }
    }

    pub fn is_over(&self) -> bool {
        self.options.must_stop(self.observer)
    }

    /// Runs one thread's `chains` in turn, until this `share` of the budget is spent.
    pub fn spend(&self, chains: &mut [Annealer], share: f64, heat: f64) {
        while self.share_spent(chains) < share && !self.is_over() {
            for chain in chains.iter_mut() {
                let (work, iterations) = (chain.work(), chain.iterations);
                while chain.work() - work + LEAST_WORK * (chain.iterations - iterations)
                    < WORK_BETWEEN_LOOKS
                {
                    chain.step(heat);
                }
            }
        }
    }

    fn share_spent(&self, chains: &[Annealer]) -> f64 {
        if let Some(limit) = self.options.time_limit {
            return (self.observer.seconds() - self.began) / (limit - self.began);
        }
        let iterations: u64 = chains.iter().map(|chain| chain.iterations).sum();
        let work: u64 = chains.iter().map(Annealer::work).sum();
        (iterations as f64 / self.iterations).max(work as f64 / MOST_WORK)
    }
}
