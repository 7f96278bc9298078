use magic_tsp_core::random_stream;

use super::candidates::Candidates;
use super::costs::Costs;
use super::descent::Descent;
use super::eax::{self, Population};
use super::exchange::Exchange;
use super::guidance::{self, Doubts};
use super::recombine::{differences, recombine};
use super::region::Region;
use super::tour::Tour;
use super::tuning::{MOVES, REGIONS, Reach};
use crate::Node;

/// One thread's search of one region.
pub struct Visit {
    pub members: Vec<Node>,
    pub task: Task,
    pub seed: u64,
}

pub enum Task {
    /// Makes every improving move that starts at these nodes, or follows from one that does.
    Descend { from: Vec<Node>, reach: Reach },
    /// Kicks and repairs.
    Kick { times: usize },
    /// Crosses the tour with new ones.
    Eax(Population),
}

impl Visit {
    /// The changes to `tour` that the search arrives at, and the work that it took. `spent` is
    /// told the work so far, and gives the share of the budget that is gone.
    pub fn run(
        self,
        tour: &Tour,
        candidates: &Candidates,
        costs: &Costs,
        spent: &dyn Fn(u64) -> f64,
    ) -> (Vec<Exchange>, u64) {
        let random = &mut random_stream(self.seed, 0);
        let (reach, spare_share) = match self.task {
            Task::Descend { reach, .. } => (reach, MOVES.spare_share),
            Task::Kick { .. } => (MOVES.reach, MOVES.spare_share),
            Task::Eax(_) => (MOVES.reach, 1.0),
        };
        let region = Region::new(self.members, tour, candidates, costs, spare_share, random);
        let before = Tour::new((0..region.len() as Node).collect());
        let mut descent = Descent::new(&region, before.order().to_vec(), reach);
        let mut work = REGIONS.work_per_node * region.len() as u64;

        let mut offspring = Vec::new();
        match self.task {
            Task::Descend { from, .. } => {
                descent.settle(from.into_iter().filter_map(|node| region.number_of(node)), &|| {
                    spent(0) >= 1.0
                });
            }
            Task::Kick { times } => {
                let doubts = &Doubts::new(&region, candidates);
                (0..times).take_while(|_| spent(0) < 1.0).for_each(|_| descent.kick(doubts, random))
            }
            Task::Eax(population) => {
                let scores = &guidance::scores(&region, candidates);
                offspring = eax::evolve(&region, scores, population, random, &mut work, spent)
            }
        }
        let cost = |a: Node, b: Node| region.cost(a, b);
        let after = offspring
            .into_iter()
            .fold(Tour::new(descent.order().to_vec()), |best, other| recombine(best, other, &cost));

        let mut parts = differences(&before, &after);
        parts
            .iter_mut()
            .flat_map(|part| &mut part.ends)
            .for_each(|end| *end = region.members[*end as usize]);
        (parts, work + descent.work())
    }
}
