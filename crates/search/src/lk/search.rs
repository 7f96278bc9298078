use magic_tsp_core::{City, Problem, random_stream};

use super::budget::Budget;
use super::candidates::{Candidates, LEAST_LIKELY};
use super::costs::Costs;
use super::merged::Merged;
use super::relaxation::Relaxation;
use super::schedule::Schedule;
use super::sweep::Sweeper;
use super::{LinKernighan, Outcome};
use crate::bound::{BranchAndBound, alpha_nearness};
use crate::{Monitor, Node};

/// Branch and bound is tried up to this size; beyond it, it hardly ever ends.
const LARGEST_PROOF: usize = 250;
/// The share of the budget at which the search pauses for a proof, and the proof's own work by then.
/// It gets a turn early, when a small problem is often solved already, and again late.
const TURNS: [(f64, f64); 3] = [(0.02, 0.3), (0.7, 2.0), (1.0, 0.0)];
/// The work that any proof may take, however small the problem.
const LEAST_PROOF: f64 = 1e6;

/// The stages of one search, from a first cycle to an [`Outcome`].
pub struct Search<'a, M> {
    pub settings: &'a LinKernighan<'a>,
    pub merged: &'a Merged<'a>,
    pub monitor: &'a M,
    pub outcome: &'a mut Outcome,
}

impl<M: Monitor> Search<'_, M> {
    pub fn run(mut self) {
        let (merged, problem) = (self.merged, &self.merged.problem());
        let cycle = merged.sites.contract(&self.outcome.cycle);
        let relay = merged.relay(self.monitor, &cycle);
        let budget = Budget::new(self.settings.limit, problem.nodes(), &relay);
        self.offer(merged.sites.expand(&cycle));
        if problem.nodes() <= 3 {
            // There is nothing to search, but rounding may yet favour passing a place twice.
            if let Some(mut prover) = self.prover(&[0.0; 3]) {
                self.prove(&mut prover, 0.0, || budget.cancelled());
            }
            return;
        }

        let Some((penalties, candidates)) = self.prepare(problem, &cycle, &budget) else { return };
        let schedule =
            Schedule::new(self.settings.threads.max(1), random_stream(self.settings.seed, 0));
        let mut sweeper =
            Sweeper::new(Costs::new(problem, &penalties, &cycle), candidates, schedule, &cycle);
        let mut prover = self.prover(&penalties);
        for (until, proof_share) in TURNS {
            sweeper.run(until, &budget);
            self.offer(merged.sites.expand(&sweeper.cycle()));
            if let Some(prover) = &mut prover {
                self.prove(prover, budget.work(proof_share), || {
                    budget.is_past((until + 0.25).min(1.0))
                });
            }
            let length = merged.whole.length(&self.outcome.cycle);
            if self.outcome.optimal || self.outcome.lower_bound.is_some_and(|bound| bound >= length)
            {
                return;
            }
        }
    }

    /// Finds the penalties, the candidates and perhaps a lower bound; `None` if the time ran out.
    fn prepare(
        &mut self,
        problem: &Problem,
        cycle: &[City],
        budget: &Budget<impl Monitor>,
    ) -> Option<(Vec<f64>, Candidates)> {
        let site = |city: City| self.merged.sites.site_of(city) as Node;
        let likely = self.settings.suggested.iter().take_while(|edge| edge.2 > LEAST_LIKELY);
        let suggested: Vec<_> = likely.map(|&(a, b, _)| (site(a), site(b))).collect();

        let mut relaxation = Relaxation::new(problem, cycle, &suggested, budget)?;
        if self.settings.prove {
            relaxation.prove_bound(self.merged, problem, budget);
        }
        let Relaxation { edges, penalties, lower_bound } = relaxation;
        self.outcome.lower_bound = lower_bound;
        let alphas =
            budget.has_time_for(&edges).then(|| alpha_nearness(problem, &edges, &penalties))?;
        let candidates = budget
            .has_time_for(&edges)
            .then(|| Candidates::new(problem, &edges, &alphas, &suggested))?;
        Some((penalties, candidates))
    }

    fn prover<'b>(&self, penalties: &[f64]) -> Option<BranchAndBound<'b>>
    where
        Self: 'b,
    {
        let Self { settings, merged, outcome, .. } = self;
        let is_feasible = settings.prove && merged.whole.nodes() <= LARGEST_PROOF;
        is_feasible.then(|| {
            BranchAndBound::new(merged.whole, outcome.cycle.clone(), merged.spread(penalties))
        })
    }

    fn prove(&mut self, prover: &mut BranchAndBound, allowance: f64, is_late: impl Fn() -> bool) {
        prover.offer(self.outcome.cycle.clone());
        self.outcome.optimal =
            prover.run(|work| work as f64 > allowance + LEAST_PROOF || is_late());
        self.offer(prover.cycle.clone());
    }

    /// Keeps `cycle`, one through the whole problem, if it is the shortest so far.
    fn offer(&mut self, cycle: Vec<City>) {
        let length = self.merged.whole.length(&cycle);
        if length < self.merged.whole.length(&self.outcome.cycle) {
            self.monitor.improved(length, &|| cycle.clone());
            self.outcome.cycle = cycle;
        }
    }
}
