//! Training magic-tsp's networks, a step at a time.
//!
//! A [`Run`] never loops by itself, and knows no files or clocks. Its owner takes the steps, times
//! them, validates when asked to and stores the [`Checkpoint`], so one implementation can serve
//! both a terminal and a browser's worker.
//!
//! This crate serves the project's own programs, and is no part of the stable interface.

mod adam;
mod agreement;
mod baseline;
mod checkpoint;
mod curriculum;
mod data;
mod imitation;
mod instances;
mod local_credit;
mod metrics;
mod muon;
mod optimizer;
mod policy;
mod presets;
mod reinforce;
mod run;
mod settings;
mod shapes;
mod shards;
mod streams;
mod subject;
mod teacher;

pub use agreement::Deviation;
pub use baseline::{Baseline, Lengths};
pub use checkpoint::{Checkpoint, Fingerprints, State};
pub use curriculum::Curriculum;
pub use data::Data;
pub use instances::{validation_instance, validation_instance_of};
pub use magic_tsp_model::training::{Device, Kernels};
pub use metrics::{Epoch, Gaps, best_epoch, mean};
pub use optimizer::Optimizer;
pub use presets::Preset;
pub use run::{Diverged, Run};
pub use settings::{Model, Objective, Overrides, Settings};
pub use subject::Subject;
