use magic_tsp_core::{City, Random, random_stream};
use rand::RngExt;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::candidates::Candidates;
use super::costs::{Cost, Costs};
use super::descent::Descent;
use super::exchange::Exchange;
use super::recombine::{self, differences};
use super::region::{self, Region};
use super::tour::Tour;
use super::tune;
use crate::{Monitor, Node};

/// Improves a whole tour, a region at a time on each thread.
pub struct Sweeper<'a> {
    costs: Costs<'a>,
    candidates: Candidates,
    tour: Tour,
    length: f64,
    threads: usize,
    random: Random,
    /// The number of sweeps begun. The first only descends; the later ones kick.
    sweeps: usize,
    /// The nodes that may still become centres in this sweep, and those that it has covered.
    centres: Vec<Node>,
    is_covered: Vec<bool>,
    /// The chains tried so far, by the busiest thread of each round.
    pub work: u64,
}

/// One thread's task.
struct Visit {
    members: Vec<Node>,
    /// The members that the first sweep has not descended from yet.
    unsettled: Vec<Node>,
    kicks: usize,
    seed: u64,
}

impl<'a> Sweeper<'a> {
    pub fn new(
        costs: Costs<'a>,
        candidates: Candidates,
        cycle: &[City],
        threads: usize,
        random: Random,
    ) -> Self {
        let tour = Tour::new(cycle.iter().map(|&node| node as Node).collect());
        let length = costs.problem.length(cycle);
        let (centres, is_covered) = Default::default();
        Self {
            costs,
            candidates,
            tour,
            length,
            threads,
            random,
            sweeps: 0,
            centres,
            is_covered,
            work: 0,
        }
    }

    pub fn cycle(&self) -> Vec<City> {
        self.tour.order().iter().map(|&node| node as City).collect()
    }

    /// Searches one region on each thread, and merges what they find.
    pub fn round(&mut self, monitor: &impl Monitor) {
        let visits: Vec<Visit> = (0..self.threads).map(|_| self.plan_visit()).collect();
        let findings: Vec<_> =
            visits.into_par_iter().map(|visit| self.visit(visit, monitor)).collect();
        self.work += findings.iter().map(|finding| finding.1).max().unwrap_or_default();
        let gain: Cost = findings.into_iter().map(|(parts, _)| self.merge(parts)).sum();
        if gain > 0 {
            self.length -= self.costs.to_length(gain);
            monitor.improved(self.length, &|| self.cycle());
        }
        debug_assert!(
            (self.length - self.costs.problem.length(&self.cycle())).abs()
                <= self.costs.to_length(1 << 24),
            "the moves did not gain what they predicted"
        );
    }

    fn plan_visit(&mut self) -> Visit {
        let nodes = self.tour.order().len();
        let centre = self.next_centre();
        let size =
            if self.sweeps == 1 { tune("SIZE0", 5000.0) } else { tune("SIZE", 1500.0) } as usize;
        let members = region::grow(centre, size, &self.tour, &self.candidates);
        // Near its rim a region cramps the search, so the rim is left for other regions.
        let inner = &members[..if members.len() == nodes { nodes } else { members.len() * 3 / 4 }];
        let newly_covered = inner
            .iter()
            .copied()
            .filter(|&node| !std::mem::replace(&mut self.is_covered[node as usize], true));
        let mut unsettled: Vec<Node> = newly_covered.collect();
        let kicks = if self.sweeps == 1 {
            0
        } else {
            unsettled.clear();
            (members.len() as f64
                * (tune("K0", 0.005) * 2f64.powi(self.sweeps as i32 - 1)).min(tune("KICKS", 0.3)))
                as usize
                + 10
        };
        Visit { members, unsettled, kicks, seed: self.random.random() }
    }

    fn next_centre(&mut self) -> Node {
        loop {
            match self.centres.pop() {
                Some(node) if self.is_covered[node as usize] => {}
                Some(node) => return node,
                None => {
                    self.sweeps += 1;
                    self.centres = self.tour.order().to_vec();
                    self.centres.shuffle(&mut self.random);
                    self.is_covered = vec![false; self.centres.len()];
                }
            }
        }
    }

    /// The changes that a search of one region arrives at, and the work it took.
    fn visit(&self, visit: Visit, monitor: &impl Monitor) -> (Vec<Exchange>, u64) {
        let random = &mut random_stream(visit.seed, 0);
        let region = Region::new(visit.members, &self.tour, &self.candidates, &self.costs, random);
        let mut descent = Descent::new(
            &region,
            if visit.kicks == 0 { tune("WIDTH0", 5.0) } else { tune("WIDTH", 5.0) } as usize,
        );
        let local = |&node: &Node| {
            region
                .members
                .partition_point(|&member| self.tour.position(member) < self.tour.position(node))
                as Node
        };
        descent.settle(visit.unsettled.iter().map(local), &|| monitor.cancelled());

        let mut lengths: Vec<f64> = region
            .members
            .iter()
            .map(|&node| {
                self.costs.problem.distance(node as City, self.tour.neighbors(node)[1] as City)
            })
            .collect();
        lengths.sort_by(f64::total_cmp);
        let heat = tune("HEAT", 0.0) * lengths[lengths.len() / 2];
        for _ in (0..visit.kicks).take_while(|_| !monitor.cancelled()) {
            let tolerance = self.costs.of_length(-heat * (1.0 - random.random::<f64>()).ln());
            descent.kick(tolerance, random);
        }

        let before = Tour::new((0..region.len() as Node).collect());
        let after =
            recombine::recombine(before.clone(), Tour::new(descent.order().to_vec()), &|a, b| {
                region.cost(a, b)
            });
        let mut parts = differences(&before, &after);
        parts
            .iter_mut()
            .flat_map(|part| &mut part.ends)
            .for_each(|end| *end = region.members[*end as usize]);
        (parts, descent.work() + 10 * region.len() as u64)
    }

    /// Another thread's changes may have come first, and then only some parts still fit.
    fn merge(&mut self, parts: Vec<Exchange>) -> Cost {
        let cost = |a: Node, b: Node| self.costs.between(a, b);
        let mut whole = Exchange::default();
        parts.iter().for_each(|part| whole.extend(part));
        if recombine::attempt(&mut self.tour, &whole) {
            recombine::gain(&whole, &cost)
        } else {
            recombine::adopt(&mut self.tour, parts, &cost)
        }
    }
}
