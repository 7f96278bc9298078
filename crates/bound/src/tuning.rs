//! The tuned numbers of each algorithm. A *share* is a part of the solve's [`Budget`](crate::Budget).

/// How much a solve spends on a proof. Its work is counted in [steps](crate::meter::Meter).
pub struct Proving {
    /// Beyond this many nodes, one branch would not fit in the memory that is allowed.
    pub most_nodes: usize,
    pub steps_per_work: f64,
    /// The steps that any proof may take, however small the problem.
    pub least_steps: f64,
    /// A proof is tried only if it may take this many, times the cube of the nodes.
    pub steps_per_cube: f64,
    /// Its share before most of the search, and in all. It comes on top of the search's.
    pub early_share: f64,
    pub share: f64,
    /// The share of a time limit that one turn may take.
    pub turn_share: f64,
    /// Its share when it is asked to go on: a shorter cycle would help it, but is seldom found.
    pub persistent_share: f64,
}

pub const PROVING: Proving = Proving {
    most_nodes: 10_000,
    steps_per_work: 35.0,
    least_steps: 3e7,
    steps_per_cube: 8.0,
    early_share: 1.0,
    share: 1.3,
    turn_share: 0.25,
    persistent_share: 8.0,
};

/// The Hungarian method.
pub struct Assigning {
    /// It stops after looking at this many edges, which takes a few seconds.
    pub most_work: u64,
}

pub const ASSIGNMENT: Assigning = Assigning { most_work: 2_000_000_000 };
