//! Metrics, sites, neighbours and generators.

use magic_tsp_core::*;
use strum::VariantArray;

fn distance(metric: Metric, a: (f64, f64), b: (f64, f64)) -> f64 {
    Instance::new(metric, vec![Point::new(a.0, a.1), Point::new(b.0, b.1)]).unwrap().distance(0, 1)
}

#[test]
fn each_planar_metric_rounds_as_tsplib_does() {
    for (metric, to, expected) in [
        (Metric::Euclidean, (1.5, 2.0), 2.5),
        (Metric::Euc2d, (1.5, 2.0), 3.0),
        (Metric::Euc2d, (0.0, 2.49), 2.0),
        (Metric::Ceil2d, (0.0, 2.01), 3.0),
        (Metric::Ceil2d, (3.0, 4.0), 5.0),
        (Metric::Att, (30.0, 10.0), 10.0),
        (Metric::Att, (30.0, 11.0), 11.0),
        (Metric::Man2d, (1.25, -1.25), 3.0),
        (Metric::Max2d, (1.25, -2.5), 3.0),
    ] {
        assert_eq!(distance(metric, (0.0, 0.0), to), expected, "{metric} to {to:?}");
    }
}

#[test]
fn great_circles_hold_across_the_date_line_the_poles_and_the_antipodes() {
    let degree = EARTH_RADIUS_KM.to_radians();
    for (a, b, degrees) in [
        ((179.5, 0.0), (-179.5, 0.0), 1.0),
        ((0.0, 89.0), (180.0, 89.0), 2.0),
        ((10.0, 90.0), (-120.0, 90.0), 0.0),
        ((30.0, 40.0), (-150.0, -40.0), 180.0),
        ((7.0, 50.0), (7.0, 50.000_000_1), 1e-7),
    ] {
        assert!(
            (distance(Metric::GreatCircle, a, b) - degrees * degree).abs() < 1e-9,
            "{a:?} to {b:?}"
        );
    }
}

#[test]
fn the_plane_keeps_neighbours_across_the_date_line_together() {
    let places = [(179.0, 0.0), (-179.0, 0.0), (170.0, 0.0)].map(|(x, y)| Point::new(x, y));
    let plane = Instance::new(Metric::GreatCircle, places.to_vec()).unwrap().plane().unwrap();
    let ratio = plane[0].distance(plane[2]) / plane[0].distance(plane[1]);
    assert!((ratio - 4.5).abs() < 0.05, "{ratio}");
}

#[test]
fn unusable_cities_are_refused() {
    let with = |x| Instance::new(Metric::Euclidean, vec![Point::default(), Point::new(x, 0.0)]);
    for x in [f64::NAN, f64::INFINITY, -1e200] {
        assert_eq!(with(x), Err(InstanceError::BadCoordinate { city: 1 }));
    }
    assert_eq!(Instance::new(Metric::Euclidean, vec![]), Err(InstanceError::Empty));
    assert_eq!(with(1.0).unwrap().with_fixed_edges(vec![(0, 2)]), Err(InstanceError::BadFixedEdge));
}

#[test]
fn sites_merge_repeated_places_and_give_every_city_back() {
    let points = [(0.0, 0.0), (5.0, 1.0), (-0.0, 0.0), (2.0, 2.0), (5.0, 1.0)]
        .map(|(x, y)| Point::new(x, y));
    let instance = Instance::new(Metric::Euclidean, points.to_vec()).unwrap();
    let sites = Sites::new(&instance);
    assert_eq!(sites.instance().cities(), 3);
    assert_eq!(sites.expand(&sites.contract(&[3, 4, 2, 1, 0])), [3, 1, 4, 0, 2]);
    assert_eq!(Sites::keeping_apart(&instance, |city| city == 4).instance().cities(), 4);
}

#[test]
fn the_index_finds_the_nearest_points_of_every_shape_and_of_a_row() {
    let row = (0..500).map(|x| Point::new(f64::from(x), 3.0)).collect();
    for points in Shape::VARIANTS
        .iter()
        .map(|shape| shape.generate(500, &mut random_stream(1, 0)))
        .chain([row])
    {
        let index = PointIndex::new(&points);
        for &place in points.iter().step_by(23) {
            let mut expected: Vec<f64> = points.iter().map(|point| point.distance(place)).collect();
            expected.sort_by(f64::total_cmp);
            let found: Vec<f64> =
                index.nearest(place, 7).map(|other| points[other].distance(place)).collect();
            assert_eq!(found.len(), 7);
            assert!(
                found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-9)
            );
        }
    }
}

#[test]
fn every_shape_fills_the_unit_square_and_follows_its_seed() {
    for &shape in Shape::VARIANTS {
        for cities in [1, 2, 300] {
            let draw = |seed| shape.generate(cities, &mut random_stream(seed, 0));
            assert_eq!(draw(1).len(), cities);
            assert_eq!(draw(1), draw(1));
            assert!(
                draw(1)
                    .iter()
                    .flat_map(|point| [point.x, point.y])
                    .all(|value| (-1e-12..=1.0 + 1e-12).contains(&value))
            );
            assert!(cities < 300 || draw(1) != draw(2), "{shape}");
        }
    }
}
