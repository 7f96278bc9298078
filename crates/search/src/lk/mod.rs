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
mod sequential;
mod sweep;
#[cfg(test)]
mod tests;
mod tour;
mod visit;

use magic_tsp_core::{City, Metric, Problem, random_stream};

use self::budget::Budget;
pub use self::budget::Limit;
use self::candidates::Candidates;
use self::costs::Costs;
use self::merged::Merged;
use self::relaxation::Relaxation;
use self::schedule::Schedule;
use self::sweep::Sweeper;
use crate::bound::{self, BranchAndBound};
use crate::{Monitor, Node};

/// Branch and bound is tried up to this size; beyond it, it hardly ever ends.
const LARGEST_PROOF: usize = 250;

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
    /// the shortest tour.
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
            self.search(&Merged::new(problem), &mut outcome, monitor);
        }
        let length = problem.length(&outcome.cycle);
        outcome.optimal |= outcome.lower_bound.is_some_and(|bound| bound >= length)
            || (length == 0.0 && problem.instance().metric() != Metric::Explicit);
        if outcome.optimal {
            outcome.lower_bound = Some(length);
        }
        outcome
    }

    fn search(&self, merged: &Merged, outcome: &mut Outcome, monitor: &impl Monitor) {
        let (whole, problem) = (merged.whole, &merged.problem());
        let cycle = merged.sites.contract(&outcome.cycle);
        let relay = merged.relay(monitor, &cycle);
        let budget = Budget::new(self.limit, problem.nodes(), &relay);
        let offer = |outcome: &mut Outcome, cycle: Vec<City>| {
            if whole.length(&cycle) < whole.length(&outcome.cycle) {
                monitor.improved(whole.length(&cycle), &|| cycle.clone());
                outcome.cycle = cycle;
            }
        };
        offer(outcome, merged.sites.expand(&cycle));
        let prover = |outcome: &Outcome, penalties: &[f64]| {
            let is_feasible = self.prove && whole.nodes() <= LARGEST_PROOF;
            is_feasible.then(|| {
                BranchAndBound::new(whole, outcome.cycle.clone(), merged.spread(penalties))
            })
        };
        if problem.nodes() <= 3 {
            if let Some(mut prover) = prover(outcome, &[0.0; 3]) {
                outcome.optimal = prover.run(|work| work > 1_000_000 || monitor.cancelled());
                offer(outcome, prover.cycle);
            }
            return;
        }

        let site = |city: City| merged.sites.site_of(city) as Node;
        let suggested: Vec<_> = self
            .suggested
            .iter()
            .map(|&(a, b, probability)| (site(a), site(b), probability))
            .collect();
        let extra = suggested
            .iter()
            .filter(|edge| edge.2 > candidates::LEAST_LIKELY)
            .map(|&(a, b, _)| (a, b))
            .collect();
        let Some(mut relaxation) = Relaxation::new(problem, &cycle, extra, &budget) else { return };
        if self.prove {
            relaxation.prove_bound(merged, problem, &budget);
        }
        let Relaxation { edges, penalties, lower_bound } = relaxation;
        outcome.lower_bound = lower_bound;
        let candidates = Candidates::new(
            problem,
            &edges,
            &bound::alpha_nearness(problem, &edges, &penalties),
            &suggested,
        );
        drop(edges);
        let costs = Costs::new(problem, &penalties, &cycle);
        let schedule = Schedule::new(self.threads.max(1), random_stream(self.seed, 0));
        let mut sweeper = Sweeper::new(costs, candidates, schedule, &cycle);

        // A proof gets its turn early, when a small problem is often solved already, and again late.
        let mut prover = prover(outcome, &penalties);
        for (until, proof_share) in [(0.02, 0.3), (0.7, 2.0), (1.0, 0.0)] {
            sweeper.run(until, &budget);
            offer(outcome, merged.sites.expand(&sweeper.cycle()));
            if let Some(prover) = &mut prover {
                prover.offer(outcome.cycle.clone());
                let allowance = budget.work(proof_share) + 1e6;
                outcome.optimal = prover.run(|work| {
                    work as f64 > allowance || budget.is_past(until + 0.25) || budget.cancelled()
                });
                offer(outcome, prover.cycle.clone());
            }
            if outcome.optimal
                || lower_bound.is_some_and(|bound| bound >= whole.length(&outcome.cycle))
            {
                return;
            }
        }
    }
}
