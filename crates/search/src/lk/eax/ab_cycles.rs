use magic_tsp_core::Random;
use rand::RngExt;

use super::individual::Individual;
use crate::Node;
use crate::lk::costs::Cost;

const NONE: Node = Node::MAX;

/// Splits the edges in which two tours differ into AB-cycles: an edge of the parent (A), one
/// of the donor (B), and so on until the walk closes.
pub struct AbCycles {
    /// The cycles that gain, end to end, and where each ends with what gain.
    nodes: Vec<Node>,
    ends: Vec<(usize, Cost)>,
    /// At each node, the parent's and the donor's edges that are in no cycle yet.
    unused: Vec<[[Node; 2]; 2]>,
    /// Where each node stands in the walk, at an even and at an odd step.
    steps: Vec<[u32; 2]>,
    walk: Vec<Node>,
    pub work: u64,
}

impl AbCycles {
    pub fn new(nodes: usize) -> Self {
        let (unused, steps) = (vec![[[NONE; 2]; 2]; nodes], vec![[0; 2]; nodes]);
        Self { nodes: Vec::new(), ends: Vec::new(), unused, steps, walk: Vec::new(), work: 0 }
    }

    /// Draws cycles until `count` of them would shorten `parent`, subtours aside.
    pub fn find(
        &mut self,
        parent: &Individual,
        donor: &Individual,
        count: usize,
        random: &mut Random,
    ) {
        self.nodes.clear();
        self.ends.clear();
        for ((unused, ours), theirs) in self.unused.iter_mut().zip(&parent.links).zip(&donor.links)
        {
            let only = |one: [Node; 2], other: [Node; 2]| {
                one.map(|to| if (to == other[0]) | (to == other[1]) { NONE } else { to })
            };
            *unused = [only(ours.to, theirs.to), only(theirs.to, ours.to)];
        }
        self.work += self.unused.len() as u64 / 8;
        let offset = random.random_range(0..self.unused.len());
        for start in (offset..self.unused.len()).chain(0..offset) {
            if self.ends.len() >= count {
                break;
            }
            if self.unused[start][0] != [NONE; 2] {
                self.wander(start as Node, [parent, donor], random);
            }
        }
    }

    /// Each cycle, beginning with an edge of the parent, and its gain.
    pub fn iter(&self) -> impl Iterator<Item = (&[Node], Cost)> {
        let starts = std::iter::once(0).chain(self.ends.iter().map(|end| end.0));
        starts.zip(&self.ends).map(|(start, &(end, gain))| (&self.nodes[start..end], gain))
    }

    /// Walks at random, cutting off a cycle whenever the walk meets itself in step.
    fn wander(&mut self, start: Node, tours: [&Individual; 2], random: &mut Random) {
        self.walk.clear();
        let mut next = Some(start);
        while let Some(node) = next {
            let step = self.walk.len();
            let earlier = self.steps[node as usize][step % 2] as usize;
            if self.walk.get(earlier) == Some(&node) && earlier % 2 == step % 2 {
                self.close(earlier, tours);
            }
            self.steps[node as usize][step % 2] = self.walk.len() as u32;
            self.walk.push(node);
            next = self.take_edge(node, step % 2, random);
            self.work += 1;
        }
    }

    fn take_edge(&mut self, node: Node, tour: usize, random: &mut Random) -> Option<Node> {
        let edges = &mut self.unused[node as usize][tour];
        let side = usize::from(edges[0] == NONE || (edges[1] != NONE && random.random()));
        let next = Some(std::mem::replace(&mut edges[side], NONE)).filter(|&next| next != NONE)?;
        let back = &mut self.unused[next as usize][tour];
        back[usize::from(back[1] == node)] = NONE;
        Some(next)
    }

    fn close(&mut self, first_step: usize, tours: [&Individual; 2]) {
        let cycle = &mut self.walk[first_step..];
        cycle.rotate_left(first_step % 2);
        let term = |step: usize| {
            let saving = tours[step % 2].links[cycle[step] as usize]
                .saving_to(cycle[(step + 1) % cycle.len()]);
            if step.is_multiple_of(2) { saving } else { -saving }
        };
        let gain: Cost = (0..cycle.len()).map(term).sum();
        if gain > 0 {
            self.nodes.extend_from_slice(cycle);
            self.ends.push((self.nodes.len(), gain));
        }
        self.walk.truncate(first_step);
    }
}
