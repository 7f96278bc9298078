//! Lin-Kernighan and the proof. They take turns, so that a proof can end the search early.

use magic_tsp_bound::{Prover, Turn, Verdict};
use magic_tsp_core::{City, ScoredEdge};
use magic_tsp_search::lk::{Search, Setup};
use magic_tsp_search::{Monitor, Relay};

use super::Pipeline;
use crate::improve::{Candidates, Improve};
use crate::plan::Plan;

impl Pipeline<'_> {
    pub(super) fn improve_and_prove(&mut self, cycle: Vec<City>) -> Verdict {
        if self.plan.improve != Improve::Lk {
            return Verdict { cycle, lower_bound: None, optimal: false };
        }
        if !self.scores.has_edges() {
            self.replan(Plan { candidates: Some(Candidates::Classic), ..self.plan });
        }
        self.relax();
        let limit = self.limit();
        let Self { merged, ref problem, options, ref watch, ref scores, .. } = *self;
        let budget = &limit.budget(problem.nodes(), watch);
        if let Some(relaxation) = &mut self.relaxation {
            relaxation.refine(problem, budget);
            relaxation.tighten(merged, problem, budget);
        }

        let relaxation = self.relaxation.as_ref();
        let guide = (self.plan.candidates == Some(Candidates::Learned)).then_some(scores);
        let logits =
            guide.and_then(|it| it.learned.as_deref()).or_else(|| scores.untrained(relaxation));
        let site = |city: City| merged.sites.site_of(city);
        let ranked = guide.iter().flat_map(|it| &it.by_points).flat_map(|it| &it.ranked);
        let suggested = &Vec::from_iter(
            ranked.map(|&(a, b, chance)| ScoredEdge::new(site(a), site(b), chance)),
        );
        let threads = options.threads.unwrap_or_else(rayon::current_num_threads);
        let mut search = relaxation.zip(logits).and_then(|(relaxation, logits)| {
            let setup = Setup { logits, suggested, seed: options.seed, threads };
            Search::new(problem, relaxation, &merged.sites.contract(&cycle), &setup, budget)
        });

        let on_shorter = |length: f64, cycle: &[City]| watch.improved(length, &|| cycle.to_vec());
        let mut prover = Prover::new(merged, relaxation, cycle, &on_shorter);
        let relay = &Relay::new(merged, watch);
        for turn in Turn::ALL {
            if let Some(search) = &mut search {
                prover.offer(merged.sites.expand(&search.run(turn.until, budget, relay)));
            }
            if prover.prove(turn, budget) {
                break;
            }
        }
        prover.verdict()
    }
}
