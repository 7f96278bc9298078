//! The `demo` preset's validation instances, and how far a construction is from their optima.

use std::sync::OnceLock;

use magic_tsp_core::Solution;
use magic_tsp_learn::{Lengths, Preset, Settings, mean, validation_instance};
use magic_tsp_solver::{Construct, Cpu, Improve, Options, SolveError, Solver};
use magic_tsp_worker::Stopwatch;

pub struct Validated {
    /// The means, before and after the paper's search.
    pub lengths: Lengths,
    /// The mean gap before it, in percent.
    pub gap: f64,
}

pub async fn validate(solver: &Solver<Cpu>, construct: Construct) -> Result<Validated, SolveError> {
    static OPTIMA: OnceLock<Vec<Solution>> = OnceLock::new();
    if OPTIMA.get().is_none() {
        _ = OPTIMA.set(solve_all(solver, Construct::OneTree, Improve::Lk).await?);
    }
    let solutions = solve_all(solver, construct, Improve::Combined).await?;
    let gap =
        |(it, optimum): (&Solution, &Solution)| 100.0 * (it.initial_length / optimum.length - 1.0);
    let mean_of =
        |length: fn(&Solution) -> f64| mean(&Vec::from_iter(solutions.iter().map(length)));
    Ok(Validated {
        lengths: Lengths {
            raw: mean_of(|it| it.initial_length),
            improved: mean_of(|it| it.length),
        },
        gap: mean(&Vec::from_iter(
            solutions.iter().zip(OPTIMA.get().into_iter().flatten()).map(gap),
        )),
    })
}

/// Lin-Kernighan goes on until it has a proof.
async fn solve_all(
    solver: &Solver<Cpu>,
    construct: Construct,
    improve: Improve,
) -> Result<Vec<Solution>, SolveError> {
    let Settings { validation_cities, validation_instances, .. } = Preset::Demo.settings();
    let (mut options, mut solutions) = (Options::default(), Vec::new());
    (options.construct, options.improve, options.prove) =
        (Some(construct), Some(improve), improve == Improve::Lk);
    for index in 0..validation_instances {
        let instance = validation_instance(validation_cities, index);
        solutions.push(solver.solve(&instance, &options, &Stopwatch::start()).await?);
    }
    Ok(solutions)
}
