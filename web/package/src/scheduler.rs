//! The npm package's `schedule`. It runs whole in a worker of its own, which only those who call it
//! load.

use std::sync::atomic::{AtomicU64, Ordering};

use magic_tsp_call::ScheduleCall;
use magic_tsp_formats::{ArrayKind, Legs, ReadOptions, StopList, read_array};
use magic_tsp_routing::{Observer, Schedule};
use magic_tsp_solver::{Cpu, Observer as _, Solver};
use magic_tsp_worker::Stopwatch;
use wasm_bindgen::prelude::*;

const MILLISECONDS_BETWEEN_REPORTS: u64 = 100;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post(json: &str);
}

/// The stops of one call.
#[wasm_bindgen]
pub struct Stops(StopList);

#[wasm_bindgen]
impl Stops {
    /// See [`read_array`]. `times` is a square matrix, or empty.
    pub fn of_array(
        kind: &str,
        columns: usize,
        values: &[f64],
        times: &[f64],
    ) -> Result<Self, JsError> {
        let document = read_array(kind.parse()?, columns, values).map_err(refusal)?;
        Ok(Self(StopList::new("schedule", document).with_legs(&legs(times)?)?))
    }

    /// See [`StopList::read`].
    pub fn of_file(
        bytes: &[u8],
        columns: Option<String>,
        sheet: Option<String>,
        times: &[f64],
    ) -> Result<Self, JsError> {
        let options = ReadOptions::default().with_columns(columns).with_sheet(sheet);
        Ok(Self(StopList::read("contents", bytes, &options, &legs(times)?)?))
    }

    /// Posts the JSON of each `progress`, and then that of the `solution`.
    pub async fn schedule(self, flags: String, weights: Vec<u8>) -> Result<(), JsError> {
        let stopwatch = Stopwatch::start();
        let call = ScheduleCall::new(self.0, &flags).map_err(refusal)?;
        let mut solver = Solver::<Cpu>::new(Default::default(), "cpu");
        solver.load_weights(&weights)?;
        let reporter = Reporter { call: &call, stopwatch, next_report: AtomicU64::new(0) };
        let schedule = solver.schedule(call.agenda.problem(), &call.options, &reporter).await;
        post(&format!(r#"{{"solution":{}}}"#, call.result(&schedule)));
        Ok(())
    }
}

struct Reporter<'a> {
    call: &'a ScheduleCall,
    stopwatch: Stopwatch,
    next_report: AtomicU64,
}

impl Observer for Reporter<'_> {
    fn seconds(&self) -> f64 {
        self.stopwatch.seconds()
    }

    fn progress(&self, _share: f64, best: &dyn Fn() -> Schedule) {
        let now = (1e3 * self.seconds()) as u64;
        if now >= self.next_report.load(Ordering::Relaxed) {
            self.next_report.store(now + MILLISECONDS_BETWEEN_REPORTS, Ordering::Relaxed);
            post(&format!(r#"{{"progress":{}}}"#, self.call.result(&best())));
        }
    }
}

fn legs(times: &[f64]) -> Result<Legs, JsError> {
    let mut legs = Legs::default();
    if !times.is_empty() {
        legs.times =
            Some(read_array(ArrayKind::Matrix, times.len().isqrt(), times).map_err(refusal)?);
    }
    Ok(legs)
}

fn refusal(reason: String) -> JsError {
    JsError::new(&reason)
}

fn main() {}
