//! The networks that walk a step at a time, in the pipeline.

use magic_tsp_solver::*;

use crate::pipeline::{constructs, options, solve, uniform};

fn networks() -> impl Iterator<Item = Construct> {
    constructs().filter(|construct| construct.stepwise().is_some())
}

#[test]
fn further_rollouts_are_sampled_from_the_seed_and_only_ever_help() {
    // Far larger than they were trained on, so that they are unsure.
    let instance = uniform(90);
    for network in networks() {
        let length = |rollouts: usize, seed: u64| {
            let mut options = options(network, Improve::None);
            (options.rollouts, options.seed) = (rollouts, seed);
            let solution = solve(&instance, &options).unwrap();
            assert_eq!(
                (solution.method.rollouts, solution.method.device),
                (rollouts, Some("cpu".into()))
            );
            solution.length
        };
        assert_eq!(length(1, 0), length(1, 5));
        assert!(length(40, 0) <= length(5, 0) && length(5, 0) <= length(1, 0), "{network}");
        assert!(length(40, 0) < length(1, 0), "{network}");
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
