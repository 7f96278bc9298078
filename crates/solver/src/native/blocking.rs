use std::time::Instant;

use magic_tsp_core::{HeatMap, Instance, Metric, Point, Solution};
use magic_tsp_model::{Backend, Cpu, ModelError};
use magic_tsp_routing::{self as routing, Problem, Schedule};
use pollster::block_on;

use super::device::{Device, DeviceError, Opening};
use crate::construct::Construct;
use crate::error::SolveError;
use crate::observer::Observer;
use crate::options::Options;
use crate::replay::Replay;
use crate::solver::Solver;

/// A short round trip through `points` in the plane, by the default pipeline on the CPU.
pub fn solve(points: &[[f64; 2]]) -> Result<Solution, SolveError> {
    let points = points.iter().map(|&[x, y]| Point::new(x, y)).collect();
    BlockingSolver::on_cpu().solve(&Instance::new(Metric::Euclidean, points)?, &Options::default())
}

/// A [`Solver`] whose device is chosen at run time, and whose calls return when they are done.
///
/// ```
/// use magic_tsp_core::{Instance, Metric, Point};
/// use magic_tsp_solver::{BlockingSolver, Device, Options};
///
/// let stops = Instance::new(Metric::Man2d, [0.0, 9.0, 4.0].map(|x| Point::new(x, 0.0)).into())?;
/// let mut options = Options::default();
/// options.route.to = Some(1);
/// assert_eq!(BlockingSolver::open(Device::Auto)?.solve(&stops, &options)?.tour, [0, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct BlockingSolver {
    device: Device,
    device_name: String,
    solver: Box<dyn AnySolver>,
}

impl BlockingSolver {
    /// A solver with the shipped networks, which it runs on `device`.
    pub fn open(device: Device) -> Result<Self, DeviceError> {
        Self::open_with(device, &Opening::default(), &mut |_, _| {})
    }

    /// The same. [`Device::Auto`] tells `passed_over` of each GPU that it does not take, and why.
    #[doc(hidden)]
    pub fn open_with(
        device: Device,
        opening: &Opening,
        passed_over: &mut dyn FnMut(Device, DeviceError),
    ) -> Result<Self, DeviceError> {
        match device {
            Device::Auto => {
                let opening = Opening { needs_hardware: true, ..opening.clone() };
                let open =
                    |gpu| Self::on_gpu(gpu, &opening).map_err(|why| passed_over(gpu, why)).ok();
                Ok([Device::Cuda, Device::Wgpu]
                    .into_iter()
                    .find_map(open)
                    .unwrap_or_else(Self::on_cpu))
            }
            Device::Cpu => Ok(Self::on_cpu()),
            gpu => Self::on_gpu(gpu, opening),
        }
    }

    /// The device that was opened; never [`Device::Auto`].
    pub fn device(&self) -> Device {
        self.device
    }

    /// What solutions call that device.
    pub fn device_name(&self) -> &str {
        &self.device_name
    }

    /// Replaces one of the networks with that of a `model.safetensors`, and says which.
    pub fn load_weights(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        self.solver.load(bytes)
    }

    /// Finds a short tour. A time limit counts from this call.
    pub fn solve(&self, instance: &Instance, options: &Options) -> Result<Solution, SolveError> {
        self.solve_observed(instance, options, &Stopwatch(Instant::now()))
    }

    /// Finds a short tour by the clock of `observer`, which may stop it.
    pub fn solve_observed(
        &self,
        instance: &Instance,
        options: &Options,
        observer: &dyn Observer,
    ) -> Result<Solution, SolveError> {
        self.solver.solve_now(instance, options, observer)
    }

    /// See [`Solver::schedule`].
    pub fn schedule(
        &self,
        problem: &Problem,
        options: &routing::Options,
        observer: &dyn routing::Observer,
    ) -> Schedule {
        self.solver.schedule_now(problem, options, observer)
    }

    /// See [`Solver::heat_map`].
    pub fn heat_map(&self, instance: &Instance, options: &Options) -> Result<HeatMap, SolveError> {
        self.solver.heat_map_now(instance, options)
    }

    /// See [`Solver::replay`].
    #[doc(hidden)]
    pub fn replay(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError> {
        self.solver.replay_now(instance, construct, seed)
    }

    fn on_cpu() -> Self {
        Self::on::<Cpu>(Device::Cpu, "cpu".to_owned())
    }

    #[cfg_attr(not(any(feature = "cuda", feature = "wgpu")), expect(unused_variables))]
    fn on_gpu(device: Device, opening: &Opening) -> Result<Self, DeviceError> {
        match device {
            #[cfg(feature = "cuda")]
            Device::Cuda => {
                super::cuda::probe(opening.kernels.as_deref())?;
                Self::on_tried::<magic_tsp_model::Cuda>(device, "cuda".to_owned(), opening)
            }
            #[cfg(feature = "wgpu")]
            Device::Wgpu => {
                let adapter = super::wgpu::probe(opening.needs_hardware)?;
                Self::on_tried::<magic_tsp_model::Wgpu>(
                    device,
                    format!("wgpu ({adapter})"),
                    opening,
                )
            }
            _ => Err(DeviceError::NotBuilt(device)),
        }
    }

    #[cfg(any(feature = "cuda", feature = "wgpu"))]
    fn on_tried<B: Backend>(
        device: Device,
        name: String,
        opening: &Opening,
    ) -> Result<Self, DeviceError> {
        if !opening.is_trusted {
            super::trial::check::<B>(device)?;
        }
        Ok(Self::on::<B>(device, name))
    }

    fn on<B: Backend>(device: Device, device_name: String) -> Self {
        let solver = Box::new(Solver::<B>::new(Default::default(), device_name.clone()));
        Self { device, device_name, solver }
    }
}

/// A [`Solver`] of any back end.
trait AnySolver: Send + Sync {
    fn load(&mut self, bytes: &[u8]) -> Result<Construct, ModelError>;
    fn schedule_now(
        &self,
        problem: &Problem,
        options: &routing::Options,
        observer: &dyn routing::Observer,
    ) -> Schedule;
    fn solve_now(
        &self,
        instance: &Instance,
        options: &Options,
        observer: &dyn Observer,
    ) -> Result<Solution, SolveError>;
    fn heat_map_now(&self, instance: &Instance, options: &Options) -> Result<HeatMap, SolveError>;
    fn replay_now(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError>;
}

impl<B: Backend> AnySolver for Solver<B> {
    fn load(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        self.load_weights(bytes)
    }

    fn schedule_now(
        &self,
        problem: &Problem,
        options: &routing::Options,
        observer: &dyn routing::Observer,
    ) -> Schedule {
        block_on(self.schedule(problem, options, observer))
    }

    fn solve_now(
        &self,
        instance: &Instance,
        options: &Options,
        observer: &dyn Observer,
    ) -> Result<Solution, SolveError> {
        block_on(crate::pipeline::solve(&self.networks, instance, options, observer))
    }

    fn heat_map_now(&self, instance: &Instance, options: &Options) -> Result<HeatMap, SolveError> {
        block_on(self.heat_map(instance, options))
    }

    fn replay_now(
        &self,
        instance: &Instance,
        construct: Construct,
        seed: u64,
    ) -> Result<Replay, SolveError> {
        block_on(self.replay(instance, construct, seed))
    }
}

struct Stopwatch(Instant);

impl Observer for Stopwatch {
    fn seconds(&self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }
}
