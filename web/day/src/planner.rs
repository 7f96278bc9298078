//! Doing a job.

use magic_tsp_core::City;
use magic_tsp_formats::{
    Agenda, Document, Legs, OutputFormat, Plan, StopList, StoredDocument, Terms, Unit,
};
use magic_tsp_routing::{self as routing, MOST_EXACT_STOPS, Method, Observer, Options, Schedule};
use magic_tsp_solver::{Cpu, Solver};

use crate::import::import;
use crate::wording::{SOURCE, fault};
use crate::{Aim, Answer, Fault, Job, RoadLegs, StopRules, Timetables};

/// Lends the planner a clock, and hears of its progress.
pub trait Listener: Sync {
    /// The time since the job began.
    fn seconds(&self) -> f64;

    /// `best` builds the best so far only when called.
    fn progress(&self, best: &dyn Fn() -> Answer);
}

/// The last answer to `job`.
pub async fn answer(job: Job, solver: &Solver<Cpu>, listener: &dyn Listener) -> Answer {
    do_job(&job, solver, listener).await.unwrap_or_else(Answer::Refused)
}

async fn do_job(job: &Job, solver: &Solver<Cpu>, listener: &dyn Listener) -> Result<Answer, Fault> {
    let stored: StoredDocument = serde_json::from_str(&job.cities).map_err(fault)?;
    let document = Document::try_from(stored).map_err(fault)?;
    let mut options = Options::default();
    match &job.aim {
        Aim::Import => import(&document, job).map(Answer::Imported),
        Aim::Restore(routes) => {
            let agenda = agenda(document, job)?;
            Ok(Answer::Planned(Timetables::of(&agenda, &restore(&agenda, routes))))
        }
        Aim::Search { seed, time_limit, initial } => {
            let agenda = &agenda(document, job)?;
            options.seed = *seed;
            options.time_limit = *time_limit;
            options.initial = initial.clone();
            let schedule =
                solver.schedule(agenda.problem(), &options, &Watch { agenda, listener }).await;
            Ok(Answer::Planned(Timetables::of(agenda, &schedule)))
        }
        Aim::Write { extension, schedule } => {
            let schedule: Schedule = serde_json::from_str(schedule).map_err(fault)?;
            let format =
                OutputFormat::from_extension(extension).ok_or_else(|| fault("unknown format"))?;
            let file = Plan::new(&agenda(document, job)?, &schedule).write(format);
            file.map(Answer::File).map_err(fault)
        }
    }
}

/// Saved routes may come from a link, so nothing is taken on trust. A small problem is proved again.
fn restore(agenda: &Agenda, routes: &[Vec<City>]) -> Schedule {
    let mut options = Options::default();
    options.initial = Some(routes.to_vec());
    if agenda.document().instance().cities() > MOST_EXACT_STOPS + 1 {
        options.time_limit = Some(0.0);
    }
    let mut schedule = routing::schedule(agenda.problem(), &options, &routing::Unobserved);
    if !schedule.optimal {
        schedule.method = Method::Given;
    }
    schedule
}

fn agenda(document: Document, job: &Job) -> Result<Agenda, Fault> {
    let fleet = &job.day.fleet;
    let needs_speed = job.roads.is_none() && !has_own_times(&document);
    let mut terms = Terms::default();
    terms.routes = number("Routes", &fleet.routes)?;
    terms.capacity = number("Capacity", &fleet.capacity)?;
    terms.speed = number("Speed", &fleet.speed)?.filter(|_| needs_speed);
    terms.longest = Some(fleet.longest.clone()).filter(|text| !text.is_empty());
    terms.depart = Some(fleet.depart.clone()).filter(|text| !text.is_empty());
    terms.balance = fleet.balance;
    terms.route = job.route;
    terms.route.from.get_or_insert(0);
    for (first, stop) in job.day.stops.iter().enumerate() {
        terms.before.extend(stop.before.iter().map(|&second| (first, second)));
    }

    let count = document.instance().cities();
    let mut stops = StopList::new(SOURCE, document).without_rules();
    if let Some(RoadLegs { legs, is_by_time }) = &job.roads {
        let legs = Legs::on_roads(count, |from, to| legs[from * count + to], *is_by_time);
        stops = stops.with_legs(&legs.map_err(fault)?).map_err(fault)?;
    }
    let column =
        |cell: fn(&StopRules) -> &String| Vec::from_iter(job.day.stops.iter().map(cell).cloned());
    let columns = [
        ("opens", column(|stop| &stop.opens)),
        ("closes", column(|stop| &stop.closes)),
        ("stay", column(|stop| &stop.stay)),
        ("load", column(|stop| &stop.load)),
    ];
    for (header, cells) in columns {
        if cells.iter().any(|cell| !cell.is_empty()) {
            stops = stops.with_column(header, &cells).map_err(fault)?;
        }
    }
    Agenda::new(stops, &terms).map_err(fault)
}

pub fn has_own_times(document: &Document) -> bool {
    document.unit().is_some_and(|unit| unit.size_in(Unit::Seconds).is_some())
}

fn number<T: std::str::FromStr>(field: &str, text: &str) -> Result<Option<T>, Fault> {
    if text.is_empty() {
        return Ok(None);
    }
    text.parse()
        .map(Some)
        .map_err(|_| fault(format!("{field} cannot be `{text}`; enter a plain number")))
}

struct Watch<'a> {
    agenda: &'a Agenda,
    listener: &'a dyn Listener,
}

impl Observer for Watch<'_> {
    fn seconds(&self) -> f64 {
        self.listener.seconds()
    }

    fn progress(&self, _share: f64, best: &dyn Fn() -> Schedule) {
        self.listener.progress(&|| Answer::Progress(Timetables::of(self.agenda, &best())));
    }
}
