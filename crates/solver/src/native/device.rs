use crate::method::named_choices;

named_choices! {
    /// Where networks run. Searches always run on the CPU.
    pub enum Device {
        /// The best that is present; never a GPU simulated in software.
        Auto,
        /// The processor.
        Cpu,
        /// Vulkan, or Metal on macOS. Needs the `wgpu` feature.
        Wgpu,
        /// An NVIDIA GPU. Needs the `cuda` feature.
        Cuda,
    }
}

/// Why a [`Device`] cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum DeviceError {
    #[error("this build has no {0} support; install with `--features {0}`")]
    NotBuilt(Device),
    #[error("no wgpu device was found; install a Vulkan driver")]
    NoAdapter,
    #[error("no CUDA device was found; install an NVIDIA driver")]
    NoDriver,
    #[error("CUDA's run-time compiler was not found; install the CUDA toolkit")]
    NoToolkit,
}
