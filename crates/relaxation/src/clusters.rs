use magic_tsp_core::{Problem, sort_by_value};

use crate::Node;
use crate::disjoint_sets::DisjointSets;
use crate::graph::Edge;
use crate::tuning::ASCENT;

/// The nodes grouped into ever larger clusters, shortest links first.
///
/// A cluster across a wide gap needs all its penalties moved together, by about that width, which
/// steps on single nodes would take thousands of rounds to do.
///
/// In a doubled problem a cluster may be easy to leave and hard to enter, so its entrances and its
/// exits are moved apart.
pub struct Clusters {
    /// The nodes come first, and every cluster before the one that holds it.
    parents: Vec<usize>,
    /// The step size of each: its edges' typical length for a node, else the gap around it.
    scales: Vec<f64>,
    totals: Vec<f64>,
    /// 2 if the nodes are entrances and exits in turn, else 1.
    sides: usize,
}

impl Clusters {
    pub fn new(problem: &Problem, edges: &[Edge]) -> Self {
        let nodes = problem.nodes();
        let mut links: Vec<Edge> =
            edges.iter().filter(|edge| Some(edge.b as usize) != problem.gap()).copied().collect();
        sort_by_value(&mut links, |link| link.length);
        let (mut parents, mut heights) = (vec![usize::MAX; nodes], vec![0.0; nodes]);
        let mut shortest = vec![(0.0, 0.0); nodes];
        let (mut sets, mut cluster_of): (_, Vec<usize>) =
            (DisjointSets::new(nodes), (0..nodes).collect());
        for Edge { a, b, length } in links {
            for (sum, taken) in shortest
                .get_disjoint_mut([a as usize, b as usize])
                .into_iter()
                .flatten()
                .filter(|end| end.1 < ASCENT.typical_edges)
            {
                (*sum, *taken) = (*sum + length.abs(), *taken + 1.0);
            }
            let children = [a, b].map(|end: Node| cluster_of[sets.find(end) as usize]);
            if sets.join(a, b) {
                children.iter().for_each(|&child| parents[child] = heights.len());
                cluster_of[sets.find(a) as usize] = heights.len();
                parents.push(usize::MAX);
                heights.push(length);
            }
        }
        let scale = |cluster: usize| match shortest.get(cluster) {
            Some((sum, taken)) => sum / f64::max(*taken, 1.0),
            None => heights.get(parents[cluster]).map_or(0.0, |outer| outer - heights[cluster]),
        };
        Self {
            scales: (0..parents.len()).map(scale).collect(),
            totals: vec![0.0; parents.len()],
            parents,
            sides: 1 + usize::from((0..nodes).all(|node| problem.is_fixed(node, node ^ 1))),
        }
    }

    /// Turns each node's excess of edges into its step: that of the node itself, and those of all
    /// the clusters that hold it.
    pub fn steps(&mut self, degrees: &[i32]) -> Vec<f64> {
        let (mut steps, sides) = (vec![0.0; degrees.len()], self.sides);
        for side in 0..sides {
            let is_on_side = |node: usize| node & (sides - 1) == side;
            let excesses = degrees
                .iter()
                .enumerate()
                .map(|(node, degree)| if is_on_side(node) { f64::from(degree - 2) } else { 0.0 });
            let found = self.spread(excesses);
            (side..steps.len()).step_by(sides).for_each(|node| steps[node] = found[node]);
        }
        steps
    }

    fn spread(&mut self, excesses: impl Iterator<Item = f64>) -> &[f64] {
        self.totals.clear();
        self.totals.extend(excesses);
        self.totals.resize(self.parents.len(), 0.0);
        for (cluster, &parent) in
            self.parents.iter().enumerate().filter(|(_, parent)| **parent != usize::MAX)
        {
            self.totals[parent] += self.totals[cluster];
        }
        for (cluster, &parent) in self.parents.iter().enumerate().rev() {
            let inherited = self.totals.get(parent).copied().unwrap_or_default();
            self.totals[cluster] = self.scales[cluster]
                * self.totals[cluster].clamp(-ASCENT.largest_excess, ASCENT.largest_excess)
                + inherited;
        }
        &self.totals
    }
}
