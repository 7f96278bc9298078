//! `magic-tsp eval`: several methods on the same instances, in one table.

mod cache;
mod contenders;
mod references;
mod report;
mod rows;
mod table;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use magic_tsp_core::Shape;

use self::contenders::Contenders;
use self::references::ReferenceFlags;
pub use self::references::{Effort, gap_percent};
use self::report::{Format, Report};
use crate::files::say;
use crate::flags::{Common, UsageError, one_of};
use crate::reading::Reading;
use crate::sets::{self, Entry, Set};
use crate::{files, generate, weights};

#[derive(clap::Args)]
pub struct Eval {
    /// Files and folders of instances: whatever `solve` reads, NumPy's .npy and .npz, or one instance a line as `x1 y1 x2 y2 ...`. A run's folder counts as --weights.
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Draw instances of this many cities instead
    #[arg(long, value_name = "CITIES", requires = "count", value_parser = generate::city_count())]
    random: Option<usize>,
    /// How many instances to draw, or to take from the start of each folder or file
    #[arg(long, value_name = "K")]
    count: Option<NonZeroUsize>,
    /// How drawn cities lie [default: uniform]
    #[arg(long, requires = "random", value_parser = one_of::<Shape>())]
    shape: Option<Shape>,
    /// Leave out the instances with more cities than this
    #[arg(long, value_name = "N")]
    max_cities: Option<usize>,
    /// Run each method under K seeds from --seed up, or under a list of seeds such as 3,5,8
    #[arg(long, value_name = "K", value_delimiter = ',')]
    seeds: Vec<u64>,
    #[command(flatten)]
    references: ReferenceFlags,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    contenders: Contenders,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct Output {
    /// Print the result as one JSON object
    #[arg(long, group = "format")]
    json: bool,
    /// Print the table as CSV
    #[arg(long, group = "format")]
    csv: bool,
    /// Print the table as Markdown
    #[arg(long, group = "format")]
    markdown: bool,
    /// Save the table as .csv, .md, .json or .txt
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Give each instance rows of its own
    #[arg(long)]
    each: bool,
    /// Save the first method's tour of each instance, as a line of 0-based positions
    #[arg(long, value_name = "OUT")]
    tours: Option<PathBuf>,
}

impl Eval {
    pub fn run(self, common: &Common) -> Result<()> {
        let (networks, paths): (Vec<_>, Vec<_>) =
            self.paths.iter().cloned().partition(|path| weights::is_network(path));
        ensure!(
            paths.is_empty() == self.random.is_some(),
            UsageError(
                "give either files and folders of instances, or --random with --count".into()
            )
        );
        let seeds = self.seeds(common)?;
        let contenders = self.contenders.prepare(&networks, common)?;
        let saved = self.output.check(paths.iter().chain(&self.references.optima))?;

        let mut sets = self.sets(&paths, common)?;
        let mut references = self.references.listed(&sets)?;
        self.select(&mut sets, &mut references)?;
        let entries = Vec::from_iter(sets.iter().flat_map(|set| &set.entries));
        self.references.complete(&entries, &mut references)?;
        let trials = self.contenders.try_all(contenders, &entries, &seeds)?;
        references::cross_check(&entries, &mut references, &trials);

        let report = Report::new(&sets, &references, &trials, &seeds, self.output.each);
        // No failure may keep the result from the other destinations.
        let mut outcomes = vec![files::print(&report.write(self.output.printed())?)];
        if let Some((path, format)) = saved {
            outcomes.push(files::write(path, &report.write(format)?));
        }
        if let Some(path) = &self.output.tours {
            outcomes.push(files::write(path, trials[0].tour_lines().as_bytes()));
        }
        outcomes.into_iter().collect()
    }

    fn seeds(&self, common: &Common) -> Result<Vec<u64>, UsageError> {
        /// More would take too long to be meant.
        const MOST: u64 = 10_000;
        let first = common.seed.unwrap_or_default();
        match self.seeds[..] {
            [] => Ok(vec![first]),
            [count @ 1..=MOST] => Ok((0..count).map(|offset| first.wrapping_add(offset)).collect()),
            [_] => Err(UsageError(format!(
                "--seeds takes a count from 1 to {MOST}, or a list such as 3,5,8"
            ))),
            _ => Ok(self.seeds.clone()),
        }
    }

    fn sets(&self, paths: &[PathBuf], common: &Common) -> Result<Vec<Set>> {
        let Some((cities, count)) = self.random.zip(self.count) else {
            return sets::read(paths, &self.reading.options());
        };
        let (shape, seed) = (self.shape.unwrap_or_default(), common.seed.unwrap_or_default());
        let entries = (0..count.get()).map(|index| Entry::drawn(shape, cities, seed, index));
        Ok(vec![Set { name: format!("{shape}{cities}"), entries: entries.collect() }])
    }

    /// Keeps the instances that `--max-cities` and `--count` allow. Each has one of the `references`.
    fn select<T>(&self, sets: &mut Vec<Set>, references: &mut Vec<T>) -> Result<()> {
        let most = self.max_cities.unwrap_or(usize::MAX);
        let count = self.count.map_or(usize::MAX, NonZeroUsize::get);
        let mut all = std::mem::take(references).into_iter();
        let mut too_large = 0;
        for set in sets.iter_mut() {
            for (entry, reference) in std::mem::take(&mut set.entries).into_iter().zip(&mut all) {
                if entry.cities() > most {
                    too_large += 1;
                } else if set.entries.len() < count {
                    set.entries.push(entry);
                    references.push(reference);
                }
            }
        }
        sets.retain(|set| !set.entries.is_empty());
        ensure!(!sets.is_empty(), "every instance has more than {most} cities; raise --max-cities");
        if too_large > 0 {
            say(format!("note: left out the {too_large} instances of more than {most} cities"));
        }
        Ok(())
    }
}

impl Output {
    fn printed(&self) -> Format {
        match self {
            Self { json: true, .. } => Format::Json,
            Self { csv: true, .. } => Format::Csv,
            Self { markdown: true, .. } => Format::Markdown,
            _ => Format::Text,
        }
    }

    /// Where the table is saved, and how. Fails now if a file cannot be written, or is one of the `inputs`.
    fn check<'a>(
        &self,
        inputs: impl Iterator<Item = &'a PathBuf> + Clone,
    ) -> Result<Option<(&Path, Format)>> {
        for path in self.output.iter().chain(&self.tours) {
            let is_input = inputs.clone().any(|input| sets::would_read(input, path));
            ensure!(
                !is_input,
                "cannot write {}: it is an input; name another file",
                path.display()
            );
            files::check_writable(path)?;
        }
        let Some(path) = &self.output else { return Ok(None) };
        let format = Format::of_extension(&files::extension(path)).ok_or_else(|| {
            UsageError(format!(
                "cannot tell the format of {}; end it with .csv, .md, .json or .txt",
                path.display()
            ))
        })?;
        Ok(Some((path, format)))
    }
}
