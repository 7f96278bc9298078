//! Deserialising gives only what the constructors would have allowed.

use magic_tsp_core::*;
use serde_json::{Value, json};

fn on_the_globe() -> Instance {
    let places = vec![Point::new(0.0, 0.0), Point::new(90.0, 0.0), Point::new(0.0, 45.0)];
    Instance::new(Metric::GreatCircle, places).unwrap().with_fixed_edges(vec![(0, 2)]).unwrap()
}

fn by_matrix() -> Instance {
    let mut matrix = Matrix::new(3);
    matrix.set(0, 2, 7.5);
    Instance::from_matrix(matrix, None).unwrap()
}

fn with(instance: &Instance, pointer: &str, value: Value) -> Result<Instance, String> {
    let mut stored = serde_json::to_value(instance).unwrap();
    *stored.pointer_mut(pointer).unwrap() = value;
    serde_json::from_value(stored).map_err(|error| error.to_string())
}

#[test]
fn an_instance_comes_back_as_it_was() {
    for instance in [on_the_globe(), by_matrix()] {
        let text = serde_json::to_string(&instance).unwrap();
        assert_eq!(serde_json::from_str::<Instance>(&text).unwrap(), instance);
    }
}

#[test]
fn what_is_derived_is_not_trusted() {
    assert_eq!(with(&on_the_globe(), "/unit_vectors", json!([])), Ok(on_the_globe()));
}

#[test]
fn an_impossible_instance_is_refused_with_its_fault() {
    for (instance, pointer, value, fault) in [
        (on_the_globe(), "/points", json!([]), "there are no cities"),
        (on_the_globe(), "/points/1/x", json!(1e300), "city 2 has a coordinate"),
        (on_the_globe(), "/fixed_edges/0/1", json!(3), "a fixed edge must join"),
        (on_the_globe(), "/matrix/cities", json!(1), "only the EXPLICIT metric"),
        (by_matrix(), "/matrix/cities", json!(4), "3 distances do not make a matrix of 4"),
        (by_matrix(), "/matrix/cities", json!(usize::MAX), "do not make a matrix"),
        (by_matrix(), "/matrix/below_diagonal/0", json!(-1e16), "the matrix has a distance"),
        (by_matrix(), "/points", json!([{"x": 0, "y": 0}]), "coordinates for 1"),
    ] {
        let error = with(&instance, pointer, value).unwrap_err();
        assert!(error.contains(fault), "{pointer}: {error}");
    }
}
