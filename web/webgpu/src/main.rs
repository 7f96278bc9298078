//! The worker that runs the networks on WebGPU. It is a program of its own, so that only those who
//! use it download it.

use std::sync::Arc;

use burn_wgpu::graphics::WebGpu;
use burn_wgpu::{WgpuDevice, init_setup_async};
use magic_tsp_solver::{Solver, Wgpu};
use magic_tsp_worker::{report_crash, report_panics, serve};

fn main() {
    report_panics();
    wasm_bindgen_futures::spawn_local(async {
        let device = WgpuDevice::default();
        let gpu = init_setup_async::<WebGpu>(&device, Default::default()).await.device;
        // After either of these, reads would fail or give zeros.
        gpu.set_device_lost_callback(|_, _| report_crash("the GPU device was lost"));
        gpu.on_uncaptured_error(Arc::new(|error| report_crash(&error.to_string())));
        serve(move || Solver::<Wgpu>::lean(device.clone(), "WebGPU"));
    });
}
