//! The `magic-tsp` binary, end to end.

mod benchmarks;
mod devices;
mod evaluating;
mod proving;
mod released;
mod reported;
mod resuming;
mod solving;
mod support;
mod training;
