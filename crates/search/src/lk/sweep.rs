use magic_tsp_core::City;
use rayon::prelude::*;

use super::budget::Budget;
use super::candidates::Candidates;
use super::costs::{Cost, Costs};
use super::exchange::Exchange;
use super::recombine::{adopt, attempt, gain};
use super::schedule::Schedule;
use super::tour::Tour;
use super::visit::Visit;
use crate::{Monitor, Node};

/// Improves a whole tour, a region at a time on each thread.
pub struct Sweeper<'a> {
    costs: Costs<'a>,
    candidates: Candidates,
    schedule: Schedule,
    tour: Tour,
    length: f64,
    /// The work so far, by the busiest thread of each round, and the time that it took.
    work: u64,
    seconds: f64,
}

impl<'a> Sweeper<'a> {
    pub fn new(
        costs: Costs<'a>,
        candidates: Candidates,
        schedule: Schedule,
        cycle: &[City],
    ) -> Self {
        let tour = Tour::new(cycle.iter().map(|&node| node as Node).collect());
        let length = costs.problem.length(cycle);
        Self { costs, candidates, schedule, tour, length, work: 0, seconds: 0.0 }
    }

    pub fn cycle(&self) -> Vec<City> {
        self.tour.order().iter().map(|&node| node as City).collect()
    }

    /// Searches until `share` of the budget is gone, and to the end of that round.
    pub fn run(&mut self, share: f64, budget: &Budget<impl Monitor>) {
        while budget.spent(self.work) < share {
            let start = budget.seconds();
            self.round(budget);
            self.seconds += budget.seconds() - start;
        }
    }

    /// Searches one region on each thread, and merges what they find.
    fn round(&mut self, budget: &Budget<impl Monitor>) {
        let visits = self.schedule.round(
            &self.tour,
            &self.candidates,
            budget.work_left(self.work, self.seconds),
        );
        let exhausted = |work: u64| budget.spent(self.work + work) >= 1.0;
        let run = |visit: Visit| visit.run(&self.tour, &self.candidates, &self.costs, &exhausted);
        let (findings, work): (Vec<Vec<Exchange>>, Vec<u64>) =
            visits.into_par_iter().map(run).unzip();
        self.work += work.into_iter().max().unwrap_or_default();

        let cost = |a: Node, b: Node| self.costs.between(a, b);
        let whole = |parts: &[Exchange]| parts.iter().fold(Exchange::default(), Exchange::with);
        let mut findings: Vec<_> =
            findings.into_iter().map(|parts| (whole(&parts), parts)).collect();
        findings.sort_by_cached_key(|(whole, _)| -gain(whole, &cost));
        // Once another thread's changes are in, perhaps only some parts still fit.
        let merge =
            |(whole, parts): (Exchange, Vec<Exchange>)| match attempt(&mut self.tour, &whole) {
                true => gain(&whole, &cost),
                false => adopt(&mut self.tour, parts, &cost),
            };
        let total: Cost = findings.into_iter().map(merge).sum();
        if total > 0 {
            self.length -= self.costs.to_length(total);
            budget.improved(self.length, &|| self.cycle());
        }
        debug_assert!(
            (self.length - self.costs.problem.length(&self.cycle())).abs()
                <= self.costs.to_length(4 * self.tour.order().len() as Cost),
            "the moves did not gain what they predicted"
        );
    }
}
