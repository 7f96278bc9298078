//! Iterated Lin-Kernighan, with edge assembly crossover where its kicks stall.

mod candidates;
mod costs;
mod descent;
mod double_bridge;
mod eax;
mod exchange;
mod guidance;
mod limit;
mod links;
mod merge;
mod recombine;
mod region;
mod schedule;
mod search;
mod sequential;
#[cfg(test)]
mod tests;
mod tour;
mod tuning;
mod turns;
mod visit;

use magic_tsp_core::{City, Problem, ScoredEdge};
use magic_tsp_relaxation::{Merged, Relaxation};

pub use self::limit::Limit;
#[doc(hidden)]
pub use self::merge::{independent_differences, merge};
#[doc(hidden)]
pub use self::search::{Search, Setup};
#[doc(hidden)]
pub use self::turns::{Proving, Turns};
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
        let merged = &Merged::new(problem);
        let problem = &merged.problem();
        let budget = &self.limit.budget(problem.nodes(), monitor);
        let relaxation = Relaxation::new(problem, budget);

        let logits = relaxation.as_ref().map(|relaxation| relaxation.shortlist.logits());
        let site = |city: City| merged.sites.site_of(city);
        let between_sites = |&(a, b, chance)| ScoredEdge::new(site(a), site(b), chance);
        let suggested = &Vec::from_iter(self.suggested.iter().map(between_sites));
        let Self { seed, threads, .. } = *self;
        let setup = logits.as_deref().map(|logits| Setup { logits, suggested, seed, threads });
        let proving = if self.prove { Proving::WithinBudget } else { Proving::Never };

        let answer =
            Turns { merged, problem, relaxation, setup, proving }.run(cycle, budget, monitor);
        Outcome {
            cycle: answer.tour().to_vec(),
            lower_bound: answer.lower_bound(),
            optimal: answer.is_optimal(),
        }
    }
}
