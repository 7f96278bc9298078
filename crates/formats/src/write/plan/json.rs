//! A schedule as one JSON object.

use std::io;

use magic_tsp_core::{City, Metric};
use magic_tsp_routing::{Clock, Method, Timetable, Visit};
use serde::Serialize;

use super::Plan;
use crate::marks::JSON_VERSION;
use crate::write::json::{names, write_safely};

#[derive(Serialize)]
struct Saved<'a> {
    format_version: u32,
    cities: usize,
    metric: Metric,
    unit: Option<&'static str>,
    time_unit: Option<&'static str>,
    start: City,
    end: Option<City>,
    length: f64,
    routes: Vec<SavedRoute<'a>>,
    unserved: Vec<City>,
    /// One for each of `unserved`.
    reasons: Vec<String>,
    broken: Vec<String>,
    optimal: bool,
    lower_bound: Option<f64>,
    method: SavedMethod<'a>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    initial: Option<Initial>,
    notes: Vec<&'a String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<Option<&'a str>>>,
}

#[derive(Serialize)]
struct SavedRoute<'a> {
    stops: &'a [City],
    length: f64,
    /// On leaving the start.
    load: f64,
    /// On leaving each stop.
    loads: Vec<f64>,
    #[serde(flatten)]
    times: Option<SavedTimes>,
}

#[derive(Serialize)]
struct SavedTimes {
    departure: f64,
    arrivals: Vec<f64>,
    waits: Vec<f64>,
    leaves: Vec<f64>,
    finish: f64,
    duration: f64,
}

#[derive(Serialize)]
struct SavedMethod<'a> {
    name: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    iterations: Option<u64>,
    #[serde(flatten)]
    tour: Option<&'a magic_tsp_core::Method>,
}

#[derive(Serialize)]
struct Initial {
    length: f64,
    unserved: Vec<City>,
    broken: Vec<String>,
}

pub fn write(out: &mut Vec<u8>, plan: Plan) -> io::Result<()> {
    let Plan { agenda, schedule, .. } = plan;
    let (document, problem) = (agenda.document(), agenda.problem());
    let clock = problem.rules().clock;
    let unserved = |plan: Plan| plan.schedule.unserved.iter().map(|it| it.stop).collect();
    let initial = plan.initial.map(|initial| Plan::new(agenda, initial)).map(|initial| Initial {
        length: initial.schedule.length,
        unserved: unserved(initial),
        broken: initial.breaches().collect(),
    });
    let saved = Saved {
        format_version: JSON_VERSION,
        cities: document.instance().cities(),
        metric: document.instance().metric(),
        unit: plan.unit(),
        time_unit: Some("s").filter(|_| clock == Clock::Seconds),
        start: problem.start(),
        end: problem.end(),
        length: schedule.length,
        routes: schedule.routes.iter().map(|it| route(it, clock)).collect(),
        unserved: unserved(plan),
        reasons: plan.reasons().collect(),
        broken: plan.breaches().collect(),
        optimal: schedule.optimal,
        lower_bound: schedule.lower_bound,
        method: method(&schedule.method),
        seconds: schedule.seconds,
        initial,
        notes: document.warnings().iter().chain(agenda.notes()).collect(),
        names: names(document),
    };
    write_safely(out, &serde_json::to_string(&saved)?)
}

fn route(timetable: &Timetable, clock: Clock) -> SavedRoute<'_> {
    let Timetable { stops, length, duration, visits, .. } = timetable;
    let each = |field: fn(&Visit) -> f64| visits[1..=stops.len()].iter().map(field).collect();
    let times = SavedTimes {
        departure: visits[0].leave,
        arrivals: each(|visit| visit.arrive),
        waits: each(|visit| visit.wait),
        leaves: each(|visit| visit.leave),
        finish: visits[visits.len() - 1].leave,
        duration: *duration,
    };
    SavedRoute {
        stops,
        length: *length,
        load: visits[0].load,
        loads: each(|visit| visit.load),
        times: Some(times).filter(|_| clock != Clock::Untimed),
    }
}

fn method(method: &Method) -> SavedMethod<'_> {
    let mut saved = SavedMethod { name: method.name(), iterations: None, tour: None };
    match method {
        Method::Search { iterations } => saved.iterations = Some(*iterations),
        Method::Tour(tour) => saved.tour = Some(tour),
        _ => {}
    }
    saved
}
