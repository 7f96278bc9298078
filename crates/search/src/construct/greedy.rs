use magic_tsp_core::{City, Instance, Sites, sort_in_parallel};

use super::fragments::Fragments;
use crate::Monitor;
use magic_tsp_relaxation::graph;

/// How many of the nearest free ends a round looks at. More hardly shorten the tour.
const NEIGHBORS: usize = 8;

/// Greedy edge: takes the shortest edges that keep a tour possible.
pub fn greedy(instance: &Instance, monitor: &impl Monitor) -> Option<Vec<City>> {
    let sites = Sites::new(instance);
    Some(sites.expand(&greedy_on_sites(sites.instance(), monitor)?))
}

/// [`greedy`], for an instance whose cities are [`Sites`] already.
pub fn greedy_on_sites(instance: &Instance, monitor: &impl Monitor) -> Option<Vec<City>> {
    let mut fragments = Fragments::new(instance.cities());
    let points = graph::geometry(instance);
    // Each round looks only among the ends that are left, and so farther than the last.
    while fragments.count() > 1 {
        let pairs = graph::nearest_pairs(
            instance,
            points.as_deref(),
            &fragments.ends(),
            NEIGHBORS,
            &|| monitor.cancelled(),
        )?;
        let mut edges = graph::measure(pairs, |a, b| instance.distance(a, b));
        sort_in_parallel(&mut edges, |x, y| {
            x.length.total_cmp(&y.length).then((x.a, x.b).cmp(&(y.a, y.b)))
        });
        edges.iter().for_each(|edge| fragments.join(edge.a, edge.b));
    }
    Some(fragments.path(fragments.ends()[0]))
}
