//! A schedule, in the words and shapes that the page shows.

use magic_tsp_core::City;
use magic_tsp_formats::{Agenda, Plan};
use magic_tsp_routing::{Clock, Method, Schedule, Timetable, Visit};
use serde::{Deserialize, Serialize};

use crate::wording::for_page;

/// A schedule that keeps every rule.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Timetables {
    /// Of all routes together.
    pub length: f64,
    /// Whether it is proved the best.
    pub is_optimal: bool,
    /// How many stops are served, and what is claimed.
    pub verdict: String,
    /// What made it, and what was assumed, a sentence each.
    pub notes: Vec<String>,
    /// The routes that are driven.
    pub routes: Vec<RouteTable>,
    /// Each stop on no route, and why.
    pub unserved: Vec<(City, String)>,
    /// The whole schedule as JSON, for the planner to write files from.
    pub schedule: String,
}

/// One route.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RouteTable {
    /// Without the start and the end.
    pub stops: Vec<City>,
    /// From the start to the end.
    pub length: f64,
    /// Such as `08:00–17:30`; empty if there are no times.
    pub hours: String,
    /// The start, each stop, and any end.
    pub lines: Vec<Line>,
}

/// One visit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// Where.
    pub stop: City,
    /// Such as `09:00–09:15`.
    pub time: String,
    /// Any waiting and load.
    pub remark: String,
    /// When it arrives, begins and leaves, as shares of the time from the first departure of any route
    /// to the last end.
    pub shares: [f32; 3],
}

impl Timetables {
    pub(crate) fn of(agenda: &Agenda, schedule: &Schedule) -> Self {
        let visits = schedule.routes.iter().flat_map(|route| &route.visits);
        let first = visits.clone().map(|visit| visit.arrive).fold(f64::INFINITY, f64::min);
        let last = visits.map(|visit| visit.leave).fold(first, f64::max);
        let rules = agenda.problem().rules();
        let has_loads = rules.stops.iter().any(|stop| stop.load > 0.0);
        let style = Style { clock: rules.clock, has_loads, first, span: (last - first).max(1e-9) };
        let unserved = schedule.unserved.iter().map(|it| it.stop);
        let notes = agenda.notes().iter().map(|note| for_page(note));
        Self {
            length: schedule.length,
            is_optimal: schedule.optimal,
            verdict: verdict(schedule),
            notes: [method(schedule)].into_iter().chain(notes).collect(),
            routes: schedule.routes.iter().map(|route| style.table(route)).collect(),
            unserved: unserved.zip(Plan::new(agenda, schedule).reasons()).collect(),
            schedule: serde_json::to_string(schedule).expect("a schedule is plain data"),
        }
    }

    /// The stops of each route.
    pub fn stops(&self) -> Vec<Vec<City>> {
        self.routes.iter().map(|route| route.stops.clone()).collect()
    }
}

impl RouteTable {
    /// From each visit to the next.
    pub fn legs(&self) -> impl Iterator<Item = (City, City)> + '_ {
        self.lines.windows(2).map(|leg| (leg[0].stop, leg[1].stop))
    }
}

fn verdict(schedule: &Schedule) -> String {
    let served: usize = schedule.routes.iter().map(|route| route.stops.len()).sum();
    let claim = if schedule.optimal { "Optimal" } else { "Keeps every rule" };
    match schedule.unserved.len() {
        0 => format!("{claim}: all stops served"),
        unserved => format!("{claim}: {served} served, {unserved} unserved"),
    }
}

fn method(schedule: &Schedule) -> String {
    let sentence = match schedule.method {
        Method::Tour(_) => "No rule binds, so this is the plain tour.",
        Method::Exact => "Every way to serve these stops was compared.",
        Method::Given => {
            "These routes were saved, and have been checked again. Better ones may exist."
        }
        _ => "Found by ruin and recreate. A better schedule may exist.",
    };
    sentence.into()
}

struct Style {
    clock: Clock,
    has_loads: bool,
    first: f64,
    span: f64,
}

impl Style {
    fn table(&self, route: &Timetable) -> RouteTable {
        let (start, end) = (route.visits[0], route.visits[route.visits.len() - 1]);
        RouteTable {
            stops: route.stops.clone(),
            length: route.length,
            hours: self.between(start.arrive, end.leave),
            lines: route.visits.iter().map(|visit| self.line(visit)).collect(),
        }
    }

    fn line(&self, &Visit { stop, arrive, wait, leave, load, .. }: &Visit) -> Line {
        let mut remarks = Vec::new();
        if wait > 1e-6 {
            remarks.push(format!(
                "arrives {}, waits {}",
                self.clock.moment(arrive),
                self.clock.span(wait)
            ));
        }
        if self.has_loads {
            remarks.push(format!("{} aboard", Clock::Plain.span(load)));
        }
        Line {
            stop,
            time: self.between(arrive + wait, leave),
            remark: remarks.join(" · "),
            shares: [arrive, arrive + wait, leave]
                .map(|time| ((time - self.first) / self.span) as f32),
        }
    }

    fn between(&self, from: f64, to: f64) -> String {
        let (from, to) = (self.clock.moment(from), self.clock.moment(to));
        match self.clock {
            Clock::Untimed => String::new(),
            _ if from == to => from,
            _ => format!("{from}–{to}"),
        }
    }
}
