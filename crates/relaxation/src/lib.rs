//! The Held-Karp relaxation, which magic-tsp's networks, searches and proofs start from.
//!
//! A *1-tree* is a spanning tree on all nodes but the last, plus two edges at the last. Every cycle
//! is one, so the cheapest 1-tree is a lower bound. A *penalty* on a node, added to each of its
//! edges, costs every cycle the same but changes which 1-tree is cheapest; the ascent seeks the
//! penalties that raise the bound most.
//!
//! The [`Relaxation`] is a sparse graph with such penalties. It says as much about where good tours
//! run as about how short they can be, so it is made first and the later stages share it. It is
//! made for a [`Merged`] problem, within a [`Budget`], and its [`Shortlist`] is what the edge
//! network scores.
//!
//! This crate serves the project's other crates, and is no part of the stable interface.

mod alpha;
mod ascent;
mod ball_tree;
mod bridges;
mod budget;
mod clusters;
mod complete;
mod disjoint_sets;
pub mod graph;
mod merged;
mod one_tree;
mod relaxation;
mod shortlist;
#[cfg(test)]
mod tests;
mod tuning;

pub use budget::{Budget, Clock};
pub use disjoint_sets::DisjointSets;
pub use merged::Merged;
pub use relaxation::Relaxation;
pub use shortlist::{Shortlist, ShortlistedEdge};

/// A node's number where memory matters.
pub type Node = u32;
