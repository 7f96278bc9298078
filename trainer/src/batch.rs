use std::borrow::Cow;
use std::time::Instant;

use anyhow::Result;
use indicatif::ProgressBar;
use magic_tsp_core::{Instance, Solution};
use magic_tsp_solver::{BlockingSolver, Options};
use rayon::prelude::*;

use crate::interrupt::Stopwatch;

/// Solves `count` instances side by side, each on one thread with a seed of its own.
pub fn solve_all<'a>(
    solver: &BlockingSolver,
    options: &Options,
    count: usize,
    bar: &ProgressBar,
    instance: impl Fn(usize) -> Result<Cow<'a, Instance>> + Sync,
) -> Result<Vec<Solution>> {
    let solve = |index: usize| {
        let mut options = options.clone();
        options.seed = options.seed.wrapping_add(index as u64);
        options.threads = Some(1);
        let solution = solver.solve_observed(
            instance(index)?.as_ref(),
            &options,
            &Stopwatch(Instant::now()),
        )?;
        bar.inc(1);
        Ok(solution)
    };
    (0..count).into_par_iter().map(solve).collect()
}
