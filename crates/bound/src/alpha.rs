use magic_tsp_core::{Bottlenecks, Problem};

use crate::graph::Edge;
use crate::one_tree::{OneTree, Status, cost};

/// The α of each edge under `penalties`.
pub fn alpha_nearness(problem: &Problem, edges: &[Edge], penalties: &[f64]) -> Vec<f64> {
    let statuses = Status::of_all(problem, edges);
    let tree = OneTree::new(edges, &statuses, penalties).expect("the graph holds a cycle");
    alphas(&tree, edges, &statuses, penalties)
}

pub fn alphas(tree: &OneTree, edges: &[Edge], statuses: &[Status], penalties: &[f64]) -> Vec<f64> {
    let cost_of = |index: usize| cost(&edges[index], statuses[index], penalties);
    let (spanning, at_last) = tree.edges.split_at(tree.edges.len() - 2);
    let spanning = spanning.iter().map(|&index| (edges[index].a, edges[index].b, cost_of(index)));
    let bottlenecks = Bottlenecks::new(penalties.len(), spanning.collect());
    let alpha = |(index, edge): (usize, &Edge)| {
        let is_at_last = edge.b as usize == penalties.len() - 1;
        let displaced = if is_at_last {
            cost_of(at_last[1])
        } else {
            bottlenecks.between(edge.a as usize, edge.b as usize)
        };
        (cost_of(index) - displaced).max(0.0)
    };
    edges.iter().enumerate().map(alpha).collect()
}
