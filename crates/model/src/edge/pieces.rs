//! Cutting a large graph into pieces that are scored one without the other.
//!
//! A piece owns a range of nodes, which lie together, and borrows those a few edges away. Farther
//! nodes hardly change a score, so memory stays bounded and each core can take its own pieces.

use std::ops::Range;

use super::graph::Graph;

/// Nodes up to this many edges away are borrowed.
const HALO: usize = 8;

/// A part of a graph.
pub struct Piece {
    pub graph: Graph,
    /// Its first edges are those that it owns: these of the whole graph's.
    pub owned: Range<usize>,
}

/// Cuts pieces from a graph whose edges are in order of their ends.
pub struct Cutter<'a> {
    whole: &'a Graph,
    /// Each node's edges.
    stars: Vec<Vec<u32>>,
}

impl<'a> Cutter<'a> {
    pub fn new(whole: &'a Graph) -> Self {
        let mut stars = vec![Vec::new(); whole.nodes.len()];
        for (edge, ends) in (0..).zip(&whole.ends) {
            ends.iter().for_each(|&end| stars[end as usize].push(edge));
        }
        Self { whole, stars }
    }

    /// The piece that owns `nodes`, and the edges whose lower end is among them.
    pub fn cut(&self, nodes: Range<usize>) -> Piece {
        const ABSENT: u32 = u32::MAX;
        let whole = self.whole;
        let mut numbers = vec![ABSENT; whole.nodes.len()];
        let (mut members, mut rim) = (Vec::from_iter(nodes.clone()), 0);
        (0..).zip(&members).for_each(|(number, &node)| numbers[node] = number);
        for _ in 0..HALO {
            for member in std::mem::replace(&mut rim, members.len())..members.len() {
                for end in
                    self.stars[members[member]].iter().flat_map(|&edge| whole.ends[edge as usize])
                {
                    if numbers[end as usize] == ABSENT {
                        numbers[end as usize] = members.len() as u32;
                        members.push(end as usize);
                    }
                }
            }
        }

        let mut graph = Graph::default();
        for &node in &members {
            graph.nodes.push(whole.nodes[node]);
            for edge in self.stars[node].iter().map(|&edge| edge as usize) {
                let ends = whole.ends[edge].map(|end| numbers[end as usize]);
                if whole.ends[edge][0] as usize == node && ends[1] != ABSENT {
                    graph.ends.push(ends);
                    graph.edges.push(whole.edges[edge]);
                }
            }
        }
        let first_at = |node: usize| whole.ends.partition_point(|ends| (ends[0] as usize) < node);
        Piece { graph, owned: first_at(nodes.start)..first_at(nodes.end) }
    }
}
