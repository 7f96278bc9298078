//! Deciding first how to travel between far-apart clusters.
//!
//! Any of several edges will do to cross a gap, so none of them is likely, though the crossing may
//! be certain. Here those edges count as one *bundle*, the order of the clusters is decoded from
//! the bundles, and one edge stands for each bundle that is taken.

use std::collections::BTreeMap;

use magic_tsp_core::{cycle_edges, sort_by_value};
use magic_tsp_relaxation::DisjointSets;

use super::ground::Ground;
use super::tuning::TUNING;
use super::{Score, decode_scores};
use crate::{Monitor, Node};

/// The clusters, as the nodes of a smaller problem.
pub struct Clusters<'a, G> {
    ground: &'a G,
    of_node: Vec<Node>,
    /// A node of each, and how many it has.
    heads: Vec<Node>,
    sizes: Vec<usize>,
    /// The edges between each two clusters, the likeliest first.
    bundles: BTreeMap<[Node; 2], Vec<Score>>,
}

impl<'a, G: Ground> Clusters<'a, G> {
    /// The parts that `scores` fall into without the edges that `is_between` clusters; `None` if
    /// there are too few to have an order.
    pub fn new(
        ground: &'a G,
        scores: &[Score],
        is_between: impl Fn(Node, Node) -> bool,
    ) -> Option<Self> {
        let mut sets = DisjointSets::new(ground.nodes());
        let inside = scores.iter().map(|score| score.ends).filter(|&[a, b]| !is_between(a, b));
        inside.chain(ground.fixed_edges()).for_each(|[a, b]| _ = sets.join(a, b));
        let (of_node, count) = Some(sets.numbered()).filter(|(_, count)| *count > 3)?;
        let (mut heads, mut sizes) = (vec![0; count], vec![0; count]);
        for (node, &cluster) in (0..).zip(&of_node) {
            heads[cluster as usize] = node;
            sizes[cluster as usize] += 1;
        }

        let mut clusters = Self { ground, of_node, heads, sizes, bundles: BTreeMap::new() };
        let mut between = Vec::from_iter(
            scores.iter().filter_map(|score| Some((clusters.pair(score.ends)?, *score))),
        );
        sort_by_value(&mut between, |(_, score)| -f64::from(score.logit));
        between
            .into_iter()
            .for_each(|(pair, score)| clusters.bundles.entry(pair).or_default().push(score));
        Some(clusters)
    }

    /// `scores`, with just two certain edges out of each cluster in place of the bundles.
    pub fn settle(
        &self,
        scores: &[Score],
        bridges: impl Iterator<Item = [Node; 2]>,
        monitor: &dyn Monitor,
    ) -> Vec<Score> {
        let bundled = self.bundles.iter().map(|(&ends, edges)| {
            let chance: f32 = edges.iter().map(|edge| (1.0 + (-edge.logit).exp()).recip()).sum();
            let chance = chance.min(TUNING.surest_bundle);
            Score { ends, logit: (chance / (1.0 - chance)).ln(), scale: edges[0].scale }
        });
        let bridges = bridges.filter_map(|ends| self.pair(ends));
        let order = decode_scores(self, bundled, bridges, TUNING.thorough_exits, monitor);

        let mut settled =
            Vec::from_iter(scores.iter().copied().filter(|score| self.pair(score.ends).is_none()));
        let mut is_door = vec![false; self.of_node.len()];
        let scale = scores.iter().fold(0.0, |largest, score| score.scale.max(largest));
        for (a, b) in cycle_edges(&order) {
            // Leaving by the node that was entered would cut off the rest of its cluster.
            let is_free = |end: Node| {
                !is_door[end as usize] || self.sizes[self.of_node[end as usize] as usize] == 1
            };
            let mut edges = self.bundle(a as Node, b as Node).iter().map(|edge| edge.ends);
            let ends = edges
                .find(|ends| ends.iter().copied().all(is_free))
                .unwrap_or([self.heads[a], self.heads[b]]);
            ends.into_iter().for_each(|end| is_door[end as usize] = true);
            settled.push(Score { ends, logit: TUNING.certainty, scale });
        }
        settled
    }

    /// The two clusters that an edge joins, the lower first.
    fn pair(&self, ends: [Node; 2]) -> Option<[Node; 2]> {
        let [a, b] = ends.map(|end| self.of_node[end as usize]);
        (a != b).then_some([a.min(b), a.max(b)])
    }

    fn bundle(&self, a: Node, b: Node) -> &[Score] {
        self.bundles.get(&[a.min(b), a.max(b)]).map_or(&[], Vec::as_slice)
    }
}

impl<G: Ground> Ground for Clusters<'_, G> {
    fn nodes(&self) -> usize {
        self.heads.len()
    }

    fn length(&self, a: Node, b: Node) -> f64 {
        let heads = [a, b].map(|cluster| self.heads[cluster as usize]);
        let [from, to] = self.bundle(a, b).first().map_or(heads, |edge| edge.ends);
        self.ground.length(from, to)
    }

    fn is_fixed(&self, _: Node, _: Node) -> bool {
        false
    }

    fn fixed_edges(&self) -> impl Iterator<Item = [Node; 2]> {
        std::iter::empty()
    }
}
