//! Raising one branch's bound, by rounds of solving, cutting and pricing.

use std::rc::Rc;

use magic_tsp_core::sort_by_value;

use super::branch::Branch;
use super::branching::{Choice, any_free_column, strongest_column};
use super::costs::Costs;
use super::incumbent::Incumbent;
use super::tuning::{PROOF, ROUNDS};
use crate::cuts::{Cut, Pool, Separator, Support, domino_parity_cuts, subtour_cuts};
use crate::meter::{Meter, Paused};
use crate::simplex::{Outcome, Solution};

/// What becomes of a branch.
pub enum Fate {
    /// It holds no cycle shorter than the incumbent.
    Closed,
    Split(Choice),
    /// Its bound can be raised no further.
    Stuck,
}

/// What all branches share.
pub struct Cutter<'a> {
    pub costs: Costs<'a>,
    pub incumbent: Incumbent<'a>,
    pub pool: Pool,
}

impl Cutter<'_> {
    /// Works on `branch` until more cuts would not pay. `on_priced` hears of each new bound.
    pub fn settle(
        &mut self,
        branch: &mut Branch,
        meter: &Meter,
        on_priced: &mut dyn FnMut(&Self, i128),
    ) -> Result<Fate, Paused> {
        let mut unpriced_rounds = 0;
        while branch.bound < self.incumbent.cutoff {
            meter.check()?;
            let required = branch.lp.required_edges();
            if required.len() >= self.costs.nodes() {
                self.incumbent.offer_edges(&required, &self.costs);
                break;
            }
            let solution = branch.lp.program.solve(self.limit(), meter)?;
            let cuts = self.cuts_against(&solution, branch, meter)?;

            unpriced_rounds += 1;
            let mut entered = 0;
            if cuts.is_empty() || unpriced_rounds >= ROUNDS.per_pricing {
                entered =
                    branch.price(&solution.duals, self.incumbent.cutoff, &self.costs, meter)?;
                on_priced(self, branch.bound);
                unpriced_rounds = 0;
            }
            if branch.bound >= self.incumbent.cutoff {
                break;
            }
            let is_done = cuts.is_empty() && entered == 0;
            let idle = branch.lp.remove_idle_cuts(if is_done { 0 } else { ROUNDS.idle_solves });
            idle.into_iter().for_each(|cut| self.pool.add(cut));
            branch.lp.add_cuts(cuts, meter);
            if solution.outcome == Outcome::Stalled || branch.bytes() > PROOF.most_branch_bytes {
                return Ok(Fate::Stuck);
            }
            if is_done && let Some(fate) = self.split(branch, meter)? {
                return Ok(fate);
            }
        }
        Ok(Fate::Closed)
    }

    /// The objective above which a branch should close, with room for the perturbed costs.
    fn limit(&self) -> f64 {
        self.incumbent.cutoff as f64 / self.costs.typical + PROOF.margin * self.costs.nodes() as f64
    }

    /// The cuts to add next: none if they have ceased to pay, unless the solution has subtours.
    fn cuts_against(
        &mut self,
        solution: &Solution,
        branch: &mut Branch,
        meter: &Meter,
    ) -> Result<Vec<Rc<Cut>>, Paused> {
        if solution.outcome != Outcome::Optimal {
            return Ok(Vec::new());
        }
        let support = &branch.lp.support(&solution.values);
        if self
            .incumbent
            .offer_edges(&Vec::from_iter(support.edges.iter().map(|edge| edge.ends)), &self.costs)
        {
            return Ok(Vec::new());
        }
        let separator = &mut Separator::new(support);
        let (mut cuts, worst) =
            most_violated(subtour_cuts(support, meter), ROUNDS.most_subtours, separator, meter);
        let gap = self.incumbent.cutoff as f64 / self.costs.typical - solution.objective;
        if branch.depth == 0 && branch.history.is_empty() && worst > ROUNDS.grave_violation {
            return Ok(cuts);
        }
        branch.history.push(gap);
        if is_tailing_off(branch) {
            cuts.truncate(if worst > ROUNDS.grave_violation { usize::MAX } else { 0 });
            return Ok(cuts);
        }
        cuts.extend(self.stronger_cuts(support, separator, meter)?);
        Ok(cuts)
    }

    fn stronger_cuts(
        &mut self,
        support: &Support,
        separator: &mut Separator,
        meter: &Meter,
    ) -> Result<Vec<Rc<Cut>>, Paused> {
        let mut cuts = self.pool.take_violated(separator, meter);
        if cuts.len() < ROUNDS.enough_from_pool {
            cuts.extend(
                most_violated(domino_parity_cuts(support, meter)?, usize::MAX, separator, meter).0,
            );
        }
        Ok(cuts)
    }

    /// `None` if the branch first needs more rounds.
    fn split(&self, branch: &mut Branch, meter: &Meter) -> Result<Option<Fate>, Paused> {
        let choice = strongest_column(&mut branch.lp, self.limit(), meter)?
            .or_else(|| any_free_column(&branch.lp));
        if let Some(choice) = choice {
            return Ok(Some(Fate::Split(choice)));
        }
        Ok(match branch.take_spares(&self.costs, meter) {
            None => Some(Fate::Stuck),
            // Every edge is decided, and too few are required for a cycle.
            Some(0) if branch.lp.required_edges().len() < self.costs.nodes() => Some(Fate::Closed),
            Some(_) => None,
        })
    }
}

/// Whether the last few rounds closed too little of the gap.
fn is_tailing_off(branch: &Branch) -> bool {
    let tail = if branch.depth == 0 { &ROUNDS.root_tail } else { &ROUNDS.tail };
    let [.., now] = branch.history[..] else { return false };
    let before = branch.history.iter().rev().nth(tail.rounds);
    now <= 0.0 || before.is_some_and(|before| before - now < tail.share * now)
}

/// At `most` so many different ones of `cuts`, and the greatest violation.
fn most_violated(
    cuts: Vec<Cut>,
    most: usize,
    separator: &mut Separator,
    meter: &Meter,
) -> (Vec<Rc<Cut>>, f64) {
    let weighed = cuts.into_iter().map(|cut| (separator.violation(&cut, meter), cut));
    let mut violated = Vec::from_iter(weighed.filter(|it| it.0 > ROUNDS.least_violation));
    sort_by_value(&mut violated, |(_, cut)| cut.nodes() as f64);
    sort_by_value(&mut violated, |(violation, _)| -violation);
    violated.dedup_by(|a, b| a.1 == b.1);
    let worst = violated.first().map_or(0.0, |it| it.0);
    (violated.into_iter().take(most).map(|it| Rc::new(it.1)).collect(), worst)
}
