//! Runs tasks in workers: picks the device, and falls back when a worker fails.

mod device;
mod job;
mod unpacking;
mod weights;
mod worker;

use leptos::prelude::*;
use magic_tsp_solver::Construct;
use magic_tsp_worker::{Progress, Reply, Request, Task};

pub use self::device::Device;
pub use self::job::Job;
pub use self::unpacking::unpack;
use self::weights::Weights;
pub use self::weights::{OwnWeights, keep_offline};
use self::worker::{Crash, Worker};
use crate::browser;
use crate::notices::Notices;

#[derive(Clone, Copy)]
pub struct Engine {
    pub weights: Weights,
    idle: StoredValue<Vec<Worker>, LocalStorage>,
    is_gpu_unusable: StoredValue<bool>,
    notices: Notices,
}

impl Engine {
    pub fn new(notices: Notices) -> Self {
        let (weights, is_gpu_unusable) = Default::default();
        Self { weights, idle: StoredValue::new_local(Vec::new()), is_gpu_unusable, notices }
    }

    /// Loads the CPU worker and `networks` ahead of need. If that fails, the first task tries again
    /// and says so.
    pub async fn warm_up(self, networks: &[Construct]) {
        if let Ok(mut worker) = Worker::spawn(Device::Cpu)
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
        let mut weights = Vec::new();
        for network in task.networks() {
            weights.push(self.weights.of(network).await?);
        }
        let mut device = if weights.is_empty() { Device::Cpu } else { self.network_device().await };
        let request = Request { weights, task };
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
        let idle = self.idle.write_value().extract_if(.., |idle| idle.device == device).next();
        let mut worker = idle.map_or_else(|| Worker::spawn(device), Ok)?;
        let reply = worker.ask(request, on_progress).await?;
        // A worker never gives memory back, so one of each kind is enough to keep.
        self.idle.write_value().retain(|idle| idle.device != device);
        self.idle.write_value().push(worker);
        Ok(reply)
    }

    async fn network_device(self) -> Device {
        let forced = browser::query("device");
        if self.is_gpu_unusable.get_value() || forced.as_deref() == Some("cpu") {
            return Device::Cpu;
        }
        let is_forced = forced.as_deref() == Some("webgpu");
        let wants_gpu = match browser::adapter_kind().await.as_string().as_deref() {
            Some("hardware") => true,
            // Emulating a GPU is slower than using the CPU directly.
            Some("software") => is_forced,
            _ if is_forced => {
                self.give_up_on_gpu("this browser offers no adapter");
                false
            }
            _ => false,
        };
        if wants_gpu && browser::is_preview() {
            self.is_gpu_unusable.set_value(true);
            self.notices.inform(
                "This preview has no WebGPU, so the CPU is used. Reload when cargo xtask serve \
                 says that the full site is ready.",
            );
            return Device::Cpu;
        }
        if wants_gpu { Device::WebGpu } else { Device::Cpu }
    }

    fn give_up_on_gpu(self, reason: &str) {
        self.is_gpu_unusable.set_value(true);
        self.notices.inform(format!("WebGPU failed ({reason}), so the CPU has taken over."));
    }
}
