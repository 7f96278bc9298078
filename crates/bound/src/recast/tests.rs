use magic_tsp_core::*;
use rand::seq::SliceRandom;

use super::*;
use magic_tsp_core::testing::{for_hard_matrices, shortest_tour};

#[test]
fn recasting_keeps_tours_their_order_and_their_bounds() {
    for_hard_matrices(2..=7, 1500, |posed, random| {
        let Some(recast) = Recast::new(posed, &|| false).unwrap() else { return };
        let (given, ordinary) =
            (posed.instance(), Problem::new(&recast.instance, recast.route).unwrap());
        let mut draw = || {
            let mut order = Vec::from_iter(0..given.cities());
            order.shuffle(random);
            let cycle = ordinary.cycle_from(&recast.tour_to(&order));
            let tour = recast.tour_from(&ordinary.tour_from(&cycle));
            let closed = posed.route().is_closed();
            assert_eq!(
                recast.tour_from(&ordinary.tour_from(&ordinary.cycle_from(&recast.tour_to(&tour)))),
                tour
            );
            (ordinary.length(&cycle), given.length(&tour, closed))
        };
        let (first, second) = (draw(), draw());
        assert!(
            first.0 >= second.0 - 1e-3 || first.1 <= second.1 || second.1.is_infinite(),
            "{first:?} and {second:?}"
        );
        let raised = recast.bound_from(Some(first.0)).unwrap();
        assert!(
            raised <= first.1
                && (raised >= first.1 - 1e-6 * (1.0 + first.1.abs()) || first.1.is_infinite()),
            "{raised} for {first:?}"
        );
        assert!(recast.bound_from(None).is_none_or(|bound| bound <= shortest_tour(posed)));
    });
}

#[test]
fn an_obstacle_is_found_only_where_there_is_no_tour() {
    let found = std::cell::RefCell::new([0, 0]);
    for_hard_matrices(1..=7, 1500, |problem, _| {
        if let Some(obstacle) = Obstacle::of(problem) {
            assert_eq!(shortest_tour(problem), f64::INFINITY, "{obstacle:?}");
            found.borrow_mut()[usize::from(matches!(obstacle, Obstacle::DeadEnd(_)))] += 1;
        }
    });
    assert!(found.into_inner().iter().all(|&count| count > 10));
}

#[test]
fn the_assignment_is_the_cheapest_or_at_least_a_cycle_if_cancelled() {
    fn cheapest(cost: &dyn Fn(City, City) -> f64, from: City, left: &[City]) -> f64 {
        let rest = |to: City| {
            cheapest(
                cost,
                from + 1,
                &Vec::from_iter(left.iter().copied().filter(|&other| other != to)),
            )
        };
        let totals = left.iter().filter(|&&to| to != from).map(|&to| cost(from, to) + rest(to));
        totals.fold(if left.is_empty() { 0.0 } else { f64::INFINITY }, f64::min)
    }
    for (seed, nodes) in (0..200).map(|seed| (seed, 2 + seed as usize % 6)) {
        let random = &mut random_stream(seed, 0);
        let costs = Vec::from_iter(
            (0..nodes * nodes).map(|_| f64::from(rand::RngExt::random_range(random, -3..9))),
        );
        let cost = |from: City, to: City| costs[from * nodes + to];
        let [whole, hasty] =
            [false, true].map(|cancelled| Assignment::new(nodes, cost, &|| cancelled));
        assert_eq!(whole.potentials().sum::<f64>(), cheapest(&cost, 0, &Vec::from_iter(0..nodes)));
        assert!(is_permutation(&whole.patched(), nodes) && is_permutation(&hasty.patched(), nodes));
    }
}
