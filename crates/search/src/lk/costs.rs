use magic_tsp_core::{City, Problem, cycle_edges};

use crate::Node;

/// Lengths in fixed point, so that gains are exact and no move can be its own improvement.
pub type Cost = i64;

/// The saving from removing an edge that must stay. No gain survives it, and none overflows.
pub const LOCKED: Cost = -(1 << 61);
/// Small enough that a whole region of the dearest edges does not overflow.
const DEAREST: f64 = (1_u64 << 48) as f64;

/// A cycle this many times shorter than the first has lost ten bits.
const COARSE: f64 = 1024.0;

/// Distances with the Held-Karp penalties added. They rank cycles as before, but make it much
/// plainer early in a move whether it leads anywhere.
pub struct Costs<'a> {
    pub problem: &'a Problem<'a>,
    first_length: f64,
    scale: f64,
    penalties: Vec<Cost>,
}

impl<'a> Costs<'a> {
    /// Scales so that cycles no longer than `cycle` keep all the precision there is.
    pub fn new(problem: &'a Problem<'a>, penalties: &[f64], cycle: &[City]) -> Self {
        let size = cycle_edges(cycle)
            .map(|(a, b)| problem.distance(a, b).abs() + penalties[a].abs())
            .sum::<f64>();
        // A power of two, so that whole distances stay exact.
        let scale = (DEAREST / 4.0 / size.max(1e-200)).log2().floor().exp2();
        Self {
            problem,
            first_length: problem.length(cycle).abs(),
            scale,
            penalties: penalties.iter().map(|penalty| (penalty * scale) as Cost).collect(),
        }
    }

    /// Whether a cycle of this `length` is so much shorter than the first that it deserves a finer
    /// scale, as it is once its huge edges are gone.
    pub fn are_coarse_for(&self, length: f64) -> bool {
        length.abs() * COARSE < self.first_length
    }

    #[inline(always)]
    pub fn between(&self, a: Node, b: Node) -> Cost {
        let (a, b) = (a as City, b as City);
        (self.problem.distance(a, b) * self.scale).clamp(-DEAREST, DEAREST) as Cost
            + self.penalties[a]
            + self.penalties[b]
    }

    /// A difference between two cycles' costs, in the problem's units.
    pub fn to_length(&self, cost: Cost) -> f64 {
        cost as f64 / self.scale
    }
}
