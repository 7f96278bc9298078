//! Runs tasks in workers: picks the device, and falls back when a worker fails.

mod device;
mod gpu;
mod job;
mod learner;
mod planner;
mod reading;
mod weights;
mod worker;

use leptos::prelude::*;
use magic_tsp_solver::Construct;
use magic_tsp_worker::{Progress, Reply, Request, Task, WeightFile};

pub use self::device::Device;
pub use self::job::Job;
pub use self::learner::Learner;
pub use self::planner::Planner;
pub use self::reading::{keep_reader_offline, read, read_scores, unpack};
use self::weights::Weights;
pub use self::weights::{OwnWeights, keep_offline};
use self::worker::{Crash, Worker};
use crate::notices::Notices;

#[derive(Clone, Copy)]
pub struct Engine {
    pub weights: Weights,
    idle: StoredValue<Vec<Worker>, LocalStorage>,
    is_gpu_unusable: StoredValue<bool>,
    /// The networks whose results on the GPU have been held against the CPU's.
    checked_on_gpu: StoredValue<Vec<WeightFile>>,
    notices: Notices,
}

impl Engine {
    pub fn new(notices: Notices) -> Self {
        let (weights, is_gpu_unusable, checked_on_gpu) = Default::default();
        Self {
            weights,
            idle: StoredValue::new_local(Vec::new()),
            is_gpu_unusable,
            checked_on_gpu,
            notices,
        }
    }

    /// Loads the CPU worker and `networks` ahead of need. If that fails, the first task tries again
    /// and says so.
    pub async fn warm_up(self, networks: &[Construct]) {
        if let Ok(mut worker) = Worker::running(program_for(Device::Cpu, networks))
            && worker.ready().await.is_ok()
        {
            self.idle.write_value().push(worker);
        }
        for &network in networks {
            _ = self.weights.of(network).await;
        }
    }

    /// Does `task` and returns the last reply, or a sentence on why it could not be done.
    pub async fn run(
        self,
        task: Task,
        mut on_progress: impl FnMut(Progress, Device),
    ) -> Result<(Reply, Device), String> {
        let (networks, mut weights) = (task.networks(), Vec::new());
        for &network in &networks {
            weights.push(self.weights.of(network).await?);
        }
        let device = self.device_for(&networks, &weights).await;
        self.run_on(device, Request { weights, task }, &mut on_progress).await
    }

    /// The same, with the weights and the first choice of device given.
    pub async fn run_on(
        self,
        mut device: Device,
        request: Request,
        on_progress: &mut dyn FnMut(Progress, Device),
    ) -> Result<(Reply, Device), String> {
        let mut has_restarted = false;
        loop {
            let outcome = self.attempt(device, &request, &mut |p| on_progress(p, device)).await;
            match (outcome, device) {
                // The fault may be the GPU's. If it is not, the CPU will refuse too.
                (Ok(Reply::Refused(_)), Device::WebGpu) => {}
                (Ok(Reply::Refused(reason)), Device::Cpu) => return Err(reason),
                (Ok(reply), _) => return Ok((reply, device)),
                (Err(Crash(reason)), Device::WebGpu) => self.give_up_on_gpu(&reason),
                (Err(Crash(reason)), Device::Cpu) if has_restarted => {
                    return Err(format!(
                        "The solver stopped twice ({reason}). Your cities are safe: reload the \
                         page, or try another method."
                    ));
                }
                (Err(Crash(reason)), Device::Cpu) => {
                    self.notices
                        .inform(format!("The solver stopped ({reason}) and was restarted."));
                    has_restarted = true;
                }
            }
            device = Device::Cpu;
        }
    }

    async fn attempt(
        self,
        device: Device,
        request: &Request,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Result<Reply, Crash> {
        let program = program_for(device, &request.task.networks());
        let idle = self.idle.write_value().extract_if(.., |idle| idle.program == program).next();
        let mut worker = idle.map_or_else(|| Worker::running(program), Ok)?;
        let reply = worker.ask(request, on_progress).await?;
        // A worker never gives memory back, so one of each kind is enough to keep.
        self.idle.write_value().retain(|idle| idle.program != program);
        self.idle.write_value().push(worker);
        Ok(reply)
    }
}

fn program_for(device: Device, networks: &[Construct]) -> &'static str {
    match device {
        Device::WebGpu => "webgpu-worker",
        Device::Cpu if has_stepwise(networks) => "full-worker",
        Device::Cpu => "cpu-worker",
    }
}

fn has_stepwise(networks: &[Construct]) -> bool {
    networks.iter().any(|network| network.stepwise().is_some())
}
