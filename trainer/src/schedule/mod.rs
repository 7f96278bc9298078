//! `magic-tsp schedule`.

mod progress;
mod timetable;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use magic_tsp_core::Route;
use magic_tsp_formats::{
    Agenda, Legs, OutputFormat, Plan, ReadOptions, StopList, TableKind, Terms, read_routes,
};
use magic_tsp_routing::{Options, Schedule};

use self::progress::Progress;
use self::timetable::timetable;
use crate::files::say;
use crate::flags::{Common, UsageError, one_of};
use crate::{files, interrupt, solve};

#[derive(clap::Args)]
pub struct Command {
    /// Stops with their rules: a table or workbook, VRPLIB, Solomon, TSPTW, SOP or VROOM; `-` for standard input
    file: PathBuf,
    /// Save the timetable as .csv, .xlsx, .json, .txt, .svg, .geojson or .gpx
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// List the rules that these routes break, and start from them
    #[arg(long, value_name = "ROUTES")]
    initial: Option<PathBuf>,
    /// With `none`, only check --initial, and fail if it breaks a rule
    #[arg(long, value_parser = ["none"], requires = "initial")]
    improve: Option<String>,
    /// Search for this long, preparation included [default: a fixed amount of work]
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    routes: Routes,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Routes")]
struct Routes {
    /// At most so many vans or days [default: the file's, or else 1]
    #[arg(long, value_name = "K")]
    routes: Option<NonZeroUsize>,
    /// What each can carry at once
    #[arg(long, value_name = "Q")]
    capacity: Option<f64>,
    /// How long each may take, such as 8h
    #[arg(long, value_name = "TIME")]
    longest: Option<String>,
    /// The earliest departure, such as 08:00
    #[arg(long, value_name = "TIME")]
    depart: Option<String>,
    /// The pace, where the input has no travel times
    #[arg(long, value_name = "KMH")]
    speed: Option<f64>,
    /// Make the longest route as short as can be, before the total
    #[arg(long)]
    balance: bool,
    /// Do not return to the start
    #[arg(long)]
    open: bool,
    /// The start, by its name or id [default: the depot, or else the first stop]
    #[arg(long, value_name = "STOP")]
    from: Option<String>,
    /// Where every route ends, by its name or id
    #[arg(long, value_name = "STOP")]
    to: Option<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
struct Reading {
    /// A matrix of travel times between the stops
    #[arg(long, value_name = "FILE")]
    times: Option<PathBuf>,
    /// A matrix of distances between the stops
    #[arg(long, value_name = "FILE")]
    distances: Option<PathBuf>,
    /// As for `solve`, and the rules' columns by header: `opens=From,closes=Until,stay=Minutes`, likewise `hours`, `load`, `before` and `after`; `ignore=Priority` plans without one
    #[arg(long)]
    columns: Vec<String>,
    /// Which sheet of a workbook to read [default: the first that holds stops]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What a table holds [default: told from its content]
    #[arg(long, value_name = "KIND", value_parser = one_of::<TableKind>())]
    read: Option<TableKind>,
}

/// Where the result is saved, and in what format; `None` for the text that a terminal shows.
type Output<'a> = (&'a Path, Option<OutputFormat>);

impl Command {
    pub fn run(&self, common: &Common) -> Result<()> {
        let start = Instant::now();
        ensure!(
            self.time_limit.is_none_or(|limit| limit.is_finite() && limit >= 0.0),
            UsageError("the time limit must be 0 seconds or more".into())
        );
        let output = self.output.as_deref().map(output_to).transpose()?;
        let stops = self.reading.stops_in(&self.file)?;
        let terms = self.routes.terms(&stops)?;
        let agenda = Agenda::new(stops, &terms)?;
        if let Some(output) = output {
            self.check_output(output, &agenda)?;
        }
        for warning in agenda.document().warnings() {
            say(format!("warning: {}: {warning}", files::name_of(&self.file)));
        }
        agenda.notes().iter().for_each(|note| say(format!("note: {note}")));

        let mut options = Options::default();
        options.seed = common.seed.unwrap_or_default();
        options.time_limit = self.time_limit;
        let mut initial = None;
        if let Some(path) = &self.initial {
            let file = files::read(path)?;
            let routes = read_routes(&file.name, &file.bytes, &agenda)?;
            let checked = Schedule::check(agenda.problem(), &routes);
            if self.improve.is_some() {
                self.deliver(Plan::new(&agenda, &checked), output)?;
                ensure!(checked.breaches.is_empty(), "{} does not keep the rules", file.name);
                return Ok(());
            }
            report(&file.name, Plan::new(&agenda, &checked));
            options.initial = Some(routes);
            initial = Some(checked);
        }

        let solver = common.device.open(false)?;
        interrupt::catch()?;
        let progress = Progress::new(start)?;
        let schedule = solver.schedule(agenda.problem(), &options, &progress);
        progress.clear();
        let mut plan = Plan::new(&agenda, &schedule);
        plan.initial = initial.as_ref();
        self.deliver(plan, output)
    }

    /// No result holds all that its inputs did.
    fn check_output(&self, (path, format): Output, agenda: &Agenda) -> Result<()> {
        let inputs =
            [Some(&self.file), self.reading.times.as_ref(), self.reading.distances.as_ref()];
        ensure!(
            !inputs.into_iter().flatten().any(|input| files::is_same(input, path)),
            "cannot write {}: it is an input; name another file",
            path.display()
        );
        files::check_writable(path)?;
        let checked = format.map_or(Ok(()), |format| Plan::check(format, agenda));
        checked.with_context(|| format!("cannot write {}", path.display()))
    }

    fn deliver(&self, plan: Plan, output: Option<Output>) -> Result<()> {
        let bytes = |format: Option<OutputFormat>| match format {
            Some(format) => anyhow::Ok(plan.write(format)?),
            None => Ok(timetable(plan)?.into_bytes()),
        };
        // Neither failure may keep the schedule from the other destination.
        let printed = files::print(&bytes(Some(OutputFormat::Json).filter(|_| self.json))?);
        if let Some((path, format)) = output {
            files::write(path, &bytes(format)?)?;
        }
        printed
    }
}

impl Routes {
    fn terms(&self, stops: &StopList) -> Result<Terms> {
        let find = |name: &Option<String>| {
            name.as_deref().map(|name| stops.document().find_city(name)).transpose()
        };
        let mut terms = Terms::default();
        terms.routes = self.routes.map(usize::from);
        terms.capacity = self.capacity;
        terms.longest = self.longest.clone();
        terms.depart = self.depart.clone();
        terms.speed = self.speed;
        terms.balance = self.balance;
        terms.route = Route { open: self.open, from: find(&self.from)?, to: find(&self.to)? };
        Ok(terms)
    }
}

impl Reading {
    fn stops_in(&self, path: &Path) -> Result<StopList> {
        let mut legs = Legs::default();
        if let Some(path) = &self.times {
            let file = files::read(path)?;
            legs.times = Some(Legs::read_times(&file.name, &file.bytes)?);
        }
        if let Some(path) = &self.distances {
            let file = files::read(path)?;
            legs.distances = Some(Legs::read_distances(&file.name, &file.bytes)?);
        }
        let options = ReadOptions::default()
            .with_columns(Some(self.columns.join(",")))
            .with_read(self.read)
            .with_sheet(self.sheet.clone());
        let file = files::read(path)?;
        Ok(StopList::read(&file.name, &file.bytes, &options, &legs)?)
    }
}

fn output_to(path: &Path) -> Result<Output<'_>> {
    if files::extension(path) == "txt" {
        return Ok((path, None));
    }
    Ok((path, Some(solve::format_of(path)?)))
}

/// Says what the routes in the file of this `name` come to.
fn report(name: &str, given: Plan) {
    let Schedule { length, unserved, breaches, .. } = given.schedule;
    let length = timetable::length(given, *length);
    say(format!(
        "{name}: length {length}, {} unserved, {} broken rules",
        unserved.len(),
        breaches.len()
    ));
    given.breaches().for_each(|breach| say(format!("{name}: {breach}")));
}
