use magic_tsp_core::{City, Problem, ScoredEdge};

use super::tuning::MOVES;
use crate::Node;
use magic_tsp_bound::graph::Edge;

/// The edges that moves may add at each node, likeliest first.
pub struct Candidates {
    starts: Vec<u32>,
    targets: Vec<Node>,
}

impl Candidates {
    /// Ranks each node's `edges` by their `alphas`, ties by length. The edges with `scores`,
    /// which come best first, go ahead of them.
    pub fn new(problem: &Problem, edges: &[Edge], alphas: &[f64], scores: &[ScoredEdge]) -> Self {
        let mut ranked: Vec<(f32, f32, Node, Node)> = (edges.iter().zip(alphas))
            .filter(|(_, alpha)| **alpha < f64::INFINITY)
            .map(|(edge, &alpha)| (alpha as f32, edge.length as f32, edge.a, edge.b))
            .collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let in_tree = ranked.partition_point(|edge| edge.0 == 0.0);
        let classic = |edges: &[(f32, f32, Node, Node)]| {
            edges.iter().map(|edge| (edge.2, edge.3)).collect::<Vec<_>>()
        };
        let likely = scores.iter().take_while(|edge| edge.probability > MOVES.least_probability);
        let learned = likely.map(|edge| (edge.a, edge.b));
        // The spanning tree always comes first: it alone is sure to bridge far-apart clusters.
        let pairs = classic(&ranked[..in_tree])
            .into_iter()
            .chain(learned)
            .chain(classic(&ranked[in_tree..]));

        let mut lists: Vec<Vec<Node>> = vec![Vec::with_capacity(MOVES.candidates); problem.nodes()];
        for (a, b) in pairs.filter(|(a, b)| a != b) {
            let is_favoured_end = Some(b as City) == problem.gap()
                && lists[b as usize].len() < MOVES.candidates_at_gap;
            for (from, to) in [(a, b), (b, a)] {
                let list = &mut lists[from as usize];
                if (is_favoured_end || list.len() < MOVES.candidates) && !list.contains(&to) {
                    list.push(to);
                }
            }
        }
        let ends = lists.iter().scan(0, |end, list| {
            *end += list.len() as u32;
            Some(*end)
        });
        Self { starts: std::iter::once(0).chain(ends).collect(), targets: lists.concat() }
    }

    pub fn of(&self, node: Node) -> &[Node] {
        &self.targets[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}
