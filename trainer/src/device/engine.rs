use std::time::Instant;

use magic_tsp_core::{Instance, Point, Solution};
use magic_tsp_model::training::{Attention, Pass};
use magic_tsp_model::{Backend, ModelError, Weights};
use magic_tsp_solver::{Construct, Observer, Options, Replay, SolveError, Solver};
use pollster::block_on;

use crate::interrupt;

/// Everything that is done on a device.
pub trait Engine: Sync {
    fn name(&self) -> &str;
    fn is_cpu(&self) -> bool;
    fn load_weights(&mut self, bytes: &[u8]) -> Result<Construct, ModelError>;
    /// Solves, with a time limit counted from `start`, until done or interrupted.
    fn solve(
        &self,
        instance: &Instance,
        options: &Options,
        start: Instant,
    ) -> Result<Solution, SolveError>;
    fn replay(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError>;
    fn forward(&self, weights: &Weights, instances: &[Vec<Point>], attention: Attention) -> Pass;
}

/// The engine for the default device of back end `B`.
pub fn on<B: Backend>(name: String) -> Box<dyn Engine> {
    Box::new(Burn::<B> { solver: Solver::new(Default::default(), name.clone()), name })
}

struct Burn<B: Backend> {
    solver: Solver<B>,
    name: String,
}

impl<B: Backend> Engine for Burn<B> {
    fn name(&self) -> &str {
        &self.name
    }

    fn is_cpu(&self) -> bool {
        B::IS_CPU
    }

    fn load_weights(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        self.solver.load_weights(bytes)
    }

    fn solve(
        &self,
        instance: &Instance,
        options: &Options,
        start: Instant,
    ) -> Result<Solution, SolveError> {
        block_on(self.solver.solve(instance, options, &Stopwatch(start)))
    }

    fn replay(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError> {
        block_on(self.solver.replay(instance, construct, seed))
    }

    fn forward(&self, weights: &Weights, instances: &[Vec<Point>], attention: Attention) -> Pass {
        Pass::forward::<B>(weights, instances, attention, &Default::default())
    }
}

struct Stopwatch(Instant);

impl Observer for Stopwatch {
    fn seconds(&self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }

    fn cancelled(&self) -> bool {
        interrupt::is_requested()
    }
}
