//! Working on other threads, while Python's own waits without the GIL and listens for Ctrl-C.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use magic_tsp_solver::Observer;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

pub struct Watch {
    start: Instant,
    is_interrupted: AtomicBool,
}

impl Observer for Watch {
    fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn cancelled(&self) -> bool {
        self.is_interrupted.load(Ordering::Relaxed)
    }
}

impl magic_tsp_routing::Observer for Watch {
    fn seconds(&self) -> f64 {
        Observer::seconds(self)
    }

    fn cancelled(&self) -> bool {
        Observer::cancelled(self)
    }
}

/// The result of `work` on so many `threads`, or whatever a signal's handler raises meanwhile.
///
/// Each call has a pool of its own. A shared one would be dead in a process that `multiprocessing`
/// has forked.
pub fn interruptibly<T: Send>(
    python: Python,
    threads: Option<usize>,
    work: impl FnOnce(&Watch) -> T + Send,
) -> PyResult<T> {
    let watch = &Watch { start: Instant::now(), is_interrupted: AtomicBool::new(false) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (sender, receiver) = mpsc::channel();
    python.detach(move || {
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| {
                _ = sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(watch))))
            });
            loop {
                if let Ok(outcome) = receiver.recv_timeout(BETWEEN_CHECKS) {
                    return outcome.map_err(|_| {
                        PyRuntimeError::new_err("the solver failed; please report this")
                    });
                }
                let signals = Python::attach(|python| python.check_signals());
                signals.inspect_err(|_| watch.is_interrupted.store(true, Ordering::Relaxed))?;
            }
        })
    })
}
