//! The rules of a problem for VROOM, as far as ours go. Its stops are read as `solve` reads them.

use magic_tsp_core::{City, Metric, Route};
use magic_tsp_routing::Stop;

use super::legs::tabulate;
use super::list::Stated;
use crate::choice::{Choice, offers_cost};
use crate::error::{Fault, quote};
use crate::header::is_among;
use crate::literal::Value;
use crate::services::vroom;
use crate::{Document, Unit};

/// The keys that we keep to, or that state no rule.
const OF_JOBS: &str = "id description location location_index service time_windows delivery amount";
const OF_SHIPMENTS: &str = "pickup delivery amount";
const OF_VEHICLES: &str =
    "id description profile start start_index end end_index capacity time_window";

pub fn read(problem: Value, choice: &Choice, stated: &mut Stated) -> Result<Document, Fault> {
    let vehicle = only_kind_of_vehicle(problem)?;
    let mut document = vroom::read(problem, choice)?;
    document.warnings.retain(|warning| !offers_cost(warning));
    if document.instance.metric() == Metric::Explicit && document.unit() != Some(Unit::Seconds) {
        let durations = Choice { cost: Some("durations".into()), ..choice.clone() };
        let times = vroom::read(problem, &durations)?.instance;
        let rows = Vec::from_iter(0..times.cities());
        stated.times =
            Some((tabulate(&rows, |from, to| times.distance(from, to)), Some(Unit::Seconds)));
    }

    let jobs = problem.list("jobs").count() + 2 * problem.list("shipments").count();
    let ends = document.instance.cities().saturating_sub(jobs);
    let has = |end: &str| vehicle.member(end).or(vehicle.member(&format!("{end}_index"))).is_some();
    if !has("start") {
        return Err(Fault::new("a vehicle without a `start` is not supported; give it one"));
    }
    let to = if ends == 2 { Some(1) } else { None };
    stated.route = Some(Route { open: !has("end"), from: Some(0), to });
    stated.routes = Some(problem.list("vehicles").count());
    stated.capacity = amount(vehicle, "capacity")?;

    let mut stops = vec![Stop::default(); ends];
    if let Some(window) = vehicle.member("time_window") {
        set_window(&mut stops[0], window)?;
    }
    for job in problem.list("jobs") {
        let mut stop = visit(job)?;
        stop.load = amount(job, "delivery")?.or(amount(job, "amount")?).unwrap_or(0.0);
        stops.push(stop);
    }
    for shipment in problem.list("shipments") {
        let pair = pair(shipment, stops.len() + 1)?;
        stops.extend(pair);
    }
    stated.stops = Some(stops);
    Ok(document)
}

fn only_kind_of_vehicle(problem: Value<'_>) -> Result<Value<'_>, Fault> {
    let first = problem
        .list("vehicles")
        .next()
        .ok_or_else(|| Fault::new("there are no `vehicles`; add one"))?;
    let spelling = |vehicle: Value, key: &str| {
        vehicle.member(key).map(|value| String::from_iter(value.text().split_whitespace()))
    };
    for vehicle in problem.list("vehicles") {
        check_keys(vehicle, "a vehicle", OF_VEHICLES)?;
        let mut keys = OF_VEHICLES.split(' ').filter(|key| !is_among(key, "id description"));
        if let Some(key) = keys.find(|key| spelling(vehicle, key) != spelling(first, key)) {
            return Err(Fault::new(format!(
                "vehicles that differ in `{key}` are not supported; make them alike"
            )));
        }
    }
    Ok(first)
}

/// `second` is the position that the delivery will have.
fn pair(shipment: Value, second: City) -> Result<[Stop; 2], Fault> {
    check_keys(shipment, "a shipment", OF_SHIPMENTS)?;
    let step = |key: &str| {
        visit(
            shipment
                .member(key)
                .ok_or_else(|| Fault::new(format!("a shipment has no `{key}`; add it")))?,
        )
    };
    let mut pickup = step("pickup")?;
    pickup.before = vec![second];
    pickup.load = amount(shipment, "amount")?.unwrap_or(0.0);
    Ok([pickup, step("delivery")?])
}

fn visit(job: Value) -> Result<Stop, Fault> {
    let id = job.member("id").map(Value::text).unwrap_or_default();
    check_keys(job, &format!("job {id}"), OF_JOBS)?;
    let mut stop = Stop::default();
    stop.stay = job.member("service").map(|it| number(it, "service")).transpose()?.unwrap_or(0.0);
    match Vec::from_iter(job.list("time_windows"))[..] {
        [] => {}
        [window] => set_window(&mut stop, window)?,
        _ => {
            return Err(Fault::new(format!(
                "job {id} has several `time_windows`, which is not supported; keep one"
            )));
        }
    }
    Ok(stop)
}

fn set_window(stop: &mut Stop, window: Value) -> Result<(), Fault> {
    let [opens, closes] = Vec::from_iter(window.values())[..] else {
        return Err(Fault::new(format!(
            "{} is not a time window; give [start, end]",
            quote(&window.cell())
        )));
    };
    stop.opens = Some(number(opens, "time_window")?);
    stop.closes = Some(number(closes, "time_window")?);
    Ok(())
}

/// A key with nothing in it, or only zeros, states no rule.
fn check_keys(record: Value, owner: &str, known: &str) -> Result<(), Fault> {
    for item in record.items() {
        let key = item.key.unwrap_or_default();
        let is_zero = |value: Value| value.number() == Some(0.0);
        let is_void = match &*key {
            "skills" => item.value.values().next().is_none(),
            "speed_factor" => item.value.number() == Some(1.0),
            key if key.starts_with("max_") => false,
            _ => is_zero(item.value) || (item.value.is_group() && item.value.values().all(is_zero)),
        };
        if !is_among(&key, known) && !is_void {
            return Err(Fault::new(format!(
                "{owner} has {}, which is not supported; remove it to plan without it",
                quote(&key)
            )));
        }
    }
    Ok(())
}

fn amount(record: Value, key: &str) -> Result<Option<f64>, Fault> {
    match Vec::from_iter(record.list(key))[..] {
        [] if record.member(key).is_none_or(Value::is_group) => Ok(None),
        [amount] => number(amount, key).map(Some),
        _ => Err(Fault::new(format!(
            "`{key}` must be a list of one number; several kinds of load are not supported"
        ))),
    }
}

fn number(value: Value, key: &str) -> Result<f64, Fault> {
    value.number().ok_or_else(|| {
        Fault::new(format!("{} in `{key}` is not a number; correct it", quote(&value.cell())))
    })
}
