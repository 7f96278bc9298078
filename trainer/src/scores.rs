//! `--scores` and `--save-scores`.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use magic_tsp_core::{HeatMap, Instance};
use magic_tsp_formats::{read_scores, write_scores};
use magic_tsp_solver::{BlockingSolver, Options, Plan};

use crate::files::{self, Input};
use crate::flags::UsageError;
use crate::numpy::{self, Array};

#[derive(clap::Args)]
#[command(next_help_heading = "Scores")]
pub struct ScoreFlags {
    /// Decode and search by these edge probabilities: CSV of from, to (0-based) and probability, or a matrix as CSV or .npy
    #[arg(long, value_name = "FILE", conflicts_with = "weights")]
    pub scores: Option<PathBuf>,
    /// Save the edge probabilities that the first tour is decoded from, as CSV
    #[arg(long, value_name = "FILE")]
    pub save_scores: Option<PathBuf>,
}

impl ScoreFlags {
    /// Those that are given, for so many `cities`.
    pub fn read(&self, cities: usize) -> Result<Option<HeatMap>> {
        let Some(path) = &self.scores else { return Ok(None) };
        let file = files::read(path)?;
        Ok(Some(match numpy::arrays(&file) {
            Some(arrays) => of_matrix(&file, &arrays?, cities)?,
            None => read_scores(&file.name, &file.bytes, cities)?,
        }))
    }

    /// Fails now if there will be no scores to save, or they would replace one of the `others`.
    pub fn check_output(
        &self,
        instance: &Instance,
        options: &Options,
        others: &[&Path],
    ) -> Result<()> {
        let Some(path) = &self.save_scores else { return Ok(()) };
        let clash = others.iter().any(|other| other == path || files::is_same(other, path));
        ensure!(
            !clash,
            "cannot write {}: this command uses it for more; name another file",
            path.display()
        );
        ensure!(!instance.is_one_way(), "there are no scores to save for one-way distances");
        ensure!(
            Plan::new(options, instance).scoring().is_some(),
            UsageError("this method gives edges no probabilities, so there are no scores to save; use --construct edge or one-tree".into())
        );
        files::check_writable(path)
    }

    pub fn save(
        &self,
        solver: &BlockingSolver,
        instance: &Instance,
        options: &Options,
    ) -> Result<()> {
        let Some(path) = &self.save_scores else { return Ok(()) };
        files::write(path, &write_scores(&solver.heat_map(instance, options)?))
    }
}

fn of_matrix(file: &Input, arrays: &[Array], cities: usize) -> Result<HeatMap> {
    let fits = |shape: &[usize]| shape == [cities, cities] || shape == [1, cities, cities];
    let values = match arrays {
        [Array { shape, values: Some(values), .. }] if fits(shape) => values,
        _ => bail!(
            "{} holds {}, but the scores for these cities are one array of {cities} × {cities} numbers",
            file.name,
            Vec::from_iter(arrays.iter().map(Array::describe)).join(", ")
        ),
    };
    let rows = values.iter().enumerate().map(|(at, &it)| (at / cities, Some(at % cities), it));
    HeatMap::new(cities, rows).map_err(|error| match error.row() {
        Some(at) => anyhow!("{}[{}, {}]: {error}", file.name, at / cities, at % cities),
        None => file.blame(error),
    })
}
