//! The tours that Lin-Kernighan finds, and what an edge network can learn from one.

use magic_tsp_core::{City, cycle_edges};
use magic_tsp_relaxation::Relaxation;
use magic_tsp_search::Unwatched;
use magic_tsp_search::construct::{self, Care};
use magic_tsp_search::lk::{Limit, Search, Setup};

use crate::instances::Exercise;

/// A mistake costs more where edges are long, so an edge's loss is weighted by its scale against
/// the instance's mean, within these bounds.
const EMPHASIS: (f64, f64) = (0.5, 6.0);

/// The teacher's tour for an [`Exercise`].
pub struct TeachersTour {
    /// Each node's successor.
    next: Vec<City>,
}

impl TeachersTour {
    pub fn new(exercise: &Exercise, effort: f64) -> Self {
        let problem = exercise.problem();
        let budget = &Limit::Effort(effort).budget(problem.nodes(), &Unwatched);
        let own =
            exercise.relaxation.is_none().then(|| Relaxation::new(&problem, budget)).flatten();
        let search = exercise.relaxation.as_ref().or(own.as_ref()).and_then(|relaxation| {
            let logits = &relaxation.shortlist.logits();
            let first = construct::decode(&problem, relaxation, logits, Care::Quick, &Unwatched);
            let setup = Setup { logits, suggested: &[], seed: 0, threads: 1 };
            Search::new(&problem, relaxation, &first, &setup, budget)
        });
        let cycle = search.expect("there are 4 cities, and nothing cancels it").run(
            1.0,
            budget,
            &|_, _| {},
        );
        let mut next = vec![0; cycle.len()];
        cycle_edges(&cycle).for_each(|(a, b)| next[a] = b);
        Self { next }
    }

    /// The cross-entropy between this tour and the `logits` of the `edges`, and its slope at each.
    pub fn judge(
        &self,
        exercise: &Exercise,
        edges: &[[City; 2]],
        logits: &[f32],
    ) -> Vec<(f32, f32)> {
        let mut emphases = vec![1.0; edges.len()];
        if let Some(shortlist) = exercise.relaxation.as_ref().map(|it| &it.shortlist) {
            let usual = exercise.unit();
            for (emphasis, edge) in emphases.iter_mut().zip(&shortlist.edges) {
                *emphasis = (shortlist.scale(edge.ends, edge.length) / usual)
                    .clamp(EMPHASIS.0, EMPHASIS.1) as f32;
            }
        }
        let judge = |((&[a, b], &logit), emphasis): ((&[City; 2], &f32), f32)| {
            let (loss, slope) = cross_entropy(logit, self.next[a] == b || self.next[b] == a);
            (loss * emphasis, slope * emphasis)
        };
        edges.iter().zip(logits).zip(emphases).map(judge).collect()
    }
}

/// The loss of one logit, and its slope.
fn cross_entropy(logit: f32, label: bool) -> (f32, f32) {
    // Beyond this the slope is too small to matter, and would breed slow subnormals.
    const CERTAIN: f32 = 20.0;
    let sign = if label { -1.0 } else { 1.0 };
    let error = sign * logit;
    if error < -CERTAIN {
        return (0.0, 0.0);
    }
    (error.max(0.0) + (-error.abs()).exp().ln_1p(), sign / (1.0 + (-error).exp()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cross_entropy_is_minus_the_log_probability_of_the_label() {
        let odds_of_three = 3.0_f32.ln();
        for (label, loss, slope) in [(true, -0.75_f32.ln(), -0.25), (false, -0.25_f32.ln(), 0.75)] {
            let found = cross_entropy(odds_of_three, label);
            assert!(
                (found.0 - loss).abs() < 1e-6 && (found.1 - slope).abs() < 1e-6,
                "{label}: {found:?}"
            );
        }
    }
}
