//! Lower bounds, after Held and Karp.
//!
//! A *1-tree* is a spanning tree on all nodes but the last, plus two edges at the last. Every cycle
//! is one, so the cheapest 1-tree is a lower bound. A *penalty* on a node, added to each of its
//! edges, costs every cycle the same but changes which 1-tree is cheapest; the ascent seeks the
//! penalties that raise the bound most.

mod alpha;
mod ascent;
mod branch;
mod clusters;
mod complete;
mod one_tree;
#[cfg(test)]
mod tests;

pub use alpha::alpha_nearness;
pub use ascent::ascend;
pub use branch::BranchAndBound;
pub use complete::held_karp;
