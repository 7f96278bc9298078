use magic_tsp_core::{Random, cycle_edges, random_stream};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::meter::Meter;
use magic_tsp_core::testing::least_over_orders;
use magic_tsp_relaxation::Node;

const METER: fn() -> Meter<'static> = || Meter::new(0, &|_| false);

/// Any memberships at all, many of which make no true cut.
fn any_cut(nodes: usize, random: &mut Random) -> Option<Cut> {
    let allowed = Membership::HANDLE | ((1 << random.random_range(0..6)) - 1);
    let membership = |_| {
        let sets = random.random::<u32>() & allowed;
        Membership { sets, first_halves: random.random::<u32>() & sets & !Membership::HANDLE }
    };
    Cut::new((0..nodes).map(membership).collect())
}

fn count(cut: &Cut, support: &Support) -> f64 {
    Painting::new(support.nodes()).with(cut, |memberships| {
        let coefficient =
            |[a, b]: [Node; 2]| memberships[a as usize].coefficient(memberships[b as usize]);
        support.edges.iter().map(|edge| edge.value * f64::from(coefficient(edge.ends))).sum()
    })
}

fn graph_of(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, f64)>) -> Support {
    let flows = edges.into_iter().map(|(a, b, value)| Flow { ends: [a as Node, b as Node], value });
    // Shrinking nothing merges the edges that repeat.
    Support::new(nodes, flows.collect()).shrink(crate::DisjointSets::new(nodes)).0
}

/// The mean of three ways to give each node two edges, in one cycle or two.
fn mixture(nodes: usize, random: &mut Random) -> Support {
    let (mut order, mut edges) = (Vec::from_iter(0..nodes), Vec::new());
    for _ in 0..3 {
        order[random.random_range(0..nodes)..].shuffle(random);
        let first = if random.random_bool(0.7) { random.random_range(3..nodes - 2) } else { nodes };
        edges.extend(cycle_edges(&order[..first]).chain(cycle_edges(&order[first..])));
    }
    graph_of(nodes, edges.into_iter().map(|(a, b)| (a, b, 1.0 / 3.0)))
}

#[test]
fn every_cut_that_can_be_made_holds_for_every_cycle() {
    let (mut made, mut met) = (0, 0);
    for seed in 0..1500 {
        let random = &mut random_stream(seed, 0);
        let nodes = random.random_range(4..8);
        let Some(cut) = any_cut(nodes, random) else { continue };
        let least = Painting::new(nodes).with(&cut, |memberships| {
            let count = |cycle: &[usize]| {
                Some(
                    cycle_edges(cycle)
                        .map(|(a, b)| f64::from(memberships[a].coefficient(memberships[b])))
                        .sum(),
                )
            };
            least_over_orders(&mut Vec::from_iter(0..nodes), 1, &count)
        });
        assert!(least >= f64::from(cut.least()), "{cut:?}");
        (made, met) = (made + 1, met + usize::from(least == f64::from(cut.least()) && least > 4.0));
    }
    assert!((300..1000).contains(&made) && met > 5, "{made}, {met}");
}

#[test]
fn the_scale_counts_each_edge_once() {
    for seed in 0..300 {
        let random = &mut random_stream(seed, 0);
        let support = mixture(12, random);
        if let Some(cut) = any_cut(12, random) {
            let violation = Separator::new(&support).violation(&cut, &METER());
            assert!((f64::from(cut.least()) - count(&cut, &support) - violation).abs() < 1e-9);
        }
    }
}

#[test]
fn a_subtour_is_found_just_if_there_is_one() {
    let mut seen = [0, 0];
    for seed in 0..400 {
        let random = &mut random_stream(seed, 0);
        let nodes = random.random_range(6..11);
        let support = &mixture(nodes, random);
        let mut all = (1..1 << (nodes - 1))
            .filter_map(|set: u32| Cut::subtour((0..nodes).map(|node| set >> node & 1 == 1)));
        let (is_broken, found) =
            (all.any(|cut| count(&cut, support) < 1.99), subtour_cuts(support, &METER()));
        assert_eq!(is_broken, !found.is_empty(), "seed {seed}");
        assert!(found.iter().all(|cut| count(cut, support) < 1.99), "seed {seed}");
        seen[usize::from(is_broken)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

/// Two rings of half edges, joined by an odd number of spokes: paths, or ladders that no blossom
/// can have for teeth.
fn wheel(spokes: usize, are_ladders: bool) -> Support {
    let (width, mut edges) = (if are_ladders { 4 } else { 3 }, Vec::new());
    for (here, next) in (0..spokes).map(|spoke| (width * spoke, width * ((spoke + 1) % spokes))) {
        let (ring, spoke): (&[_], &[_]) = match are_ladders {
            true => (&[(0, 1), (2, 3)], &[(0, 1, 1.0), (2, 3, 1.0), (0, 3, 0.5), (1, 2, 0.5)]),
            false => (&[(0, 0), (2, 2)], &[(0, 1, 1.0), (1, 2, 1.0)]),
        };
        edges.extend(ring.iter().map(|(a, b)| (here + a, next + b, 0.5)));
        edges.extend(spoke.iter().map(|&(a, b, value)| (here + a, here + b, value)));
    }
    graph_of(width * spokes, edges)
}

#[test]
fn blossoms_and_combs_are_found_at_their_full_violation() {
    for (spokes, are_ladders) in [(3, false), (7, false), (3, true), (5, true)] {
        let support = &wheel(spokes, are_ladders);
        assert!(subtour_cuts(support, &METER()).is_empty());
        let cuts = domino_parity_cuts(support, &METER()).unwrap();
        assert_eq!(f64::from(cuts[0].least()) - count(&cuts[0], support), 1.0, "{spokes} spokes");
    }
}
