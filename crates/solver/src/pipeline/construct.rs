//! The first tour: its passes, its rollouts, and what to do when there is no time for it.

use magic_tsp_core::{City, Random, random_stream};
use magic_tsp_model::Decoding;
use magic_tsp_search::Monitor;
use magic_tsp_search::construct::Care;
use magic_tsp_search::lk::merge;
use magic_tsp_search::paper::two_opt;

use super::Pipeline;
use crate::construct::{Construct, Input};
use crate::error::SolveError;
use crate::improve::Improve;
use crate::plan::Plan;

/// The time past the limit that buys a classic tour and its first descent: this, and
/// `GRACE_PER_CITY` more. It is taken only if it is no more than the limit itself, or `UNNOTICED`.
const GRACE: f64 = 0.02;
const GRACE_PER_CITY: f64 = 15e-6;
const UNNOTICED: f64 = 0.2;

pub(super) const CHANGED: &str =
    "the initial tour was changed to keep the fixed edges and the route's ends";

/// A cycle, and the length that it had when it was built.
pub(super) struct Rollout {
    pub cycle: Vec<City>,
    length: f64,
    pub initial_length: f64,
}

impl Pipeline<'_> {
    /// The quick searches run on every rollout; Lin-Kernighan is left for the best of them.
    pub(super) async fn construct(&mut self) -> Result<Rollout, SolveError> {
        let whole = self.merged.whole;
        let given = self.options.initial.as_deref().map(|tour| self.given_cycle(tour));
        let mut best: Option<Rollout> = None;
        while self.rollouts < self.options.rollouts && !(best.is_some() && self.watch.cancelled()) {
            self.walk_ahead().await?;
            let random = &mut random_stream(self.options.seed, self.rollouts as u64);
            let first = match given.clone().or_else(|| self.in_passes(random)) {
                Some(cycle) => cycle,
                None if best.is_some() => break,
                None => self.classic_in_overtime(random).unwrap_or_else(|| self.along_curve()),
            };
            let initial_length = whole.length(&first);
            self.watch.improved(initial_length, &|| first.clone());
            let cycle = match self.plan.improve {
                Improve::TwoOpt => two_opt(whole, first, &self.watch),
                Improve::Combined => {
                    self.options.combined.improve(whole, first, random, &self.watch)
                }
                Improve::None | Improve::Lk => first,
            };
            let rollout = Rollout { length: whole.length(&cycle), cycle, initial_length };
            best = best.filter(|best| best.length <= rollout.length).or(Some(rollout));
            self.rollouts += 1;
        }
        Ok(best.expect("there is at least one rollout"))
    }

    /// `None` if there was no time for even one pass.
    pub(super) fn in_passes(&mut self, random: &mut Random) -> Option<Vec<City>> {
        let (whole, build) = (self.merged.whole, self.plan.construct?.builder());
        let decoding = if self.rollouts == 0 { Decoding::Greedy } else { Decoding::Sampled };
        let (mut best, mut passes) = (build(&self.input(decoding), random)?, 1);
        while passes < self.options.passes && !self.watch.cancelled() {
            self.watch.improved(whole.length(&best), &|| best.clone());
            let Some(cycle) = build(&self.input(Decoding::Sampled), random) else { break };
            (best, passes) = (merge(whole, &best, &cycle), passes + 1);
            self.watch.passed(&cycle, &best);
        }
        self.passes = self.passes.max(passes);
        Some(best)
    }

    fn input(&self, decoding: Decoding) -> Input<'_> {
        let Self { merged, problem, relaxation, scores, watch, .. } = self;
        let care = if self.plan.improve == Improve::Lk { Care::Quick } else { Care::Thorough };
        Input {
            merged,
            problem,
            relaxation: relaxation.as_ref(),
            scores,
            decoding,
            care,
            monitor: watch,
        }
    }

    fn given_cycle(&mut self, tour: &[City]) -> Vec<City> {
        let cycle = self.merged.whole.cycle_from(tour);
        if !cycle.starts_with(tour) {
            self.notes.push(CHANGED.into());
        }
        cycle
    }

    /// A GPU can take seconds to start, and cannot be interrupted. A fair tour a little late is
    /// then of more use than a poor one.
    fn classic_in_overtime(&mut self, random: &mut Random) -> Option<Vec<City>> {
        let grace = GRACE + GRACE_PER_CITY * self.problem.nodes() as f64;
        let is_affordable = grace <= self.options.time_limit?.max(UNNOTICED);
        if !self.may_overrun || !is_affordable || self.watch.is_stopped() {
            return None;
        }
        self.watch.time_limit = Some(self.watch.seconds() + grace);
        let cycle = Construct::Greedy.builder()(&self.input(Decoding::Greedy), random)?;
        self.notes.push("the time ran out before the first tour, so a classic one was built and improved in a moment more".into());
        self.replan(Plan { construct: Some(Construct::Greedy), ..self.plan });
        Some(cycle)
    }

    fn along_curve(&mut self) -> Vec<City> {
        self.notes.push(
            "there was no time to build the first tour, so it follows a space-filling curve".into(),
        );
        self.replan(Plan { construct: None, ..self.plan });
        let input = self.input(Decoding::Greedy);
        input.cycle_of_sites(&Vec::from_iter(0..input.sites().cities()))
    }
}
