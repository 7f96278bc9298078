use crate::sort_by_value;

/// For any two nodes of a graph, the dearest edge that a path between them cannot avoid. It is also
/// the dearest edge between them in the minimum spanning tree.
///
/// Edges are merged from the cheapest up, the smaller set always under the larger. Costs rise on
/// the way up, and the way is short.
pub struct Bottlenecks {
    /// Each node's parent, and the cost at which it went under that parent.
    parents: Vec<(usize, f64)>,
}

impl Bottlenecks {
    /// Takes the graph's edges as two nodes and a cost.
    pub fn new(nodes: usize, mut edges: Vec<(u32, u32, f64)>) -> Self {
        sort_by_value(&mut edges, |edge| edge.2);
        let mut parents: Vec<(usize, f64)> = (0..nodes).map(|node| (node, f64::INFINITY)).collect();
        let mut sizes = vec![1_u32; nodes];
        for (a, b, cost) in edges {
            let mut roots = [a as usize, b as usize];
            for root in &mut roots {
                while parents[*root].0 != *root {
                    *root = parents[*root].0;
                }
            }
            if sizes[roots[0]] > sizes[roots[1]] {
                roots.reverse();
            }
            if roots[0] != roots[1] {
                parents[roots[0]] = (roots[1], cost);
                sizes[roots[1]] += sizes[roots[0]];
            }
        }
        Self { parents }
    }

    /// The bottleneck's cost; infinite if there is no path.
    pub fn between(&self, mut a: usize, mut b: usize) -> f64 {
        let mut dearest = f64::MIN;
        while a != b && dearest < f64::INFINITY {
            if self.parents[a].1 > self.parents[b].1 {
                std::mem::swap(&mut a, &mut b);
            }
            (a, dearest) = self.parents[a];
        }
        dearest
    }
}
