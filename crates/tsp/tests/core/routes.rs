//! Routes and fixed edges, posed as cycles.

use magic_tsp_core::*;

fn row(fixed_edges: &[(City, City)]) -> Instance {
    let points = (0..5).map(|x| Point::new(f64::from(x), 0.0)).collect();
    Instance::new(Metric::Euclidean, points)
        .unwrap()
        .with_fixed_edges(fixed_edges.to_vec())
        .unwrap()
}

#[test]
fn a_cycle_becomes_a_tour_with_the_chosen_ends() {
    let instance = row(&[]);
    for (open, from, to, expected, length) in [
        (false, None, None, [0, 1, 2, 3, 4], 8.0),
        (false, Some(3), None, [3, 4, 0, 1, 2], 8.0),
        (false, Some(3), Some(3), [3, 4, 0, 1, 2], 8.0),
        (true, None, None, [0, 1, 2, 3, 4], 4.0),
        (true, Some(4), None, [4, 3, 2, 1, 0], 4.0),
        (false, None, Some(0), [4, 3, 2, 1, 0], 4.0),
        (false, Some(1), Some(3), [1, 0, 4, 2, 3], 8.0),
    ] {
        let problem = Problem::new(&instance, Route { open, from, to }).unwrap();
        let cycle = problem.cycle_from(&[0, 1, 2, 3, 4]);
        assert_eq!(
            (problem.tour_from(&cycle), problem.length(&cycle)),
            (expected.to_vec(), length),
            "{from:?} to {to:?}"
        );
    }
}

#[test]
fn fixed_edges_are_put_into_an_order_that_lacks_them() {
    let instance = row(&[(0, 3), (3, 1)]);
    let problem = Problem::new(&instance, Route::default()).unwrap();
    assert!(!problem.keeps_fixed_edges(&[0, 1, 2, 3, 4]));
    assert_eq!(problem.cycle_from(&[0, 1, 2, 3, 4]), [0, 3, 1, 2, 4]);
}

#[test]
fn impossible_routes_are_refused() {
    let refusal =
        |fixed: &[_], open, from, to| Problem::new(&row(fixed), Route { open, from, to }).err();
    assert_eq!(
        refusal(&[], false, Some(5), None),
        Some(RouteError::NoSuchCity { city: 5, cities: 5 })
    );
    assert_eq!(refusal(&[], true, Some(1), Some(1)), Some(RouteError::SameEnds));
    assert_eq!(
        refusal(&[(0, 1), (1, 2)], true, Some(1), None),
        Some(RouteError::TooManyFixedEdges { city: 1 })
    );
    assert_eq!(refusal(&[(0, 1), (1, 2), (2, 0)], false, None, None), Some(RouteError::FixedLoop));
    assert_eq!(refusal(&[(0, 1)], false, Some(0), Some(1)), Some(RouteError::FixedLoop));
    assert_eq!(refusal(&[(0, 2), (2, 4), (4, 1), (1, 3), (3, 0)], false, None, None), None);
}
