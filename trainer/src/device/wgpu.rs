use anyhow::{Context, Result};
use magic_tsp_model::Wgpu;
use wgpu::{
    Backends, DeviceType, Instance, InstanceDescriptor, PowerPreference, RequestAdapterOptions,
};

use super::{Engine, engine};

/// Asks for the adapter that burn will ask for, because burn panics if there is none.
pub fn open(allow_software: bool) -> Result<Box<dyn Engine>> {
    let backends = if cfg!(target_os = "macos") { Backends::METAL } else { Backends::VULKAN };
    let instance = Instance::new(InstanceDescriptor {
        backends,
        ..InstanceDescriptor::new_without_display_handle()
    });
    let request = RequestAdapterOptions {
        power_preference: PowerPreference::HighPerformance,
        ..Default::default()
    };
    let adapter = pollster::block_on(instance.request_adapter(&request))
        .ok()
        .map(|adapter| adapter.get_info())
        .filter(|adapter| allow_software || adapter.device_type != DeviceType::Cpu)
        .context("no wgpu device was found; install a Vulkan driver, or use `--device cpu`")?;
    Ok(engine::on::<Wgpu>(format!("wgpu ({})", adapter.name)))
}
