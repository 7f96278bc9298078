//! The Held-Karp relaxation, lower bounds and proofs for magic-tsp.
//!
//! A *1-tree* is a spanning tree on all nodes but the last, plus two edges at the last. Every cycle
//! is one, so the cheapest 1-tree is a lower bound. A *penalty* on a node, added to each of its
//! edges, costs every cycle the same but changes which 1-tree is cheapest; the ascent seeks the
//! penalties that raise the bound most.
//!
//! The [`Relaxation`] is a sparse graph with such penalties. It says as much about where good tours
//! run as about how short they can be, so it is made first and the later stages share it. The
//! [`Prover`] comes last, and closes the gap by branch and cut.
//!
//! All of this takes distances to be finite, of one magnitude, and the same both ways. A [`Recast`]
//! makes them so.
//!
//! This crate serves the project's other crates, and is no part of the stable interface.

mod alpha;
mod ascent;
mod assignment;
mod ball_tree;
mod bridges;
mod budget;
mod clusters;
mod complete;
mod cuts;
mod disjoint_sets;
mod exact;
pub mod graph;
mod merged;
mod meter;
mod one_tree;
mod proof;
mod prover;
mod recast;
mod relaxation;
mod scramble;
mod shortlist;
mod simplex;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod tuning;

pub use assignment::Assignment;
pub use budget::{Budget, Clock};
pub use disjoint_sets::DisjointSets;
pub use exact::bound_of_optimum;
pub use merged::Merged;
pub use prover::{News, Prover, Turn, Verdict};
pub use recast::{Obstacle, Recast};
pub use relaxation::Relaxation;
pub use shortlist::{Shortlist, ShortlistedEdge};

/// A node's number where memory matters.
pub type Node = u32;
