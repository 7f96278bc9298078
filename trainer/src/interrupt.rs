//! Ctrl-C. The first asks the work to stop and keep what it has; a second ends the process.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use magic_tsp_solver::Observer;

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C and SIGTERM are requests to stop.
pub fn catch() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Ordering::Relaxed) {
            std::process::exit(1);
        }
    })
}

pub fn is_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

/// Times a solve from this instant, and stops it on request.
pub struct Stopwatch(pub Instant);

impl Observer for Stopwatch {
    fn seconds(&self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }

    fn cancelled(&self) -> bool {
        is_requested()
    }
}
