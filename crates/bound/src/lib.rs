//! Proofs for magic-tsp, and the recasting of awkward distances.
//!
//! The [`Prover`] starts from a [`Relaxation`] and a good cycle, and closes the gap between the two
//! by branch and cut.
//!
//! It takes distances to be finite, of one magnitude, and the same both ways, as the searches do. A
//! [`Recast`] makes them so.
//!
//! This crate serves the project's other crates, and is no part of the stable interface.

mod assignment;
mod cuts;
mod exact;
mod meter;
mod proof;
mod prover;
mod recast;
mod scramble;
mod simplex;
mod tuning;

pub use assignment::Assignment;
pub use exact::bound_of_optimum;
// These were released as parts of this crate.
#[cfg(feature = "testing")]
pub use magic_tsp_core::testing;
pub use magic_tsp_relaxation::{
    Budget, Clock, DisjointSets, Merged, Node, Relaxation, Shortlist, ShortlistedEdge, graph,
};
pub use prover::{News, Prover, Turn, Verdict};
pub use recast::{Obstacle, Recast};
