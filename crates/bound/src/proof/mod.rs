//! Branch and cut, after Padberg and Rinaldi, and Applegate, Bixby, Chvátal and Cook.
//!
//! A linear programme lets each edge be taken in part. Cuts rule out such fractional solutions, and
//! when they cease to pay, the cycles are split into those with and without some edge. The search
//! has already found a cycle that is nearly always optimal, so most edges are soon ruled out.
//!
//! The programme is solved in floating point, but only as a guide. Every bound is summed in whole
//! numbers from its duals, in [`duals`] and [`branch`], and every cut is checked to be true.

mod branch;
mod branching;
#[cfg(test)]
mod branching_tests;
mod costs;
mod cutting;
mod duals;
mod incumbent;
mod lp;
mod spares;
#[cfg(test)]
mod tests;
mod tuning;

use magic_tsp_core::{City, Problem, cycle_edges, sort_by_value};

use self::branch::Branch;
use self::costs::Costs;
use self::cutting::{Cutter, Fate};
use self::incumbent::Incumbent;
use self::tuning::PROOF;
use crate::cuts::Pool;
use crate::meter::{Meter, Paused};
use magic_tsp_relaxation::Node;

/// A search through all cycles, which can be paused.
pub struct BranchAndCut<'a> {
    problem: &'a Problem<'a>,
    core: Vec<(City, City)>,
    cutter: Cutter<'a>,
    /// The branches that may still hold a shorter cycle.
    open: Vec<Open>,
    /// The least bound of the branches that had to be left unsettled.
    abandoned: Option<i128>,
    most_bytes: usize,
}

struct Open {
    branch: Branch,
    estimate: f64,
    bytes: usize,
}

impl Open {
    fn new(branch: Branch, estimate: f64) -> Self {
        Self { bytes: branch.bytes(), branch, estimate }
    }
}

impl<'a> BranchAndCut<'a> {
    /// Sets out to beat `cycle`, of at least 4 nodes. Its edges and the `core` are tried first.
    pub fn new(
        problem: &'a Problem<'a>,
        cycle: Vec<City>,
        core: Vec<(City, City)>,
        meter: &Meter,
    ) -> Self {
        let costs = Costs::new(problem, cycle.clone());
        let mut numbers = vec![0; cycle.len()];
        (0..).zip(&cycle).for_each(|(number, &node): (Node, _)| numbers[node] = number);
        let numbered =
            cycle_edges(&cycle).chain(core.iter().copied()).map(|(a, b)| (numbers[a], numbers[b]));
        let mut edges =
            Vec::from_iter(numbered.filter(|(a, b)| a != b).map(|(a, b)| [a.min(b), a.max(b)]));
        sort_by_value(&mut edges, |&[a, b]| f64::from(a) * cycle.len() as f64 + f64::from(b));
        edges.dedup();
        let open = vec![Open::new(Branch::root(&edges, &costs, meter), 0.0)];
        let (pool, incumbent) = (Pool::new(cycle.len()), Incumbent::new(problem, cycle, &costs));
        let cutter = Cutter { costs, incumbent, pool };
        Self { problem, core, cutter, open, abandoned: None, most_bytes: PROOF.most_bytes }
    }

    /// The shortest cycle known.
    pub fn cycle(&self) -> &[City] {
        self.cutter.incumbent.cycle()
    }

    /// Takes `cycle` as the one to beat, if it is the shorter.
    pub fn offer(&mut self, cycle: Vec<City>) {
        self.cutter.incumbent.offer(cycle, &self.cutter.costs);
    }

    /// Whether no cycle is shorter than [`cycle`](Self::cycle).
    pub fn is_proved(&self) -> bool {
        self.least_bound() >= self.cutter.incumbent.cutoff
    }

    /// Searches until it is paused or has nothing left to try. `report` hears now and then of a
    /// length that no cycle is under, and of the shortest cycle.
    pub fn run(
        &mut self,
        meter: &Meter,
        report: &mut dyn FnMut(f64, &[City]),
    ) -> Result<(), Paused> {
        loop {
            if self.cutter.costs.are_coarse_for(self.cycle()) {
                let core = std::mem::take(&mut self.core);
                *self = Self {
                    most_bytes: self.most_bytes,
                    ..Self::new(self.problem, self.cycle().to_vec(), core, meter)
                };
            }
            let Some(Open { mut branch, estimate, .. }) = self.take_next() else { return Ok(()) };
            let others = self.least_bound();
            let mut on_priced = |cutter: &Cutter, bound: i128| {
                let least = bound.min(others).min(cutter.incumbent.cutoff - 1);
                report(cutter.costs.to_length(least), cutter.incumbent.cycle());
            };
            match self.cutter.settle(&mut branch, meter, &mut on_priced) {
                Ok(Fate::Split(choice)) if self.bytes() + 3 * branch.bytes() <= self.most_bytes => {
                    let child =
                        |(value, estimate)| Open::new(branch.child(choice.column, value), estimate);
                    self.open.extend([0.0, 1.0].into_iter().zip(choice.estimates).map(child));
                }
                Ok(Fate::Closed) => {
                    branch.lp.into_served_cuts().for_each(|cut| self.cutter.pool.add(cut))
                }
                Ok(Fate::Split(_) | Fate::Stuck) => {
                    self.abandoned =
                        Some(self.abandoned.map_or(branch.bound, |it| it.min(branch.bound)));
                }
                Err(paused) => {
                    self.open.push(Open::new(branch, estimate));
                    return Err(paused);
                }
            }
        }
    }

    fn least_bound(&self) -> i128 {
        self.open
            .iter()
            .map(|open| open.branch.bound)
            .chain(self.abandoned)
            .min()
            .unwrap_or(i128::MAX)
    }

    /// The branch that is likeliest to hold a shorter cycle. When memory runs short it is the
    /// newest, so that the open ones grow only with the depth.
    fn take_next(&mut self) -> Option<Open> {
        let places = 0..self.open.len();
        let place = match self.bytes() > self.most_bytes / 2 {
            true => places.last(),
            false => places
                .rev()
                .min_by(|&a, &b| self.open[a].estimate.total_cmp(&self.open[b].estimate)),
        };
        Some(self.open.remove(place?))
    }

    fn bytes(&self) -> usize {
        self.open.iter().map(|open| open.bytes).sum::<usize>() + self.cutter.pool.bytes()
    }
}
