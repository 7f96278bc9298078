//! Recombining a population of tours by edge assembly crossover, after Nagata and Kobayashi.
//!
//! Kicks stall once the remaining gains need changes that are far apart. Unrelated tours hold such
//! changes ready-made: wherever two differ, they do so along closed chains. A child is one parent
//! with one chain from the other, and any loops that this cuts off spliced back in.

mod chains;
mod child;
mod diversity;
mod founder;
mod individual;

use magic_tsp_core::Random;
use rand::seq::SliceRandom;

use self::chains::Chains;
use self::child::{Child, Nursery};
use self::diversity::Diversity;
use self::individual::Individual;
use super::region::Region;
use super::tour::Tour;
use crate::Node;

/// The most children of a pair; the best replaces the first parent.
const CHILDREN: usize = 20;
/// Breeding ends after this many generations without a better child.
const PATIENCE: usize = 5;
const SURVIVORS: usize = 5;

/// Breeds `size` tours of `region`, its present one among them, until they stop improving or `work`
/// is `exhausted`. Gives the shortest few, best first.
pub fn breed(
    region: &Region,
    size: usize,
    random: &mut Random,
    work: &mut u64,
    exhausted: &dyn Fn(u64) -> bool,
) -> Vec<Tour> {
    let mut population = vec![Individual::new(region, (0..region.len() as Node).collect())];
    while population.len() < size && !exhausted(*work) {
        population.push(Individual::new(region, founder::found(region, random, work)));
    }
    let mut diversity = Diversity::new(&population);
    let (mut chains, mut nursery) = (Chains::new(region.len()), Nursery::new(region));
    let mut stalled = 0;
    while stalled < PATIENCE && population.len() > 1 && !exhausted(*work) {
        stalled += 1;
        population.shuffle(random);
        for index in 0..population.len() {
            let next = (index + 1) % population.len();
            let [parent, donor] =
                population.get_disjoint_mut([index, next]).expect("there are at least two");
            chains.find(parent, donor, CHILDREN, random);
            let mut best: Option<(f64, Child)> = None;
            for (chain, gain) in chains.iter() {
                let Some(child) = nursery.assemble(parent, chain, gain) else { continue };
                let merit = diversity.merit(&child);
                if best.as_ref().is_none_or(|best| merit > best.0) {
                    best = Some((merit, child));
                }
            }
            *work += std::mem::take(&mut chains.work) + std::mem::take(&mut nursery.work);
            if let Some((_, child)) = best {
                diversity.replace(&child);
                parent.become_child(&child, region);
                stalled = 0;
            }
        }
    }
    population.sort_by_key(|individual| individual.cost);
    population.into_iter().take(SURVIVORS).map(|individual| Tour::new(individual.order)).collect()
}
