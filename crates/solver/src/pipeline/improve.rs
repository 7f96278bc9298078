//! Lin-Kernighan and the proof. They take turns, so that a proof can end the search early.

use magic_tsp_bound::{Budget, News, Prover, Relaxation, Turn, Verdict};
use magic_tsp_core::{City, ScoredEdge};
use magic_tsp_search::lk::{Limit, Search, Setup};
use magic_tsp_search::{Monitor, Relay};

use super::Pipeline;
use crate::improve::{Candidates, Improve};
use crate::plan::Plan;

impl Pipeline<'_> {
    pub(super) fn improve_and_prove(&mut self, cycle: Vec<City>) -> Verdict {
        let is_lk = self.plan.improve == Improve::Lk;
        if !is_lk && !self.options.prove {
            return Verdict { cycle, lower_bound: None, optimal: false };
        }
        if is_lk && !self.scores.has_edges() {
            self.replan(Plan { candidates: Some(Candidates::Classic), ..self.plan });
        }
        self.relax();
        let limit = self.limit();
        let Self { merged, ref problem, ref watch, observer, .. } = *self;
        let budget = &limit.budget(problem.nodes(), watch);
        if let Some(relaxation) = &mut self.relaxation {
            relaxation.refine(problem, budget);
            relaxation.tighten(merged, problem, budget);
        }

        let relaxation = self.relaxation.as_ref();
        let mut search =
            relaxation.filter(|_| is_lk).and_then(|it| self.search(it, &cycle, budget));
        let mut improve = |prover: &mut Prover, until: f64, budget: &Budget| {
            if let Some(search) = &mut search {
                prover.offer(&merged.sites.expand(&search.run(
                    until,
                    budget,
                    &Relay::new(merged, watch),
                )));
            }
        };
        let tell = |news: News| match news {
            News::Shorter(length, cycle) => watch.improved(length, &|| cycle.to_vec()),
            News::Bound(bound) => observer.bounded(bound),
        };
        let mut prover = Prover::new(merged, relaxation, cycle, &tell);
        for turn in Turn::ALL {
            improve(&mut prover, turn.until, budget);
            if prover.take_turn(turn, budget) {
                break;
            }
        }
        let budget_of = |effort: f64| Limit::Effort(effort).budget(problem.nodes(), watch);
        let mut effort = 1.0;
        while self.options.prove && prover.persist(&budget_of(effort)) {
            effort *= 2.0;
            improve(&mut prover, 1.0, &budget_of(effort));
        }
        prover.verdict()
    }

    /// `None` if the time ran out.
    fn search(
        &self,
        relaxation: &Relaxation,
        cycle: &[City],
        budget: &Budget,
    ) -> Option<Search<'_>> {
        let Self { merged, problem, options, scores, .. } = self;
        let guide = (self.plan.candidates == Some(Candidates::Learned)).then_some(scores);
        let logits = guide
            .and_then(|it| it.learned.as_deref())
            .or_else(|| scores.untrained(Some(relaxation)))?;
        let site = |city: City| merged.sites.site_of(city);
        let ranked = guide.iter().flat_map(|it| &it.by_points).flat_map(|it| &it.ranked);
        let suggested = &Vec::from_iter(
            ranked.map(|&(a, b, chance)| ScoredEdge::new(site(a), site(b), chance)),
        );
        let threads = options.threads.unwrap_or_else(rayon::current_num_threads);
        let setup = Setup { logits, suggested, seed: options.seed, threads };
        Search::new(problem, relaxation, &merged.sites.contract(cycle), &setup, budget)
    }
}
