use magic_tsp_core::*;
use rand::RngExt;

use crate::alpha::{alpha_nearness, betas};
use crate::ascent::ascend;
use crate::complete::{boruvka, held_karp, prim};
use crate::one_tree::{OneTree, Status};
use crate::tuning::ASCENT;
use crate::{Budget, DisjointSets, Merged, Relaxation, graph};
use magic_tsp_core::testing::{brute_force, for_problems};

#[test]
fn no_penalties_lift_the_bound_above_the_optimum() {
    for_problems(3..=7, 40, |problem, cycle, random| {
        let optimum = brute_force(problem);
        let mut penalties: Vec<f64> =
            (0..problem.nodes()).map(|_| random.random_range(-9.0..9.0)).collect();
        assert!(held_karp(problem, &penalties, || false).unwrap().value <= optimum);
        let edges = graph::likely_edges(problem, &cycle, true, &|| false).unwrap();
        ascend(
            problem,
            &edges,
            &mut penalties,
            &ASCENT.resumed,
            |step| step as f64 / 100.0,
            |_, _| {},
        );
        assert!(held_karp(problem, &penalties, || false).unwrap().value <= optimum);
    });
}

#[test]
fn balls_give_as_cheap_a_tree_as_all_pairs_do() {
    for_problems(4..=150, 8, |problem, _, random| {
        let Some(points) = graph::geometry(problem.instance()) else { return };
        let spread = problem.distance(0, 1) / 10.0 + 1e-9;
        let penalties =
            &Vec::from_iter((0..problem.nodes()).map(|_| random.random_range(-spread..spread)));
        let cost = |edges: Option<Vec<(City, City)>>| -> f64 {
            edges
                .unwrap()
                .into_iter()
                .map(|(a, b)| problem.distance(a, b) + penalties[a] + penalties[b])
                .sum()
        };
        let by_balls = cost(boruvka(problem, &points[..problem.nodes() - 1], penalties, &|| false));
        let by_pairs = cost(prim(problem, penalties, &|| false));
        assert!(
            (by_balls - by_pairs).abs() <= 1e-9 * (1.0 + by_pairs.abs()),
            "{by_balls}, {by_pairs}"
        );
    });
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

#[test]
fn beta_is_the_cost_of_forbidding_an_edge() {
    for_problems(4..=25, 6, |problem, cycle, random| {
        let edges = graph::likely_edges(problem, &cycle, true, &|| false).unwrap();
        let penalties: Vec<f64> =
            (0..problem.nodes()).map(|_| random.random_range(-2.0..2.0)).collect();
        let statuses = Status::of_all(problem, &edges);
        let tree = OneTree::new(&edges, &statuses, &penalties).unwrap();
        let found = betas(&tree, &edges, &Vec::from_iter(0..edges.len()), &statuses, &penalties);
        for (&edge, beta) in
            tree.edges.iter().zip(found).filter(|(edge, _)| statuses[**edge] == Status::Free)
        {
            let mut statuses = statuses.clone();
            statuses[edge] = Status::Forbidden;
            let cost = OneTree::new(&edges, &statuses, &penalties)
                .map_or(f64::INFINITY, |other| other.bound - tree.bound);
            assert!(cost == beta || (cost - beta).abs() < 1e-6, "edge {edge}: {beta}, not {cost}");
        }
    });
}

#[test]
fn a_shortlist_is_connected_and_its_frequencies_add_up_to_a_cycle() {
    for_problems(4..=60, 10, |whole, _, _| {
        let merged = Merged::new(whole);
        let (problem, nodes) = (merged.problem(), merged.problem().nodes());
        let Some(Relaxation { shortlist, .. }) = Relaxation::new(&problem, &Budget::usual(nodes))
        else {
            return assert!(nodes <= 3);
        };
        let mut sets = DisjointSets::new(nodes);
        assert_eq!(
            shortlist.edges.iter().filter(|edge| sets.join(edge.ends[0], edge.ends[1])).count(),
            nodes - 1
        );
        let total: f32 = shortlist.edges.iter().map(|edge| edge.frequency).sum();
        assert!((total - nodes as f32).abs() < 1e-2, "{total}");
        assert!(shortlist.edges.iter().all(|edge| !edge.is_fixed || edge.frequency == 1.0));
        assert!(shortlist.scales.iter().all(|scale| scale.is_normal() && *scale > 0.0));
        assert!(shortlist.logits().iter().all(|logit| logit.is_finite()));
    });
}

#[test]
fn a_matrix_of_far_apart_clusters_gets_the_shortest_edge_between_each_two() {
    let random = &mut random_stream(3, 0);
    let at = |(city, near): (usize, Point)| {
        Point::new(near.x + 50.0 * (city % 2) as f64, near.y + 70.0 * (city / 60) as f64)
    };
    let points: Vec<Point> =
        Shape::Uniform.generate(120, random).into_iter().enumerate().map(at).collect();
    let mut matrix = Matrix::new(120);
    (0..120).for_each(|a| (0..a).for_each(|b| matrix.set(a, b, points[a].distance(points[b]))));
    let instance = Instance::from_matrix(matrix, None).unwrap();
    let problem = Problem::new(&instance, Route::default()).unwrap();
    let edges = graph::likely_edges(&problem, &Vec::from_iter(0..120), true, &|| false).unwrap();

    let cluster = |city: usize| city % 2 + 2 * (city / 60);
    for (first, second) in (0..4).flat_map(|first| (0..first).map(move |second| (first, second))) {
        let pairs = (0..120).flat_map(|a| (0..120).map(move |b| (a, b)));
        let between = pairs.filter(|&(a, b)| (cluster(a), cluster(b)) == (first, second));
        let shortest = between.map(|(a, b)| instance.distance(a, b)).fold(f64::INFINITY, f64::min);
        assert!(edges.iter().any(|edge| edge.length == shortest), "{first} and {second}");
    }
}
