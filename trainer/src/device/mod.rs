//! Choosing a burn back end at run time. The rest of the trainer sees only an [`Engine`].

#[cfg(feature = "cuda")]
mod cuda;
mod engine;
#[cfg(feature = "wgpu")]
mod wgpu;

use anyhow::Result;
use magic_tsp_model::Cpu;

pub use engine::Engine;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DeviceChoice {
    /// The best that is present; never a GPU simulated in software
    Auto,
    Cpu,
    Wgpu,
    Cuda,
}

impl DeviceChoice {
    pub fn open(self) -> Result<Box<dyn Engine>> {
        match self {
            Self::Auto => cuda::open().or_else(|_| wgpu::open(false)).or_else(|_| Self::Cpu.open()),
            Self::Cpu => Ok(engine::on::<Cpu>("cpu".to_owned())),
            Self::Wgpu => wgpu::open(true),
            Self::Cuda => cuda::open(),
        }
    }
}

#[cfg(not(feature = "cuda"))]
mod cuda {
    pub fn open() -> anyhow::Result<Box<dyn super::Engine>> {
        anyhow::bail!(
            "this build has no CUDA support; install with `--features cuda`, or use `--device cpu`"
        )
    }
}

#[cfg(not(feature = "wgpu"))]
mod wgpu {
    pub fn open(_allow_software: bool) -> anyhow::Result<Box<dyn super::Engine>> {
        anyhow::bail!(
            "this build has no wgpu support; install with `--features wgpu`, or use `--device cpu`"
        )
    }
}
