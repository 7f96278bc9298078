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
mod visit;

use magic_tsp_bound::{Merged, News, Prover, Relaxation, Turn, Verdict};
use magic_tsp_core::{City, Problem, ScoredEdge};

pub use self::limit::Limit;
#[doc(hidden)]
pub use self::merge::{independent_differences, merge};
#[doc(hidden)]
pub use self::search::{Search, Setup};
use crate::{Monitor, Relay};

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
    ///
    /// This relaxes, searches and proves in one call. The solver runs those stages itself, since
    /// its first tour shares them.
    pub fn improve(&self, problem: &Problem, cycle: Vec<City>, monitor: &impl Monitor) -> Outcome {
        let merged = &Merged::new(problem);
        let problem = &merged.problem();
        let budget = &self.limit.budget(problem.nodes(), monitor);
        let mut relaxation = Relaxation::new(problem, budget);
        if let Some(relaxation) = &mut relaxation {
            relaxation.refine(problem, budget);
            if self.prove {
                relaxation.tighten(merged, problem, budget);
            }
        }

        let site = |city: City| merged.sites.site_of(city);
        let scored =
            self.suggested.iter().map(|&(a, b, chance)| ScoredEdge::new(site(a), site(b), chance));
        let mut search = relaxation.as_ref().and_then(|relaxation| {
            let (logits, suggested) = (&relaxation.shortlist.logits(), &scored.collect::<Vec<_>>());
            let setup = Setup { logits, suggested, seed: self.seed, threads: self.threads };
            Search::new(problem, relaxation, &merged.sites.contract(&cycle), &setup, budget)
        });

        let tell = |news: News| {
            if let News::Shorter(length, cycle) = news {
                monitor.improved(length, &|| cycle.to_vec());
            }
        };
        let mut prover = Prover::new(merged, relaxation.as_ref(), cycle, &tell);
        let relay = &Relay::new(merged, monitor);
        for turn in Turn::ALL {
            if let Some(search) = &mut search {
                prover.offer(&merged.sites.expand(&search.run(turn.until, budget, relay)));
            }
            if self.prove && prover.take_turn(turn, budget) {
                break;
            }
        }
        let Verdict { cycle, lower_bound, optimal } = prover.verdict();
        Outcome { cycle, lower_bound, optimal }
    }
}
