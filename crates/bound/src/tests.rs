use magic_tsp_core::*;
use rand::RngExt;

use crate::alpha::alpha_nearness;
use crate::ascent::ascend;
use crate::branch::BranchAndBound;
use crate::complete::held_karp;
use crate::graph;
use crate::one_tree::{OneTree, Status};
use crate::testing::{assert_no_worse, brute_force, for_problems};

#[test]
fn no_penalties_lift_the_bound_above_the_optimum() {
    for_problems(3..=7, 40, |problem, cycle, random| {
        let optimum = brute_force(problem);
        let mut penalties: Vec<f64> =
            (0..problem.nodes()).map(|_| random.random_range(-9.0..9.0)).collect();
        assert!(held_karp(problem, &penalties, || false).unwrap().value <= optimum);
        let edges = graph::likely_edges(problem, &cycle, true, &|| false).unwrap();
        ascend(problem, &edges, &mut penalties, 0.25, |step| step as f64 / 100.0);
        assert!(held_karp(problem, &penalties, || false).unwrap().value <= optimum);
    });
}

#[test]
fn branch_and_bound_alone_finds_the_optimum() {
    for_problems(3..=8, 30, |problem, cycle, _| {
        let mut prover = BranchAndBound::new(problem, cycle.clone(), vec![0.0; problem.nodes()]);
        assert!(prover.run(|_| false));
        assert_no_worse(problem, &cycle, &prover.cycle);
        assert!(problem.length(&prover.cycle) <= brute_force(problem) * (1.0 + 1e-9));
    });
}

#[test]
fn a_paused_search_proves_nothing() {
    let instance =
        Instance::new(Metric::Euclidean, Shape::Uniform.generate(30, &mut random_stream(1, 0)))
            .unwrap();
    let problem = Problem::new(&instance, Route::default()).unwrap();
    assert!(!BranchAndBound::new(&problem, (0..30).collect(), vec![0.0; 30]).run(|work| work > 0));
}

#[test]
fn alpha_is_the_cost_of_requiring_an_edge() {
    let random = &mut random_stream(2, 0);
    let instance = Instance::new(Metric::Euclidean, Shape::Clustered.generate(30, random)).unwrap();
    let problem = Problem::new(&instance, Route::default()).unwrap();
    let edges =
        graph::likely_edges(&problem, &(0..30).collect::<Vec<_>>(), true, &|| false).unwrap();
    let penalties: Vec<f64> = (0..30).map(|_| random.random_range(-0.05..0.05)).collect();
    let bound_with = |required: Option<usize>| {
        let statuses: Vec<_> = (0..edges.len())
            .map(|index| if Some(index) == required { Status::Required } else { Status::Free })
            .collect();
        OneTree::new(&edges, &statuses, &penalties).unwrap().bound
    };
    for (index, alpha) in alpha_nearness(&problem, &edges, &penalties).into_iter().enumerate() {
        assert!((bound_with(Some(index)) - bound_with(None) - alpha).abs() < 1e-9, "edge {index}");
    }
}
