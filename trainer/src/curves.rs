//! `magic-tsp curves`: several runs' learning curves in one picture.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::curve::{self, Curve};
use crate::files::{self, say};
use crate::flags::UsageError;
use crate::train::{self, METRICS};

#[derive(clap::Args)]
pub struct Curves {
    /// Folders of runs, or their metrics.csv
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<PathBuf>,
    /// Save the picture as .svg [default: on standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Draw against the seconds spent training, instead of the steps
    #[arg(long)]
    seconds: bool,
}

/// What is needed of a row of metrics.
#[derive(Deserialize)]
struct Epoch {
    step: f64,
    seconds: f64,
    validation_length: f64,
    validation_improved_length: f64,
    validation_gap_percent: Option<f64>,
    validation_improved_gap_percent: Option<f64>,
}

impl Epoch {
    fn gaps(&self) -> Option<[f64; 2]> {
        Some([self.validation_gap_percent?, self.validation_improved_gap_percent?])
    }
}

impl Curves {
    pub fn run(self) -> Result<()> {
        if let Some(path) = &self.output {
            let advice = format!("cannot tell the format of {}; end it with .svg", path.display());
            ensure!(files::extension(path) == "svg", UsageError(advice));
        }
        let runs: Vec<Vec<Epoch>> = self.runs.iter().map(|run| read(run)).collect::<Result<_>>()?;
        let has_gaps = runs.iter().flatten().all(|epoch| epoch.gaps().is_some());
        if !has_gaps {
            say("note: not all of these runs have gaps, so their lengths are drawn");
        }
        let mut validations =
            Vec::from_iter(self.runs.iter().filter_map(|run| train::validation_of(run)));
        validations.dedup();
        if validations.len() > 1 {
            say(
                "warning: these runs were validated on different instances; `eval` compares them on the same",
            );
        }

        let point = |epoch: &Epoch| {
            let lengths = [epoch.validation_length, epoch.validation_improved_length];
            let x = if self.seconds { epoch.seconds } else { epoch.step };
            (x, epoch.gaps().filter(|_| has_gaps).unwrap_or(lengths))
        };
        let curve = |(path, epochs): (&PathBuf, &Vec<Epoch>)| Curve {
            name: files::name_of(path),
            points: epochs.iter().map(point).collect(),
        };
        let svg = curve::draw(
            &Vec::from_iter(self.runs.iter().zip(&runs).map(curve)),
            if self.seconds { "Seconds of training" } else { "Step" },
            if has_gaps { "Mean validation gap, %" } else { "Mean validation length" },
        )?;
        match &self.output {
            Some(path) => files::write(path, svg.as_bytes()),
            None => files::print(svg.as_bytes()),
        }
    }
}

fn read(run: &Path) -> Result<Vec<Epoch>> {
    let file = files::read(&if run.is_dir() { run.join(METRICS) } else { run.to_owned() })?;
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(&file.bytes[..]);
    let epochs: Result<Vec<Epoch>, _> = reader.deserialize().collect();
    let epochs = epochs.with_context(|| format!("{} is not as `train` wrote it", file.name))?;
    ensure!(
        !epochs.is_empty(),
        "{} has no epoch yet; let the run go on until its first",
        file.name
    );
    let values =
        |it: &Epoch| [it.step, it.seconds, it.validation_length, it.validation_improved_length];
    let mut all =
        epochs.iter().flat_map(|it| values(it).into_iter().chain(it.gaps().unwrap_or_default()));
    ensure!(all.all(f64::is_finite), "{} holds a number that is not finite", file.name);
    Ok(epochs)
}
