use std::borrow::Cow;

use anyhow::Result;
use indicatif::ProgressBar;
use magic_tsp_core::{Instance, Metric, Shape, Solution};
use magic_tsp_solver::{Improve, Options};

use super::baseline::Lengths;
use super::checkpoint::Checkpoint;
use super::streams::Stream;
use crate::device::Engine;
use crate::eval::{mean, solve_all};

/// The mean lengths of one greedy tour, before and after the paper's local search. Neither the
/// instances nor the search depend on the run's seed or settings, so runs can be compared.
pub fn validate(checkpoint: &Checkpoint, engine: &mut dyn Engine) -> Result<Lengths> {
    let settings = &checkpoint.state.settings;
    engine.load_weights(&checkpoint.model())?;
    let mut options = Options::default();
    options.construct = Some(settings.construct());
    options.improve = Some(Improve::Combined);
    let solutions = solve_all(
        engine,
        &options,
        settings.validation_instances,
        &ProgressBar::hidden(),
        |index| {
            let points = Shape::Uniform
                .generate(settings.validation_cities, &mut Stream::Validation.at(0, index));
            Ok(Cow::Owned(Instance::new(Metric::Euclidean, points)?))
        },
    )?;
    let mean_of =
        |length: fn(&Solution) -> f64| mean(&solutions.iter().map(length).collect::<Vec<_>>());
    Ok(Lengths {
        raw: mean_of(|solution| solution.initial_length),
        improved: mean_of(|solution| solution.length),
    })
}
