//! The relaxation, and the scores that networks make of it or of the cities.

use magic_tsp_core::HeatMap;
use magic_tsp_model::Backend;
use magic_tsp_relaxation::Relaxation;
use magic_tsp_search::Monitor;

use super::Pipeline;
use crate::construct::Construct;
use crate::error::SolveError;
use crate::given::Given;
use crate::method::Method;
use crate::networks::Networks;
use crate::plan::Plan;

/// Shares of a time limit. The plan assumes a usual machine; on a slower one, the network would take
/// the time that decoding and a first descent need, and those are worth far more.
const NETWORK_BEGUN_BY: f64 = 0.35;
const NETWORK_DONE_BY: f64 = 0.65;

impl Pipeline<'_> {
    /// Makes what the first tour needs. If that is nothing, the relaxation waits for the search, so
    /// that there is a tour as soon as can be.
    pub(super) async fn relax_and_score<B: Backend>(
        &mut self,
        networks: &Networks<B>,
    ) -> Result<(), SolveError> {
        for method in self.plan.networks() {
            if let Some(network) = method.stepwise() {
                let points = self.merged.whole.instance().plane().expect("the plan saw to that");
                self.scores.walker = Some((networks.walker(network)?.clone(), points));
                continue;
            }
            let network = networks.of(method)?;
            if network.takes_relaxation() {
                self.relax();
                if let Some(relaxation) = &self.relaxation
                    && !self.is_late_for_network(NETWORK_BEGUN_BY)
                {
                    let give_up =
                        || self.watch.cancelled() || self.is_late_for_network(NETWORK_DONE_BY);
                    self.scores.learned = network.logits(&relaxation.shortlist, &give_up).await?;
                }
                if self.scores.learned.is_none() && self.is_late_for_network(NETWORK_BEGUN_BY) {
                    self.replan(Plan { construct: Some(Construct::OneTree), ..self.plan });
                }
            } else if let Some(points) = self.merged.whole.instance().plane() {
                let scores = network.score(&points, &|| self.watch.cancelled()).await?;
                scores.into_iter().for_each(|scores| self.scores.add(scores));
            } else {
                self.notes.push(
                    "these weights need coordinates, so the matrix was solved without the network"
                        .into(),
                );
                let construct = self
                    .plan
                    .construct
                    .map(|it| if it == method { Construct::OneTree } else { it });
                self.replan(Plan { construct, ..self.plan });
            }
        }
        if let Some(heat_map) = &self.options.scores {
            self.take_in(heat_map);
        }
        let needs = self.plan.construct.map(|method| method.about().needs);
        if needs.is_some_and(|needs| needs.relaxation && !needs.network) {
            self.relax();
        }
        Ok(())
    }

    fn take_in(&mut self, heat_map: &HeatMap) {
        self.relax();
        let shortlist = self.relaxation.as_ref().map(|it| &it.shortlist);
        let given = Given::new(heat_map, self.merged, shortlist);
        if given.unscored > 0 {
            self.notes.push(format!(
                "the scores give {} of the cities no edge; are they for other cities?",
                given.unscored
            ));
        }
        self.scores.given = Some(given);
    }

    /// Whether `share` of the time is gone. A network that was asked for may take all of it.
    fn is_late_for_network(&self, share: f64) -> bool {
        let is_asked = self.options.construct.is_some() || self.options.candidates.is_some();
        !is_asked && self.watch.time_limit.is_some_and(|limit| self.watch.seconds() > share * limit)
    }

    /// Makes the relaxation, unless an earlier stage needed it too.
    pub(super) fn relax(&mut self) {
        if self.relaxation.is_none() {
            let budget = self.limit().budget(self.problem.nodes(), &self.watch);
            self.relaxation = Relaxation::new(&self.problem, &budget);
        }
    }
}
