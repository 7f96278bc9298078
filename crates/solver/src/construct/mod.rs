//! The ways to build a first tour.
//!
//! To add one, give it a file with a `Construction` and list it below. The flags, the plan and
//! the page's menus follow from that. The stepwise networks come from the model crate's own list.

mod construction;
mod edge;
mod greedy;
mod insertion;
mod magic;
mod nearest_neighbor;
mod one_tree;
mod patching;
mod random;
mod scores;
mod stepwise;

use magic_tsp_model::{Stepwise, with_stepwise_networks};

use self::construction::Build;
pub(crate) use self::construction::Input;
use crate::method::{About, Method, named_choices};

macro_rules! constructions {
    (
        { $($(#[$doc:meta])+ $variant:ident => $construction:path,)+ }
        $($(#[$network_doc:meta])+ $network:ident $registration:tt)+
    ) => {
        named_choices! {
            /// How the first tour is built.
            pub enum Construct {
                $($(#[$doc])+ $variant,)+
                $($(#[$network_doc])+ $network,)+
            }
        }

        impl Method for Construct {
            fn about(self) -> About {
                // Constants, so that a program which only describes the methods links none of them.
                match self {
                    $(Self::$variant => const { $construction.about },)+
                    $(Self::$network => const { stepwise::of(Stepwise::$network).about },)+
                }
            }
        }

        impl Construct {
            pub(crate) fn builder(self) -> Build {
                match self {
                    $(Self::$variant => $construction.build,)+
                    $(Self::$network => stepwise::of(Stepwise::$network).build,)+
                }
            }

            /// Which stepwise network this is, if it is one.
            pub fn stepwise(self) -> Option<Stepwise> {
                match self {
                    $(Self::$network => Some(Stepwise::$network),)+
                    _ => None,
                }
            }
        }

        impl From<Stepwise> for Construct {
            fn from(network: Stepwise) -> Self {
                match network {
                    $(Stepwise::$network => Self::$network,)+
                    _ => unreachable!("both are declared from one list"),
                }
            }
        }
    };
}

with_stepwise_networks!(constructions! {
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
    /// Decoded from [`Options::scores`](crate::Options::scores), as `Edge` is from its network's.
    Scores => scores::SCORES,
});

impl Construct {
    /// Whether this is one of the networks.
    pub fn uses_network(self) -> bool {
        self.about().needs.network
    }
}
