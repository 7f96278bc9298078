//! The tuned numbers of each search for cuts. Work is counted in [steps](crate::meter::Meter).

pub struct Subtours {
    /// A cut that is broken by less would hardly move the bound.
    pub least_violation: f64,
    pub steps_per_edge: usize,
}

pub const SUBTOURS: Subtours = Subtours { least_violation: 1e-3, steps_per_edge: 60 };

pub struct TightSets {
    /// A set grows to this many nodes, unless its boundary passes `widest_growth`, from which it
    /// seldom narrows again.
    pub largest: usize,
    pub widest_growth: f64,
    /// One with a boundary of 3 is in no violated cut.
    pub widest: f64,
    pub steps_per_set: usize,
}

pub const TIGHT_SETS: TightSets =
    TightSets { largest: 40, widest_growth: 4.5, widest: 2.99, steps_per_set: 120 };

pub struct Dominoes {
    /// A heavier one leaves too little of a cut's violation for the other teeth.
    pub heaviest: f64,
    /// What a tooth, and each node in it, costs besides its weight.
    pub tooth_cost: f64,
    pub node_cost: f64,
    /// How many are kept, as each is a column to eliminate.
    pub per_node: usize,
    pub steps_per_pair: usize,
}

pub const DOMINOES: Dominoes =
    Dominoes { heaviest: 0.6, tooth_cost: 0.01, node_cost: 0.001, per_node: 10, steps_per_pair: 8 };

pub struct Circuits {
    /// Between these, trials end once there are `enough_per_row` circuits.
    pub least_trials: usize,
    pub most_trials: usize,
    pub enough_per_row: f64,
    /// How much the costs are shaken, for another basis.
    pub noise: f64,
}

pub const CIRCUITS: Circuits =
    Circuits { least_trials: 4, most_trials: 30, enough_per_row: 2.0, noise: 1.0 };

pub struct Parity {
    /// These rows are dense, and so must gain more than a subtour's.
    pub least_violation: f64,
    /// Cuts are ranked by their violation over this power of their size.
    pub size_exponent: f64,
    /// A cut is skipped if its teeth are in more chosen ones than this, on average.
    pub most_reuse: f64,
    pub most_per_round: usize,
}

pub const PARITY: Parity =
    Parity { least_violation: 0.02, size_exponent: 0.3, most_reuse: 1.0, most_per_round: 100 };

pub struct Pooling {
    /// Every round weighs all the cuts in the pool, so it has room for only so many.
    pub per_node: usize,
    pub most: usize,
    pub most_per_round: usize,
    pub steps_per_chord: usize,
}

pub const POOL: Pooling =
    Pooling { per_node: 4, most: 4000, most_per_round: 60, steps_per_chord: 4 };
