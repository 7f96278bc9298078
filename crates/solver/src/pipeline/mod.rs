//! The one road that every solve takes: relax, construct, improve, prove.

mod construct;
mod improve;
mod recast;
mod relax;
mod story;

use magic_tsp_bound::{Budget, Merged, Obstacle, Prover, Recast, Relaxation, Verdict};
use magic_tsp_core::{Instance, Problem, Solution, is_permutation};
use magic_tsp_model::Backend;
use magic_tsp_search::Monitor;
use magic_tsp_search::lk::Limit;

use self::recast::Translator;
pub use self::story::story;
use crate::error::SolveError;
use crate::networks::Networks;
use crate::no_tour::NoTour;
use crate::observer::Observer;
use crate::options::Options;
use crate::plan::Plan;
use crate::scores::Scores;
use crate::watch::Watch;

/// The share of a time limit that the assignment for one-way distances may take.
const RECASTING_SHARE: f64 = 0.5;

pub async fn solve<B: Backend>(
    networks: &Networks<B>,
    instance: &Instance,
    options: &Options,
    observer: &dyn Observer,
) -> Result<Solution, SolveError> {
    if let Some(fault) = options.fault() {
        return Err(SolveError::Options(fault));
    }
    if options.initial.as_ref().is_some_and(|tour| !is_permutation(tour, instance.cities())) {
        return Err(SolveError::Initial(instance.cities()));
    }
    let (posed, plan) = (Problem::new(instance, options.route)?, Plan::new(options, instance));
    observer.planned(&plan);
    if let Some(obstacle) = Obstacle::of(&posed) {
        return Err(NoTour::from(obstacle).into());
    }
    let watch =
        Watch::new(observer, &posed, options.time_limit.map(|limit| RECASTING_SHARE * limit));
    let mut solution = match Recast::new(&posed, &|| watch.cancelled())? {
        None => run(networks, &posed, options, plan, observer).await?,
        Some(recast) => {
            let translator = Translator::new(&posed, recast, observer);
            let ordinary = Problem::new(&translator.recast.instance, translator.recast.route)?;
            let found =
                run(networks, &ordinary, &translator.options(options), plan, &translator).await?;
            translator.solution(found, options, plan)?
        }
    };
    solution.notes.splice(..0, plan.departures(options, instance));
    Ok(solution)
}

/// Solves an ordinary problem.
async fn run<B: Backend>(
    networks: &Networks<B>,
    whole: &Problem<'_>,
    options: &Options,
    plan: Plan,
    observer: &dyn Observer,
) -> Result<Solution, SolveError> {
    let merged = Merged::new(whole);
    let mut pipeline = Pipeline::new(&merged, options, plan, observer);
    pipeline.relax_and_score(networks).await?;
    let first = pipeline.construct();
    let verdict = pipeline.improve_and_prove(first.cycle);
    Ok(pipeline.describe(verdict, first.initial_length, &networks.device_name))
}

/// A solve under way, and what its stages have made so far.
struct Pipeline<'a> {
    merged: &'a Merged<'a>,
    /// The merged problem.
    problem: Problem<'a>,
    options: &'a Options,
    observer: &'a dyn Observer,
    watch: Watch<'a>,
    plan: Plan,
    /// Whether a network or its device may be to blame if the time runs out.
    may_overrun: bool,
    relaxation: Option<Relaxation>,
    scores: Scores,
    /// How many have been built, and the passes behind the first.
    rollouts: usize,
    passes: usize,
    notes: Vec<String>,
}

impl<'a> Pipeline<'a> {
    fn new(
        merged: &'a Merged<'a>,
        options: &'a Options,
        plan: Plan,
        observer: &'a dyn Observer,
    ) -> Self {
        let is_late =
            options.time_limit.is_some_and(|limit| limit > 0.0 && observer.seconds() >= limit);
        Self {
            merged,
            problem: merged.problem(),
            options,
            observer,
            watch: Watch::new(observer, merged.whole, options.time_limit),
            plan,
            may_overrun: is_late || !plan.networks().is_empty(),
            relaxation: None,
            scores: Scores::default(),
            rollouts: 0,
            passes: 1,
            notes: Vec::new(),
        }
    }

    /// A search spreads itself over the time limit, unless the rest of that is meant for a proof.
    fn limit(&self) -> Limit {
        let is_for_proof = |&seconds: &f64| {
            self.options.prove
                && self.merged.whole.nodes() <= Prover::MOST_NODES
                && seconds > Budget::usual_seconds(self.problem.nodes())
        };
        self.watch
            .time_limit
            .filter(|it| !is_for_proof(it))
            .map_or(Limit::Effort(1.0), Limit::Seconds)
    }

    fn replan(&mut self, plan: Plan) {
        if std::mem::replace(&mut self.plan, plan) != plan {
            self.observer.planned(&plan);
        }
    }

    fn describe(mut self, verdict: Verdict, initial_length: f64, device: &str) -> Solution {
        let (whole, plan) = (self.merged.whole, self.plan);
        let tour = whole.tour_from(&verdict.cycle);
        let mut solution = Solution::new(whole.instance(), tour, whole.route().is_closed());
        solution.initial_length = initial_length;
        (solution.optimal, solution.lower_bound) = (verdict.optimal, verdict.lower_bound);

        let otherwise = if self.options.initial.is_some() { "initial" } else { "space-filling" };
        let method = &mut solution.method;
        method.construct = plan.construct.map_or(otherwise.to_owned(), |method| method.to_string());
        method.improve = plan.improve.to_string();
        method.candidates = plan.candidates.map(|candidates| candidates.to_string());
        method.device = self.scores.are_learned().then(|| device.to_owned());
        (method.rollouts, method.passes) = (self.rollouts, self.passes);
        if self.observer.cancelled() {
            self.notes.push("the solve was stopped; this is the best tour so far".into());
        } else if self.options.prove && !verdict.optimal {
            self.notes.push(self.why_unproved());
        }
        solution.notes = self.notes;
        solution.seconds = self.observer.seconds();
        solution
    }

    fn why_unproved(&self) -> String {
        match Prover::MOST_NODES {
            most if self.merged.whole.nodes() > most => {
                format!(
                    "proofs are tried on up to {most} cities, or half that with one-way distances"
                )
            }
            _ if self.watch.cancelled() => "the time limit came before the proof was done".into(),
            _ => "the proof ran out of memory or precision; the lower bound still holds".into(),
        }
    }
}
