//! The ways to build a first tour.
//!
//! To add one, give it a file with a `Construction` and list it below. The flags, the plan and
//! the page's menus follow from that.

mod construction;
mod edge;
mod greedy;
mod insertion;
mod magic;
mod nearest_neighbor;
mod one_tree;
mod patching;
mod random;

use self::construction::Build;
pub(crate) use self::construction::Input;
use crate::method::{About, Method, named_choices};

macro_rules! constructions {
    ($($(#[$doc:meta])+ $variant:ident => $construction:path,)+) => {
        named_choices! {
            /// How the first tour is built.
            pub enum Construct { $($(#[$doc])+ $variant,)+ }
        }

        impl Method for Construct {
            fn about(self) -> About {
                // Constants, so that a program which only describes the methods links none of them.
                match self { $(Self::$variant => const { $construction.about },)+ }
            }
        }

        impl Construct {
            pub(crate) fn builder(self) -> Build {
                match self { $(Self::$variant => $construction.build,)+ }
            }
        }
    };
}

constructions! {
    /// The paper's network, one city at a time.
    Magic => magic::MAGIC,
    /// The edge-scoring network.
    Edge => edge::EDGE,
    /// The shortest edges first.
    Greedy => greedy::GREEDY,
    /// Always on to the nearest unvisited city.
    NearestNeighbor => nearest_neighbor::NEAREST_NEIGHBOR,
    /// Any order.
    Random => random::RANDOM,
    /// Inserts the cities in random order.
    RandomInsertion => insertion::RANDOM,
    /// Inserts the city nearest to the tour.
    NearestInsertion => insertion::NEAREST,
    /// Inserts the city farthest from the tour.
    FarthestInsertion => insertion::FARTHEST,
    /// Decoded from the Held-Karp relaxation alone: `Edge` without its network.
    OneTree => one_tree::ONE_TREE,
    /// The cheapest assignment of successors, with its subtours patched together after Karp.
    Patching => patching::PATCHING,
}

impl Construct {
    /// Whether this is one of the networks.
    pub fn uses_network(self) -> bool {
        self.about().needs.network
    }
}
