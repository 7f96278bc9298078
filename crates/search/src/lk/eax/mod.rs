//! Edge assembly crossover (EAX), after Nagata and Kobayashi.
//!
//! Kicks stall once the remaining gains need changes that are far apart. Unrelated tours hold such
//! changes ready-made: wherever two differ, they do so along AB-cycles. A child is one parent with
//! one AB-cycle from the other, and any subtours that this cuts off spliced back in.

mod ab_cycles;
mod child;
mod crossover;
mod entropy;
mod individual;
mod initial_tour;
#[cfg(test)]
mod tests;

use magic_tsp_core::{Random, sort_by_value};
use rand::seq::SliceRandom;

use self::ab_cycles::AbCycles;
use self::child::Child;
use self::crossover::Crossover;
use self::entropy::EdgeEntropy;
use self::individual::Individual;
use self::initial_tour::initial_tour;
use super::region::Region;
use super::tour::Tour;
use super::tuning::EAX;
use crate::Node;
use crate::construct::scored::Score;

/// How many tours to cross.
#[derive(Clone, Copy)]
pub struct Population {
    pub most: usize,
    /// No more are made once this share of the budget is spent.
    pub founded_by: f64,
}

/// Crosses tours of `region`, its present one among them, until they stop improving or the budget
/// is all `spent` on `work`. Gives the shortest few, best first.
pub fn evolve(
    region: &Region,
    scores: &[Score],
    Population { most, founded_by }: Population,
    random: &mut Random,
    work: &mut u64,
    spent: &dyn Fn(u64) -> f64,
) -> Vec<Tour> {
    let mut population = vec![Individual::new(region, (0..region.len() as Node).collect())];
    while population.len() < most && spent(*work) < founded_by {
        population.push(Individual::new(region, initial_tour(region, scores, random, work)));
    }
    let mut entropy = EdgeEntropy::new(&population);
    let (mut cycles, mut crossover) = (AbCycles::new(region.len()), Crossover::new(region));
    let mut stalled = 0;
    while stalled < EAX.patience && population.len() > 1 && spent(*work) < 1.0 {
        stalled += 1;
        population.shuffle(random);
        for index in 0..population.len() {
            let next = (index + 1) % population.len();
            let [parent, donor] =
                population.get_disjoint_mut([index, next]).expect("there are at least two");
            cycles.find(parent, donor, EAX.children, random);
            let mut best: Option<(f64, Child)> = None;
            for (cycle, gain) in cycles.iter() {
                let Some(child) = crossover.assemble(parent, cycle, gain) else { continue };
                let merit = entropy.merit(&child);
                if best.as_ref().is_none_or(|best| merit > best.0) {
                    best = Some((merit, child));
                }
            }
            *work += std::mem::take(&mut cycles.work) + std::mem::take(&mut crossover.work);
            if let Some((_, child)) = best {
                entropy.replace(&child);
                parent.become_child(&child, region);
                stalled = 0;
            }
        }
    }
    sort_by_value(&mut population, |individual| individual.cost as f64);
    population
        .into_iter()
        .take(EAX.survivors)
        .map(|individual| Tour::new(individual.order))
        .collect()
}
