//! Classical constructions, local searches and lower bounds for magic-tsp.
//!
//! Constructions give round trips through an instance's cities. Searches and bounds work on cycles
//! through the nodes of a [`Problem`](magic_tsp_core::Problem), which covers open paths and fixed
//! edges too.

mod bound;
pub mod construct;
mod disjoint_sets;
mod graph;
pub mod lk;
mod monitor;
pub mod paper;
#[cfg(test)]
mod testing;

pub use monitor::{Monitor, Unwatched};

/// A node's number where memory matters.
type Node = u32;
