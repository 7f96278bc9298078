//! Distances in fixed point, so that a bound can be summed without rounding.

use magic_tsp_core::{City, Metric, Problem, cycle_edges};

use crate::exact::{TOLERANCE, rounding_error, size, whole_length};
use magic_tsp_relaxation::Node;

/// A cost or a dual, in units. Sums over a whole problem are `i128`.
pub type Units = i64;

/// The first cycle's length, in units. It leaves ten bits for duals that are far larger.
const CYCLE: f64 = (1_u64 << 52) as f64;
/// Dearer edges count as this, which is still more than the cycle.
const DEAREST: f64 = 8.0 * CYCLE;
/// Units are too coarse for the tolerance once the best cycle is this many times shorter.
const COARSE: f64 = 8.0;

/// A problem's nodes, numbered along a cycle, and a cost for each edge that is never too high.
pub struct Costs<'a> {
    problem: &'a Problem<'a>,
    /// The problem's node with each number.
    pub order: Vec<City>,
    is_whole: bool,
    /// The size of the first cycle's edges, and of the edges below 0 that another might have.
    first_size: f64,
    /// The least that any path costs.
    pub least_path: i128,
    /// Units in a distance of 1: a power of two, so that whole distances stay exact.
    scale: f64,
    /// Units in a cost of 1 in the linear programme, where a typical edge should cost about that.
    pub typical: f64,
}

impl<'a> Costs<'a> {
    pub fn new(problem: &'a Problem<'a>, order: Vec<City>) -> Self {
        let least_path = least_path(problem);
        let first_size = size(problem, &order);
        let whole_size = (first_size - least_path).max(1e-200);
        let scale = (CYCLE / whole_size).log2().floor().exp2();
        Self {
            problem,
            is_whole: problem.instance().is_integral(),
            first_size,
            least_path: (least_path * scale * 1.001) as i128 - order.len() as i128,
            scale,
            typical: whole_size * scale / order.len() as f64,
            order,
        }
    }

    pub fn nodes(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub fn between(&self, a: Node, b: Node) -> Units {
        let scaled =
            self.problem.distance(self.order[a as usize], self.order[b as usize]) * self.scale;
        let units = scaled.min(DEAREST) as Units;
        units - Units::from(units as f64 > scaled)
    }

    pub fn is_fixed(&self, a: Node, b: Node) -> bool {
        self.problem.is_fixed(self.order[a as usize], self.order[b as usize])
    }

    /// The cost from which on no cycle counts as shorter than `cycle`, of the problem's nodes.
    pub fn cutoff(&self, cycle: &[City]) -> i128 {
        if self.is_whole {
            let (next_best, bits) =
                (whole_length(self.problem, cycle) - 1, self.scale.log2().round() as i32);
            // The scale is vast only if the length is 0.
            return 1 + if bits < 0 { next_best >> -bits } else { next_best << bits.min(60) };
        }
        let units = cycle_edges(cycle)
            .map(|(a, b)| (self.problem.distance(a, b) * self.scale).ceil() as i128);
        units.sum::<i128>() - (TOLERANCE / 2.0 * size(self.problem, cycle) * self.scale) as i128
    }

    pub fn are_coarse_for(&self, cycle: &[City]) -> bool {
        size(self.problem, cycle) * COARSE < self.first_size
    }

    /// A length that no cycle with a cost of at least `bound` is under, however it is summed.
    pub fn to_length(&self, bound: i128) -> f64 {
        let length = bound as f64 / self.scale;
        let sure =
            length - rounding_error(self.is_whole, length.abs().max(self.first_size), self.nodes());
        if self.is_whole { sure.ceil() } else { sure }
    }
}

/// Only a matrix can have distances below 0.
fn least_path(problem: &Problem) -> f64 {
    let nodes =
        if problem.instance().metric() == Metric::Explicit { 0..problem.nodes() } else { 0..0 };
    nodes.clone().map(|a| nodes.clone().map(|b| problem.distance(a, b)).fold(0.0, f64::min)).sum()
}
