//! A tour from edges that something else has scored.
//!
//! Taking the best edges that keep one path possible ends badly: the last few ends lie far apart.
//! Here edges may close loops too. The loops and the paths that are left are then spliced into each
//! other where that costs least, which is always somewhere nearby.

use magic_tsp_core::{City, Instance, Sites};

use super::fragments::Fragments;
use super::greedy::join_nearest;
use crate::lk::tune;
use crate::{Monitor, Node};

/// Builds a round trip from `edges` with their probabilities, which come best first.
pub fn from_scored_edges(
    instance: &Instance,
    edges: &[(City, City, f32)],
    monitor: &impl Monitor,
) -> Option<Vec<City>> {
    let sites = Sites::new(instance);
    let mut fragments = Fragments::new(sites.instance().cities());
    let least = tune("LEAST", 0.0) as f32;
    for &(a, b, _) in edges.iter().take_while(|edge| edge.2 >= least) {
        fragments.join(sites.site_of(a) as Node, sites.site_of(b) as Node);
    }
    Some(sites.expand(&join_nearest(sites.instance(), fragments, monitor)?))
}
