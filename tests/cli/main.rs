//! The `magic-tsp` binary, end to end.

mod benchmarks;
#[cfg(all(feature = "cuda", target_os = "linux"))]
mod cuda;
mod data;
mod devices;
mod evaluating;
#[cfg(target_os = "linux")]
mod long_runs;
mod misread;
mod proving;
mod released;
mod reported;
mod resuming;
mod scheduling;
mod scores;
mod solving;
mod support;
mod training;
