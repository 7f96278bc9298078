//! The worker that runs everything on the CPU.

use magic_tsp_solver::Cpu;

fn main() {
    magic_tsp_worker::report_panics();
    magic_tsp_worker::serve::<Cpu>(Default::default(), "CPU");
}
