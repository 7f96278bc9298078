//! Handing the first tour to Lin-Kernighan and the proof.

use magic_tsp_core::{Answer, City, ScoredEdge};
use magic_tsp_search::lk::{Proving, Setup, Turns};

use super::Pipeline;
use crate::improve::{Candidates, Improve};
use crate::plan::Plan;
use crate::scores::Scores;

impl Pipeline<'_> {
    /// The answer is a cycle through the ordinary problem, as `cycle` is.
    pub(super) fn improve_and_prove(&mut self, cycle: Vec<City>) -> Answer {
        let is_lk = self.plan.improve == Improve::Lk;
        if !is_lk && !self.options.prove {
            return Answer::of_cycle(self.merged.whole, cycle);
        }
        if self.plan.candidates == Some(Candidates::Learned) && !self.scores.has_edges() {
            self.replan(Plan { candidates: Some(Candidates::Classic), ..self.plan });
        }
        self.relax();
        let relaxation = self.relaxation.take();
        let budget = self.limit().budget(self.problem.nodes(), &self.watch);

        let Scores { learned, given, .. } = &self.scores;
        let (own_logits, suggested) = match (self.plan.candidates, given) {
            (Some(Candidates::Learned), _) => (learned.as_deref(), self.suggested_edges()),
            (Some(Candidates::Given), Some(given)) if !given.logits.is_empty() => {
                (Some(given.logits.as_slice()), given.unlisted.clone())
            }
            _ => (None, Vec::new()),
        };
        let logits = own_logits.or_else(|| self.scores.untrained(relaxation.as_ref()));
        let setup = logits.filter(|_| is_lk).map(|logits| Setup {
            logits,
            suggested: &suggested,
            seed: self.options.seed,
            threads: self.options.threads.unwrap_or_else(rayon::current_num_threads),
        });
        let proving = if self.options.prove { Proving::ToTheEnd } else { Proving::WithinBudget };
        let turns =
            Turns { merged: self.merged, problem: &self.problem, relaxation, setup, proving };
        turns.run(cycle, &budget, &self.watch)
    }

    /// The first edge network's scores, which are of cities and not of the shortlist.
    fn suggested_edges(&self) -> Vec<ScoredEdge> {
        let Some(by_points) = &self.scores.by_points else { return Vec::new() };
        let site = |city: City| self.merged.sites.site_of(city);
        let ranked = by_points.ranked.iter();
        ranked.map(|&(a, b, chance)| ScoredEdge::new(site(a), site(b), chance)).collect()
    }
}
