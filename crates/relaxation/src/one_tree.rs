use magic_tsp_core::{City, Problem};

use crate::Node;
use crate::disjoint_sets::DisjointSets;
use crate::graph::Edge;

/// What is known about an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Free,
    Required,
    Forbidden,
}

impl Status {
    pub fn of_all(problem: &Problem, edges: &[Edge]) -> Vec<Self> {
        let is_full = |node: Node| problem.fixed_partners(node as City).len() == 2;
        let status = |edge: &Edge| match problem.is_fixed(edge.a as City, edge.b as City) {
            true => Self::Required,
            false if is_full(edge.a) || is_full(edge.b) => Self::Forbidden,
            false => Self::Free,
        };
        edges.iter().map(status).collect()
    }
}

/// The cheapest 1-tree of a sparse graph.
pub struct OneTree {
    /// Positions in the graph's edges; the two at the last node come last, the cheaper first.
    pub edges: Vec<usize>,
    pub degrees: Vec<i32>,
    /// The bound, for cycles within this graph.
    pub bound: f64,
}

/// An edge between two trees of the growing forest.
#[derive(Clone, Copy)]
struct Bridge {
    cost: f64,
    ends: [Node; 2],
    edge: u32,
}

/// An edge's length with its ends' penalties; a required edge is cheaper than any other.
pub fn cost(edge: &Edge, status: Status, penalties: &[f64]) -> f64 {
    match status {
        Status::Free => edge.length + penalties[edge.a as usize] + penalties[edge.b as usize],
        Status::Required => f64::MIN,
        Status::Forbidden => f64::INFINITY,
    }
}

impl OneTree {
    /// `None` if the edges that are not forbidden hold no 1-tree.
    pub fn new(edges: &[Edge], statuses: &[Status], penalties: &[f64]) -> Option<Self> {
        let last = penalties.len() - 1;
        let mut bridges = Vec::with_capacity(edges.len());
        let mut at_last = [(f64::INFINITY, None); 2];
        for (index, (edge, &status)) in edges.iter().zip(statuses).enumerate() {
            let cost = cost(edge, status, penalties);
            if edge.b as usize != last && status != Status::Forbidden {
                bridges.push(Bridge { cost, ends: [edge.a, edge.b], edge: index as u32 });
            } else if cost < at_last[0].0 {
                at_last = [(cost, Some(index)), at_last[0]];
            } else if cost < at_last[1].0 {
                at_last[1] = (cost, Some(index));
            }
        }
        let mut tree = spanning_tree(bridges, last)?;
        tree.extend([at_last[0].1?, at_last[1].1?]);

        let (mut degrees, mut bound) = (vec![0; last + 1], 0.0);
        for edge in tree.iter().map(|&index| edges[index]) {
            degrees[edge.a as usize] += 1;
            degrees[edge.b as usize] += 1;
            bound += edge.length;
        }
        bound += degrees
            .iter()
            .zip(penalties)
            .map(|(degree, penalty)| f64::from(degree - 2) * penalty)
            .sum::<f64>();
        Some(Self { edges: tree, degrees, bound })
    }

    pub fn is_cycle(&self) -> bool {
        self.degrees.iter().all(|&degree| degree == 2)
    }
}

/// Borůvka's algorithm: every tree takes its cheapest bridge, until one tree is left. It only ever
/// sweeps through arrays, which makes it faster here than a heap or a sort.
fn spanning_tree(mut bridges: Vec<Bridge>, mut trees: usize) -> Option<Vec<usize>> {
    let mut chosen = Vec::with_capacity(trees + 1);
    while trees > 1 {
        let mut cheapest = vec![(f64::INFINITY, usize::MAX); trees];
        for (index, bridge) in bridges.iter().enumerate() {
            for end in bridge.ends {
                let best = &mut cheapest[end as usize];
                *best = std::hint::select_unpredictable(
                    bridge.cost < best.0,
                    (bridge.cost, index),
                    *best,
                );
            }
        }
        let mut sets = DisjointSets::new(trees);
        for (_, index) in cheapest {
            let bridge = bridges.get(index)?;
            if sets.join(bridge.ends[0], bridge.ends[1]) {
                chosen.push(bridge.edge as usize);
            }
        }
        let numbers;
        (numbers, trees) = sets.numbered();
        let mut kept = 0;
        for index in 0..bridges.len() {
            let ends = bridges[index].ends.map(|end| numbers[end as usize]);
            bridges[kept] = Bridge { ends, ..bridges[index] };
            kept += usize::from(ends[0] != ends[1]);
        }
        bridges.truncate(kept);
    }
    Some(chosen)
}
