//! Classical constructions, local searches and lower bounds for magic-tsp.
//!
//! Everything here works on cycles through the nodes of a [`Problem`](magic_tsp_core::Problem),
//! which covers open paths and fixed edges too.

mod monitor;
pub mod paper;

pub use monitor::{Monitor, Unwatched};
