/// Where a worker runs the networks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Device {
    #[strum(to_string = "CPU")]
    Cpu,
    #[strum(to_string = "WebGPU")]
    WebGpu,
}
