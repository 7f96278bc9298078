use std::panic;

use cudarc::driver::CudaContext;

use super::device::DeviceError;

/// burn would find a missing driver only by panicking on a thread of its own, so look first.
pub fn probe() -> Result<(), DeviceError> {
    if !holds(|| CudaContext::device_count().is_ok_and(|count| count > 0)) {
        return Err(DeviceError::NoDriver);
    }
    let can_compile = holds(|| cudarc::nvrtc::compile_ptx("__global__ void nothing() {}").is_ok());
    can_compile.then_some(()).ok_or(DeviceError::NoToolkit)
}

/// cudarc reports a missing library by panicking.
fn holds(probe: fn() -> bool) -> bool {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(probe);
    panic::set_hook(hook);
    outcome.unwrap_or(false)
}
