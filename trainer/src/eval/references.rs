//! The lengths that gaps are measured against.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use magic_tsp_formats::read_optima;
use magic_tsp_solver::{BlockingSolver, Construct, Device, Options};
use rayon::prelude::*;
use serde::Serialize;

use super::cache::Cache;
use super::contenders::Trial;
use crate::batch::{progress_bar, solve_one};
use crate::files::{self, say};
use crate::sets::{Entry, Set, listed};

/// A proof that takes longer than this many seconds seldom ends within the hour.
const LONGEST_PROOF: f64 = 60.0;
/// Published optima of real-valued instances are rounded, to about this share.
const ROUNDING: f64 = 1e-4;

#[derive(clap::Args)]
#[command(next_help_heading = "Gaps")]
pub struct ReferenceFlags {
    /// Measure gaps against these: an instance's name and its optimum on each line, or just the optima in order
    #[arg(long, value_name = "FILE")]
    pub optima: Option<PathBuf>,
    /// Work out, and cache, what --optima lacks [default: use the instances' own tours]
    #[arg(long, value_name = "HOW")]
    reference: Option<Effort>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Effort {
    /// Prove each optimum, or keep the best tour after a minute
    Prove,
    /// Take the tour of a default solve without a network
    Solve,
}

#[derive(Clone, Copy)]
pub struct Reference {
    pub length: f64,
    pub source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Optima,
    OwnTours,
    Proved,
    Solved,
}

impl Source {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Optima => "listed optima",
            Self::OwnTours => "the files' own tours",
            Self::Proved => "proved optima",
            Self::Solved => "Lin-Kernighan's tours, not proved",
        }
    }
}

/// How far `length` is above `reference`.
pub fn gap_percent(length: f64, reference: f64) -> f64 {
    if length == reference { 0.0 } else { 100.0 * (length / reference - 1.0) }
}

impl ReferenceFlags {
    /// What `--optima` has for each instance of the `sets`.
    pub fn listed(&self, sets: &[Set]) -> Result<Vec<Option<Reference>>> {
        let entries = Vec::from_iter(sets.iter().flat_map(|set| &set.entries));
        let Some(path) = &self.optima else { return Ok(vec![None; entries.len()]) };
        let file = files::read(path)?;
        let optima = read_optima(&file.name, &file.bytes)?;
        let reference = |length: f64| Reference { length, source: Source::Optima };
        if optima[0].name.is_none() {
            ensure!(
                optima.len() == entries.len(),
                "{} lists {} lengths for {} instances; give one for each, or put names before them",
                file.name,
                optima.len(),
                entries.len()
            );
            return Ok(optima.iter().map(|optimum| Some(reference(optimum.length))).collect());
        }

        let mut by_name = HashMap::new();
        for optimum in &optima {
            let name = optimum.name.as_deref().unwrap_or_default();
            // It may be a file's whole name.
            if let Some((stem, _)) = name.rsplit_once('.') {
                by_name.entry(stem).or_insert(optimum.length);
            }
            by_name.insert(name, optimum.length);
        }
        let find = |entry: &&Entry| by_name.get(entry.name.as_str()).copied().map(reference);
        let found = Vec::from_iter(entries.iter().map(find));
        ensure!(
            found.iter().any(Option::is_some),
            "{} names none of these instances; their names are such as `{}`",
            file.name,
            entries[0].name
        );
        Ok(found)
    }

    /// Fills in the `references` that `--optima` left out, as far as the flags allow.
    pub fn complete(&self, entries: &[&Entry], references: &mut [Option<Reference>]) -> Result<()> {
        let solver = BlockingSolver::open(Device::Cpu)?;
        let mut lacking = Vec::new();
        for (&entry, reference) in entries.iter().zip(references) {
            // TSPLIB lists an optimum without the fixed edges, which only a bound can show.
            if reference.is_some() && !entry.instance().fixed_edges().is_empty() {
                let bound = solve_one(&solver, &Effort::Solve.options(), entry, 0)?.lower_bound;
                drop_if_disproved(entry, reference, bound);
            }
            if reference.is_none() {
                lacking.push((entry, reference));
            }
        }
        let Some(effort) = self.reference else {
            for (entry, reference) in lacking {
                *reference =
                    entry.own_length.map(|length| Reference { length, source: Source::OwnTours });
            }
            return Ok(());
        };

        let cache = Cache::open(lacking.iter().map(|(entry, _)| entry.cities()));
        let bar = progress_bar(lacking.len(), "references")?;
        let work_out = |(entry, reference): (&Entry, &mut Option<Reference>)| {
            *reference = match cache.find(entry, effort) {
                None => Some(cache.keep(
                    entry,
                    effort,
                    &solve_one(&solver, &effort.options(), entry, 0)?,
                )),
                found => found,
            };
            bar.inc(1);
            anyhow::Ok(())
        };
        let outcome = lacking.into_par_iter().with_max_len(1).try_for_each(work_out);
        bar.finish_and_clear();
        outcome
    }
}

impl Effort {
    /// No network has a part in these, so that none is measured against itself.
    pub fn options(self) -> Options {
        let mut options = Options::default();
        options.construct = Some(Construct::OneTree);
        if self == Self::Prove {
            options.prove = true;
            options.time_limit = Some(LONGEST_PROOF);
        }
        options
    }
}

/// Holds the listed optima against what the `trials` have found out.
pub fn cross_check(entries: &[&Entry], references: &mut [Option<Reference>], trials: &[Trial]) {
    let mut beaten = Vec::new();
    for (index, (entry, reference)) in entries.iter().zip(references).enumerate() {
        let runs = trials.iter().flat_map(|trial| &trial.solutions);
        let solutions = runs.map(|solutions| &solutions[index]);
        drop_if_disproved(
            entry,
            reference,
            solutions.clone().filter_map(|it| it.lower_bound).reduce(f64::max),
        );
        let shortest = solutions.map(|it| it.length).fold(f64::INFINITY, f64::min);
        if reference.is_some_and(|it| shortest < (1.0 - ROUNDING) * it.length) {
            beaten.push(entry.name.as_str());
        }
    }
    if !beaten.is_empty() {
        say(format!(
            "warning: a tour is shorter than the reference, which is then no optimum, for {}",
            listed(&beaten)
        ));
    }
}

fn drop_if_disproved(entry: &Entry, reference: &mut Option<Reference>, bound: Option<f64>) {
    let Some(bound) = bound else { return };
    if let Some(Reference { length, .. }) =
        reference.take_if(|it| bound > (1.0 + ROUNDING) * it.length)
    {
        say(format!(
            "warning: {}: no tour is shorter than {bound}, so the reference of {length} is not for this instance, and is not used",
            entry.name
        ));
    }
}
