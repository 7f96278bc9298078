//! Edges between the clusters of a matrix, which has no triangulation to supply them.

use std::collections::HashMap;

use magic_tsp_core::{City, Instance, sort_by_value};

use crate::Node;
use crate::disjoint_sets::DisjointSets;
use crate::tuning::GRAPH;

/// Adds to `pairs` the shortest few edges from each of their connected parts to the parts nearest
/// to it, until all are one; `None` if cancelled.
pub fn add_bridges(
    instance: &Instance,
    pairs: &mut Vec<(Node, Node)>,
    cancelled: &dyn Fn() -> bool,
) -> Option<()> {
    let cities = instance.cities();
    let (mut sets, mut joined) = (DisjointSets::new(cities), 0);
    loop {
        pairs[joined..].iter().for_each(|&(a, b)| _ = sets.join(a, b));
        joined = pairs.len();
        let mut by_root: HashMap<Node, Vec<City>> = HashMap::new();
        (0..cities).for_each(|city| by_root.entry(sets.find(city as Node)).or_default().push(city));
        let mut parts: Vec<Vec<City>> = by_root.into_values().collect();
        if parts.len() == 1 {
            return Some(());
        }
        sort_by_value(&mut parts, |part| part[0] as f64);
        for part in &parts {
            let others =
                parts.iter().filter(|other| other[0] != part[0]).take_while(|_| !cancelled());
            let mut bundles: Vec<_> =
                others.map(|other| shortest_between(instance, part, other)).collect();
            sort_by_value(&mut bundles, |bundle| bundle[0].0);
            let nearest = bundles.iter().take(GRAPH.bridged_parts).flatten();
            pairs.extend(nearest.map(|&(_, a, b)| (a as Node, b as Node)));
        }
        (!cancelled()).then_some(())?;
    }
}

/// The shortest few edges from different cities of one part to the other, shortest first.
fn shortest_between(instance: &Instance, from: &[City], to: &[City]) -> Vec<(f64, City, City)> {
    let shortest_from = |&a: &City| {
        to.iter().map(|&b| (instance.distance(a, b), a, b)).min_by(|x, y| x.0.total_cmp(&y.0))
    };
    let mut edges: Vec<_> = from.iter().filter_map(shortest_from).collect();
    sort_by_value(&mut edges, |edge| edge.0);
    edges.truncate(GRAPH.bridges);
    edges
}
