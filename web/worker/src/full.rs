//! The CPU worker with the stepwise networks too. It is a program of its own, so that only those who
//! use one of them download their code. The npm package has no other.

use magic_tsp_solver::{Cpu, Solver};

fn main() {
    magic_tsp_worker::report_panics();
    magic_tsp_worker::serve(|| Solver::<Cpu>::new(Default::default(), "CPU"));
}
