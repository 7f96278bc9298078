//! Which edge to require in one half of a branch and forbid in the other.

use magic_tsp_core::sort_by_value;

use super::lp::Lp;
use super::tuning::{BRANCHING, PROOF};
use crate::meter::{Meter, Paused};
use crate::simplex::{Outcome, Place};

pub struct Choice {
    pub column: usize,
    /// What the objective is expected to reach with the column at 0, and at 1.
    pub estimates: [f64; 2],
}

/// Strong branching: the fractional column that raises the objective most both ways, in a trial of
/// a few iterations and then, among the best, of more.
pub fn strongest_column(lp: &mut Lp, limit: f64, meter: &Meter) -> Result<Option<Choice>, Paused> {
    let solution = lp.program.solve(limit, meter)?;
    let fractionality = |column: usize| solution.values[column].min(1.0 - solution.values[column]);
    let is_open = |&column: &usize| {
        fractionality(column) > PROOF.integrality && lp.program.column(column).range() > 0.0
    };
    let mut columns = Vec::from_iter((0..lp.edges.len()).filter(is_open));
    if solution.outcome != Outcome::Optimal {
        return Ok(None);
    }
    // Long edges have more at stake.
    let promise = |column: usize| {
        fractionality(column)
            * lp.program.column(column).cost.abs().max(1e-9).powf(BRANCHING.length_exponent)
    };
    sort_by_value(&mut columns, |&column| -promise(column));

    let least_gain = BRANCHING.least_gain * (limit - solution.objective);
    let score = |choice: &Choice| {
        choice.estimates.iter().map(|it| (it - solution.objective).max(least_gain)).product::<f64>()
    };
    let mut choices = Vec::new();
    for trial in &BRANCHING.trials {
        columns.truncate(trial.columns);
        let probed = lp.program.probe(&columns, trial.iterations, limit, meter)?;
        choices = columns
            .iter()
            .zip(probed)
            .map(|(&column, estimates)| Choice { column, estimates })
            .collect();
        sort_by_value(&mut choices, |choice| -score(choice));
        columns = choices.iter().map(|choice| choice.column).collect();
    }
    Ok(choices.into_iter().next())
}

/// For when the solution is a cycle that rounding keeps the bound from meeting. Its edges come
/// first, since a branch that requires them all needs no bound.
pub fn any_free_column(lp: &Lp) -> Option<Choice> {
    let free = (0..lp.edges.len()).filter(|&column| lp.program.column(column).range() > 0.0);
    let column = free.min_by_key(|&column| match lp.program.column(column).place {
        Place::Upper => 0,
        Place::Basic => 1,
        Place::Lower => 2,
    })?;
    Some(Choice { column, estimates: [f64::NEG_INFINITY; 2] })
}
