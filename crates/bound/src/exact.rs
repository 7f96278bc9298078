//! What can be said of lengths that `f64` sums only nearly.

use magic_tsp_core::{City, Problem, cycle_edges};

/// With real distances, a cycle counts as shorter than another only by more than this share.
pub const TOLERANCE: f64 = 1e-10;

/// The length of a cycle if none of its edges counted below 0.
pub fn size(problem: &Problem, cycle: &[City]) -> f64 {
    cycle_edges(cycle).map(|(a, b)| problem.distance(a, b).abs()).sum()
}

/// The exact length of a cycle whose distances are whole.
pub fn whole_length(problem: &Problem, cycle: &[City]) -> i128 {
    cycle_edges(cycle).map(|(a, b)| problem.distance(a, b) as i128).sum()
}

/// The lower bound that follows if `cycle` is optimal. It holds in whatever order a length is summed.
pub fn bound_of_optimum(problem: &Problem, cycle: &[City]) -> f64 {
    problem.length(cycle)
        - rounding_error(problem.instance().is_integral(), size(problem, cycle), cycle.len())
}

/// By how much a length may be off, if it sums so many `edges` of this total `size`.
pub fn rounding_error(is_whole: bool, size: f64, edges: usize) -> f64 {
    match is_whole {
        true if size * f64::EPSILON < 2.0 => 0.0,
        true => 2.0 * f64::EPSILON * edges as f64 * size,
        false => TOLERANCE * size,
    }
}

/// Whether a lower `bound` shows `cycle` to be optimal.
pub fn proves(bound: f64, problem: &Problem, cycle: &[City]) -> bool {
    let length = problem.length(cycle);
    // Nearly always settled here, before all of a matrix is read to see whether it is whole.
    bound >= length - length.abs() * 2.0 * TOLERANCE
        && match problem.instance().is_integral() {
            true => bound as i128 >= whole_length(problem, cycle),
            false => bound >= bound_of_optimum(problem, cycle),
        }
}
