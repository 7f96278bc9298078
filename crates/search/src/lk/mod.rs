//! Iterated Lin-Kernighan, with a proof of how good its tour is.

mod breeding;
mod budget;
mod candidates;
mod costs;
mod descent;
mod exchange;
mod kick;
mod links;
mod merged;
mod recombine;
mod region;
mod relaxation;
mod schedule;
mod search;
mod sequential;
mod sweep;
#[cfg(test)]
mod tests;
mod tour;
mod visit;

use magic_tsp_core::{City, Metric, Problem};

pub use self::budget::Limit;
use self::merged::Merged;
use self::search::Search;
use crate::Monitor;

/// How to search. Start from the default, and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LinKernighan<'a> {
    /// The source of all random choices.
    pub seed: u64,
    /// How many searches run side by side.
    pub threads: usize,
    /// When to stop, unless the tour is proved optimal first.
    pub limit: Limit,
    /// Whether to spend a share of the time on a lower bound.
    pub prove: bool,
    /// Edges to try before those that spanning trees suggest, each with its probability of being in
    /// the shortest tour, best first.
    pub suggested: &'a [(City, City, f32)],
}

impl Default for LinKernighan<'_> {
    fn default() -> Self {
        Self { seed: 0, threads: 1, limit: Limit::Effort(1.0), prove: true, suggested: &[] }
    }
}

/// What a search arrived at.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The shortest cycle found.
    pub cycle: Vec<City>,
    /// No cycle is shorter than this.
    pub lower_bound: Option<f64>,
    /// Whether no cycle is shorter than `cycle`.
    pub optimal: bool,
}

impl LinKernighan<'_> {
    /// Improves `cycle`, which must keep the problem's fixed edges.
    pub fn improve(&self, problem: &Problem, cycle: Vec<City>, monitor: &impl Monitor) -> Outcome {
        let mut outcome = Outcome { cycle, lower_bound: None, optimal: problem.nodes() <= 3 };
        if !outcome.optimal && !monitor.cancelled() {
            let merged = &Merged::new(problem);
            Search { settings: self, merged, monitor, outcome: &mut outcome }.run();
        }
        let length = problem.length(&outcome.cycle);
        outcome.optimal |= outcome.lower_bound.is_some_and(|bound| bound >= length)
            || (length == 0.0 && problem.instance().metric() != Metric::Explicit);
        if outcome.optimal {
            outcome.lower_bound = Some(length);
        }
        outcome
    }
}
