use std::time::Instant;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use magic_tsp_core::Solution;
use magic_tsp_solver::{BlockingSolver, Options};
use rayon::prelude::*;

use crate::interrupt::Stopwatch;
use crate::sets::Entry;

/// Solves the `entries` side by side, each on one thread with a seed of its own.
pub fn solve_all(
    solver: &BlockingSolver,
    options: &Options,
    entries: &[&Entry],
    bar: &ProgressBar,
) -> Result<Vec<Solution>> {
    let solve = |(index, entry): (usize, &&Entry)| {
        let solution = solve_one(solver, options, entry, index as u64);
        bar.inc(1);
        solution
    };
    entries.par_iter().with_max_len(1).enumerate().map(solve).collect()
}

/// Solves `entry` on one thread, with a seed that is `offset` above that of the options.
pub fn solve_one(
    solver: &BlockingSolver,
    options: &Options,
    entry: &Entry,
    offset: u64,
) -> Result<Solution> {
    let mut options = options.clone();
    options.seed = options.seed.wrapping_add(offset);
    options.threads = Some(1);
    let solution = solver.solve_observed(&entry.instance(), &options, &Stopwatch(Instant::now()));
    solution.with_context(|| entry.name.clone())
}

/// A bar for so many solves. It shows only on a terminal.
pub fn progress_bar(solves: usize, what: &str) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} instances, {eta} left")?;
    Ok(ProgressBar::new(solves as u64).with_style(style).with_message(what.to_owned()))
}
