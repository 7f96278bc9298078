//! The exact part of a proof.
//!
//! Give each node any price, and each cut any price of at least 0. An edge's *reduced cost* is its
//! cost less the prices of what it counts for. A cycle then costs at least the prices of what it
//! must count, plus its edges' reduced costs. So any prices at all give a true bound, and all that
//! the simplex method's errors can do is to make it a weak one.

use super::costs::{Costs, Units};
use super::lp::{Ends, Lp};
use crate::cuts::Membership;

/// What the prices at one node may add up to, so that no reduced cost overflows.
const MOST_AT_NODE: f64 = (1_u64 << 59) as f64;

pub struct Duals {
    /// The prices of what every cycle must count.
    pub total: i128,
    /// The most that an edge can save at each node: its own price, and those of its sets.
    savings: Vec<Units>,
    cut_prices: Vec<Units>,
    /// The priced cuts that each node is in, in order.
    memberships: Vec<Vec<(u32, Membership)>>,
    steps_per_edge: usize,
}

impl Duals {
    /// Rounds the simplex method's `duals`, one for each row of `lp`.
    pub fn new(lp: &Lp, duals: &[f64], costs: &Costs) -> Self {
        let (at_nodes, at_cuts) = duals.split_at(costs.nodes());
        let priced = Vec::from_iter(lp.cuts.iter().zip(at_cuts).filter(|(_, dual)| **dual > 0.0));
        let sizes = priced.iter().map(|(row, dual)| **dual * f64::from(row.cut.least()));
        let most = sizes.sum::<f64>() + at_nodes.iter().map(|dual| dual.abs()).fold(0.0, f64::max);
        // Casts saturate, and take what is not a number to 0.
        let units = |dual: f64| (dual * costs.typical.min(MOST_AT_NODE / most)) as Units;

        let mut savings = Vec::from_iter(at_nodes.iter().map(|&dual| units(dual)));
        let mut total: i128 = savings.iter().map(|&price| 2 * i128::from(price)).sum();
        let cut_prices = Vec::from_iter(priced.iter().map(|(_, dual)| units(**dual)));
        let mut memberships = vec![Vec::new(); costs.nodes()];
        for (number, ((row, _), &price)) in (0..).zip(priced.iter().zip(&cut_prices)) {
            total += i128::from(price) * i128::from(row.cut.least());
            for &(ref nodes, membership) in row.cut.runs() {
                // The rows that were subtracted from the cut's go back to their nodes.
                let returned = price * Units::from(membership.count(row.inward));
                total -= 2 * i128::from(returned) * nodes.len() as i128;
                for node in nodes.clone().map(|node| node as usize) {
                    savings[node] += price * Units::from(membership.count(u32::MAX)) - returned;
                    memberships[node].push((number, membership));
                }
            }
        }
        let steps_per_edge =
            20 + 5 * memberships.iter().map(Vec::len).sum::<usize>() / costs.nodes();
        Self { total, savings, cut_prices, memberships, steps_per_edge }
    }

    /// The work of finding one reduced cost.
    pub fn steps_per_edge(&self) -> usize {
        self.steps_per_edge
    }

    /// No more than the reduced cost, and much quicker to find.
    #[inline]
    pub fn underestimate(&self, [a, b]: Ends, costs: &Costs) -> Units {
        costs.between(a, b) - self.savings[a as usize] - self.savings[b as usize]
    }

    pub fn reduced_cost(&self, ends: Ends, costs: &Costs) -> Units {
        let mut reduced = self.underestimate(ends, costs);
        let [mut first, mut second] = ends.map(|end| &self.memberships[end as usize][..]);
        while let ([(cut, a), ..], [(other, b), ..]) = (first, second) {
            if cut == other {
                let overlap = match a == b {
                    true => 2 * a.count(u32::MAX),
                    false => a.count(u32::MAX) + b.count(u32::MAX) - a.coefficient(*b),
                };
                reduced += self.cut_prices[*cut as usize] * Units::from(overlap);
            }
            (first, second) =
                (&first[usize::from(cut <= other)..], &second[usize::from(other <= cut)..]);
        }
        reduced
    }
}
