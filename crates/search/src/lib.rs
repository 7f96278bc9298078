//! Classical constructions and local searches for magic-tsp.
//!
//! Constructions give round trips through an instance's cities. Searches work on cycles through
//! the nodes of a [`Problem`](magic_tsp_core::Problem), which covers open paths and fixed edges
//! too.

pub mod construct;
pub mod lk;
mod monitor;
pub mod paper;

use magic_tsp_relaxation::Node;
pub use monitor::{Monitor, Unwatched};
