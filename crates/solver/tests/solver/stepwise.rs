//! The networks that walk a step at a time, in the pipeline.

use magic_tsp_core::Method;
use magic_tsp_solver::{Construct, Improve};

use crate::pipeline::{constructs, options, solve, uniform};

fn networks() -> impl Iterator<Item = Construct> {
    constructs().filter(|construct| construct.stepwise().is_some())
}

#[test]
fn further_rollouts_are_sampled_from_the_seed_and_only_ever_help() {
    for network in networks() {
        let length = |cities: usize, rollouts: usize, seed: u64| {
            let mut options = options(network, Improve::None);
            (options.rollouts, options.seed) = (rollouts, seed);
            let solution = solve(&uniform(cities), &options).unwrap();
            let Method { rollouts: built, device, .. } = solution.method;
            assert_eq!((built, device), (rollouts, Some("cpu".into())));
            solution.length
        };
        assert_eq!(length(30, 1, 0), length(30, 1, 5));
        let mut helped = 0;
        for cities in 22..30 {
            let [one, few, many] = [1, 5, 40].map(|rollouts| length(cities, rollouts, 0));
            assert!(many <= few && few <= one, "{network}, {cities} cities");
            helped += usize::from(many < one - 1e-9);
        }
        assert!(helped > 0, "{network}");
    }
}

#[test]
fn too_many_cities_are_solved_without_the_network_and_that_is_said() {
    for network in networks() {
        let solution = solve(&uniform(2001), &options(network, Improve::None)).unwrap();
        assert_eq!(
            (solution.method.construct.as_str(), solution.method.device),
            ("one-tree", None)
        );
        assert_eq!(
            solution.notes,
            [format!("{network} takes at most 2000 cities, so one-tree was used")]
        );
    }
}

#[test]
fn a_network_that_has_no_time_is_not_named() {
    for network in networks() {
        let mut options = options(network, Improve::None);
        options.time_limit = Some(0.0);
        let method = solve(&uniform(30), &options).unwrap().method;
        assert!(method.construct != network.to_string() && method.device.is_none(), "{method:?}");
    }
}
