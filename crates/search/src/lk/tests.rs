use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};

use magic_tsp_core::*;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::candidates::Candidates;
use super::exchange::Exchange;
use super::tour::Tour;
use super::*;
use crate::{Node, Unwatched, construct};
use magic_tsp_core::testing::{assert_no_worse, awkward, brute_force, for_problems};

fn with(limit: Limit, threads: usize) -> LinKernighan<'static> {
    LinKernighan { limit, threads, ..LinKernighan::default() }
}

fn generated(shape: Shape, cities: usize) -> Instance {
    Instance::new(Metric::Euclidean, shape.generate(cities, &mut random_stream(3, 0))).unwrap()
}

#[test]
fn small_problems_are_proved_and_the_proof_is_never_wrong() {
    for_problems(1..=8, 30, |problem, cycle, _| {
        let outcome = LinKernighan::default().improve(problem, cycle.clone(), &Unwatched);
        assert_no_worse(problem, &cycle, &outcome.cycle);
        let optimum = brute_force(problem) * (1.0 + 1e-9);
        assert!(
            outcome.optimal
                && problem.length(&outcome.cycle) <= optimum
                && outcome.lower_bound.unwrap() <= optimum
        );
    });
}

#[test]
fn the_search_alone_keeps_up_with_the_proof() {
    let misses = AtomicU32::new(0);
    for_problems(18..=40, 6, |problem, cycle, _| {
        let searched = LinKernighan { prove: false, ..with(Limit::Effort(0.3), 1) }.improve(
            problem,
            cycle.clone(),
            &Unwatched,
        );
        let proved = with(Limit::Effort(0.3), 2).improve(problem, cycle.clone(), &Unwatched);
        assert_no_worse(problem, &cycle, &searched.cycle);
        assert_no_worse(problem, &cycle, &proved.cycle);
        assert!(proved.lower_bound.unwrap() <= problem.length(&searched.cycle) * (1.0 + 1e-9));
        misses.fetch_add(
            (problem.length(&searched.cycle) > problem.length(&proved.cycle) * 1.0001).into(),
            Ordering::Relaxed,
        );
    });
    assert!(misses.into_inner() <= 2);
}

#[test]
fn regions_on_several_threads_keep_a_large_tour_whole_and_repeat() {
    let (instance, route) = (0..)
        .map(|seed| awkward(Metric::Euclidean, 8000, seed))
        .find(|(instance, route)| {
            route.to.is_some()
                && !instance.fixed_edges().is_empty()
                && Sites::new(instance).instance().cities() == 8000
        })
        .unwrap();
    let problem = Problem::new(&instance, route).unwrap();
    let cycle = problem.cycle_from(&construct::greedy(&instance, &Unwatched).unwrap());
    let search = || {
        LinKernighan { prove: false, ..with(Limit::Effort(0.03), 3) }
            .improve(&problem, cycle.clone(), &Unwatched)
            .cycle
    };
    let improved = search();
    assert_no_worse(&problem, &cycle, &improved);
    assert!(problem.length(&improved) < 0.9 * problem.length(&cycle));
    assert_eq!(improved, search());
}

#[test]
fn tours_come_close_to_their_bound_on_every_shape() {
    for (shape, most) in [
        (Shape::Uniform, 1.012),
        (Shape::Clustered, 1.015),
        (Shape::Grid, 1.01),
        (Shape::Curves, 1.08),
    ] {
        let instance = generated(shape, 600);
        let problem = Problem::new(&instance, Route::default()).unwrap();
        let outcome = with(Limit::Effort(0.5), 1).improve(&problem, (0..600).collect(), &Unwatched);
        let ratio = problem.length(&outcome.cycle) / outcome.lower_bound.unwrap();
        assert!((1.0..most).contains(&ratio), "{shape}: {ratio}");
    }
}

#[test]
fn scores_decide_which_edges_are_tried_first() {
    let instance = generated(Shape::Uniform, 200);
    let problem = Problem::new(&instance, Route::default()).unwrap();
    let relaxation =
        Relaxation::new(&problem, &Limit::Effort(1.0).budget(200, &Unwatched)).unwrap();
    let mut logits = relaxation.shortlist.logits();
    let worst = (0..logits.len()).min_by(|&a, &b| logits[a].total_cmp(&logits[b])).unwrap();
    let [a, b] = relaxation.shortlist.edges[worst].ends;
    let first_at_a = |logits: &[f32], suggested: &[ScoredEdge]| {
        Candidates::new(&problem, &relaxation, logits, suggested).of(a)[0].to
    };

    assert_ne!(first_at_a(&logits, &[]), b);
    let far = (0..200)
        .max_by(|&x, &y| problem.distance(a as City, x).total_cmp(&problem.distance(a as City, y)))
        .unwrap();
    assert_eq!(first_at_a(&logits, &[ScoredEdge::new(far, a as City, 1.0)]), far as Node);
    logits[worst] = 19.0;
    assert_eq!(first_at_a(&logits, &[]), b);
}

#[test]
fn merging_takes_the_better_side_of_each_difference() {
    let on_circle = |city: i32| {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(city) / 20.0).sin_cos();
        Point::new(cos, sin)
    };
    let instance = Instance::new(Metric::Euclidean, (0..20).map(on_circle).collect()).unwrap();
    let problem = Problem::new(&instance, Route::default()).unwrap();
    let best = Vec::from_iter(0..20);
    let [first, second] = [3..5, 12..15].map(|part| {
        let mut cycle = best.clone();
        cycle[part].reverse();
        cycle
    });
    for merged in [merge(&problem, &first, &second), merge(&problem, &second, &first)] {
        assert!((problem.length(&merged) - problem.length(&best)).abs() < 1e-9);
    }
}

/// A clock that ticks when it is read, so that nothing depends on the machine's speed.
#[derive(Default)]
struct Ticking {
    ticks: AtomicU32,
    reports: Mutex<Vec<(f64, Vec<City>)>>,
}

impl Monitor for Ticking {
    fn seconds(&self) -> f64 {
        f64::from(self.ticks.fetch_add(1, Ordering::Relaxed)) / 1000.0
    }

    fn improved(&self, length: f64, cycle: &dyn Fn() -> Vec<City>) {
        self.reports.lock().unwrap().push((length, cycle()));
    }
}

#[test]
fn a_time_limit_is_kept_and_every_report_is_true() {
    let instance = generated(Shape::Uniform, 400);
    let problem = Problem::new(&instance, Route::default()).unwrap();
    let cycle: Vec<City> = (0..400).collect();
    for limit in [0.0, 0.01, 0.2, 2.0] {
        let monitor = Ticking::default();
        let outcome = with(Limit::Seconds(limit), 1).improve(&problem, cycle.clone(), &monitor);
        assert_no_worse(&problem, &cycle, &outcome.cycle);
        assert!((limit..limit + 0.03).contains(&monitor.seconds()));
        let reports = monitor.reports.into_inner().unwrap();
        assert!(limit < 2.0 || reports.len() > 1);
        for (length, reported) in reports {
            assert_no_worse(&problem, &reported, &outcome.cycle);
            assert!(
                is_permutation(&reported, 400) && (problem.length(&reported) - length).abs() < 1e-6
            );
        }
    }
}

#[test]
fn an_exchange_is_made_exactly_when_it_leaves_one_cycle_and_can_be_undone() {
    let random = &mut random_stream(4, 0);
    let mut made = 0;
    for _ in 0..3000 {
        let mut order: Vec<Node> = (0..random.random_range(5..12)).collect();
        order.shuffle(random);
        let mut edges: Vec<[Node; 2]> =
            (0..order.len()).map(|at| [order[at], order[(at + 1) % order.len()]]).collect();
        edges.shuffle(random);
        edges.iter_mut().for_each(|edge| edge.shuffle(random));
        let (removed, kept) = edges.split_at(random.random_range(2..=5));
        let mut exchange = Exchange::default();
        exchange.push_chain(removed.as_flattened());

        let expected: Vec<(Node, Node)> =
            kept.iter().map(|&[a, b]| (a, b)).chain(exchange.added()).collect();
        let mut sets = magic_tsp_relaxation::DisjointSets::new(order.len());
        let is_cycle =
            expected.iter().filter(|&&(a, b)| sets.join(a, b)).count() == order.len() - 1;

        let mut tour = Tour::new(order.clone());
        assert_eq!(tour.allows_chain(removed.as_flattened()), is_cycle);
        assert_eq!(tour.apply(&exchange), is_cycle);
        assert!(!is_cycle || expected.iter().all(|&(a, b)| tour.neighbors(a).contains(&b)));
        let mut inverse = exchange.clone();
        inverse.invert();
        let mut back = tour.clone();
        assert!(!is_cycle || back.apply(&inverse));
        assert!(edges.iter().all(|&[a, b]| back.neighbors(a).contains(&b)));
        tour.undo_to(0);
        assert_eq!(tour.order(), order);
        made += usize::from(is_cycle);
    }
    assert!((500..2500).contains(&made));
}

#[test]
fn independent_differences_add_up_to_the_whole_and_each_leaves_a_cycle() {
    let random = &mut random_stream(5, 0);
    let mut several = 0;
    for _ in 0..300 {
        let first = Vec::from_iter(0..40);
        let mut second = first.clone();
        for _ in 0..4 {
            let start = random.random_range(0..30);
            second[start..start + random.random_range(3..10)].rotate_left(2);
        }
        let edge = |(a, b): (Node, Node)| (a.min(b), a.max(b));
        let edges = |cycle: &[City]| {
            BTreeSet::from_iter(cycle_edges(cycle).map(|(a, b)| edge((a as Node, b as Node))))
        };
        let exchanged = |from: &BTreeSet<(Node, Node)>, sides: &[Vec<(Node, Node)>; 2]| {
            let [removed, added] =
                sides.each_ref().map(|side| BTreeSet::from_iter(side.iter().copied().map(edge)));
            &(from - &removed) | &added
        };

        let parts = independent_differences(&first, &second);
        assert_eq!(
            parts.iter().fold(edges(&first), |all, part| exchanged(&all, part)),
            edges(&second)
        );
        for part in parts.iter().rev().skip(1) {
            let mut sets = magic_tsp_relaxation::DisjointSets::new(40);
            assert_eq!(
                exchanged(&edges(&first), part).iter().filter(|&&(a, b)| sets.join(a, b)).count(),
                39
            );
        }
        several += usize::from(parts.len() > 1);
    }
    assert!(several > 100);
}
