use std::collections::HashSet;

use magic_tsp_core::testing::for_problems;
use magic_tsp_core::*;
use magic_tsp_relaxation::{Budget, DisjointSets};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::subtours::Subtours;
use super::*;
use crate::Unwatched;
use crate::lk::{Limit, LinKernighan};

fn relaxed(problem: &Problem) -> Relaxation {
    Relaxation::new(problem, &Budget::usual(problem.nodes())).unwrap()
}

fn decoded_by_formula(problem: &Problem) -> Vec<City> {
    let relaxation = relaxed(problem);
    decode(problem, &relaxation, &relaxation.shortlist.logits(), Care::Thorough, &Unwatched)
}

#[test]
fn any_scores_give_one_cycle_that_keeps_the_fixed_edges() {
    for_problems(4..=70, 25, |problem, _, random| {
        let relaxation = relaxed(problem);
        for (offset, spread) in [(0.0, 1.0), (0.0, 1e30), (-30.0, 1.0), (30.0, 1.0)] {
            let draw = |_| offset + spread * logistic_noise(random);
            let logits: Vec<f32> = relaxation.shortlist.edges.iter().map(draw).collect();
            let cycle = decode(problem, &relaxation, &logits, Care::Thorough, &Unwatched);
            assert!(is_permutation(&cycle, problem.nodes()) && problem.keeps_fixed_edges(&cycle));
        }
    });
}

#[test]
fn scores_that_name_a_tour_give_that_tour() {
    let points = Shape::Uniform.generate(60, &mut random_stream(1, 0));
    let instance = Instance::new(Metric::Euclidean, points).unwrap();
    let problem = Problem::new(&instance, Route { open: true, from: Some(7), to: None }).unwrap();
    let first = problem.cycle_from(&Vec::from_iter(0..60));
    let best = LinKernighan::default().improve(&problem, first, &Unwatched).cycle;
    let edges_of = |cycle: &[City]| {
        HashSet::<_>::from_iter(
            cycle_edges(cycle).map(|(a, b)| [a.min(b) as Node, a.max(b) as Node]),
        )
    };

    let (relaxation, wanted) = (relaxed(&problem), edges_of(&best));
    let edges = relaxation.shortlist.edges.iter();
    let logits: Vec<f32> =
        edges.map(|edge| if wanted.contains(&edge.ends) { 3.0 } else { -3.0 }).collect();
    assert_eq!(edges_of(&decode(&problem, &relaxation, &logits, Care::Quick, &Unwatched)), wanted);
}

#[test]
fn a_ring_of_far_apart_clusters_is_toured_as_a_ring() {
    for seed in 0..5 {
        let in_cluster = |(city, near): (usize, Point)| {
            let (sin, cos) = (std::f64::consts::TAU * (city % 12) as f64 / 12.0).sin_cos();
            Point::new(500.0 * cos + near.x, 500.0 * sin + near.y)
        };
        let points = Shape::Uniform.generate(360, &mut random_stream(seed, 0));
        let instance = Instance::new(
            Metric::Euclidean,
            points.into_iter().enumerate().map(in_cluster).collect(),
        )
        .unwrap();
        let problem = Problem::new(&instance, Route::default()).unwrap();
        let cycle = decoded_by_formula(&problem);
        assert_eq!(
            cycle_edges(&cycle).filter(|(a, b)| a % 12 != b % 12).count(),
            12,
            "seed {seed}"
        );
    }
}

#[test]
fn scattered_clusters_of_unequal_widths_are_crossed_nearly_as_well_as_can_be() {
    for seed in 0..6 {
        let random = &mut random_stream(seed, 0);
        let centres = Shape::Uniform.generate(30, random);
        let in_cluster = |(city, near): (usize, Point)| {
            let (centre, width) = (centres[city % 30], 0.0005 * 1.13_f64.powi((city % 30) as i32));
            Point::new(centre.x + width * near.x, centre.y + width * near.y)
        };
        let points = Shape::Uniform.generate(900, random).into_iter().enumerate().map(in_cluster);
        let instance = Instance::new(Metric::Euclidean, points.collect()).unwrap();
        let problem = Problem::new(&instance, Route::default()).unwrap();
        let cycle = decoded_by_formula(&problem);
        let search = LinKernighan { limit: Limit::Effort(0.2), prove: false, ..Default::default() };
        let ratio = problem.length(&cycle)
            / problem.length(&search.improve(&problem, cycle.clone(), &Unwatched).cycle);
        assert!(ratio < 1.025, "seed {seed}: {ratio}");
    }
}

#[test]
fn the_subtours_that_an_exchange_saves_are_counted_without_making_it() {
    let random = &mut random_stream(2, 0);
    let mut seen = HashSet::new();
    for _ in 0..500 {
        let mut nodes: Vec<Node> = (0..18).collect();
        nodes.shuffle(random);
        let (mut links, mut edges) = (vec![[0; 2]; 18], Vec::new());
        for subtour in nodes.chunks([3, 6, 9][random.random_range(0..3)]) {
            for (&a, &b) in subtour.iter().zip(subtour.iter().cycle().skip(1)) {
                (links[a as usize][1], links[b as usize][0]) = (b, a);
                edges.push([a, b]);
            }
        }
        edges.shuffle(random);
        let (removed, kept) = edges.split_at(random.random_range(2..6));
        let mut ends = removed.concat();
        ends.shuffle(random);
        let added = ends.as_chunks().0;

        let (subtours, mut sets) = (Subtours::new(&links), DisjointSets::new(18));
        let after = 18 - kept.iter().chain(added).filter(|&&[a, b]| sets.join(a, b)).count();
        let saved = subtours.count() as isize - after as isize;
        assert_eq!(subtours.saved_by(removed, added), saved);
        seen.insert(saved);
    }
    assert!(seen.is_superset(&[-1, 0, 1, 2].into()));
}
