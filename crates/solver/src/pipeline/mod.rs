//! The stages of a solve: recast if need be, relax, construct, improve, prove.

mod construct;
mod improve;
mod recast;
mod relax;
mod scoring;
mod story;
mod walk;

use magic_tsp_bound::{Obstacle, Prover, Recast};
use magic_tsp_core::{Answer, HeatMap, Instance, Problem, Question, Solution, is_permutation};
use magic_tsp_model::Backend;
use magic_tsp_relaxation::{Budget, Merged, Relaxation};
use magic_tsp_search::Monitor;
use magic_tsp_search::lk::Limit;

pub use self::scoring::heat_map;
pub use self::story::story;
use crate::error::SolveError;
use crate::improve::Improve;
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
    check(options, instance)?;
    let question = Question::new(instance, options.route)?;
    let plan = Plan::new(options, instance);
    observer.planned(&plan);
    let posed = question.problem();
    if let Some(obstacle) = Obstacle::of(&posed) {
        return Err(NoTour::from(obstacle).into());
    }

    let recasting_limit = options.time_limit.map(|limit| RECASTING_SHARE * limit);
    let recasting = Watch::new(observer, &posed, None, recasting_limit);
    let recast = Recast::new(&posed, &|| recasting.cancelled())?;
    let (ordinary, ordinary_options) = match &recast {
        Some(it) => {
            (&Problem::new(&it.instance, it.route)?, &recast::ordinary_options(it, options))
        }
        None => (&posed, options),
    };

    let merged = Merged::new(ordinary);
    let watch = Watch::new(observer, ordinary, recast.as_ref(), ordinary_options.time_limit);
    let mut pipeline = Pipeline::new(&merged, ordinary_options, plan, watch);
    pipeline.relax_and_score(networks).await?;
    let first = pipeline.construct().await?;
    let found = pipeline.improve_and_prove(first.cycle);

    let tour = pipeline.watch.tour_from(found.tour());
    let mut solution;
    if let Some(recast) = &recast {
        let wants_bound = plan.improve == Improve::Lk || options.prove;
        let answer = recast::answer(&question, recast, tour, &found, wants_bound)?;
        solution = pipeline.describe(instance, &answer, &networks.device_name);
        solution.initial_length = pipeline.watch.first_length().unwrap_or(solution.length);
        if options.initial.as_deref().is_some_and(|given| recast::has_changed(recast, given)) {
            solution.notes.push(construct::CHANGED.into());
        }
    } else {
        let mut answer = question.answer(tour).expect("every stage keeps the fixed edges");
        answer.accept_proof(found.lower_bound(), found.is_optimal());
        solution = pipeline.describe(instance, &answer, &networks.device_name);
        solution.initial_length = first.initial_length;
    }
    solution.notes.splice(..0, plan.departures(options, instance));
    Ok(solution)
}

fn check(options: &Options, instance: &Instance) -> Result<(), SolveError> {
    let cities = instance.cities();
    if let Some(fault) = options.fault() {
        return Err(SolveError::Options(fault));
    }
    if options.initial.as_ref().is_some_and(|tour| !is_permutation(tour, cities)) {
        return Err(SolveError::Initial(cities));
    }
    match options.scores.as_ref().map(HeatMap::cities) {
        Some(scored) if scored != cities => Err(SolveError::Scores { scored, cities }),
        _ => Ok(()),
    }
}

/// A solve under way, and what its stages have made so far.
struct Pipeline<'a> {
    merged: &'a Merged<'a>,
    /// The merged problem.
    problem: Problem<'a>,
    options: &'a Options,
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
    fn new(merged: &'a Merged<'a>, options: &'a Options, plan: Plan, watch: Watch<'a>) -> Self {
        let is_late =
            options.time_limit.is_some_and(|limit| limit > 0.0 && watch.seconds() >= limit);
        Self {
            merged,
            problem: merged.problem(),
            options,
            watch,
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
            self.watch.planned(&plan);
        }
    }

    /// Reports `answer`, with the methods that ran and what the user should know.
    fn describe(&self, instance: &Instance, answer: &Answer, device: &str) -> Solution {
        let plan = self.plan;
        let mut solution = Solution::of(instance, answer);
        let otherwise = if self.options.initial.is_some() { "initial" } else { "space-filling" };
        let method = &mut solution.method;
        method.construct = plan.construct.map_or(otherwise.to_owned(), |method| method.to_string());
        method.improve = plan.improve.to_string();
        method.candidates = plan.candidates.map(|candidates| candidates.to_string());
        method.device = self.scores.are_learned().then(|| device.to_owned());
        (method.rollouts, method.passes) = (self.rollouts, self.passes);
        solution.notes = self.notes.clone();
        if self.watch.is_stopped() {
            solution.notes.push("the solve was stopped; this is the best tour so far".into());
        } else if self.options.prove && !answer.is_optimal() {
            solution.notes.push(self.why_unproved());
        }
        solution.seconds = self.watch.seconds();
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
