//! Sets that the solution hardly leaves, by the minimum cut method of Nagamochi and Ibaraki with
//! Padberg and Rinaldi's shrinking. If there is any such set, one is found.

use super::cut::Cut;
use super::support::{Growth, SAME, Support};
use super::tuning::SUBTOURS;
use crate::meter::Meter;
use magic_tsp_relaxation::DisjointSets;
use magic_tsp_relaxation::Node;

pub fn subtour_cuts(support: &Support, meter: &Meter) -> Vec<Cut> {
    let (mut graph, mut cuts) = (support.clone(), Vec::new());
    // What each node's boundary must be under, to add to the cuts already found within it.
    let mut records = vec![2.0 - SUBTOURS.least_violation; graph.nodes()];
    while graph.nodes() > 1 {
        meter.count(SUBTOURS.steps_per_edge * graph.edges.len() + graph.node_of.len());
        let degrees = Vec::from_iter((0..graph.nodes() as Node).map(|node| graph.degree(node)));
        for (node, (degree, record)) in (0..).zip(degrees.iter().zip(&mut records)) {
            if degree < record {
                *record = degree - SUBTOURS.least_violation;
                cuts.extend(Cut::subtour(graph.node_of.iter().map(|&it| it == node)));
            }
        }
        let sets =
            heavy_pairs(&graph, &degrees).unwrap_or_else(|| inseparable_pairs(&graph, &mut cuts));
        let (shrunk, numbers) = graph.shrink(sets);
        if shrunk.nodes() == graph.nodes() {
            break;
        }
        let mut merged = vec![f64::INFINITY; shrunk.nodes()];
        for (number, record) in numbers.into_iter().zip(records) {
            merged[number as usize] = record.min(merged[number as usize]);
        }
        (graph, records) = (shrunk, merged);
    }
    cuts
}

/// Pairs whose edge has half of one end's degree, so that a cut only gains by keeping them together.
fn heavy_pairs(graph: &Support, degrees: &[f64]) -> Option<DisjointSets> {
    let (mut sets, mut is_taken) = (DisjointSets::new(graph.nodes()), vec![false; graph.nodes()]);
    for edge in &graph.edges {
        let [a, b] = edge.ends.map(|end| end as usize);
        if 2.0 * edge.value > degrees[a].min(degrees[b]) - SAME && !is_taken[a] && !is_taken[b] {
            sets.join(edge.ends[0], edge.ends[1]);
            (is_taken[a], is_taken[b]) = (true, true);
        }
    }
    is_taken.contains(&true).then_some(sets)
}

/// Pairs that no violated cut parts, but for those added to `cuts`. In a max-back order, no cut
/// between a node and the one before it is less than the node's attachment.
fn inseparable_pairs(graph: &Support, cuts: &mut Vec<Cut>) -> DisjointSets {
    let (mut sets, mut growth) = (DisjointSets::new(graph.nodes()), Growth::new(graph));
    let enough = 2.0 - SUBTOURS.least_violation;
    for start in 0..graph.nodes() as Node {
        if growth.is_member[start as usize] {
            continue;
        }
        growth.add(start);
        let (mut previous, mut was_violated) = (start, true);
        while let Some(node) = growth.most_attached() {
            let attachment = growth.attachments[node as usize];
            growth.add(node);
            if attachment > enough.min(graph.degree(node) - SAME) {
                sets.join(previous, node);
            }
            let is_violated = growth.boundary < enough;
            if is_violated && !was_violated {
                cuts.extend(Cut::subtour(
                    graph.node_of.iter().map(|&it| growth.is_member[it as usize]),
                ));
            }
            (previous, was_violated) = (node, is_violated);
        }
    }
    sets
}
