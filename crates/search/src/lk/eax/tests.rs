use std::collections::BTreeSet;

use magic_tsp_core::*;
use magic_tsp_relaxation::Relaxation;

use super::*;
use crate::Unwatched;
use crate::lk::candidates::Candidates;
use crate::lk::costs::{Cost, Costs};
use crate::lk::{Limit, guidance};

const CITIES: usize = 1200;
const FIXED: [(City, City); 3] = [(4, 5), (5, 6), (100, 101)];

/// Calls `check` with all of an instance as one region, whose nodes are the cities.
fn in_a_region(check: impl Fn(&Region, &[Score], &mut Random)) {
    let random = &mut random_stream(8, 0);
    let instance = Instance::new(Metric::Euclidean, Shape::Uniform.generate(CITIES, random));
    let instance = instance.unwrap().with_fixed_edges(FIXED.to_vec()).unwrap();
    let problem = Problem::new(&instance, Route::default()).unwrap();
    let relaxation =
        Relaxation::new(&problem, &Limit::Effort(1.0).budget(CITIES, &Unwatched)).unwrap();
    // Vague scores, so that the tours differ and have something to gain.
    let logits = Vec::from_iter(relaxation.shortlist.logits().iter().map(|logit| logit / 8.0));
    let candidates = Candidates::new(&problem, &relaxation, &logits, &[]);
    let costs = Costs::new(&problem, &relaxation.penalties, &Vec::from_iter(0..CITIES));
    let tour = Tour::new((0..CITIES as Node).collect());
    let region = &Region::new(tour.order().to_vec(), &tour, &candidates, &costs, 1.0, random);
    check(region, &guidance::scores(region, &candidates), random);
}

fn edges(order: &[Node]) -> impl Iterator<Item = (Node, Node)> + Clone {
    let next = order.iter().cycle().skip(1);
    order.iter().zip(next).map(|(&a, &b)| (a.min(b), a.max(b)))
}

fn cost(region: &Region, order: &[Node]) -> Cost {
    edges(order).map(|(a, b)| region.cost(a, b)).sum()
}

fn parents(region: &Region, scores: &[Score], random: &mut Random) -> [Individual; 2] {
    [(); 2].map(|()| Individual::new(region, initial_tour(region, scores, random, &mut 0)))
}

#[test]
fn ab_cycles_alternate_between_the_edges_that_only_one_parent_has() {
    in_a_region(|region, scores, random| {
        let mut found = 0;
        for _ in 0..5 {
            let [parent, donor] = parents(region, scores, random);
            let [ours, theirs] =
                [&parent, &donor].map(|tour| BTreeSet::from_iter(edges(&tour.order)));
            let mut unused = [&ours - &theirs, &theirs - &ours];
            let mut cycles = AbCycles::new(CITIES);
            cycles.find(&parent, &donor, usize::MAX, random);
            found += cycles.iter().count();
            for (cycle, gain) in cycles.iter() {
                let mut sums = [0, 0];
                for (step, (a, b)) in edges(cycle).enumerate() {
                    assert!(unused[step % 2].remove(&(a, b)), "step {step} of {cycle:?}");
                    sums[step % 2] += region.cost(a, b);
                }
                assert!(gain > 0 && gain == sums[0] - sums[1]);
            }
        }
        assert!(found > 3);
    });
}

#[test]
fn a_child_is_one_tour_that_keeps_the_fixed_edges_and_gains_what_it_says() {
    in_a_region(|region, scores, random| {
        let (mut cycles, mut crossover) = (AbCycles::new(CITIES), Crossover::new(region));
        let (mut whole, mut spliced) = (0, 0);
        for _ in 0..60 {
            let [mut parent, donor] = parents(region, scores, random);
            cycles.find(&parent, &donor, usize::MAX, random);
            for (cycle, gain) in cycles.iter() {
                let Some(child) = crossover.assemble(&mut parent, cycle, gain) else { continue };
                let mut grown = Individual::new(region, parent.order.clone());
                grown.become_child(&child, region);
                assert_eq!(BTreeSet::from_iter(&grown.order).len(), CITIES);
                assert!(FIXED.iter().all(|&(a, b)| grown.links[a].to.contains(&(b as Node))));
                assert!(child.gain > 0);
                assert_eq!(cost(region, &parent.order) - cost(region, &grown.order), child.gain);
                *if child.rewirings.len() > cycle.len() { &mut spliced } else { &mut whole } += 1;
            }
        }
        assert!(whole > 10 && spliced > 10, "{whole} and {spliced}");
    });
}

#[test]
fn crossing_beats_the_best_of_far_more_initial_tours() {
    in_a_region(|region, scores, random| {
        let uncrossed =
            (0..100).map(|_| cost(region, &initial_tour(region, scores, random, &mut 0))).min();
        let crossed = evolve(
            region,
            scores,
            Population { most: 20, founded_by: 1.0 },
            random,
            &mut 0,
            &|_| 0.0,
        );
        assert!(Some(cost(region, crossed[0].order())) < uncrossed);
    });
}
