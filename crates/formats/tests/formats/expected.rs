//! The rows of `inputs/expected.tsv`.

use magic_tsp_core::{Instance, Metric, Point};

use crate::*;

/// The shortest round trip, by dynamic programming over the distinct places.
fn shortest(instance: &Instance) -> f64 {
    let apart = Vec::from_iter((0..instance.cities()).map(|city| Point::new(0.0, city as f64)));
    let points = instance.points().unwrap_or(&apart);
    let places =
        Vec::from_iter((0..points.len()).filter(|&at| !points[..at].contains(&points[at])));
    let distance = |a: usize, b: usize| instance.distance(places[a], places[b]);
    let count = places.len();
    if points.iter().all(|point| point.y == points[0].y) {
        // On a line: to the far end and back.
        let pairs = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
        return 2.0 * pairs.map(|(a, b)| distance(a, b)).fold(0.0, f64::max);
    }
    let mut best = vec![vec![f64::INFINITY; count]; 1 << count];
    best[1][0] = 0.0;
    for visited in 1..best.len() {
        for last in 0..count {
            for next in (0..count).filter(|next| visited >> next & 1 == 0) {
                let length = best[visited][last] + distance(last, next);
                let entry = &mut best[visited | 1 << next][next];
                *entry = entry.min(length);
            }
        }
    }
    (0..count).map(|last| best[best.len() - 1][last] + distance(last, 0)).fold(f64::MAX, f64::min)
}

#[test]
fn every_row_holds() {
    let table = std::fs::read_to_string(inputs().join("expected.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let [file, cities, answer, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let result = read_file(&inputs().join(file));
        if answer == "error" {
            assert!(result.unwrap_err().to_string().starts_with(file));
            continue;
        }
        let document = result.unwrap();
        assert_eq!(document.instance().cities().to_string(), cities, "{file}");
        let doubts = document.warnings().iter().filter(|warning| !warning.contains("Windows-1252"));
        assert_eq!(doubts.count(), usize::from(answer == "warn"), "{file}");
        if let Ok(length) = answer.parse::<f64>() {
            assert!((shortest(document.instance()) - length).abs() < 1e-6, "{file}");
        }
    }
}

#[test]
fn errors_say_what_the_table_asks() {
    for (file, words) in [
        ("truncated.tsp", "promises 12 cities, but 8 were found"),
        ("huge-dimension.tsp", "line 3: DIMENSION `4000000000` is more than the limit of 1000000"),
        ("not-a-number.csv", "line 5"),
        ("empty.csv", "there are no cities"),
        (
            "swapped.csv",
            "line 2: latitude 139.69 is outside -90..90; are latitude and longitude swapped?",
        ),
    ] {
        assert_refused(std::fs::read(inputs().join(file)).unwrap(), words);
    }
}

#[test]
fn the_unit_square_keeps_its_geometry() {
    let (small, plain) = (input("unit-square.tsp"), input("plain.csv"));
    assert_eq!(small.instance().metric(), Metric::Euclidean);
    assert_warns(&small, "unrounded Euclidean");
    assert!((shortest(small.instance()) * 1000.0 - shortest(plain.instance())).abs() < 1e-9);
}

#[test]
fn every_spelling_of_the_places_is_the_same() {
    let clean = input("places.csv");
    for file in ["places-spreadsheet.csv", "places-utf16.txt", "places.geojson", "places.gpx"] {
        assert_eq!(input(file).instance(), clean.instance(), "{file}");
        assert_eq!(labels(&input(file)), labels(&clean), "{file}");
    }
    assert_eq!(input("places-spreadsheet.csv").title(), Some("Stops for May"));
}
