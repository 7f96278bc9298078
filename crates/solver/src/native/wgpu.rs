use wgpu::{
    Backends, DeviceType, Instance, InstanceDescriptor, PowerPreference, RequestAdapterOptions,
};

use super::device::DeviceError;

/// The name of the adapter that burn will ask for. burn itself panics if there is none.
pub fn probe(allow_software: bool) -> Result<String, DeviceError> {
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
        .ok_or(DeviceError::NoAdapter)?;
    Ok(adapter.name)
}
