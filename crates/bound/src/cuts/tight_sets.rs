//! Sets that the solution leaves little more than twice. Teeth and their halves are made of them.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::support::{Growth, Support};
use super::tuning::TIGHT_SETS;
use crate::meter::Meter;
use crate::scramble::{Scrambled, scramble};
use magic_tsp_relaxation::Node;

pub struct TightSet {
    pub members: FixedBitSet,
    pub size: usize,
    /// The edges that leave it, and their value.
    pub edges: Vec<u32>,
    pub boundary: f64,
}

/// Those met on growing a set from each node and each edge. None has over half of the nodes.
pub fn tight_sets(graph: &Support, meter: &Meter) -> Vec<TightSet> {
    let (mut sets, mut growth) = (Vec::new(), Growth::new(graph));
    let mut seen = HashSet::<u64, Scrambled>::default();
    let nodes = (0..graph.nodes() as Node).map(|node| (node, None));
    let edges = graph.edges.iter().map(|edge| (edge.ends[0], Some(edge.ends[1])));
    for (first, second) in edges.chain(nodes) {
        growth.clear();
        growth.add(first);
        let mut hash = scramble(first.into());
        let mut next = second;
        loop {
            if let Some(node) = next {
                growth.add(node);
                hash ^= scramble(node.into());
            }
            let size = growth.members.len();
            // From a set that was met before, the growth would only repeat itself.
            if size > TIGHT_SETS.largest.min(graph.nodes() / 2)
                || growth.boundary > TIGHT_SETS.widest_growth
                || !seen.insert(hash)
            {
                break;
            }
            if growth.boundary < TIGHT_SETS.widest {
                sets.push(TightSet::of(graph, &growth));
            }
            next = second.and_then(|_| growth.most_attached());
        }
    }
    meter.count(TIGHT_SETS.steps_per_set * (seen.len() + 2 * sets.len()));
    sets
}

impl TightSet {
    fn of(graph: &Support, growth: &Growth) -> Self {
        let mut members = FixedBitSet::with_capacity(graph.nodes());
        members.extend(growth.members.iter().map(|&node| node as usize));
        let arcs = growth.members.iter().flat_map(|&node| graph.arcs(node));
        let edges =
            arcs.filter(|arc| !growth.is_member[arc.to as usize]).map(|arc| arc.edge).collect();
        Self { members, size: growth.members.len(), edges, boundary: growth.boundary }
    }
}
