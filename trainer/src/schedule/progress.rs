//! What a search for a schedule shows while it runs.

use std::time::Instant;

use anyhow::Result;
use indicatif::ProgressBar;
use magic_tsp_routing::{Observer, Schedule};

use crate::interrupt;
use crate::status_line::spinner;
use crate::summary::readable;

pub struct Progress {
    start: Instant,
    spinner: ProgressBar,
}

impl Progress {
    pub fn new(start: Instant) -> Result<Self> {
        Ok(Self { start, spinner: spinner("schedule", "Planning".into())? })
    }

    pub fn clear(self) {
        self.spinner.finish_and_clear();
    }
}

impl Observer for Progress {
    fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn cancelled(&self) -> bool {
        interrupt::is_requested()
    }

    fn progress(&self, share: f64, best: &dyn Fn() -> Schedule) {
        if self.spinner.is_hidden() {
            return;
        }
        let best = best();
        self.spinner.set_message(format!(
            "{:.0}% done: length {}, {} unserved",
            100.0 * share,
            readable(best.length),
            best.unserved.len()
        ));
    }
}
