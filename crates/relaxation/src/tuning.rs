//! The tuned numbers of each algorithm. A *share* is a part of the solve's [`Budget`](crate::Budget).

/// Which edges the sparse graph has.
pub struct Graph {
    /// Up to this many cities, it has them all.
    pub largest_complete: usize,
    /// The nearest neighbours of a city with coordinates; the triangulation supplies the rest.
    pub neighbors: usize,
    /// Above `crowd` cities memory counts, and there are only this many.
    pub neighbors_in_crowd: usize,
    pub crowd: usize,
    /// A matrix has no triangulation, and so needs more.
    pub neighbors_in_matrix: usize,
    /// A cluster of a matrix has this many `bridges` to each of the nearest `bridged_parts` others.
    pub bridges: usize,
    pub bridged_parts: usize,
    /// A triangulation cannot be interrupted, so it waits for this much work a node to be allowed.
    pub work_to_triangulate: f64,
}

pub const GRAPH: Graph = Graph {
    largest_complete: 16,
    neighbors: 8,
    neighbors_in_crowd: 5,
    crowd: 200_000,
    neighbors_in_matrix: 20,
    bridges: 3,
    bridged_parts: 6,
    work_to_triangulate: 150.0,
};

/// The subgradient ascent. Steps are in units of the local edge length.
pub struct Ascent {
    /// From penalties of 0. Its 1-trees are counted, so it is the same whatever the budget, unless
    /// a time limit cuts it short.
    pub opening: Phase,
    /// The frequency of an edge is counted from this part of the opening on.
    pub settled: f64,
    /// For better candidates and a better bound, where the budget allows.
    pub refining: Phase,
    /// After edges have been added, when the penalties are nearly right.
    pub resumed: Phase,
    /// A node's unit is the mean of this many of its shortest edges, so that crowded and empty
    /// parts of an instance settle together.
    pub typical_edges: f64,
    /// An excess of edges counts up to this, lest a large cluster overshoot.
    pub largest_excess: f64,
    /// The work of one step, for each edge.
    pub work_per_edge: f64,
}

/// A run of steps.
pub struct Phase {
    /// Steps shrink geometrically from the first to the last.
    pub first_step: f64,
    pub last_step: f64,
    /// Damps the zigzag of plain subgradient steps.
    pub momentum: f64,
    /// More steps than this gain nothing.
    pub most_steps: f64,
    pub share: f64,
}

pub const ASCENT: Ascent = Ascent {
    opening: Phase {
        first_step: 0.4,
        last_step: 0.03,
        momentum: 0.7,
        most_steps: 36.0,
        share: 0.2,
    },
    settled: 0.4,
    refining: Phase {
        first_step: 0.3,
        last_step: 0.002,
        momentum: 0.7,
        most_steps: 400.0,
        share: 0.05,
    },
    resumed: Phase {
        first_step: 0.15,
        last_step: 0.002,
        momentum: 0.7,
        most_steps: 400.0,
        share: 0.02,
    },
    typical_edges: 5.0,
    largest_excess: 3.0,
    work_per_edge: 0.6,
};

/// The bound over all edges.
pub struct CompleteBound {
    /// Its work for each pair of nodes; or for each node, with a tree of balls.
    pub work_per_pair: f64,
    pub work_per_node: f64,
    /// The most cities in the smallest balls.
    pub leaf: usize,
    /// Balls cannot part cities that are closer than their distances are rounded. Where hundreds of
    /// thousands are, the bound is given up after measuring this many.
    pub most_distances: u64,
    /// It is left out if it would take more than this share, and abandoned at `deadline`.
    pub most_share: f64,
    pub deadline: f64,
    /// Up to this many nodes it takes a few milliseconds, which any budget can spare.
    pub always_up_to: usize,
    /// It is repeated, with the edges that the sparse graph lacked, within this share and count.
    pub repeats_share: f64,
    pub most_rounds: usize,
}

pub const COMPLETE_BOUND: CompleteBound = CompleteBound {
    work_per_pair: 0.15,
    work_per_node: 100.0,
    leaf: 12,
    most_distances: 5_000_000_000,
    most_share: 0.2,
    deadline: 0.6,
    always_up_to: 1000,
    repeats_share: 0.04,
    most_rounds: 3,
};

/// Which edges are shortlisted. α is in units of the local scale.
pub struct Shortlisting {
    /// A node keeps this many edges of least α, if that is under `farthest`.
    pub least: usize,
    pub farthest: f32,
    /// It keeps up to `most` if their α is under `near`.
    pub most: usize,
    pub near: f32,
    /// An open route may end anywhere, so its gap keeps more.
    pub most_at_gap: usize,
    /// An edge's scale is at least this part of its length.
    pub own_scale: f64,
}

pub const SHORTLIST: Shortlisting =
    Shortlisting { least: 4, farthest: 3.0, most: 10, near: 0.5, most_at_gap: 16, own_scale: 0.5 };

/// The untrained logit of an edge is a weighted sum. The weights gave the shortest tours, decoded
/// and after Lin-Kernighan, of those tried on uniform and TSPLIB instances.
pub struct Formula {
    /// The weights of its frequencies, less a half.
    pub frequency: f32,
    pub early_frequency: f32,
    /// Those of its reduced cost, outside the last 1-tree and within it.
    pub alpha: f32,
    pub beta: f32,
}

pub const FORMULA: Formula =
    Formula { frequency: 4.0, early_frequency: 3.0, alpha: 10.0, beta: 9.0 };
