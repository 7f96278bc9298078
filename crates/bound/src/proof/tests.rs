use magic_tsp_core::*;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::duals::Duals;
use super::*;
use crate::cuts::Painting;
use crate::exact::{TOLERANCE, whole_length};
use magic_tsp_core::testing::{assert_no_worse, brute_force, for_problems};

pub fn unlimited() -> Meter<'static> {
    Meter::new(0, &|_| false)
}

/// Proves from `cycle` alone. Gives the optimal cycle and the highest bound on the way.
fn prove(problem: &Problem, cycle: Vec<City>) -> (Vec<City>, f64) {
    let (mut proof, mut highest) =
        (BranchAndCut::new(problem, cycle, Vec::new(), &unlimited()), f64::MIN);
    proof.run(&unlimited(), &mut |bound, _| highest = highest.max(bound)).unwrap();
    assert!(proof.is_proved(), "{problem:?}");
    (proof.cycle().to_vec(), highest)
}

/// The exact optimum of whole distances, by Bellman, Held and Karp's dynamic programme.
fn exact_optimum(problem: &Problem) -> i128 {
    let (last, distance) = (problem.nodes() - 1, |a, b| problem.distance(a, b) as i128);
    let mut paths = vec![vec![0; last]; 1 << last];
    for set in 1..1 << last {
        let members = || (0..last).filter(|node| set >> node & 1 == 1);
        for end in members() {
            let through = members()
                .filter(|&it| it != end)
                .map(|it| paths[set ^ 1 << end][it] + distance(it, end));
            paths[set][end] = through.min().unwrap_or(distance(last, end));
        }
    }
    (0..last).map(|end| paths[(1 << last) - 1][end] + distance(end, last)).min().unwrap()
}

fn uniform(cities: usize, seed: u64) -> Instance {
    Instance::new(Metric::Euclidean, Shape::Uniform.generate(cities, &mut random_stream(seed, 0)))
        .unwrap()
}

/// Rows of cities that are closer within than between, which cuts alone do not settle.
fn trellis() -> Instance {
    let on_lines =
        (0..19 * 19).map(|it| (it / 19, it % 19)).filter(|(x, y)| x % 6 == 0 || y % 6 == 0);
    Instance::new(
        Metric::Euc2d,
        on_lines.map(|(x, y)| Point::new(f64::from(x * 100), f64::from(y * 100))).collect(),
    )
    .unwrap()
}

#[test]
fn a_proof_alone_finds_the_optimum_of_every_kind_of_problem() {
    for_problems(4..=8, 30, |problem, cycle, _| {
        let ((found, highest), optimum) = (prove(problem, cycle.clone()), brute_force(problem));
        assert_no_worse(problem, &cycle, &found);
        assert!(highest <= optimum && problem.length(&found) <= optimum * (1.0 + TOLERANCE));
    });
}

#[test]
fn whole_distances_are_proved_to_the_unit_with_ties_zeros_and_huge_values() {
    for seed in 0..900 {
        let random = &mut random_stream(seed, 0);
        // Floating point cannot tell such huge tours apart, so all are gone through. A solve recasts them.
        let cities = random.random_range(4..=if matches!(seed / 2 % 5, 2 | 3) { 6 } else { 12 });
        let mut matrix = Matrix::new(cities);
        for (a, b) in (0..cities).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let small = f64::from(random.random_range(0..[3, 100][seed as usize % 2]));
            let value = match seed / 2 % 5 {
                0 => small,
                1 => small - 2.0,
                2 if random.random_bool(0.4) => small,
                2 | 3 => 1e15 - small,
                _ => random.random_range(0.0..1e15_f64).floor(),
            };
            matrix.set(a, b, value);
        }
        let instance = Instance::from_matrix(matrix, None).unwrap();
        let problem =
            &Problem::new(&instance, Route { open: seed % 7 == 0, ..Route::default() }).unwrap();
        let ((found, highest), optimum) =
            (prove(problem, (0..problem.nodes()).collect()), exact_optimum(problem));
        assert_eq!(whole_length(problem, &found), optimum, "seed {seed}");
        assert!(highest as i128 <= optimum, "seed {seed}");
    }
}

#[test]
fn reduced_costs_add_up_to_a_cycles_cost_whatever_the_duals() {
    let (instance, random) = (uniform(90, 5), &mut random_stream(0, 0));
    let (problem, nodes) = (&Problem::new(&instance, Route::default()).unwrap(), instance.cities());
    let mut proof = BranchAndCut::new(
        problem,
        prove(problem, (0..nodes).collect()).0,
        Vec::new(),
        &unlimited(),
    );
    let mut root = proof.open.remove(0).branch;
    proof.cutter.settle(&mut root, &unlimited(), &mut |_, _| {}).unwrap();
    assert!(root.lp.cuts.iter().any(|row| row.cut.least() > 2 && row.inward != 0));
    let (costs, mut cycle) = (proof.cutter.costs, Vec::from_iter(0..nodes));
    cycle[20..70].shuffle(random);
    let edges = Vec::from_iter(cycle_edges(&cycle).map(|(a, b)| [a as Node, b as Node]));
    let cost: i128 = edges.iter().map(|&[a, b]| i128::from(costs.between(a, b))).sum();
    let surplus = |row: &lp::CutRow| {
        let count = |of: &[crate::cuts::Membership]| {
            edges.iter().map(|&[a, b]| of[a as usize].coefficient(of[b as usize])).sum::<i32>()
        };
        f64::from(Painting::new(nodes).with(&row.cut, count) - row.cut.least())
    };

    let duals =
        Vec::from_iter((0..nodes + root.lp.cuts.len()).map(|_| random.random_range(-1.0..1.0_f64)));
    let paid_for: f64 = root
        .lp
        .cuts
        .iter()
        .zip(&duals[nodes..])
        .map(|(row, dual)| surplus(row) * dual.max(0.0))
        .sum();
    let sum = |duals: &[f64]| {
        let duals = Duals::new(&root.lp, duals, &costs);
        assert!(
            edges
                .iter()
                .all(|&ends| duals.underestimate(ends, &costs) <= duals.reduced_cost(ends, &costs))
        );
        duals.total
            + edges.iter().map(|&ends| i128::from(duals.reduced_cost(ends, &costs))).sum::<i128>()
    };
    assert!(((cost - sum(&duals)) as f64 / costs.typical - paid_for).abs() < 1e-9);
    for wild in [f64::NAN, f64::INFINITY, 1e300, -1e30, 1e9] {
        let spoilt = duals.iter().map(|&dual| if random.random_bool(0.3) { wild } else { dual });
        assert!(sum(&spoilt.collect::<Vec<_>>()) <= cost, "{wild}");
    }
}

#[test]
fn a_proof_that_is_paused_again_and_again_arrives_all_the_same() {
    let instance = uniform(90, 5);
    let problem = &Problem::new(&instance, Route::default()).unwrap();
    let optimum = problem.length(&prove(problem, (0..90).collect()).0);
    let mut proof = BranchAndCut::new(problem, (0..90).rev().collect(), Vec::new(), &unlimited());
    let mut pauses = 0;
    while proof
        .run(&Meter::new(0, &|steps| steps > 100_000 * pauses), &mut |bound, _| {
            assert!(bound <= optimum)
        })
        .is_err()
    {
        assert!(!proof.is_proved() || problem.length(proof.cycle()) <= optimum * (1.0 + TOLERANCE));
        pauses += 1;
    }
    assert!(
        pauses > 5
            && proof.is_proved()
            && problem.length(proof.cycle()) <= optimum * (1.0 + TOLERANCE)
    );
}

#[test]
fn a_proof_keeps_within_its_memory_and_gives_up_with_a_bound() {
    let instance = trellis();
    let problem = &Problem::new(&instance, Route::default()).unwrap();
    let mut proof =
        BranchAndCut::new(problem, (0..problem.nodes()).collect(), Vec::new(), &unlimited());
    proof.most_bytes = 1_500_000;
    let mut highest = 0.0;
    while proof
        .run(&Meter::new(0, &|steps| steps > 20_000_000), &mut |bound, _| highest = bound)
        .is_err()
    {
        assert!(proof.bytes() <= proof.most_bytes);
        proof.most_bytes = proof.bytes().max(proof.most_bytes / 2);
    }
    assert!(proof.abandoned.is_some() && !proof.is_proved());
    // That it is not too high is tested in `branching_tests`, where the optimum is known.
    assert!(highest >= 100.0 * problem.nodes() as f64);
}
