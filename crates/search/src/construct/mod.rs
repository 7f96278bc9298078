//! First tours in near-linear time. Each is a round trip, or `None` if the monitor cancelled it.

mod fragments;
mod greedy;
mod nearest_neighbor;
pub(crate) mod scored;
#[cfg(test)]
mod tests;

pub use greedy::greedy;
pub use nearest_neighbor::nearest_neighbor;
pub use scored::from_scored_edges;
#[doc(hidden)]
pub use scored::{Care, decode, decode_with};
#[doc(hidden)]
pub use {greedy::greedy_on_sites, nearest_neighbor::nearest_neighbor_on_sites};

use magic_tsp_core::{City, Instance, Sites};

/// The cities along a space-filling curve: a poor tour, but there in an instant.
pub fn space_filling(instance: &Instance) -> Vec<City> {
    let sites = Sites::new(instance);
    sites.expand(&(0..sites.instance().cities()).collect::<Vec<_>>())
}
