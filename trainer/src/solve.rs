use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, anyhow, ensure};
use magic_tsp_core::Route;
use magic_tsp_formats::{self as formats, OutputFormat, printable};
use magic_tsp_solver::SolveError;

use crate::files::say;
use crate::flags::{Common, UsageError};
use crate::method::{self, Method};
use crate::reading::{self, Reading};
use crate::scores::ScoreFlags;
use crate::status_line::StatusLine;
use crate::summary::summary;
use crate::{files, interrupt};

#[derive(clap::Args)]
pub struct Solve {
    /// TSPLIB, a table or workbook, JSON, GeoJSON, GPX, KML or NumPy; `-` for standard input
    file: PathBuf,
    /// Save the tour as .tour, .csv, .xlsx, .json, .svg, .geojson, .gpx or .plotter.svg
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
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    scores: ScoreFlags,
    #[command(flatten)]
    reading: Reading,
}

impl Solve {
    pub fn run(self, common: &Common) -> Result<()> {
        let start = Instant::now();
        let output =
            self.output.as_deref().map(|path| anyhow::Ok((path, format_of(path)?))).transpose()?;
        let (mut options, solver) = self.method.prepare(common)?;
        let document = reading::read(&self.file, &self.reading.options())?;
        options.scores = self.scores.read(document.instance().cities())?;
        let find = |name: &Option<String>| {
            name.as_deref().map(|name| document.find_city(name)).transpose()
        };
        options.route = Route { open: self.open, from: find(&self.from)?, to: find(&self.to)? };
        if let Some(path) = &self.initial {
            let file = files::read(path)?;
            let tour = formats::read_tour_file(&file.name, &file.bytes, &document)?;
            let mismatch = match (tour.is_closed, options.route.is_closed()) {
                (Some(false), true) => {
                    Some("an open path, but is taken as a round trip; add --open to keep it open")
                }
                (Some(true), false) => {
                    Some("a round trip, but is taken as an open path, as you asked")
                }
                _ => None,
            };
            if let Some(mismatch) = mismatch {
                say(format!("warning: {} is {mismatch}", file.name));
            }
            options.initial = Some(tour.order);
        }
        method::check(&options)?;
        let others = [
            Some(&self.file),
            self.initial.as_ref(),
            self.output.as_ref(),
            self.scores.scores.as_ref(),
        ];
        let others = Vec::from_iter(others.into_iter().flatten().map(PathBuf::as_path));
        self.scores.check_output(document.instance(), &options, &others)?;
        if let Some((path, format)) = output {
            let is_scores = self.scores.scores.as_ref().is_some_and(|it| files::is_same(it, path));
            ensure!(
                !is_scores,
                "cannot write {}: it holds the scores; name another file",
                path.display()
            );
            ensure!(
                !files::is_same(&self.file, path) || document.is_kept_whole_by(format),
                "cannot write {}: it is the input, and the result does not hold all that is in it; name another file",
                path.display()
            );
            files::check_writable(path)?;
            format.check(&document).with_context(|| format!("cannot write {}", path.display()))?;
        }

        interrupt::catch()?;
        for warning in document.warnings() {
            say(format!("warning: {}: {warning}", files::name_of(&self.file)));
        }
        let status = StatusLine::new(start, document.instance().cities(), options.prove)?;
        let solution = solver.solve_observed(document.instance(), &options, &status);
        status.clear();
        let mut solution = solution.map_err(|error| match error {
            SolveError::NoTour(why) => {
                anyhow!(why.describe(|city| format!("`{}`", printable(&document.label(city)))))
            }
            other => other.into(),
        })?;
        solution.notes.splice(..0, document.notes(&options.route));
        solution.notes.iter().for_each(|note| say(format!("note: {note}")));

        // Neither failure may keep the tour from the other destination.
        let printed = if self.json {
            files::print(&formats::write(OutputFormat::Json, &document, &solution)?)
        } else {
            files::print(summary(&document, &solution)?.as_bytes())
        };
        if let Some((path, format)) = output {
            files::write(path, &formats::write(format, &document, &solution)?)?;
        }
        self.scores.save(&solver, document.instance(), &options)?;
        printed
    }
}

pub fn format_of(path: &Path) -> Result<OutputFormat, UsageError> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    // The longest extension counts, for the sake of `.plotter.svg`.
    let mut extensions = name.match_indices('.').map(|(dot, _)| &name[dot + 1..]);
    extensions.find_map(OutputFormat::from_extension).ok_or_else(|| {
        let known: Vec<_> = OutputFormat::ALL.iter().map(|format| format.extension()).collect();
        UsageError(format!(
            "cannot tell the format of {}; end it with .{}",
            path.display(),
            known.join(", .")
        ))
    })
}
