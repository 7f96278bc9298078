use std::fmt::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use magic_tsp_core::{Metric, Route, Solution};
use magic_tsp_formats::{self as formats, Document, OutputFormat, ReadOptions};
use magic_tsp_solver::Construct;

use crate::cli::{Common, UsageError, one_of};
use crate::method::Method;
use crate::{files, interrupt};

/// Longer tours are shortened on the terminal.
const LONGEST_LISTING: usize = 2000;

#[derive(clap::Args)]
pub struct Solve {
    /// TSPLIB, a table, GeoJSON or GPX; `-` for standard input
    file: PathBuf,
    /// Save the tour as .tour, .csv, .json, .svg, .geojson or .gpx
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Start from this tour; with `--improve none`, just measure it
    #[arg(long, value_name = "TOUR", conflicts_with = "construct")]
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
        let (mut options, engine) = self.method.prepare(common)?;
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
        let spinner = spinner(document.instance().cities())?;
        let solution = engine.solve(document.instance(), &options, start);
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

#[derive(clap::Args)]
pub struct Replay {
    file: PathBuf,
    #[arg(long, value_parser = one_of::<Construct>())]
    construct: Construct,
}

impl Replay {
    pub fn run(self, common: &Common) -> Result<()> {
        let document = read(&self.file, None)?;
        let seed = common.seed.unwrap_or_default();
        let replay = common.device.open()?.replay(document.instance(), self.construct, seed)?;
        files::print(&serde_json::to_vec(&replay)?)
    }
}

fn read(path: &std::path::Path, columns: Option<String>) -> Result<Document> {
    let file = files::read(path)?;
    let mut options = ReadOptions::default();
    options.columns = columns;
    let document = formats::read(&file.name, &file.bytes, &options)?;
    document.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    Ok(document)
}

fn format_of(path: &std::path::Path) -> Result<OutputFormat, UsageError> {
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

fn summary(document: &Document, solution: &Solution) -> Result<String> {
    let Solution { method, tour, .. } = solution;
    let unit = if solution.metric == Metric::GreatCircle { " km" } else { "" };
    let mut text = String::new();
    writeln!(text, "Cities   {} ({})", solution.cities, solution.metric)?;
    writeln!(text, "Length   {}{unit}", readable(solution.length))?;
    if solution.optimal {
        writeln!(text, "Quality  optimal")?;
    } else if let Some(gap) = solution.max_gap_percent() {
        // Rounded up, so that it stays true.
        writeln!(
            text,
            "Quality  at most {:.2}% above the shortest possible",
            (gap * 100.0).ceil() / 100.0
        )?;
    }
    write!(text, "Method   {} ({}{unit})", method.construct, readable(solution.initial_length))?;
    write!(text, ", then {}", method.improve)?;
    if let Some(candidates) = &method.candidates {
        write!(text, " with {candidates} candidates")?;
    }
    if method.rollouts > 1 {
        write!(text, "; best of {} rollouts", method.rollouts)?;
    }
    if let Some(device) = &method.device {
        write!(text, "; network on {device}")?;
    }
    writeln!(text, "\nTime     {:.2} s", solution.seconds)?;
    let labels: Vec<_> =
        tour.iter().take(LONGEST_LISTING).map(|&city| document.label(city)).collect();
    // A name must not be able to steer the terminal.
    write!(text, "Tour     {}", labels.join(" > ").replace(char::is_control, " "))?;
    if tour.len() > LONGEST_LISTING {
        write!(
            text,
            " > ... ({} more; -o or --json gives them all)",
            tour.len() - LONGEST_LISTING
        )?;
    }
    Ok(text + "\n")
}

/// Six decimals, more for a tiny length, and no trailing zeros.
fn readable(length: f64) -> String {
    let decimals = (5.0 - length.abs().log10().floor()).clamp(6.0, 20.0) as usize;
    format!("{length:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
