use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, anyhow, ensure};
use magic_tsp_core::Route;
use magic_tsp_formats::{
    self as formats, Document, OutputFormat, ReadOptions, TableKind, printable,
};
use magic_tsp_solver::SolveError;

use crate::files::say;
use crate::flags::{Common, UsageError, one_of};
use crate::method::Method;
use crate::status_line::StatusLine;
use crate::summary::summary;
use crate::{files, interrupt};

#[derive(clap::Args)]
pub struct Solve {
    /// TSPLIB, a table or workbook, JSON, GeoJSON, GPX or KML; `-` for standard input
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
    /// Which columns of a table to use, by header or position: `x=East,y=North`, `lat=3,lon=2,name=1` or `from=1,to=2,cost=km`; `skip=4` and `keep=9-12` overrule a guess about lines
    #[arg(long)]
    columns: Vec<String>,
    /// Which sheet of a workbook to read [default: the first that holds cities]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What a table holds [default: told from its content]
    #[arg(long, value_name = "KIND", value_parser = one_of::<TableKind>())]
    read: Option<TableKind>,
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
        let columns = Some(self.columns.join(","));
        let stated = ReadOptions::default().with_columns(columns).with_read(self.read);
        let document = read(&self.file, &stated.with_sheet(self.sheet))?;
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
        if let Some((path, format)) = output {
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
        printed
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Document> {
    let file = files::read(path)?;
    Ok(formats::read(&file.name, &file.bytes, options)?)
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
