//! Inequalities that every cycle keeps and a fractional solution breaks, and how to find them.
//!
//! Subtour cuts ask that a cycle enter and leave every set of nodes. Once they all hold, the rest
//! are Letchford's domino-parity cuts, which include every blossom and comb. One search finds all
//! three kinds, by linear algebra modulo 2 as in Caprara, Fischetti and Letchford's method, so it
//! needs neither a planar graph nor coordinates.
//!
//! Nodes are numbered along a good cycle. Most sets of interest are then a few runs of numbers.

mod cut;
mod dominoes;
mod odd_circuits;
mod parity;
mod pool;
mod subtours;
mod support;
#[cfg(test)]
mod tests;
mod tight_sets;
mod tuning;

pub use self::cut::{Cut, Membership, Painting};
pub use self::parity::domino_parity_cuts;
pub use self::pool::{Pool, Separator};
pub use self::subtours::subtour_cuts;
pub use self::support::{Flow, Support};
