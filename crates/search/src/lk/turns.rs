//! The search and the proof. They take turns, so that a proof can end the search early.

use magic_tsp_bound::{News, Prover, Turn};
use magic_tsp_core::{Answer, City, Problem};
use magic_tsp_relaxation::{Budget, Merged, Relaxation};

use super::{Limit, Search, Setup};
use crate::Monitor;

/// How much is spent on a lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proving {
    /// Nothing.
    Never,
    /// A share of the budget.
    WithinBudget,
    /// Whatever it takes, until the monitor cancels.
    ToTheEnd,
}

/// All that the two are given.
pub struct Turns<'a> {
    /// The problem as it was posed, with its sites.
    pub merged: &'a Merged<'a>,
    /// The problem of the sites.
    pub problem: &'a Problem<'a>,
    /// That problem's, if there was time for one.
    pub relaxation: Option<Relaxation>,
    /// Without one, only the proof runs.
    pub setup: Option<Setup<'a>>,
    /// Whether the proof runs.
    pub proving: Proving,
}

impl Turns<'_> {
    /// Improves `cycle`, which is one through the whole problem, as is the answer's.
    pub fn run(self, cycle: Vec<City>, budget: &Budget, monitor: &dyn Monitor) -> Answer {
        let Self { merged, problem, mut relaxation, setup, proving } = self;
        let sites = &merged.sites;
        if let Some(relaxation) = &mut relaxation {
            relaxation.refine(problem, budget);
            if proving != Proving::Never {
                relaxation.tighten(merged, problem, budget);
            }
        }

        let mut search = relaxation.as_ref().zip(setup).and_then(|(relaxation, setup)| {
            Search::new(problem, relaxation, &sites.contract(&cycle), &setup, budget)
        });
        let within_sites = length_within_sites(merged);
        let improved = |length: f64, cycle: &dyn Fn() -> Vec<City>| {
            monitor.improved(length + within_sites, &|| sites.expand(&cycle()));
        };
        let mut improve = |prover: &mut Prover, until: f64, budget: &Budget| {
            if let Some(search) = &mut search {
                prover.offer(&sites.expand(&search.run(until, budget, &improved)));
            }
        };

        let tell = |news: News| match news {
            News::Shorter(length, cycle) => monitor.improved(length, &|| cycle.to_vec()),
            News::Bound(bound) => monitor.bounded(bound),
        };
        let mut prover = Prover::new(merged, relaxation.as_ref(), cycle, &tell);
        for turn in Turn::ALL {
            improve(&mut prover, turn.until, budget);
            if proving != Proving::Never && prover.take_turn(turn, budget) {
                break;
            }
        }

        let budget_of = |effort: f64| Limit::Effort(effort).budget(problem.nodes(), monitor);
        let mut effort = 1.0;
        while proving == Proving::ToTheEnd && prover.persist(&budget_of(effort)) {
            effort *= 2.0;
            improve(&mut prover, 1.0, &budget_of(effort));
        }
        prover.answer()
    }
}

/// What a cycle of the sites leaves out. It is not 0, since GEO puts 1 km between cities in one place.
fn length_within_sites(merged: &Merged) -> f64 {
    let Merged { whole, sites } = merged;
    let to_its_site = |city: City| whole.distance(city, sites.city_at(sites.site_of(city)));
    (0..whole.instance().cities()).map(to_its_site).sum()
}
