//! What every registered network must do. A new one is held to it by being in the list.

use magic_tsp_core::{City, Point, Shape, is_permutation, random_stream};
use strum::VariantArray;

use super::{Stepwise, Walk, Walker};
use crate::training::{Device, Input, Kernels, Walks, softmax};
use crate::{Architecture, Cpu, Decoding, ModelError, Network, Weights};

fn untrained(network: Stepwise) -> Weights {
    Weights::untrained(Architecture::stepwise(network, 32, 2), &mut random_stream(1, 0)).unwrap()
}

fn cities(count: usize, seed: u64) -> Vec<Point> {
    Shape::Uniform.generate(count, &mut random_stream(seed, 0))
}

/// The greedy path, and the probability of each of its steps.
fn walk(weights: &Weights, points: &[Point]) -> (Vec<City>, Vec<f32>) {
    let walker = Walker::new::<Cpu>(weights, &Default::default()).unwrap();
    let mut chances = Vec::new();
    let listener =
        &mut |_: &[City], all: &[f32]| chances.push(all.iter().copied().fold(0.0, f32::max));
    let greedy = vec![Walk::new(Decoding::Greedy, random_stream(0, 0))];
    let walks = pollster::block_on(walker.walk(points, greedy, &|| false, listener));
    (walks.unwrap().unwrap().remove(0).into_path(), chances)
}

#[test]
fn training_scores_a_batch_of_walks_as_each_is_scored_alone_and_step_by_step() {
    let (count, walks) = (9, Walks { sampled: 2, has_greedy: true, seed: 7 });
    let instances = [cities(count, 1), cities(count, 2)];
    for &network in Stepwise::VARIANTS {
        let weights = untrained(network);
        let inputs = instances.each_ref().map(|points| Input::Walks(points, walks));
        let pass = Device::cpu(Kernels::Fused).load(&weights).forward(&inputs).finish();
        for (index, (logits, _)) in pass.instances().enumerate() {
            let (path, chances) = walk(&weights, &instances[index]);
            let paths = &pass.paths[index];
            assert!(paths[2] == path && paths[0] != paths[1], "{network}");
            let mut probabilities = Vec::new();
            for (step, expected) in chances.into_iter().enumerate() {
                softmax(
                    &logits[(3 * step + 2) * count..][..count],
                    &path[step..],
                    &mut probabilities,
                );
                assert!((probabilities[0] - expected).abs() < 1e-4, "{network}, step {step}");
            }
        }
    }
}

#[test]
fn a_choice_depends_on_which_cities_are_left() {
    // The same first and current city, after different cities between them.
    let (points, paths) = (cities(6, 3), [vec![0, 1, 5, 2, 3, 4], vec![0, 2, 5, 1, 3, 4]]);
    for &network in Stepwise::VARIANTS {
        let weights = untrained(network);
        let inputs = [Input::Paths(&points, &paths)];
        let logits = Device::cpu(Kernels::Fused).load(&weights).forward(&inputs).finish().scores;
        let [first, second] = [0, 1].map(|walk| logits[(2 * 3 + walk) * 6 + 4]);
        assert!((first - second).abs() > 1e-3, "{network}");
    }
}

#[test]
fn a_walk_takes_any_cities_in_any_order_and_units() {
    for &network in Stepwise::VARIANTS {
        let weights = Weights::from_bytes(&untrained(network).to_bytes()).unwrap();
        for points in [cities(1, 0), cities(2, 0), vec![Point::new(4.0, 4.0); 5]] {
            assert!(is_permutation(&walk(&weights, &points).0, points.len()), "{network}");
        }
        let points = cities(12, 4);
        let moved = Vec::from_iter(
            points.iter().rev().map(|it| Point::new(1e6 + 50.0 * it.x, 50.0 * it.y)),
        );
        let renumbered = walk(&weights, &moved).0.into_iter().map(|city| 11 - city);
        assert!(renumbered.eq(walk(&weights, &points).0), "{network}");
    }
}

#[test]
fn what_cannot_be_walked_is_refused() {
    let weights = untrained(Stepwise::VARIANTS[0]);
    let walker = Walker::new::<Cpu>(&weights, &Default::default()).unwrap();
    let walk = |count: usize, is_cancelled: bool| {
        let walks = vec![Walk::new(Decoding::Sampled, random_stream(0, 0))];
        let points = cities(count, 0);
        pollster::block_on(walker.walk(&points, walks, &|| is_cancelled, &mut |_, _| {}))
    };
    assert!(walk(5, true).unwrap().is_none() && walk(0, false).is_err());
    assert_eq!(walk(Walker::MOST_CITIES + 1, false).unwrap_err(), ModelError::TooManyCities);

    let network = Network::<Cpu>::new(&weights, &Default::default());
    let scores = pollster::block_on(network.score(&cities(5, 0), &|| false));
    assert_eq!(scores.unwrap_err(), ModelError::Stepwise);
    assert!(Walker::new::<Cpu>(&Weights::shipped_magic(), &Default::default()).is_none());
}
