//! The edges that a fractional solution uses.

use std::ops::Range;

use magic_tsp_relaxation::DisjointSets;
use magic_tsp_relaxation::Node;

/// Values closer than this are the same, but for rounding.
pub const SAME: f64 = 1e-6;

/// An edge, and how much of it the solution takes.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub ends: [Node; 2],
    pub value: f64,
}

/// An edge as one of its ends sees it.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    pub from: Node,
    pub to: Node,
    pub edge: u32,
    pub value: f64,
}

/// The support graph, in which a node may stand for several of the problem's.
#[derive(Clone)]
pub struct Support {
    pub edges: Vec<Flow>,
    /// The node here that stands for each of the problem's.
    pub node_of: Vec<Node>,
    starts: Vec<usize>,
    arcs: Vec<Arc>,
}

impl Support {
    /// `edges` are all different.
    pub fn new(nodes: usize, edges: Vec<Flow>) -> Self {
        let mut starts = vec![0; nodes + 1];
        edges.iter().flat_map(|edge| edge.ends).for_each(|end| starts[end as usize] += 1);
        (1..=nodes).for_each(|node| starts[node] += starts[node - 1]);
        let mut arcs = vec![Arc::default(); 2 * edges.len()];
        for (edge, &Flow { ends: [a, b], value }) in (0..).zip(&edges) {
            for (from, to) in [(a, b), (b, a)] {
                starts[from as usize] -= 1;
                arcs[starts[from as usize]] = Arc { from, to, edge, value };
            }
        }
        Self { edges, node_of: (0..nodes as Node).collect(), starts, arcs }
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arcs(&self, node: Node) -> &[Arc] {
        self.arcs_of(&(node..node + 1))
    }

    pub fn arcs_of(&self, nodes: &Range<Node>) -> &[Arc] {
        &self.arcs[self.starts[nodes.start as usize]..self.starts[nodes.end as usize]]
    }

    /// The total value of a node's edges.
    pub fn degree(&self, node: Node) -> f64 {
        self.arcs(node).iter().map(|arc| arc.value).sum()
    }

    /// The graph with each of `sets` as one node, and the number that each node here gets there.
    pub fn shrink(&self, sets: DisjointSets) -> (Self, Vec<Node>) {
        let (numbers, count) = sets.numbered();
        let renumbered = self.edges.iter().filter_map(|edge| {
            let [a, b] = edge.ends.map(|end| numbers[end as usize]);
            (a != b).then_some(Flow { ends: [a.min(b), a.max(b)], ..*edge })
        });
        let mut edges = Vec::from_iter(renumbered);
        edges.sort_unstable_by_key(|edge| u64::from(edge.ends[0]) << 32 | u64::from(edge.ends[1]));
        edges.dedup_by(|later, kept| {
            let is_parallel = later.ends == kept.ends;
            kept.value += if is_parallel { later.value } else { 0.0 };
            is_parallel
        });
        let node_of = self.node_of.iter().map(|&node| numbers[node as usize]).collect();
        (Self { node_of, ..Self::new(count, edges) }, numbers)
    }

    /// Shrinks each whole edge whose ends send a whole unit to one other node, as those within a
    /// path do. Some violated cut always survives that (Padberg and Rinaldi; Cook, Espinoza and
    /// Goycoolea).
    pub fn shrink_safely(&self) -> Self {
        let mut graph = self.clone();
        while graph.nodes() > 4 {
            let (mut sets, mut is_taken) =
                (DisjointSets::new(graph.nodes()), vec![false; graph.nodes()]);
            for &Flow { ends: [a, b], .. } in
                graph.edges.iter().filter(|edge| edge.value > 1.0 - SAME)
            {
                let both = || graph.arcs(a).iter().chain(graph.arcs(b));
                let sent =
                    |to: Node| both().filter(|arc| arc.to == to).map(|arc| arc.value).sum::<f64>();
                let is_witness =
                    |arc: &Arc| arc.to != a && arc.to != b && sent(arc.to) > 1.0 - SAME;
                if !is_taken[a as usize]
                    && !is_taken[b as usize]
                    && let Some(witness) = both().find(|arc| is_witness(arc))
                {
                    sets.join(a, b);
                    [a, b, witness.to].iter().for_each(|&node| is_taken[node as usize] = true);
                }
            }
            if !is_taken.contains(&true) {
                break;
            }
            graph = graph.shrink(sets).0;
        }
        graph
    }
}

/// A set that grows by the node that is most strongly attached to it: a *max-back* order.
pub struct Growth<'a> {
    graph: &'a Support,
    pub members: Vec<Node>,
    /// The value of the edges that leave it.
    pub boundary: f64,
    pub is_member: Vec<bool>,
    /// Its neighbours, and the value of each node's edges to it.
    frontier: Vec<Node>,
    pub attachments: Vec<f64>,
}

impl<'a> Growth<'a> {
    pub fn new(graph: &'a Support) -> Self {
        let (members, frontier) = Default::default();
        let (is_member, attachments) = (vec![false; graph.nodes()], vec![0.0; graph.nodes()]);
        Self { graph, members, boundary: 0.0, is_member, frontier, attachments }
    }

    pub fn clear(&mut self) {
        for node in self.members.drain(..).chain(self.frontier.drain(..)) {
            (self.is_member[node as usize], self.attachments[node as usize]) = (false, 0.0);
        }
        self.boundary = 0.0;
    }

    pub fn add(&mut self, node: Node) {
        self.members.push(node);
        self.is_member[node as usize] = true;
        self.frontier.retain(|&other| other != node);
        for arc in self.graph.arcs(node) {
            if self.is_member[arc.to as usize] {
                self.boundary -= arc.value;
            } else {
                self.boundary += arc.value;
                self.frontier.extend((self.attachments[arc.to as usize] == 0.0).then_some(arc.to));
                self.attachments[arc.to as usize] += arc.value;
            }
        }
    }

    /// The neighbour to add next; among equals, the one that has waited longest.
    pub fn most_attached(&self) -> Option<Node> {
        let attachment = |node: Node| self.attachments[node as usize];
        let stronger =
            |best, node| if attachment(node) > attachment(best) + SAME { node } else { best };
        self.frontier.iter().copied().reduce(stronger)
    }
}
