//! Questions check tours, and answers pass on only the proofs that hold.

use magic_tsp_core::*;

fn square() -> Instance {
    let corners = [(0.0, 0.0), (3.0, 0.0), (3.0, 4.0), (0.0, 4.0)];
    Instance::new(Metric::Euclidean, corners.map(|(x, y)| Point::new(x, y)).to_vec()).unwrap()
}

fn matrix(cities: usize, distance: impl Fn(City, City) -> f64) -> Instance {
    let mut matrix = Matrix::new(cities);
    for (a, b) in (0..cities).flat_map(|a| (0..cities).map(move |b| (a, b))) {
        if a != b {
            matrix.set_one_way(a, b, distance(a, b));
        }
    }
    Instance::from_matrix(matrix, None).unwrap()
}

fn path(from: City, to: City) -> Route {
    Route { open: true, from: Some(from), to: Some(to) }
}

#[test]
fn a_tour_is_turned_to_the_routes_start_or_refused() {
    let answer = |route, tour: &[City]| {
        let answer = Question::new(square(), route).unwrap().answer(tour.to_vec());
        answer.map(|it| (it.tour().to_vec(), it.length()))
    };
    let from_two = Route { from: Some(2), ..Route::default() };
    assert_eq!(answer(from_two, &[0, 1, 2, 3]), Ok((vec![2, 3, 0, 1], 14.0)));
    assert_eq!(answer(path(3, 0), &[0, 1, 2, 3]), Ok((vec![3, 2, 1, 0], 10.0)));
    assert_eq!(answer(path(1, 0), &[0, 1, 2, 3]), Err(TourError::OtherEnds));
    assert_eq!(answer(from_two, &[0, 1, 1, 3]), Err(TourError::NotEachOnce));
    assert_eq!(answer(from_two, &[]), Err(TourError::NotEachOnce));
}

#[test]
fn one_way_distances_give_fixed_edges_and_paths_a_direction() {
    let one_way = matrix(4, |a, b| if (a, b) == (1, 3) { f64::INFINITY } else { a as f64 });
    let fixed = |edges: &[(City, City)]| one_way.clone().with_fixed_edges(edges.to_vec()).unwrap();
    let question = Question::new(fixed(&[(0, 1)]), Route::default()).unwrap();
    assert!(question.answer(vec![0, 1, 2, 3]).is_ok());
    assert_eq!(
        question.answer(vec![1, 0, 2, 3]),
        Err(TourError::LacksFixedEdge { from: 0, to: 1 })
    );
    assert_eq!(
        question.answer(vec![0, 1, 3, 2]),
        Err(TourError::UsesMissingEdge { from: 1, to: 3 })
    );

    let backwards = Question::new(&one_way, path(3, 0)).unwrap().answer(vec![0, 1, 2, 3]);
    assert_eq!(backwards, Err(TourError::OtherEnds));
    let two_exits = Question::new(fixed(&[(0, 1), (0, 2)]), Route::default());
    assert_eq!(two_exits, Err(RouteError::TooManyFixedEdges { city: 0 }));
}

#[test]
fn a_path_whose_end_is_gone_stays_a_path() {
    let question = Question::new(square(), Route { open: false, from: Some(3), to: Some(1) });
    let smaller = matrix(3, |_, _| 1.0);
    let renumbered =
        question.unwrap().renumbered(smaller, |city| [Some(0), None, Some(1), Some(2)][city]);
    assert_eq!(renumbered.unwrap().route(), Route { open: true, from: Some(2), to: None });
}

#[test]
fn a_proof_does_not_pass_to_a_tour_that_is_longer_by_less_than_the_last_digit() {
    let instance = matrix(40, |a, b| 1e15 - f64::from(a.min(b) == 0 && a.max(b) == 1));
    let question = Question::new(instance, Route::default()).unwrap();
    let mut order = Vec::from_iter(0..40);
    let mut best = question.answer(order.clone()).unwrap();
    best.accept_proof(None, true);
    order.swap(1, 5);
    let mut other = question.answer(order).unwrap();
    assert_eq!(best.length(), other.length());

    other.learn_from(&best);
    assert!(other.is_longer_than(&best) && !other.is_optimal());
    assert!(!best.clone().take_in(other.clone()));
    assert!(other.take_in(best.clone()));
    assert_eq!(other, best);
}

#[test]
fn a_proof_passes_to_the_same_legs_in_any_order() {
    for seed in 0..50 {
        let points = Shape::Uniform.generate(300, &mut random_stream(seed, 0));
        let instance = Instance::new(Metric::Euclidean, points).unwrap();
        let question = Question::new(instance, Route::default()).unwrap();
        let mut forwards = question.answer((0..300).collect()).unwrap();
        forwards.accept_proof(Some(1.0), true);
        let mut backwards = question.answer((0..300).rev().collect()).unwrap();
        backwards.learn_from(&forwards);
        assert!(backwards.is_optimal() && backwards.lower_bound() == Some(1.0), "seed {seed}");
    }
}

#[test]
fn a_bound_only_rises_and_proves_a_tour_that_it_reaches() {
    let question = Question::new(square(), Route::default()).unwrap();
    let mut crossed = question.answer(vec![0, 2, 1, 3]).unwrap();
    assert!(crossed.raise_bound(14.0) && !crossed.raise_bound(13.0));
    assert!(!crossed.raise_bound(f64::NAN) && !crossed.is_optimal());
    assert!(crossed.take_in(question.answer(vec![0, 1, 2, 3]).unwrap()));
    assert!(crossed.is_optimal() && crossed.lower_bound() == Some(14.0));
}
