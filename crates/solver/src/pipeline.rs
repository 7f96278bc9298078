use magic_tsp_core::{City, Instance, Problem, Random, Solution, is_permutation, random_stream};
use magic_tsp_model::{Backend, Decoding, Scores};
use magic_tsp_search::Monitor;
use magic_tsp_search::lk::{Limit, LinKernighan};
use magic_tsp_search::paper::two_opt;

use crate::observer::Watch;
use crate::plan::Plan;
use crate::{Candidates, Construct, Improve, Observer, Options, SolveError, Solver, construct};

/// A solve under way.
struct Pipeline<'a> {
    problem: &'a Problem<'a>,
    options: &'a Options,
    plan: Plan,
    watch: Watch<'a>,
    notes: Vec<String>,
}

/// A cycle, and the length that it had when it was built.
struct Rollout {
    cycle: Vec<City>,
    initial_length: f64,
}

pub async fn solve<B: Backend>(
    solver: &Solver<B>,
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
    let problem = &Problem::new(instance, options.route)?;
    let (plan, watch) =
        (Plan::new(options, instance), Watch::new(observer, problem, options.time_limit));
    let mut pipeline = Pipeline { problem, options, plan, watch, notes: Vec::new() };
    if instance.points().is_none() {
        pipeline.notes.push(
            "this matrix has no coordinates, so it was solved without the network".to_owned(),
        );
    }

    let cancelled = || pipeline.watch.cancelled();
    let scores = solver.score(instance, plan.construct, &cancelled).await?;
    let is_learned = plan.candidates == Some(Candidates::Learned);
    let for_candidates =
        (is_learned && plan.construct != Some(Construct::Edge)).then_some(Construct::Edge);
    let other_scores = solver.score(instance, for_candidates, &cancelled).await?;
    let edge_scores = other_scores.as_ref().or(scores.as_ref()).filter(|_| is_learned);

    let Rollout { mut cycle, initial_length } = pipeline.best_rollout(scores.as_ref());
    let (mut lower_bound, mut optimal) = (None, false);
    if plan.improve == Improve::Lk {
        let outcome = pipeline.lin_kernighan(cycle, edge_scores);
        (cycle, lower_bound, optimal) = (outcome.cycle, outcome.lower_bound, outcome.optimal);
    }

    let mut solution = pipeline.describe(&cycle);
    solution.initial_length = initial_length;
    solution.optimal = optimal;
    // The tour is summed in another order than the cycle was.
    solution.lower_bound = if optimal { Some(solution.length) } else { lower_bound };
    solution.method.device = scores.or(other_scores).map(|_| solver.device_name.clone());
    if observer.cancelled() {
        solution.notes.push("the solve was stopped; this is the best tour so far".to_owned());
    }
    solution.seconds = observer.seconds();
    Ok(solution)
}

impl Pipeline<'_> {
    /// The quick searches run on every rollout; Lin-Kernighan is left for the best of them.
    fn best_rollout(&mut self, scores: Option<&Scores>) -> Rollout {
        let mut best: Option<Rollout> = None;
        for index in 0..self.options.rollouts {
            let random = &mut random_stream(self.options.seed, index as u64);
            let decoding = if index == 0 { Decoding::Greedy } else { Decoding::Sampled };
            let first = match self.first_cycle(scores, decoding, random) {
                Some(cycle) => cycle,
                None if best.is_some() => break,
                None => self.last_resort(),
            };
            let initial_length = self.problem.length(&first);
            self.watch.improved(initial_length, &|| first.clone());
            let cycle = match self.plan.improve {
                Improve::TwoOpt => two_opt(self.problem, first, &self.watch),
                Improve::Combined => {
                    self.options.combined.improve(self.problem, first, random, &self.watch)
                }
                Improve::None | Improve::Lk => first,
            };
            if best
                .as_ref()
                .is_none_or(|best| self.problem.length(&cycle) < self.problem.length(&best.cycle))
            {
                best = Some(Rollout { cycle, initial_length });
            }
            if self.watch.cancelled() {
                break;
            }
        }
        best.expect("there is at least one rollout")
    }

    /// `None` if the time ran out first.
    fn first_cycle(
        &mut self,
        scores: Option<&Scores>,
        decoding: Decoding,
        random: &mut Random,
    ) -> Option<Vec<City>> {
        let Some(method) = self.plan.construct else {
            return self.options.initial.as_deref().map(|tour| self.given_cycle(tour));
        };
        let round_trip = construct::round_trip(
            method,
            scores,
            decoding,
            self.problem.instance(),
            random,
            &self.watch,
        )?;
        Some(construct::into_cycle(self.problem, round_trip))
    }

    fn given_cycle(&mut self, tour: &[City]) -> Vec<City> {
        let cycle = self.problem.cycle_from(tour);
        if !cycle.starts_with(tour) && self.notes.iter().all(|note| !note.contains("initial")) {
            self.notes.push(
                "the initial tour was changed to keep the fixed edges and the route's ends"
                    .to_owned(),
            );
        }
        cycle
    }

    fn last_resort(&mut self) -> Vec<City> {
        self.notes.push(
            "there was no time to build the first tour, so it follows a space-filling curve"
                .to_owned(),
        );
        self.plan.construct = None;
        construct::into_cycle(
            self.problem,
            magic_tsp_search::construct::space_filling(self.problem.instance()),
        )
    }

    fn lin_kernighan(
        &mut self,
        cycle: Vec<City>,
        scores: Option<&Scores>,
    ) -> magic_tsp_search::lk::Outcome {
        let suggested = match scores {
            Some(Scores::Edges(edges)) => edges.ranked(Decoding::Greedy, &mut random_stream(0, 0)),
            _ => {
                self.plan.candidates = Some(Candidates::Classic);
                Vec::new()
            }
        };
        let mut search = LinKernighan::default();
        search.seed = self.options.seed;
        search.threads = self.options.threads.unwrap_or_else(rayon::current_num_threads);
        search.limit = self.options.time_limit.map_or(search.limit, Limit::Seconds);
        search.suggested = &suggested;
        search.improve(self.problem, cycle, &self.watch)
    }

    fn describe(self, cycle: &[City]) -> Solution {
        let Self { problem, options, plan, notes, .. } = self;
        let mut solution =
            Solution::new(problem.instance(), problem.tour_from(cycle), options.route.is_closed());
        let otherwise = if options.initial.is_some() { "initial" } else { "space-filling" };
        solution.method.construct =
            plan.construct.map_or(otherwise.to_owned(), |method| method.to_string());
        solution.method.improve = plan.improve.to_string();
        solution.method.candidates = plan.candidates.map(|candidates| candidates.to_string());
        solution.method.rollouts = options.rollouts;
        solution.notes = notes;
        solution
    }
}
