/// The tuned numbers of the simplex method. A typical cost is about 1.
pub struct Simplex {
    /// A smaller entry is never a pivot.
    pub least_pivot: f64,
    /// A factorisation takes the best pivot in this many of the sparsest columns.
    pub markowitz_columns: usize,
    /// It must be this share of its column's largest entry, or errors would grow.
    pub pivot_threshold: f64,
    /// After this many updates, factorising afresh is cheaper than applying them.
    pub most_updates: usize,
    /// So it is if a pivot, found by row and by column, differs by this share.
    pub most_disagreement: f64,
    /// How far a value may be out of bounds, and a reduced cost on the wrong side of 0.
    pub primal_tolerance: f64,
    pub dual_tolerance: f64,
    /// Beyond this, a wrong reduced cost moves its variable to the other bound.
    pub flip_tolerance: f64,
    /// A steepest-edge weight that rounding has brought lower is taken as this.
    pub least_weight: f64,
    /// Each cost is raised by up to this share of itself plus `least_perturbed`, to break ties.
    pub perturbation: f64,
    pub least_perturbed: f64,
    /// A solve that takes more is going round in circles.
    pub iterations_per_variable: usize,
    /// The work of an iteration, and of a factorisation.
    pub steps_per_variable: usize,
    pub steps_per_factor_entry: usize,
}

pub const SIMPLEX: Simplex = Simplex {
    least_pivot: 1e-7,
    markowitz_columns: 3,
    pivot_threshold: 0.1,
    most_updates: 64,
    most_disagreement: 1e-7,
    primal_tolerance: 1e-7,
    dual_tolerance: 1e-10,
    flip_tolerance: 1e-9,
    least_weight: 1e-4,
    perturbation: 1e-7,
    least_perturbed: 0.05,
    iterations_per_variable: 50,
    steps_per_variable: 8,
    steps_per_factor_entry: 30,
};
