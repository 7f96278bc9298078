use magic_tsp_core::{City, Instance, Sites};
use rayon::prelude::*;

use super::fragments::Fragments;
use crate::{Monitor, graph};

const NEIGHBORS: usize = 8;

/// Greedy edge: takes the shortest edges that keep a tour possible.
pub fn greedy(instance: &Instance, monitor: &impl Monitor) -> Option<Vec<City>> {
    let sites = Sites::new(instance);
    let instance = sites.instance();
    let mut fragments = Fragments::new(instance.cities());
    let points = graph::geometry(instance);
    // Each round looks only among the ends that are left, and so farther than the last.
    while fragments.count() > 1 {
        let pairs = graph::nearest_pairs(
            instance,
            points.as_deref(),
            &fragments.ends(),
            NEIGHBORS,
            monitor,
        )?;
        let mut edges = graph::measure(pairs, |a, b| instance.distance(a, b));
        edges.par_sort_unstable_by(|x, y| {
            x.length.total_cmp(&y.length).then((x.a, x.b).cmp(&(y.a, y.b)))
        });
        edges.iter().for_each(|edge| fragments.join(edge.a, edge.b));
    }
    Some(sites.expand(&fragments.path(fragments.ends()[0])))
}
