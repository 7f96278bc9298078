//! The one road that every solve takes: relax, construct, improve, prove.

use magic_tsp_bound::{Merged, Prover, Relaxation, Turn, Verdict};
use magic_tsp_core::{
    City, Instance, Problem, ScoredEdge, Solution, is_permutation, random_stream,
};
use magic_tsp_model::{Backend, Decoding, EdgeScores, Scores, StepScores};
use magic_tsp_search::lk::{Limit, Search, Setup};
use magic_tsp_search::paper::two_opt;
use magic_tsp_search::{Monitor, Relay};

use crate::construct::Input;
use crate::error::SolveError;
use crate::improve::{Candidates, Improve};
use crate::method::Method;
use crate::networks::Networks;
use crate::observer::Observer;
use crate::options::Options;
use crate::plan::Plan;
use crate::watch::Watch;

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
    let whole = Problem::new(instance, options.route)?;
    let merged = Merged::new(&whole);
    let mut pipeline = Pipeline::new(&merged, options, observer);

    if pipeline.plan.construct.is_some_and(|method| method.about().needs.relaxation) {
        pipeline.relax();
    }
    pipeline.score(networks).await?;
    let first = pipeline.construct();
    let verdict = pipeline.improve_and_prove(first.cycle);
    Ok(pipeline.describe(verdict, first.initial_length))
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
    relaxation: Option<Relaxation>,
    steps: Option<StepScores>,
    edges: Option<EdgeScores>,
    ranked: Vec<(City, City, f32)>,
    device: Option<String>,
    rollouts: usize,
    notes: Vec<String>,
}

/// A cycle, and the length that it had when it was built.
struct Rollout {
    cycle: Vec<City>,
    length: f64,
    initial_length: f64,
}

impl<'a> Pipeline<'a> {
    fn new(merged: &'a Merged<'a>, options: &'a Options, observer: &'a dyn Observer) -> Self {
        let plan = Plan::new(options, merged.whole.instance());
        observer.planned(&plan);
        let mut notes = Vec::new();
        if merged.whole.instance().points().is_none() {
            notes.push(
                "this matrix has no coordinates, so it was solved without the network".into(),
            );
        }
        Self {
            merged,
            problem: merged.problem(),
            options,
            observer,
            watch: Watch::new(observer, merged.whole, options.time_limit),
            plan,
            relaxation: None,
            steps: None,
            edges: None,
            ranked: Vec::new(),
            device: None,
            rollouts: 0,
            notes,
        }
    }

    fn limit(&self) -> Limit {
        self.options.time_limit.map_or(Limit::Effort(1.0), Limit::Seconds)
    }

    /// Makes the relaxation, unless an earlier stage needed it too.
    fn relax(&mut self) {
        if self.relaxation.is_none() {
            let budget = self.limit().budget(self.problem.nodes(), &self.watch);
            self.relaxation = Relaxation::new(&self.problem, &budget);
        }
    }

    async fn score<B: Backend>(&mut self, networks: &Networks<B>) -> Result<(), SolveError> {
        for network in self.plan.networks() {
            let Some(points) = self.merged.whole.instance().plane() else { continue };
            match networks.of(network)?.score(&points, &|| self.watch.cancelled()).await? {
                Some(Scores::Steps(steps)) => self.steps = Some(steps),
                Some(Scores::Edges(edges)) => {
                    self.ranked = edges.ranked(Decoding::Greedy, &mut random_stream(0, 0));
                    self.edges = Some(edges);
                }
                None => continue,
            }
            self.device = Some(networks.device_name.clone());
        }
        Ok(())
    }

    /// The quick searches run on every rollout; Lin-Kernighan is left for the best of them.
    fn construct(&mut self) -> Rollout {
        let whole = self.merged.whole;
        let given = self.options.initial.as_deref().map(|tour| self.given_cycle(tour));
        let mut best: Option<Rollout> = None;
        while self.rollouts < self.options.rollouts && !(best.is_some() && self.watch.cancelled()) {
            let random = &mut random_stream(self.options.seed, self.rollouts as u64);
            let built =
                self.plan.construct.and_then(|method| method.builder()(&self.input(), random));
            let first = match built.or_else(|| given.clone()) {
                Some(cycle) => cycle,
                None if best.is_some() => break,
                None => self.last_resort(),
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
        best.expect("there is at least one rollout")
    }

    fn input(&self) -> Input<'_> {
        Input {
            merged: self.merged,
            steps: self.steps.as_ref(),
            edges: self.edges.as_ref(),
            ranked: &self.ranked,
            decoding: if self.rollouts == 0 { Decoding::Greedy } else { Decoding::Sampled },
            monitor: &self.watch,
        }
    }

    fn given_cycle(&mut self, tour: &[City]) -> Vec<City> {
        let cycle = self.merged.whole.cycle_from(tour);
        if !cycle.starts_with(tour) {
            self.notes.push(
                "the initial tour was changed to keep the fixed edges and the route's ends".into(),
            );
        }
        cycle
    }

    fn last_resort(&mut self) -> Vec<City> {
        self.notes.push(
            "there was no time to build the first tour, so it follows a space-filling curve".into(),
        );
        self.plan.construct = None;
        self.observer.planned(&self.plan);
        let input = self.input();
        input.cycle_of_sites(&Vec::from_iter(0..input.sites().cities()))
    }

    /// Lin-Kernighan and the proof take turns, so that a proof can end the search early.
    fn improve_and_prove(&mut self, cycle: Vec<City>) -> Verdict {
        if self.plan.improve != Improve::Lk {
            return Verdict { cycle, lower_bound: None, optimal: false };
        }
        if self.edges.is_none() && self.plan.candidates != Some(Candidates::Classic) {
            self.plan.candidates = Some(Candidates::Classic);
            self.observer.planned(&self.plan);
        }
        self.relax();
        let limit = self.limit();
        let Self { merged, ref problem, options, ref watch, .. } = *self;
        let budget = &limit.budget(problem.nodes(), watch);
        if let Some(relaxation) = &mut self.relaxation {
            relaxation.tighten(merged, problem, budget);
        }

        let site = |city: City| merged.sites.site_of(city);
        let is_learned = self.plan.candidates == Some(Candidates::Learned);
        let scores = self
            .ranked
            .iter()
            .filter(|_| is_learned)
            .map(|&(a, b, chance)| ScoredEdge::new(site(a), site(b), chance));
        let threads = options.threads.unwrap_or_else(rayon::current_num_threads);
        let setup = Setup { scores: &scores.collect::<Vec<_>>(), seed: options.seed, threads };
        let relaxation = self.relaxation.as_ref();
        let mut search = relaxation.and_then(|relaxation| {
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

    fn describe(mut self, verdict: Verdict, initial_length: f64) -> Solution {
        let (whole, plan) = (self.merged.whole, self.plan);
        let tour = whole.tour_from(&verdict.cycle);
        let mut solution = Solution::new(whole.instance(), tour, whole.route().is_closed());
        solution.initial_length = initial_length;
        solution.optimal = verdict.optimal;
        // The tour is summed in another order than the cycle was.
        solution.lower_bound =
            if verdict.optimal { Some(solution.length) } else { verdict.lower_bound };

        let otherwise = if self.options.initial.is_some() { "initial" } else { "space-filling" };
        let method = &mut solution.method;
        method.construct = plan.construct.map_or(otherwise.to_owned(), |method| method.to_string());
        method.improve = plan.improve.to_string();
        method.candidates = plan.candidates.map(|candidates| candidates.to_string());
        (method.rollouts, method.device) = (self.rollouts, self.device);
        if self.observer.cancelled() {
            self.notes.push("the solve was stopped; this is the best tour so far".into());
        }
        solution.notes = self.notes;
        solution.seconds = self.observer.seconds();
        solution
    }
}
