use magic_tsp_core::*;
use rand::RngExt;

use super::fragments::Fragments;
use super::*;
use crate::Unwatched;
use magic_tsp_core::testing::for_problems;

#[test]
fn every_construction_visits_each_city_once() {
    for_problems(1..=60, 15, |problem, _, random| {
        let (instance, cities) = (problem.instance(), problem.instance().cities());
        assert!(is_permutation(&greedy(instance, &Unwatched).unwrap(), cities));
        assert!(is_permutation(&nearest_neighbor(instance, random, &Unwatched).unwrap(), cities));
        assert!(is_permutation(&space_filling(instance), cities));
        if instance.points().is_some() {
            let pairs = (0..cities).flat_map(|a| (0..a).map(move |b| (a, b)));
            let mut scored: Vec<_> = pairs.map(|(a, b)| (a, b, random.random())).collect();
            scored.retain(|_| random.random_bool(0.1));
            assert!(is_permutation(
                &from_scored_edges(instance, &scored, &Unwatched).unwrap(),
                cities
            ));
        }
    });
}

#[test]
fn nearest_neighbor_always_takes_the_nearest() {
    let random = &mut random_stream(1, 0);
    let instance =
        Instance::new(Metric::Euclidean, Shape::Clustered.generate(700, random)).unwrap();
    let tour = nearest_neighbor(&instance, random, &Unwatched).unwrap();
    for (step, pair) in tour.windows(2).enumerate() {
        assert!(
            tour[step + 1..]
                .iter()
                .all(|&later| instance.distance(pair[0], later)
                    >= instance.distance(pair[0], pair[1]))
        );
    }
}

#[test]
fn greedy_is_as_short_as_when_it_sorts_every_edge() {
    let instance =
        Instance::new(Metric::Euclidean, Shape::Uniform.generate(400, &mut random_stream(2, 0)))
            .unwrap();
    let mut pairs: Vec<(City, City)> = (0..400).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    pairs.sort_by(|x, y| instance.distance(x.0, x.1).total_cmp(&instance.distance(y.0, y.1)));
    let mut fragments = Fragments::new(400);
    pairs.into_iter().for_each(|(a, b)| fragments.join(a as u32, b as u32));
    let exact = instance.length(&fragments.path(fragments.ends()[0]), true);
    assert!(
        (instance.length(&greedy(&instance, &Unwatched).unwrap(), true) / exact - 1.0).abs() < 0.02
    );
}

#[test]
fn scored_edges_that_make_two_loops_are_spliced_where_they_touch() {
    let ladder = (0..8).map(|city| Point::new(f64::from(city / 2), f64::from(city % 2))).collect();
    let instance = Instance::new(Metric::Euclidean, ladder).unwrap();
    let square =
        |first: City| [(0, 1), (1, 3), (3, 2), (2, 0)].map(|(a, b)| (first + a, first + b, 0.9));
    let tour =
        from_scored_edges(&instance, [square(0), square(4)].as_flattened(), &Unwatched).unwrap();
    assert_eq!(instance.length(&tour, true), 8.0);
}
