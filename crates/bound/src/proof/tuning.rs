//! The tuned numbers of branch and cut. Costs are in those of a typical edge.

pub struct Proof {
    /// A value this near to 0 or 1 is taken as that.
    pub integrality: f64,
    /// For each node, what the simplex method's perturbations may add to the objective.
    pub margin: f64,
    /// The memory of one branch, and of all open branches with the pool.
    pub most_branch_bytes: usize,
    pub most_bytes: usize,
}

pub const PROOF: Proof =
    Proof { integrality: 1e-6, margin: 3e-7, most_branch_bytes: 64 << 20, most_bytes: 256 << 20 };

/// Which edges are columns.
pub struct Columns {
    /// An edge enters if it saves this, and leaves if it costs `retiring_cost`.
    pub least_saving: f64,
    pub retiring_cost: f64,
    /// The best few at a node change the duals so that most others no longer save.
    pub entering_at_node: usize,
    /// The edges that are not ruled out get a list once they are this few.
    pub spares_per_node: usize,
    pub most_spares: usize,
    pub steps_per_pair: usize,
}

pub const COLUMNS: Columns = Columns {
    least_saving: 1e-12,
    retiring_cost: 0.5,
    entering_at_node: 4,
    spares_per_node: 100,
    most_spares: 1_000_000,
    steps_per_pair: 5,
};

/// Rounds of solving and cutting.
pub struct Rounds {
    /// Pricing costs as much as a few of them.
    pub per_pricing: usize,
    /// A cut that is slack in more solves than this goes back to the pool.
    pub idle_solves: usize,
    /// Less is rounding.
    pub least_violation: f64,
    /// A subtour cut that is broken by this much is always added, and comes before other kinds.
    pub grave_violation: f64,
    pub most_subtours: usize,
    /// With this many cuts from the pool, a round seeks no new ones.
    pub enough_from_pool: usize,
    /// The root's cuts serve every branch, so it is more patient.
    pub root_tail: Tail,
    pub tail: Tail,
}

/// Cutting ends once so many `rounds` have closed less than this `share` of the gap.
pub struct Tail {
    pub rounds: usize,
    pub share: f64,
}

pub const ROUNDS: Rounds = Rounds {
    per_pricing: 4,
    idle_solves: 1,
    least_violation: 5e-4,
    grave_violation: 0.5,
    most_subtours: 500,
    enough_from_pool: 20,
    root_tail: Tail { rounds: 5, share: 0.05 },
    tail: Tail { rounds: 2, share: 0.15 },
};

pub struct Branching {
    /// The first trial takes the columns whose fractionality, times this power of their cost, is highest.
    pub length_exponent: f64,
    pub trials: [Trial; 2],
    /// A side gains at least this share of the gap, so that the other side still counts.
    pub least_gain: f64,
}

/// So many `columns` are each tried both ways, for so many `iterations`.
pub struct Trial {
    pub columns: usize,
    pub iterations: usize,
}

pub const BRANCHING: Branching = Branching {
    length_exponent: 0.5,
    trials: [Trial { columns: 20, iterations: 10 }, Trial { columns: 4, iterations: 50 }],
    least_gain: 1e-3,
};
