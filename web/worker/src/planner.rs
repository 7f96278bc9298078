//! The worker that plans days with rules. It is a program of its own, so that only those who plan one
//! download it.

use std::sync::Mutex;

use magic_tsp_day::{Answer, Listener, answer};
use magic_tsp_solver::{Cpu, Observer, Solver};
use magic_tsp_worker::{
    Reply, Request, Stopwatch, Task, listen, pack, report_panics, send, unpack,
};
use wasm_bindgen_futures::spawn_local;

/// The page rewrites its whole list of stops for each report.
const SECONDS_BETWEEN_REPORTS: f64 = 0.25;

struct Reporter {
    stopwatch: Stopwatch,
    next_report: Mutex<f64>,
}

impl Listener for Reporter {
    fn seconds(&self) -> f64 {
        self.stopwatch.seconds()
    }

    fn progress(&self, best: &dyn Fn() -> Answer) {
        let mut next_report = self.next_report.lock().expect("a panic ends the worker");
        if self.seconds() >= *next_report {
            send(&Reply::Planner(pack(&best())));
            *next_report = self.seconds() + SECONDS_BETWEEN_REPORTS;
        }
    }
}

fn main() {
    report_panics();
    listen(|request| spawn_local(serve(request)));
    send(&Reply::Ready);
}

async fn serve(Request { weights, task }: Request) {
    let Task::Plan(job) = task else { unreachable!("it is sent nothing else") };
    let mut solver = Solver::<Cpu>::lean(Default::default(), "cpu");
    for file in weights {
        if let Err(error) = solver.load_weights(&file) {
            return send(&Reply::Refused(error.to_string()));
        }
    }
    let reporter = Reporter { stopwatch: Stopwatch::start(), next_report: Mutex::new(0.0) };
    send(&Reply::Planner(pack(&answer(unpack(&job), &solver, &reporter).await)));
}
