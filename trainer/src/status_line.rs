//! What a solve shows while it runs.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use magic_tsp_core::City;
use magic_tsp_solver::{Observer, Stage};

use crate::files::say;
use crate::interrupt::Stopwatch;
use crate::summary::readable;

/// Where there is no terminal to redraw, a proof writes a line this often.
const SECONDS_BETWEEN_LINES: f64 = 1.0;

/// A spinner, and for a proof the two bounds as they close.
pub struct StatusLine {
    stopwatch: Stopwatch,
    spinner: ProgressBar,
    proof: Option<Mutex<Proof>>,
}

#[derive(Default)]
struct Proof {
    length: f64,
    last_line: f64,
}

impl StatusLine {
    pub fn new(start: Instant, cities: usize, is_proof: bool) -> Result<Self> {
        let spinner = spinner("tour", format!("Solving {cities} cities"))?;
        Ok(Self { stopwatch: Stopwatch(start), spinner, proof: is_proof.then(Mutex::default) })
    }

    pub fn clear(self) {
        self.spinner.finish_and_clear();
    }
}

/// `result` is what Ctrl-C keeps.
pub fn spinner(result: &str, message: String) -> Result<ProgressBar> {
    let template =
        format!("{{spinner}} {{msg}}, {{elapsed}}. Ctrl-C keeps the best {result} so far.");
    let style = ProgressStyle::with_template(&template)?;
    let spinner = ProgressBar::new_spinner().with_style(style).with_message(message);
    spinner.enable_steady_tick(Duration::from_millis(120));
    Ok(spinner)
}

impl Observer for StatusLine {
    fn seconds(&self) -> f64 {
        self.stopwatch.seconds()
    }

    fn cancelled(&self) -> bool {
        self.stopwatch.cancelled()
    }

    fn progress(&self, _stage: Stage, length: f64, _tour: &dyn Fn() -> Vec<City>) {
        if let Some(Ok(mut proof)) = self.proof.as_ref().map(Mutex::lock) {
            proof.length = length;
        }
    }

    fn bounded(&self, bound: f64) {
        let Some(Ok(mut proof)) = self.proof.as_ref().map(Mutex::lock) else { return };
        let (seconds, gap) = (self.seconds(), 100.0 * (proof.length - bound) / proof.length.abs());
        let line = format!(
            "Proving: bound {}, tour {}, gap {gap:.3}%",
            readable(bound),
            readable(proof.length)
        );
        if self.spinner.is_hidden() && seconds >= proof.last_line + SECONDS_BETWEEN_LINES {
            proof.last_line = seconds;
            say(format!("{line}, {seconds:.0}s"));
        }
        self.spinner.set_message(line);
    }
}
