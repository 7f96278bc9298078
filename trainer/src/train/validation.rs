use std::borrow::Cow;

use anyhow::Result;
use indicatif::ProgressBar;
use magic_tsp_core::Solution;
use magic_tsp_learn::{Checkpoint, Lengths, Settings, mean, validation_instance};
use magic_tsp_solver::{BlockingSolver, Improve, Options};

use crate::batch::solve_all;

/// The mean lengths of one greedy tour, before and after the paper's local search with its own
/// settings, whatever the run's are.
pub fn validate(checkpoint: &Checkpoint, solver: &mut BlockingSolver) -> Result<Lengths> {
    let Settings { validation_cities, validation_instances, .. } = checkpoint.state.settings;
    let mut options = Options::default();
    options.construct = Some(solver.load_weights(&checkpoint.model())?);
    options.improve = Some(Improve::Combined);
    let instance = |index: usize| Ok(Cow::Owned(validation_instance(validation_cities, index)));
    let solutions =
        solve_all(solver, &options, validation_instances, &ProgressBar::hidden(), instance)?;
    let mean_of =
        |length: fn(&Solution) -> f64| mean(&solutions.iter().map(length).collect::<Vec<_>>());
    Ok(Lengths {
        raw: mean_of(|solution| solution.initial_length),
        improved: mean_of(|solution| solution.length),
    })
}
