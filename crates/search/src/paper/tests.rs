use magic_tsp_core::*;

use super::local_insertion::LocalInsertion;
use super::sequence::Sequence;
use super::*;
use crate::Unwatched;
use magic_tsp_core::testing::{assert_no_worse, for_problems};

#[test]
fn the_searches_give_permutations_no_longer_than_their_input() {
    for_problems(1..=40, 25, |problem, cycle, random| {
        assert_no_worse(problem, &cycle, &two_opt(problem, cycle.clone(), &Unwatched));
        for gamma in [0.0, 0.25, 1.0] {
            let search = CombinedSearch { gamma, iterations: 3, ..CombinedSearch::default() };
            assert_no_worse(
                problem,
                &cycle,
                &search.improve(problem, cycle.clone(), random, &Unwatched),
            );
        }
    });
}

#[test]
fn a_sequence_gives_the_problems_distances_with_a_table_and_without() {
    for_problems(127..=130, 2, |problem, cycle, _| {
        let sequence = Sequence::new(problem, cycle.clone());
        let mut found = vec![0.0; cycle.len() - 3];
        for (from, &node) in cycle.iter().enumerate() {
            let expected = Vec::from_iter(cycle[3..].iter().map(|&to| problem.distance(node, to)));
            sequence.distances(from, 3..cycle.len(), &mut found);
            assert_eq!(found, expected);
            assert_eq!(sequence.distance(from, 3), expected[0]);
        }
    });
}

#[test]
fn two_opt_leaves_no_reversal_that_helps() {
    for_problems(4..=14, 5, |problem, cycle, _| {
        let cycle = two_opt(problem, cycle, &Unwatched);
        for (first, last) in
            (0..cycle.len()).flat_map(|last| (0..last).map(move |first| (first, last)))
        {
            let mut other = cycle.clone();
            other[first..=last].reverse();
            assert!(
                !problem.keeps_fixed_edges(&other)
                    || problem.length(&other) > problem.length(&cycle) - 1e-7
            );
        }
    });
}

/// The paper's definition: put the city at `t` after the one at `t'`, for every `|t' - t| < γN`.
#[test]
fn local_insertion_finds_the_best_place_in_the_papers_window() {
    let check = |problem: &Problem, cycle: Vec<City>, _: &mut Random| {
        let nodes = cycle.len();
        for (t, gamma) in (0..nodes).flat_map(|t| [(t, 0.25), (t, 0.9)]) {
            let in_window = |&other: &usize| {
                other != t
                    && (t.abs_diff(other).min(nodes - t.abs_diff(other)) as f64)
                        < gamma * nodes as f64
            };
            let moved = (0..nodes).filter(in_window).map(|other| {
                let mut moved = cycle.clone();
                let city = moved.remove(t);
                moved.insert(other + usize::from(other < t), city);
                moved
            });
            let lengths = moved
                .filter(|moved| problem.keeps_fixed_edges(moved))
                .map(|moved| problem.length(&moved));
            let expected = lengths.fold(problem.length(&cycle), f64::min);

            let mut sequence = Sequence::new(problem, cycle.clone());
            LocalInsertion::new(nodes, gamma).attempt(&mut sequence, t, &Unwatched);
            let found = problem.length(sequence.order());
            // With fixed edges, a step past a fixed partner keeps the edge, but is not tried.
            assert!(
                found >= expected - 1e-7 && (problem.has_fixed_edges() || found <= expected + 1e-7),
                "{found} against {expected}"
            );
        }
    };
    for_problems(4..=30, 6, check);
    // These are too large for a table.
    for_problems(129..=132, 1, check);
}

#[test]
fn the_insertions_land_near_the_papers_means_at_50_cities() {
    for (insertion, expected) in
        [(Insertion::Random, 6.128), (Insertion::Nearest, 6.780), (Insertion::Farthest, 6.010)]
    {
        let lengths = (0..2000).map(|index| {
            let random = &mut random_stream(7, index);
            let instance =
                Instance::new(Metric::Euclidean, Shape::Uniform.generate(50, random)).unwrap();
            let tour = insertion.construct(&instance, random, &Unwatched).unwrap();
            assert!(is_permutation(&tour, 50));
            instance.length(&tour, true)
        });
        let mean = lengths.sum::<f64>() / 2000.0;
        assert!((mean - expected).abs() < 0.005 * 5.691, "{insertion:?}: {mean}");
    }
}
