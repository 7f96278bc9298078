use magic_tsp_core::{Bottlenecks, Problem};

use crate::Node;
use crate::disjoint_sets::DisjointSets;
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

/// For each edge of `tree`, how much dearer the cheapest 1-tree gets without it, if it may use only
/// the `others` in its place; infinite if none of them will do.
pub fn betas(
    tree: &OneTree,
    edges: &[Edge],
    others: &[usize],
    statuses: &[Status],
    penalties: &[f64],
) -> Vec<f64> {
    let cost_of = |index: usize| cost(&edges[index], statuses[index], penalties);
    let last = penalties.len() - 1;
    let hanging = Hanging::new(&tree.edges[..last - 1], edges);
    let mut is_in_tree = vec![false; edges.len()];
    tree.edges.iter().for_each(|&index| is_in_tree[index] = true);
    let mut spares: Vec<(f64, usize)> = others
        .iter()
        .filter(|&&index| !is_in_tree[index])
        .map(|&index| (cost_of(index), index))
        .collect();
    spares.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

    // From the cheapest up, a spare replaces each edge on its path that has no replacement yet.
    let mut replacements = vec![f64::INFINITY; last + 1];
    let mut replaced = DisjointSets::new(last);
    for (cost, index) in spares {
        let Edge { a, b, .. } = edges[index];
        if b as usize == last {
            let at_last = cost.min(replacements[last]);
            replacements[last - 1..].fill(at_last);
            continue;
        }
        let [mut a, mut b] = [a, b].map(|end| hanging.ranks[end as usize]);
        while let [first, second] = [a, b].map(|end| replaced.find(end))
            && first != second
        {
            let (above, place) = hanging.parents[first.max(second) as usize];
            replacements[place as usize] = cost;
            replaced.join(first.max(second), above);
            (a, b) = (first.min(second), above);
        }
    }
    tree.edges.iter().zip(replacements).map(|(&index, cost)| cost - cost_of(index)).collect()
}

/// A spanning tree hung from a root, with its nodes ranked so that each comes after its parent.
struct Hanging {
    ranks: Vec<Node>,
    /// By rank: the parent's rank, and the place of the edge to it among the tree's.
    parents: Vec<(Node, u32)>,
}

impl Hanging {
    /// Plucks leaves. The XOR of a node's remaining edges names the last one.
    fn new(tree: &[usize], edges: &[Edge]) -> Self {
        let nodes = tree.len() + 1;
        let mut remaining: Vec<(u32, Node, u32)> = vec![(0, 0, 0); nodes];
        for (place, Edge { a, b, .. }) in (0..).zip(tree.iter().map(|&index| edges[index])) {
            for (node, other) in [(a, b), (b, a)] {
                let (degree, others, places) = remaining[node as usize];
                remaining[node as usize] = (degree + 1, others ^ other, places ^ place);
            }
        }
        let (mut ranks, mut parents) = (vec![0; nodes], vec![(0, 0); nodes]);
        let mut rank = nodes;
        for mut node in 0..nodes {
            while let (1, parent, place) = remaining[node] {
                rank -= 1;
                (ranks[node], parents[rank], remaining[node].0) =
                    (rank as Node, (parent, place), 0);
                let (degree, others, places) = remaining[parent as usize];
                remaining[parent as usize] = (degree - 1, others ^ node as Node, places ^ place);
                node = parent as usize;
            }
        }
        parents.iter_mut().for_each(|(parent, _)| *parent = ranks[*parent as usize]);
        Self { ranks, parents }
    }
}
