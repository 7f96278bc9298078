use std::borrow::Cow;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use magic_tsp_core::{Shape, Solution};
use magic_tsp_learn::mean;
use serde::Serialize;

use crate::batch::solve_all;
use crate::flags::{Common, one_of};
use crate::method::Method;
use crate::{files, generate};

#[derive(clap::Args)]
pub struct Eval {
    /// Instances, one a line: `x1 y1 x2 y2 ...`, then perhaps `output` and a reference tour
    #[arg(required_unless_present = "random", conflicts_with = "random")]
    file: Option<PathBuf>,
    /// Draw instances of this many cities instead
    #[arg(long, value_name = "CITIES", requires = "count", value_parser = generate::city_count())]
    random: Option<usize>,
    /// How many instances to draw, or to take from the start of the file
    #[arg(long, value_name = "K")]
    count: Option<NonZeroUsize>,
    /// How drawn cities lie [default: uniform]
    #[arg(long, conflicts_with = "file", value_parser = one_of::<Shape>())]
    shape: Option<Shape>,
    /// Save each instance's tour as a line of 0-based positions
    #[arg(long, value_name = "OUT")]
    tours: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    method: Method,
}

#[derive(Serialize)]
struct Report<'a> {
    instances: usize,
    mean_length: f64,
    /// Of `mean_length`; null for one instance.
    standard_error: Option<f64>,
    mean_initial_length: f64,
    /// Of the file's own tours, if every instance has one.
    mean_reference_length: Option<f64>,
    proved_optimal: usize,
    seconds: f64,
    method: &'a magic_tsp_core::Method,
    lengths: Vec<f64>,
    initial_lengths: Vec<f64>,
    /// The fewest and the most on one instance; a time limit makes them differ.
    #[serde(skip)]
    rollouts: (usize, usize),
}

impl Eval {
    pub fn run(self, common: &Common) -> Result<()> {
        let (options, solver) = self.method.prepare(common)?;
        self.tours.as_deref().map(files::check_writable).transpose()?;
        let mut entries = Vec::new();
        let mut count = self.count.map_or(usize::MAX, NonZeroUsize::get);
        if let Some(path) = &self.file {
            let file = files::read(path)?;
            entries = magic_tsp_formats::read_batch(&file.name, &file.bytes)?;
            entries.truncate(count);
            count = entries.len();
        }

        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} instances, {eta} left")?;
        let bar = ProgressBar::new(count as u64).with_style(style);
        let start = Instant::now();
        let solutions = solve_all(&solver, &options, count, &bar, |index| match self.random {
            Some(cities) => Ok(Cow::Owned(generate::instance(
                self.shape.unwrap_or_default(),
                cities,
                options.seed,
                index,
            )?)),
            None => Ok(Cow::Borrowed(&entries[index].instance)),
        });
        bar.finish_and_clear();
        let solutions = solutions?;

        let references: Option<Vec<f64>> = entries
            .iter()
            .map(|entry| Some(entry.instance.length(entry.tour.as_ref()?, true)))
            .collect();
        let report =
            Report::new(&solutions, references.filter(|lengths| !lengths.is_empty()), start);
        files::print(
            if self.json { serde_json::to_string(&report)? + "\n" } else { report.text() }
                .as_bytes(),
        )?;
        self.tours.map_or(Ok(()), |path| files::write(&path, tour_lines(&solutions).as_bytes()))
    }
}

impl<'a> Report<'a> {
    fn new(solutions: &'a [Solution], references: Option<Vec<f64>>, start: Instant) -> Self {
        let lengths: Vec<f64> = solutions.iter().map(|solution| solution.length).collect();
        let initial_lengths: Vec<f64> =
            solutions.iter().map(|solution| solution.initial_length).collect();
        let mean_length = mean(&lengths);
        let squares: Vec<f64> =
            lengths.iter().map(|length| (length - mean_length).powi(2)).collect();
        let rollouts = || solutions.iter().map(|solution| solution.method.rollouts);
        Self {
            instances: solutions.len(),
            mean_length,
            standard_error: (lengths.len() > 1)
                .then(|| (mean(&squares) / (lengths.len() - 1) as f64).sqrt()),
            mean_initial_length: mean(&initial_lengths),
            mean_reference_length: references.as_deref().map(mean),
            proved_optimal: solutions.iter().filter(|solution| solution.optimal).count(),
            seconds: start.elapsed().as_secs_f64(),
            method: &solutions[0].method,
            lengths,
            initial_lengths,
            rollouts: (rollouts().min().unwrap_or(0), rollouts().max().unwrap_or(0)),
        }
    }

    fn text(&self) -> String {
        let Self { method, mean_length, .. } = self;
        let error = self.standard_error.map_or(String::new(), |error| format!(" ± {error:.4}"));
        let lines = [
            Some(format!("Instances    {}", self.instances)),
            Some(format!("Mean length  {mean_length:.4}{error}")),
            self.mean_reference_length.map(|reference| {
                format!(
                    "Gap          {:.2}% to the file's tours",
                    100.0 * (mean_length / reference - 1.0)
                )
            }),
            (self.proved_optimal > 0)
                .then(|| format!("Optimal      {} proved", self.proved_optimal)),
            Some(format!(
                "Method       {} ({:.4}), then {}",
                method.construct, self.mean_initial_length, method.improve
            )),
            (method.passes > 1).then(|| format!("Passes       {}", method.passes)),
            match self.rollouts {
                (_, ..=1) => None,
                (fewest, most) if fewest == most => Some(format!("Rollouts     best of {most}")),
                (fewest, most) => Some(format!("Rollouts     best of {fewest} to {most}")),
            },
            method.device.as_ref().map(|device| format!("Network on   {device}")),
            Some(format!("Time         {:.2} s", self.seconds)),
        ];
        lines.into_iter().flatten().map(|line| line + "\n").collect()
    }
}

fn tour_lines(solutions: &[Solution]) -> String {
    let line = |solution: &Solution| {
        solution.tour.iter().map(usize::to_string).collect::<Vec<_>>().join(" ") + "\n"
    };
    solutions.iter().map(line).collect()
}
