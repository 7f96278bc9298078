//! The input of both edge networks.

pub const EDGE_FEATURES: usize = 16;

/// Nodes and undirected edges, with their features. Several instances can share one graph.
#[derive(Clone, Default)]
pub struct Graph<const NODE_FEATURES: usize> {
    pub nodes: Vec<[f32; NODE_FEATURES]>,
    pub ends: Vec<[u32; 2]>,
    pub edges: Vec<[f32; EDGE_FEATURES]>,
}

impl<const NODE_FEATURES: usize> Graph<NODE_FEATURES> {
    /// Sets `other` beside this graph, unconnected.
    #[cfg(feature = "autodiff")]
    pub fn append(&mut self, other: Self) {
        let offset = self.nodes.len() as u32;
        self.ends.extend(other.ends.iter().map(|ends| ends.map(|end| end + offset)));
        self.nodes.extend(other.nodes);
        self.edges.extend(other.edges);
    }
}
