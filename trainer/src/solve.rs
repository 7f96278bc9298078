use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use magic_tsp_core::Route;
use magic_tsp_formats::{self as formats, Document, OutputFormat, ReadOptions};

use crate::flags::{Common, UsageError};
use crate::interrupt::Stopwatch;
use crate::method::Method;
use crate::summary::summary;
use crate::{files, interrupt};

#[derive(clap::Args)]
pub struct Solve {
    /// TSPLIB, a table, GeoJSON or GPX; `-` for standard input
    file: PathBuf,
    /// Save the tour as .tour, .csv, .json, .svg, .geojson or .gpx
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Start from this tour; with `--improve none`, just measure it
    #[arg(long, value_name = "TOUR", conflicts_with_all = ["construct", "passes"])]
    initial: Option<PathBuf>,
    /// Do not return to the start
    #[arg(long)]
    open: bool,
    /// The first city, by its name or id
    #[arg(long, value_name = "CITY")]
    from: Option<String>,
    /// The last city, by its name or id; makes the route open
    #[arg(long, value_name = "CITY")]
    to: Option<String>,
    /// Which columns of a table to use, by header or position: `x=East,y=North` or `lat=3,lon=2,name=1`
    #[arg(long)]
    columns: Option<String>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    method: Method,
}

impl Solve {
    pub fn run(self, common: &Common) -> Result<()> {
        let start = Instant::now();
        let output =
            self.output.as_deref().map(|path| anyhow::Ok((path, format_of(path)?))).transpose()?;
        let (mut options, solver) = self.method.prepare(common)?;
        let document = read(&self.file, self.columns)?;
        let find = |name: &Option<String>| {
            name.as_deref().map(|name| document.find_city(name)).transpose()
        };
        options.route = Route { open: self.open, from: find(&self.from)?, to: find(&self.to)? };
        if let Some(path) = &self.initial {
            let file = files::read(path)?;
            options.initial = Some(formats::read_tour(&file.name, &file.bytes, &document)?);
        }
        if let Some((path, format)) = output {
            files::check_writable(path)?;
            format.check(&document).with_context(|| format!("cannot write {}", path.display()))?;
        }

        interrupt::catch()?;
        for warning in document.warnings() {
            eprintln!("warning: {}: {warning}", files::name_of(&self.file));
        }
        let spinner = spinner(document.instance().cities())?;
        let solution = solver.solve_observed(document.instance(), &options, &Stopwatch(start));
        spinner.finish_and_clear();
        let solution = solution?;
        solution.notes.iter().for_each(|note| eprintln!("note: {note}"));

        // Neither failure may keep the tour from the other destination.
        let printed = if self.json {
            files::print(&formats::write(OutputFormat::Json, &document, &solution)?)
        } else {
            files::print(summary(&document, &solution)?.as_bytes())
        };
        if let Some((path, format)) = output {
            files::write(path, &formats::write(format, &document, &solution)?)?;
        }
        printed
    }
}

pub fn read(path: &Path, columns: Option<String>) -> Result<Document> {
    let file = files::read(path)?;
    let options = ReadOptions::default().with_columns(columns);
    Ok(formats::read(&file.name, &file.bytes, &options)?)
}

fn format_of(path: &Path) -> Result<OutputFormat, UsageError> {
    OutputFormat::from_extension(&files::extension(path)).ok_or_else(|| {
        let known: Vec<_> = OutputFormat::ALL.iter().map(|format| format.extension()).collect();
        UsageError(format!(
            "cannot tell the format of {}; end it with .{}",
            path.display(),
            known.join(", .")
        ))
    })
}

fn spinner(cities: usize) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template(
        "{spinner} Solving {msg} cities, {elapsed}. Ctrl-C keeps the best tour so far.",
    )?;
    let spinner = ProgressBar::new_spinner().with_style(style).with_message(cities.to_string());
    spinner.enable_steady_tick(Duration::from_millis(120));
    Ok(spinner)
}
