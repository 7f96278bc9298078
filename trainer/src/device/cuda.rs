use std::panic;

use anyhow::{Result, ensure};
use cudarc::driver::CudaContext;
use magic_tsp_model::Cuda;

use super::{Engine, engine};

/// burn would find a missing driver only by panicking on a thread of its own, so look first.
pub fn open() -> Result<Box<dyn Engine>> {
    ensure!(
        holds(|| CudaContext::device_count().is_ok_and(|count| count > 0)),
        "no CUDA device was found; install an NVIDIA driver, or use `--device cpu`"
    );
    ensure!(
        holds(|| cudarc::nvrtc::compile_ptx("__global__ void nothing() {}").is_ok()),
        "CUDA's run-time compiler was not found; install the CUDA toolkit, or use `--device cpu`"
    );
    Ok(engine::on::<Cuda>("cuda".to_owned()))
}

/// cudarc reports a missing library by panicking.
fn holds(probe: fn() -> bool) -> bool {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(probe);
    panic::set_hook(hook);
    outcome.unwrap_or(false)
}
