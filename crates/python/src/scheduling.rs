//! The native half of `schedule`.

use std::path::PathBuf;

use magic_tsp_call::ScheduleCall;
use magic_tsp_formats::{Legs, StopList};
use pyo3::prelude::*;

use crate::waiting::interruptibly;
use crate::{Cities, SOLVER, load, read_options, refusal};

/// Stops that have been read, with their rules.
#[pyclass(frozen)]
pub struct Stops(StopList);

#[pyfunction]
pub fn read_stops(
    python: Python,
    path: PathBuf,
    columns: Option<String>,
    read: Option<String>,
    sheet: Option<String>,
    times: Option<&Cities>,
) -> PyResult<Stops> {
    let options = read_options(columns, read, sheet)?;
    python.detach(|| {
        let (name, bytes) = load(&path)?;
        StopList::read(&name, &bytes, &options, &legs(times)).map(Stops).map_err(refusal)
    })
}

#[pyfunction]
pub fn stops_of(cities: &Cities, times: Option<&Cities>) -> PyResult<Stops> {
    StopList::new("schedule", cities.0.clone()).with_legs(&legs(times)).map(Stops).map_err(refusal)
}

#[pyfunction]
pub fn schedule(python: Python, stops: &Stops, flags: &str) -> PyResult<String> {
    let call = ScheduleCall::new(stops.0.clone(), flags).map_err(refusal)?;
    let schedule = interruptibly(python, call.options.threads, |watch| {
        SOLVER.schedule(call.agenda.problem(), &call.options, watch)
    })?;
    Ok(call.result(&schedule))
}

fn legs(times: Option<&Cities>) -> Legs {
    let mut legs = Legs::default();
    legs.times = times.map(|times| times.0.clone());
    legs
}
