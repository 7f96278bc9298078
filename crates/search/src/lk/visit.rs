use magic_tsp_core::random_stream;

use super::candidates::Candidates;
use super::costs::Costs;
use super::descent::Descent;
use super::eax;
use super::exchange::Exchange;
use super::recombine::{differences, recombine};
use super::region::Region;
use super::tour::Tour;
use super::tuning::{MOVES, REGIONS};
use crate::Node;

/// One thread's search of one region.
pub struct Visit {
    pub members: Vec<Node>,
    pub task: Task,
    pub seed: u64,
}

pub enum Task {
    /// Makes every improving move that starts at these nodes, or follows from one that does.
    Descend { from: Vec<Node> },
    /// Kicks and repairs.
    Kick { times: usize },
    /// Crosses the tour with new ones.
    Eax { population: usize },
}

impl Visit {
    /// The changes to `tour` that the search arrives at, and the work that it took. `exhausted`
    /// is told the work so far.
    pub fn run(
        self,
        tour: &Tour,
        candidates: &Candidates,
        costs: &Costs,
        exhausted: &dyn Fn(u64) -> bool,
    ) -> (Vec<Exchange>, u64) {
        let random = &mut random_stream(self.seed, 0);
        let spare_share =
            if matches!(self.task, Task::Eax { .. }) { 1.0 } else { MOVES.spare_share };
        let region = Region::new(self.members, tour, candidates, costs, spare_share, random);
        let before = Tour::new((0..region.len() as Node).collect());
        let mut descent = Descent::new(&region, before.order().to_vec(), MOVES.reach);
        let mut work = REGIONS.work_per_node * region.len() as u64;

        let mut offspring = Vec::new();
        match self.task {
            Task::Descend { from } => {
                let within = |&node: &Node| {
                    region
                        .members
                        .partition_point(|&member| tour.position(member) < tour.position(node))
                        as Node
                };
                descent.settle(from.iter().map(within), &|| exhausted(0));
            }
            Task::Kick { times } => {
                (0..times).take_while(|_| !exhausted(0)).for_each(|_| descent.kick(random))
            }
            Task::Eax { population } => {
                offspring = eax::evolve(&region, population, random, &mut work, exhausted)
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
