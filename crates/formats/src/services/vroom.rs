//! A problem for VROOM: `vehicles`, `jobs` and `shipments`, each at a `[longitude, latitude]` or at an
//! index into its `matrices`.

use std::collections::HashSet;

use magic_tsp_core::{MAX_MATRIX_CITIES, Matrix, Metric, Point};

use super::reply::{self, Reply};
use crate::account::Account;
use crate::choice::Choice;
use crate::distances::Layout;
use crate::error::{Fault, quote};
use crate::literal::Value;
use crate::places::Places;
use crate::rules::{DEPOT, Rule};
use crate::{Document, Unit};

const MEASURES: [(&str, Option<Unit>); 3] =
    [("costs", None), ("durations", Some(Unit::Seconds)), ("distances", Some(Unit::Metres))];

/// A place that a vehicle must go to.
struct Stop<'a> {
    /// What to call it in a message, and if it has no description.
    name: String,
    location: Option<Value<'a>>,
    index: Option<Value<'a>>,
    /// `None` where a vehicle starts or ends.
    job: Option<Value<'a>>,
}

pub fn is_problem(problem: Value) -> bool {
    let job = problem.list("jobs").next();
    let shipment = problem.list("shipments").next().and_then(|it| it.member("pickup"));
    let is_located = |job: Value| {
        job.member("location").is_some_and(|it| it.is_group() && !it.is_record())
            || job.member("location_index").is_some()
    };
    problem.member("vehicles").is_some() && job.or(shipment).is_some_and(is_located)
}

pub fn read(problem: Value, choice: &Choice) -> Result<Document, Fault> {
    let stops = stops(problem);
    let mut places = Places::default();
    let positions =
        Vec::from_iter(stops.iter().map(|stop| stop.location.and_then(reply::position)));
    for (stop, position) in stops.iter().zip(&positions) {
        places.push(position.unwrap_or_default())?;
        describe(stop, &mut places);
    }
    let account = Account::from_source("the vehicles and jobs of a VROOM problem");
    let drawn = positions.iter().copied().collect::<Option<Vec<Point>>>();
    let mut document = match costs(problem, choice)? {
        Some((reply, matrix)) => {
            let described = places.into_document(Metric::Euclidean, None, Vec::new(), account)?;
            let Document { names, ids, other_columns, .. } = described;
            Document { names, ids, other_columns, ..between(&stops, reply, &matrix, drawn)? }
        }
        None => {
            if let Some(unplaced) = positions.iter().position(Option::is_none) {
                let cause = format!("{} has no [longitude, latitude]", stops[unplaced].name);
                return Err(Fault::new(format!("{cause}; give it one, or give `matrices`")));
            }
            places.into_document(Metric::GreatCircle, None, Vec::new(), account)?
        }
    };
    document.account.rule_keys = rule_keys(problem);
    let used = ["vehicles", "jobs", "shipments", "matrices", "matrix"];
    reply::leave_out(problem, &used, &mut document);
    Ok(document)
}

/// The vehicles' starts and ends, each place once, and then the jobs and shipments.
fn stops(problem: Value<'_>) -> Vec<Stop<'_>> {
    let mut stops = Vec::new();
    let mut seen = HashSet::new();
    for vehicle in problem.list("vehicles") {
        for end in ["start", "end"] {
            let (location, index) = (vehicle.member(end), vehicle.member(&format!("{end}_index")));
            let position =
                location.and_then(reply::position).map(|at| [at.x, at.y].map(f64::to_bits));
            let place = index.map_or((None, position), |index| (index.index(), None));
            if location.or(index).is_some() && seen.insert(place) {
                let name = match stops.len() {
                    0 | 1 => end.to_owned(),
                    count => format!("{end} {}", count + 1),
                };
                stops.push(Stop { name, location, index, job: None });
            }
        }
    }
    let jobs = problem.list("jobs").map(|job| ("job", job));
    let steps = problem.list("shipments").flat_map(|shipment| {
        ["pickup", "delivery"]
            .into_iter()
            .filter_map(move |step| Some((step, shipment.member(step)?)))
    });
    for (kind, job) in jobs.chain(steps) {
        let id = job.member("id").map(Value::text).unwrap_or_default();
        let (location, index) = (job.member("location"), job.member("location_index"));
        stops.push(Stop { name: format!("{kind} {id}"), location, index, job: Some(job) });
    }
    stops
}

fn describe(stop: &Stop, places: &mut Places) {
    let description = stop.job.and_then(|job| job.member("description")).map(Value::text);
    places.describe("name", description.as_deref().unwrap_or(&stop.name), false);
    let Some(job) = stop.job else { return places.describe(DEPOT, "true", true) };
    for item in job.items() {
        let key = item.key.unwrap_or_default();
        if !["description", "location", "location_index"].contains(&&*key) {
            places.describe(&key, &item.value.cell(), false);
        }
    }
}

/// The problem's own matrix, for the profile of its first vehicle.
fn costs(problem: Value, choice: &Choice) -> Result<Option<(Reply, Matrix)>, Fault> {
    const SERVICE: &str = "a VROOM problem";
    let vehicle = problem.list("vehicles").next();
    let profile = vehicle.and_then(|it| it.member("profile")).map_or("car".into(), Value::text);
    let (record, offered) = match problem.member("matrices") {
        Some(matrices) => {
            let missing =
                || Fault::new(format!("`matrices` has no profile {}; add it", quote(&profile)));
            let record = matrices.member(&profile).ok_or_else(missing)?;
            (
                record,
                Vec::from_iter(MEASURES.into_iter().filter(|it| record.member(it.0).is_some())),
            )
        }
        None if problem.member("matrix").is_some() => {
            (problem, vec![("matrix", Some(Unit::Seconds))])
        }
        None => return Ok(None),
    };
    let reply = Reply::new(SERVICE, &offered, choice)?;
    let matrix = reply::square(record.list(reply.key), Some)?;
    Ok(Some((reply, matrix)))
}

/// The distances between just these `stops`, which may share a row of the `matrix` or leave one unused.
fn between(
    stops: &[Stop],
    reply: Reply,
    matrix: &Matrix,
    places: Option<Vec<Point>>,
) -> Result<Document, Fault> {
    if stops.len() > MAX_MATRIX_CITIES {
        return Err(Fault::too_large_a_matrix());
    }
    let row_of = |stop: &Stop| {
        stop.index.and_then(Value::index).filter(|&row| row < matrix.cities()).ok_or_else(|| {
            let last = matrix.cities().saturating_sub(1);
            Fault::new(format!(
                "{} has no index into the matrix; give it one from 0 to {last}",
                stop.name
            ))
        })
    };
    let rows: Vec<usize> = stops.iter().map(row_of).collect::<Result<_, _>>()?;
    let mut chosen = Matrix::new(rows.len());
    for (from, &from_row) in rows.iter().enumerate() {
        for (to, &to_row) in rows.iter().enumerate().filter(|&(to, _)| to != from) {
            Layout::Full.enter(&mut chosen, from, to, matrix.get(from_row, to_row));
        }
    }
    let mut document = reply.into_document(chosen, places)?;
    let unused = matrix.cities() - HashSet::<&usize>::from_iter(&rows).len();
    if unused > 0 {
        document.account.left_out.push(format!("{unused} of the matrix's places, where no job is"));
    }
    Ok(document)
}

/// The rules that are not those of single jobs.
fn rule_keys(problem: Value) -> Vec<String> {
    let of_vehicles = problem.list("vehicles").flat_map(Value::items).filter_map(|item| item.key);
    let mut keys =
        Vec::from_iter(of_vehicles.filter(|key| Rule::named_by(key).is_some()).map(String::from));
    keys.sort();
    keys.dedup();
    for (key, fewest) in [("shipments", 1), ("vehicles", 2)] {
        if problem.list(key).count() >= fewest {
            keys.push(key.into());
        }
    }
    keys
}
