use magic_tsp_core::{Instance, Problem, Solution, is_permutation, random_stream};
use magic_tsp_model::{Backend, Decoding};
use magic_tsp_search::Monitor;
use magic_tsp_search::paper::two_opt;

use crate::observer::Watch;
use crate::{Improve, Observer, Options, SolveError, Solver, construct};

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
    let problem = Problem::new(instance, options.route)?;
    let plan = options.plan(instance);
    let watch = Watch::new(observer, &problem, options.time_limit);
    let scores = match plan.construct {
        Some(construct) => solver.score(instance, construct).await?,
        None => None,
    };
    let mut best = (f64::INFINITY, 0.0, Vec::new());
    for rollout in 0..options.rollouts {
        let random = &mut random_stream(options.seed, rollout as u64);
        let decoding = if rollout == 0 { Decoding::Greedy } else { Decoding::Sampled };
        let first = match (&scores, plan.construct) {
            (Some(scores), _) => construct::by_scores(scores, decoding, random, &watch),
            (None, Some(rule)) => construct::by_rule(rule, instance, random, &watch),
            (None, None) => options.initial.clone(),
        };
        let cycle = construct::into_cycle(
            &problem,
            first.unwrap_or_else(|| (0..instance.cities()).collect()),
        );
        let initial_length = problem.length(&cycle);
        watch.improved(initial_length, &|| cycle.clone());
        let cycle = match plan.improve {
            Improve::None => cycle,
            Improve::TwoOpt => two_opt(&problem, cycle, &watch),
            _ => options.combined.improve(&problem, cycle, random, &watch),
        };
        if problem.length(&cycle) < best.0 {
            best = (problem.length(&cycle), initial_length, cycle);
        }
    }
    let mut solution =
        Solution::new(instance, problem.tour_from(&best.2), options.route.is_closed());
    solution.initial_length = best.1;
    solution.method.construct =
        plan.construct.map_or("initial".into(), |construct| construct.to_string());
    solution.method.improve = plan.improve.to_string();
    solution.method.rollouts = options.rollouts;
    solution.method.device = scores.is_some().then(|| solver.device_name.clone());
    solution.seconds = observer.seconds();
    Ok(solution)
}
