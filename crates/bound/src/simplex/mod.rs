//! Linear programmes whose rows and columns come and go, solved by the dual simplex method.
//!
//! Each row has a *slack* variable that equals its sum, so that the only constraints are equations
//! and bounds. Every column is bounded on both sides. A new column is then dual feasible at one
//! bound or the other, so each solve starts where the last one ended, and there is no first phase.
//!
//! Nothing here is trusted: the proof recomputes its bounds from the duals.

mod dual;
mod factor;
mod markowitz;
mod program;
mod ratio_test;
#[cfg(test)]
mod tests;
mod tuning;

use self::dual::DualSimplex;
pub use self::program::{Entry, Outcome, Place, Program, Solution, retain_marked};
use crate::meter::{Meter, Paused};

impl Program {
    /// Minimises the cost, unless it is sure to exceed `limit`.
    pub fn solve(&mut self, limit: f64, meter: &Meter) -> Result<Solution, Paused> {
        let mut simplex = DualSimplex::new(self, meter);
        let solution = simplex.solve(limit).map(|outcome| simplex.solution(outcome, limit));
        self.variables = simplex.into_variables();
        solution
    }

    /// For each of some basic `columns`, the objective after a few `iterations` with that column
    /// held at its lower bound, and at its upper. Neither is reported above `limit`.
    pub fn probe(
        &self,
        columns: &[usize],
        iterations: usize,
        limit: f64,
        meter: &Meter,
    ) -> Result<Vec<[f64; 2]>, Paused> {
        let mut simplex = DualSimplex::new(self, meter);
        let probe = |&column: &usize| {
            meter.check()?;
            let bounds = [self.variables[column].lower, self.variables[column].upper];
            Ok(bounds.map(|value| simplex.probe(column, value, iterations, limit)))
        };
        columns.iter().map(probe).collect()
    }
}
