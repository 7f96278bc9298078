use crate::Node;

/// Which nodes have been joined so far.
#[derive(Default)]
pub struct DisjointSets {
    parents: Vec<Node>,
}

impl DisjointSets {
    /// Each node in a set of its own.
    pub fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes as Node).collect() }
    }

    /// The node that stands for the set of `node`.
    pub fn find(&mut self, mut node: Node) -> Node {
        while self.parents[node as usize] != node {
            let grandparent = self.parents[self.parents[node as usize] as usize];
            self.parents[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    /// Joins two sets, and says whether they were apart.
    pub fn join(&mut self, a: Node, b: Node) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// The number of each node's set, in order of their lowest members, and how many there are.
    pub fn numbered(mut self) -> (Vec<Node>, usize) {
        let mut sets = 0;
        // A parent is never higher than its child, and so has its number already.
        for node in 0..self.parents.len() {
            let parent = self.parents[node] as usize;
            self.parents[node] = if parent == node { sets } else { self.parents[parent] };
            sets += Node::from(parent == node);
        }
        (self.parents, sets as usize)
    }
}
