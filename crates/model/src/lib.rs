//! The neural networks of magic-tsp, with their trained weights.
//!
//! [`Weights`] live on the host and in files. A [`Network`] is those weights on a burn back end,
//! and turns cities into [`Scores`] in one pass. Tours are then read from the scores in plain Rust,
//! so a GPU is waited for once an instance rather than once a city.
//!
//! The [`Stepwise`] networks have no such scores, since theirs depend on the walk so far. A
//! [`Walker`] runs one of those.

mod architecture;
mod backend;
mod choice;
mod container;
mod edge;
mod first_edge;
mod graph;
mod lanes;
mod layers;
mod magic;
mod network;
mod parameters;
mod stepwise;
#[cfg(feature = "autodiff")]
#[doc(hidden)]
pub mod training;
mod weights;

pub use architecture::Architecture;
pub use backend::Backend;
#[cfg(feature = "cuda")]
#[doc(hidden)]
pub use backend::cuda;
#[cfg(feature = "cuda")]
pub use burn_cuda::Cuda;
pub use burn_flex::Flex as Cpu;
#[cfg(feature = "wgpu")]
pub use burn_wgpu::Wgpu;
pub use first_edge::EdgeScores;
pub use magic::StepScores;
pub use network::{Decoding, Network, Scores};
pub use stepwise::{Stepwise, Walk, Walker};
pub use weights::Weights;

/// Why weights could not be loaded or run.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum ModelError {
    #[error("this is not a whole safetensors file ({0}); use one that `magic-tsp train` wrote")]
    Unreadable(String),
    #[error(
        "this safetensors file holds something else; use a model.safetensors from `magic-tsp train`"
    )]
    Foreign,
    #[error("this file has format version {0}, from a newer magic-tsp; upgrade to open it")]
    Newer(u64),
    #[error("this file is damaged: {0}; use another copy")]
    Damaged(String),
    #[error("a network needs 1 to 1024 features, at most 64 layers and 2 to 64 neighbours")]
    Architecture,
    #[error(transparent)]
    Cities(magic_tsp_core::InstanceError),
    #[error("the device failed: {0}")]
    Device(String),
    #[error("a stepwise network's scores depend on the walk so far; run it with a `Walker`")]
    Stepwise,
    #[error("a stepwise network takes at most {} cities", Walker::MOST_CITIES)]
    TooManyCities,
}
