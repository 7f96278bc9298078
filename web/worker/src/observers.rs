//! Two ways to follow a solve: reporting to the page as it goes, and recording all of it.

use std::sync::{Mutex, MutexGuard};

use magic_tsp_core::City;
use magic_tsp_solver::{Observer, Plan, Stage};
use wasm_bindgen::prelude::*;

use crate::messages::{Progress, Reply, Trace};
use crate::port::send;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
}

/// An observer that only tells the time.
pub struct Stopwatch(f64);

impl Stopwatch {
    /// From now.
    pub fn start() -> Self {
        Self(milliseconds())
    }
}

impl Observer for Stopwatch {
    fn seconds(&self) -> f64 {
        (milliseconds() - self.0) / 1000.0
    }
}

/// Sends tours and bounds to the page, no faster than it can draw them.
pub struct Reporter {
    stopwatch: Stopwatch,
    /// Copying a tour out of the search takes time in proportion to its size, and so does drawing.
    seconds_between_copies: f64,
    seconds_between_sends: f64,
    plan: Mutex<Option<Plan>>,
    outbox: Mutex<Outbox>,
}

#[derive(Default)]
struct Outbox {
    /// Held until it may be sent, because the search may never find another.
    waiting: Option<Progress>,
    next_copy: f64,
    next_send: f64,
}

impl Reporter {
    pub fn new(cities: usize) -> Self {
        Self {
            stopwatch: Stopwatch::start(),
            seconds_between_copies: cities as f64 * 1e-6,
            seconds_between_sends: 0.04 + cities as f64 * 4e-6,
            plan: Mutex::default(),
            outbox: Mutex::default(),
        }
    }

    /// Sends what is still waiting, and returns the plan that was followed.
    pub fn finish(self) -> Plan {
        lock(&self.outbox).next_send = 0.0;
        self.send_if_due();
        self.plan()
    }

    fn plan(&self) -> Plan {
        lock(&self.plan).expect("a solve starts with its plan")
    }

    /// The message that is being put together.
    fn waiting<'a>(&self, outbox: &'a mut Outbox) -> &'a mut Progress {
        let (plan, timeline) = (self.plan(), Vec::new());
        outbox.waiting.get_or_insert(Progress {
            plan,
            is_first: false,
            timeline,
            tour: None,
            bound: None,
        })
    }

    fn send_if_due(&self) {
        let mut outbox = lock(&self.outbox);
        let next_send = outbox.next_send;
        let is_due = |progress: &mut Progress| progress.is_first || self.seconds() >= next_send;
        if let Some(progress) = outbox.waiting.take_if(is_due) {
            send(&Reply::Progress(progress));
            outbox.next_send = self.seconds() + self.seconds_between_sends;
        }
    }
}

impl Observer for Reporter {
    fn seconds(&self) -> f64 {
        self.stopwatch.seconds()
    }

    /// Never: the page terminates the worker instead. Being asked is a chance to send, though.
    fn cancelled(&self) -> bool {
        self.send_if_due();
        false
    }

    fn planned(&self, plan: &Plan) {
        *lock(&self.plan) = Some(*plan);
    }

    fn bounded(&self, bound: f64) {
        self.waiting(&mut lock(&self.outbox)).bound = Some((self.seconds(), bound));
        self.send_if_due();
    }

    fn progress(&self, stage: Stage, length: f64, tour: &dyn Fn() -> Vec<City>) {
        let (seconds, is_first) = (self.seconds(), matches!(stage, Stage::Constructed));
        let mut outbox = lock(&self.outbox);
        if is_first || seconds >= outbox.next_copy {
            let waiting = self.waiting(&mut outbox);
            waiting.timeline.push((seconds, length));
            (waiting.is_first, waiting.tour) = (is_first, Some(tour()));
            outbox.next_copy = seconds + self.seconds_between_copies;
        }
        drop(outbox);
        self.send_if_due();
    }
}

/// Keeps every tour.
pub struct Recorder {
    stopwatch: Stopwatch,
    trace: Mutex<Trace>,
}

impl Recorder {
    pub fn new() -> Self {
        Self { stopwatch: Stopwatch::start(), trace: Mutex::default() }
    }

    pub fn into_trace(self) -> Trace {
        std::mem::take(&mut lock(&self.trace))
    }
}

impl Observer for Recorder {
    fn seconds(&self) -> f64 {
        self.stopwatch.seconds()
    }

    fn passed(&self, length: f64, best: &dyn Fn() -> Vec<City>) {
        lock(&self.trace).passes.push((length, best()));
    }

    fn progress(&self, _stage: Stage, _length: f64, tour: &dyn Fn() -> Vec<City>) {
        lock(&self.trace).tours.push(tour());
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("a panic ends the worker")
}
