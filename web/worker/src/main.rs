//! The worker that runs everything but the stepwise networks on the CPU.

use magic_tsp_solver::{Cpu, Solver};

fn main() {
    magic_tsp_worker::report_panics();
    magic_tsp_worker::serve(|| Solver::<Cpu>::lean(Default::default(), "CPU"));
}
