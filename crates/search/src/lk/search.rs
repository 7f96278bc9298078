use magic_tsp_core::{City, Problem, ScoredEdge, random_stream, sort_by_value};
use magic_tsp_relaxation::{Budget, Relaxation};
use rayon::prelude::*;

use super::candidates::Candidates;
use super::costs::{Cost, Costs};
use super::exchange::Exchange;
use super::recombine::{adopt, attempt, gain};
use super::schedule::{Progress, Schedule};
use super::tour::Tour;
use super::visit::Visit;
use crate::Node;

/// Hears of each shorter cycle and its length, as a [`Monitor`](crate::Monitor) does.
type Improved<'a> = &'a dyn Fn(f64, &dyn Fn() -> Vec<City>);

/// What a [`Search`] is told besides its problem.
pub struct Setup<'a> {
    /// The logits of the relaxation's shortlist.
    pub logits: &'a [f32],
    /// Other scores, which overrule those.
    pub suggested: &'a [ScoredEdge],
    /// The source of all random choices.
    pub seed: u64,
    /// How many regions are searched side by side.
    pub threads: usize,
}

/// Improves a whole tour, a region at a time on each thread.
pub struct Search<'a> {
    costs: Costs<'a>,
    penalties: Vec<f64>,
    candidates: Candidates,
    schedule: Schedule,
    tour: Tour,
    length: f64,
    /// The work so far, by the busiest thread of each round, and the time that it took.
    work: u64,
    seconds: f64,
}

impl<'a> Search<'a> {
    /// Prepares to improve `cycle`; `None` if the time ran out.
    pub fn new(
        problem: &'a Problem<'a>,
        relaxation: &Relaxation,
        cycle: &[City],
        setup: &Setup,
        budget: &Budget,
    ) -> Option<Self> {
        if !budget.has_time_for(&relaxation.edges) {
            return None;
        }
        let candidates = Candidates::new(problem, relaxation, setup.logits, setup.suggested);
        Some(Self {
            costs: Costs::new(problem, &relaxation.penalties, cycle),
            penalties: relaxation.penalties.clone(),
            candidates,
            schedule: Schedule::new(setup.threads.max(1), random_stream(setup.seed, 0)),
            tour: Tour::new(cycle.iter().map(|&node| node as Node).collect()),
            length: problem.length(cycle),
            work: 0,
            seconds: 0.0,
        })
    }

    /// Searches until `share` of the budget is gone, and to the end of that round. Gives the cycle.
    pub fn run(&mut self, share: f64, budget: &Budget, improved: Improved) -> Vec<City> {
        while budget.spent(self.work) < share {
            let start = budget.seconds();
            self.round(budget, improved);
            self.seconds += budget.seconds() - start;
        }
        self.cycle()
    }

    fn cycle(&self) -> Vec<City> {
        self.tour.order().iter().map(|&node| node as City).collect()
    }

    /// Searches one region on each thread, and merges what they find.
    fn round(&mut self, budget: &Budget, improved: Improved) {
        let progress = Progress {
            spent: budget.spent(self.work),
            work_left: budget.work_left(self.work, self.seconds),
        };
        let visits = self.schedule.round(&self.tour, &self.candidates, progress);
        let spent = |work: u64| budget.spent(self.work + work);
        let run = |visit: Visit| visit.run(&self.tour, &self.candidates, &self.costs, &spent);
        let (findings, work): (Vec<Vec<Exchange>>, Vec<u64>) =
            visits.into_par_iter().map(run).unzip();
        self.work += work.into_iter().max().unwrap_or_default();

        let cost = |a: Node, b: Node| self.costs.between(a, b);
        let whole = |parts: &[Exchange]| parts.iter().fold(Exchange::default(), Exchange::with);
        let mut findings: Vec<_> =
            findings.into_iter().map(|parts| (whole(&parts), parts)).collect();
        sort_by_value(&mut findings, |(whole, _)| -gain(whole, &cost) as f64);
        // Once another thread's changes are in, perhaps only some parts still fit.
        let merge =
            |(whole, parts): (Exchange, Vec<Exchange>)| match attempt(&mut self.tour, &whole) {
                true => gain(&whole, &cost),
                false => adopt(&mut self.tour, parts, &cost),
            };
        let total: Cost = findings.into_iter().map(merge).sum();
        if total > 0 {
            self.length -= self.costs.to_length(total);
            if self.costs.are_coarse_for(self.length) {
                let (problem, cycle) = (self.costs.problem, self.cycle());
                (self.costs, self.length) =
                    (Costs::new(problem, &self.penalties, &cycle), problem.length(&cycle));
            }
            improved(self.length, &|| self.cycle());
        }
        debug_assert!(
            (self.length - self.costs.problem.length(&self.cycle())).abs()
                <= self.costs.to_length(4 * self.tour.order().len() as Cost),
            "the moves did not gain what they predicted"
        );
    }
}
