use crate::Node;
use crate::lk::costs::Cost;

/// A tour, as its differences from its parent.
pub struct Child {
    pub rewirings: Vec<Rewiring>,
    pub gain: Cost,
}

/// One end of an edge of the parent's, taken to another node.
#[derive(Clone, Copy)]
pub struct Rewiring {
    pub node: Node,
    pub old: Node,
    pub new: Node,
}
