//! Edge probabilities out of the pipeline, and into it.

use magic_tsp_core::*;
use magic_tsp_solver::*;
use rand::seq::SliceRandom;
use strum::VariantArray;

use crate::pipeline::{as_matrix, options, solve, solver, uniform};

fn given(heat_map: HeatMap, improve: Improve) -> Options {
    let mut options = options(Construct::Scores, improve);
    options.scores = Some(heat_map);
    options
}

fn edges_of(tour: &[City], closed: bool) -> Vec<(City, City)> {
    let mut edges = Vec::from_iter(legs(tour, closed).map(|(a, b)| (a.min(b), a.max(b))));
    edges.sort();
    edges
}

/// Each shape, one with repeated cities, and a matrix.
fn instances() -> Vec<Instance> {
    let drawn = |shape: &Shape| shape.generate(150, &mut random_stream(2, 0));
    let mut all = Vec::from_iter(Shape::VARIANTS.iter().map(drawn));
    all.push([&all[0][..60], &all[0][20..40]].concat());
    let mut instances =
        Vec::from_iter(all.into_iter().map(|it| Instance::new(Metric::Euclidean, it).unwrap()));
    instances.push(as_matrix(&uniform(60)));
    instances
}

#[test]
fn a_methods_scores_give_its_own_tours_first_and_last() {
    let ends = Route { open: true, from: Some(3), to: None };
    for instance in instances() {
        for (construct, route) in [
            (Construct::Edge, Route::default()),
            (Construct::Edge, ends),
            (Construct::OneTree, Route::default()),
        ] {
            for improve in [Improve::None, Improve::Lk] {
                let mut own = options(construct, improve);
                own.route = route;
                let mut again =
                    given(pollster::block_on(solver().heat_map(&instance, &own)).unwrap(), improve);
                again.route = route;
                let [own, again] = [own, again].map(|options| solve(&instance, &options).unwrap());
                assert_eq!((own.initial_length, own.tour), (again.initial_length, again.tour));
                assert!(again.method.device.is_none() && again.notes.is_empty());
                assert_eq!(
                    again.method.candidates.as_deref(),
                    (improve == Improve::Lk).then_some("given")
                );
            }
        }
    }
}

#[test]
fn any_tour_decodes_to_itself() {
    for (seed, instance) in (0..).zip(instances()) {
        let cities = instance.cities();
        let mut tour = Vec::from_iter(0..cities);
        tour.shuffle(&mut random_stream(seed, 0));
        // Alone and unsure, or certain among others.
        for (closed, own, other) in [(true, 0.3, 0.0), (true, 1.0, 0.9), (false, 1.0, 0.0)] {
            let edges = edges_of(&tour, closed);
            let pairs = (0..cities).flat_map(|b| (0..b).map(move |a| (a, b)));
            let rows =
                pairs.map(|it| (it.0, Some(it.1), if edges.contains(&it) { own } else { other }));
            let mut options = given(HeatMap::new(cities, rows).unwrap(), Improve::None);
            options.route.open = !closed;
            assert_eq!(edges_of(&solve(&instance, &options).unwrap().tour, closed), edges);
        }
    }
}

#[test]
fn a_dense_heat_map_is_followed_even_where_the_shortlist_would_not_go() {
    // It favours the shortest tour of a stretched copy, whose edges run up and down.
    let instance = uniform(80);
    let stretched = instance.points().unwrap().iter().map(|it| Point::new(8.0 * it.x, it.y));
    let stretched = Instance::new(Metric::Euclidean, stretched.collect()).unwrap();
    let favoured = edges_of(&solve(&stretched, &Options::default()).unwrap().tour, true);
    let heat = |a: City, b: City| if favoured.contains(&(a, b)) { 0.9999 } else { 0.001 };
    let rows = (0..80).flat_map(|a| (0..80).map(move |b| (a, Some(b), heat(a, b))));
    let heat_map = HeatMap::new(80, rows).unwrap();

    let shortlist = pollster::block_on(solver().heat_map(&instance, &Options::default())).unwrap();
    let is_listed =
        |&(a, b): &(City, City)| shortlist.edges().iter().any(|it| (it.0, it.1) == (a, Some(b)));
    assert!(favoured.iter().filter(|edge| !is_listed(edge)).count() > 10);
    let first = solve(&instance, &given(heat_map.clone(), Improve::None)).unwrap();
    assert_eq!(edges_of(&first.tour, true), favoured);
    let best = solve(&instance, &Options::default()).unwrap().length;
    assert!((solve(&instance, &given(heat_map, Improve::Lk)).unwrap().length - best).abs() < 1e-9);
}

#[test]
fn scores_that_do_not_fit_are_refused_or_remarked_on() {
    let few = |cities: usize| HeatMap::new(cities, [(0, Some(1), 0.5)]).unwrap();
    let solved = solve(&uniform(9), &given(few(9), Improve::None)).unwrap();
    assert!(
        is_permutation(&solved.tour, 9) && solved.notes[0].contains("give 7 of the cities no edge")
    );
    assert_eq!(
        solve(&uniform(9), &given(few(8), Improve::Lk)),
        Err(SolveError::Scores { scored: 8, cities: 9 })
    );
    assert_eq!(solve(&uniform(3), &given(few(3), Improve::Lk)).unwrap().tour.len(), 3);

    let mut unused = given(few(9), Improve::Combined);
    unused.construct = Some(Construct::Greedy);
    for options in [unused, options(Construct::Scores, Improve::Lk)] {
        assert!(matches!(solve(&uniform(9), &options), Err(SolveError::Options(_))));
    }
    let walking = options(Construct::Magic, Improve::Lk);
    assert_eq!(
        pollster::block_on(solver().heat_map(&uniform(9), &walking)),
        Err(SolveError::NoScores)
    );

    let mut matrix = Matrix::filled(5, 2.0);
    matrix.set_one_way(0, 1, 1.0);
    let mut options = Options::default();
    options.scores = Some(few(5));
    let notes = solve(&Instance::from_matrix(matrix, None).unwrap(), &options).unwrap().notes;
    assert_eq!(notes, ["scores cannot serve one-way distances, so patching was used"]);
}
