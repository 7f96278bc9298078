//! What the `edge` network's scores must not depend on, and the city sets that it must cope with.

use std::collections::BTreeMap;

use magic_tsp_core::{Point, Shape, random_stream};
use magic_tsp_model::{Cpu, Decoding, Network, Scores, Weights};

/// The released weights of the first `edge` network.
fn first_edge() -> Weights {
    Weights::from_bytes(include_bytes!("../samples/edge-version-1.safetensors")).unwrap()
}

fn probabilities(weights: &Weights, points: &[Point]) -> BTreeMap<(usize, usize), f32> {
    let network = Network::<Cpu>::new(weights, &Default::default());
    let Ok(Some(Scores::Edges(scores))) = pollster::block_on(network.score(points, &|| false))
    else {
        panic!("no edge scores")
    };
    let ranked = scores.ranked(Decoding::Greedy, &mut random_stream(0, 0));
    assert!(
        ranked.iter().all(|edge| (0.0..=1.0).contains(&edge.2))
            && ranked.is_sorted_by(|a, b| a.2 >= b.2)
    );
    ranked.into_iter().map(|(a, b, probability)| ((a.min(b), a.max(b)), probability)).collect()
}

#[test]
fn moving_scaling_turning_and_mirroring_change_no_score_of_the_first_network() {
    let probabilities = |points: &[Point]| probabilities(&first_edge(), points);
    let changes: [fn(Point) -> Point; 3] = [
        |at| Point::new(5e5 + 731.0 * at.x, -4e6 + 731.0 * at.y),
        |at| Point::new(1e-9 * at.x, 1e-9 * at.y),
        |at| Point::new(0.6 * at.x + 0.8 * at.y, 0.8 * at.x - 0.6 * at.y),
    ];
    for shape in [Shape::Uniform, Shape::Grid, Shape::Curves] {
        let points = shape.generate(80, &mut random_stream(1, 0));
        let expected = probabilities(&points);
        for change in changes {
            let found = probabilities(&points.iter().copied().map(change).collect::<Vec<_>>());
            assert!(found.keys().eq(expected.keys()), "{shape}");
            assert!(
                found
                    .values()
                    .zip(expected.values())
                    .all(|(found, expected)| (found - expected).abs() < 1e-3),
                "{shape}"
            );
        }
    }
}

#[test]
fn repeated_cities_change_no_score() {
    for weights in [first_edge(), Weights::shipped_edge()] {
        let probabilities = |points: &[Point]| probabilities(&weights, points);
        let points = Shape::Uniform.generate(30, &mut random_stream(2, 0));
        assert_eq!(probabilities(&points.repeat(3)), probabilities(&points));
        assert!(probabilities(&[points[0]; 20]).is_empty());
    }
}

#[test]
fn a_few_cities_are_scored_too() {
    for cities in 1..8 {
        let (points, pairs) =
            (Shape::Uniform.generate(cities, &mut random_stream(3, 0)), cities * (cities - 1) / 2);
        assert_eq!(probabilities(&first_edge(), &points).len(), pairs);
        assert!(
            (cities.min(pairs)..=pairs)
                .contains(&probabilities(&Weights::shipped_edge(), &points).len())
        );
    }
}

#[test]
fn the_rims_of_two_far_apart_rings_are_likelier_than_any_chord() {
    for weights in [first_edge(), Weights::shipped_edge()] {
        let probabilities = |points: &[Point]| probabilities(&weights, points);
        let on_ring = |city: usize| {
            let angle = city as f64 * std::f64::consts::TAU / 20.0;
            Point::new(angle.cos() + (city / 20) as f64 * 1e6, angle.sin())
        };
        let found = probabilities(&(0..40).map(on_ring).collect::<Vec<_>>());
        let (rim, chords): (Vec<_>, Vec<_>) =
            found.iter().partition(|((a, b), _)| a / 20 == b / 20 && (b - a == 1 || b - a == 19));
        assert_eq!(rim.len(), 40);
        let is_within = |(a, b): &(usize, usize)| a / 20 == b / 20;
        assert!(
            rim.iter()
                .all(|edge| chords.iter().all(|chord| !is_within(chord.0) || edge.1 > chord.1))
        );
    }
}
