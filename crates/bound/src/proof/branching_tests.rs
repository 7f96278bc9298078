//! Problems that cuts alone do not settle, against an oracle that shares nothing with the prover.
//!
//! Each is a cubic graph without a Hamiltonian cycle, whose edges are cheap while all others are
//! dear. The linear programme is slow to see that a dear edge is needed. The optimum has exactly one,
//! so it is found by walking every Hamiltonian path.

use magic_tsp_core::testing::assert_no_worse;
use magic_tsp_core::*;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::tests::unlimited;
use super::*;

const DEAR: f64 = 2_000.0;

/// Isaacs's flower snark, of so many stars of four nodes.
fn flower_snark(stars: usize) -> Vec<(City, City)> {
    let mut edges = Vec::new();
    for star in 0..stars {
        let (here, next) = (4 * star, 4 * ((star + 1) % stars));
        edges.extend([(here, here + 1), (here, here + 2), (here, here + 3), (here + 1, next + 1)]);
        let twist = usize::from(next == 0);
        edges.extend([(here + 2, next + 2 + twist), (here + 3, next + 3 - twist)]);
    }
    edges
}

/// The generalised Petersen graph, which has no Hamiltonian cycle if `spokes` is 5 more than a
/// multiple of 6.
fn petersen(spokes: usize) -> Vec<(City, City)> {
    let spoke = |at: usize| {
        [(at, (at + 1) % spokes), (at, spokes + at), (spokes + at, spokes + (at + 2) % spokes)]
    };
    (0..spokes).flat_map(spoke).collect()
}

/// One of those graphs, with its nodes shuffled and its costs drawn.
fn generated(seed: u64) -> Instance {
    let random = &mut random_stream(seed, 0);
    let edges = match seed % 3 {
        0 => flower_snark(5),
        1 => petersen(11),
        _ => flower_snark(7),
    };
    let nodes = edges.len() * 2 / 3;
    let mut names = Vec::from_iter(0..nodes);
    names.shuffle(random);
    let is_whole = seed.is_multiple_of(2);
    let mut noise = || {
        let noise: f64 = random.random_range(0.0..20.0);
        if is_whole { noise.floor() } else { noise }
    };
    let mut matrix = Matrix::new(nodes);
    for (a, b) in (0..nodes).flat_map(|a| (0..a).map(move |b| (a, b))) {
        matrix.set(a, b, DEAR + noise());
    }
    for (a, b) in edges {
        matrix.set(names[a], names[b], 10.0 + noise());
    }
    Instance::from_matrix(matrix, None).unwrap()
}

fn optimum(instance: &Instance) -> f64 {
    fn extend(instance: &Instance, cheap: &[Vec<City>], path: &mut Vec<City>, visited: u64) -> f64 {
        if path.len() == instance.cities() {
            return instance.length(path, true);
        }
        let mut least = f64::INFINITY;
        for &next in &cheap[path[path.len() - 1]] {
            if visited >> next & 1 == 0 {
                path.push(next);
                least = least.min(extend(instance, cheap, path, visited | 1 << next));
                path.pop();
            }
        }
        least
    }
    let nodes = 0..instance.cities();
    let cheap_from =
        |a| nodes.clone().filter(|&b| a != b && instance.distance(a, b) < DEAR).collect();
    let cheap: Vec<Vec<City>> = nodes.clone().map(cheap_from).collect();
    let from = |start: City| extend(instance, &cheap, &mut vec![start], 1 << start);
    let least = nodes.map(from).fold(f64::INFINITY, f64::min);
    assert!((DEAR..2.0 * DEAR).contains(&least), "a cycle with two dear edges could be shorter");
    least
}

fn from_a_poor_cycle<'a>(problem: &'a Problem<'a>) -> BranchAndCut<'a> {
    BranchAndCut::new(problem, (0..problem.nodes()).collect(), Vec::new(), &unlimited())
}

fn needs_branching(problem: &Problem, optimal: Vec<City>) -> bool {
    let mut proof = BranchAndCut::new(problem, optimal, Vec::new(), &unlimited());
    let mut root = proof.open.remove(0).branch;
    matches!(proof.cutter.settle(&mut root, &unlimited(), &mut |_, _| {}), Ok(Fate::Split(_)))
}

#[test]
fn branching_arrives_at_the_optimum_and_no_bound_on_the_way_exceeds_it() {
    let mut branched = 0;
    for seed in 0..12 {
        let instance = generated(seed);
        let problem = &Problem::new(&instance, Route::default()).unwrap();
        let optimum = optimum(&instance);
        let mut proof = from_a_poor_cycle(problem);
        proof.run(&unlimited(), &mut |bound, _| assert!(bound <= optimum, "seed {seed}")).unwrap();
        assert_no_worse(problem, &Vec::from_iter(0..problem.nodes()), proof.cycle());
        let excess = problem.length(proof.cycle()) - optimum;
        assert!(proof.is_proved() && excess.abs() < 1e-9, "seed {seed}: {excess}");
        branched += usize::from(needs_branching(problem, proof.cycle().to_vec()));
    }
    assert!(branched >= 8, "only {branched} needed branching");
}

#[test]
fn running_out_of_memory_costs_the_proof_and_not_its_truth() {
    // Only where the cycle is not optimal could a bound that is kept below it be false.
    let mut given_up_early = 0;
    for (seed, most_bytes) in (0..12).zip([0, 30_000, 60_000, 120_000].into_iter().cycle()) {
        let instance = generated(seed);
        let problem = &Problem::new(&instance, Route::default()).unwrap();
        let optimum = optimum(&instance);
        let mut proof = from_a_poor_cycle(problem);
        proof.most_bytes = most_bytes;
        proof.run(&unlimited(), &mut |bound, _| assert!(bound <= optimum, "seed {seed}")).unwrap();
        let is_optimal = problem.length(proof.cycle()) < optimum + 1e-9;
        assert!(is_optimal || !proof.is_proved(), "seed {seed}");
        given_up_early += usize::from(proof.abandoned.is_some() && !is_optimal);
    }
    assert!(given_up_early >= 3, "only {given_up_early} were given up early");
}
