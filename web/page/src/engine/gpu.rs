//! Whether the GPU gets a task: it must be there, be real, and give the CPU's results.

use leptos::prelude::*;
use magic_tsp_core::{Instance, Metric, Shape, random_stream};
use magic_tsp_solver::{Belief, Construct, Options};
use magic_tsp_worker::{Reply, Request, Task, WeightFile};

use super::worker::Crash;
use super::{Device, Engine, has_stepwise};
use crate::browser;

const TRIAL_CITIES: usize = 24;
/// Rounding moves a probability by a thousandth, and a shader that fails by a half or more.
const TOLERANCE: f32 = 0.05;

impl Engine {
    /// Where to run `networks`, which have these `weights`.
    pub(super) async fn device_for(self, networks: &[Construct], weights: &[WeightFile]) -> Device {
        // A stepwise network would wait for the GPU at every city.
        if networks.is_empty()
            || has_stepwise(networks)
            || self.offered_device().await == Device::Cpu
        {
            return Device::Cpu;
        }
        for (&network, file) in networks.iter().zip(weights) {
            if self.checked_on_gpu.read_value().contains(file) {
                continue;
            }
            if let Err(Crash(reason)) = self.try_out(network, file).await {
                self.give_up_on_gpu(&reason);
                return Device::Cpu;
            }
            self.checked_on_gpu.write_value().push(file.clone());
        }
        Device::WebGpu
    }

    /// Some browsers do not report a shader that failed, and its results are then just zeros.
    async fn try_out(self, network: Construct, file: &WeightFile) -> Result<(), Crash> {
        let points = Shape::Uniform.generate(TRIAL_CITIES, &mut random_stream(0, 0));
        let instance = Instance::new(Metric::Euclidean, points).expect("the points are finite");
        let mut options = Options::default();
        options.construct = Some(network);
        let request = Request { weights: vec![file.clone()], task: Task::Tell(instance, options) };
        let beliefs = async |device| match self.attempt(device, &request, &mut |_| {}).await? {
            Reply::Told(story) => Ok(story.beliefs),
            _ => Err(Crash("it gave no result".into())),
        };
        let (found, expected) = (beliefs(Device::WebGpu).await?, beliefs(Device::Cpu).await?);
        let is_found = |belief: &Belief| {
            let same = found.iter().find(|other| other.ends == belief.ends);
            (same.map_or(0.0, |it| it.probability) - belief.probability).abs() <= TOLERANCE
        };
        expected
            .iter()
            .all(is_found)
            .then_some(())
            .ok_or(Crash("its results differ from the CPU's".into()))
    }

    async fn offered_device(self) -> Device {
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

    pub(super) fn give_up_on_gpu(self, reason: &str) {
        self.is_gpu_unusable.set_value(true);
        self.notices.inform(format!("WebGPU failed ({reason}), so the CPU has taken over."));
    }
}
