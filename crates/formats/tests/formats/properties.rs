//! Seeded, so that a failure repeats.

use std::sync::LazyLock;

use magic_tsp_core::{Instance, Metric, Point};
use magic_tsp_formats::OutputFormat::{Csv, GeoJson, Gpx, Json, Tour};
use magic_tsp_formats::{read_batch, read_tour, write_cities};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::*;

/// The sample inputs, and what they lack: a matrix, fixed edges, tours, angles.
static VALID_FILES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut paths = Vec::from_iter(inputs().read_dir().unwrap().map(|entry| entry.unwrap().path()));
    paths.extend(
        inputs().with_file_name("reported").read_dir().unwrap().map(|entry| entry.unwrap().path()),
    );
    paths.retain(|path| path.metadata().unwrap().len() < 1500);
    paths.sort();
    let samples = paths.iter().filter(|path| read_file(path).is_ok());
    let matrix = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n\
                  EDGE_WEIGHT_SECTION\n1 2 3\nFIXED_EDGES_SECTION\n1 3\n-1\nEOF\n";
    let angles = "# name lat (deg) lon (deg)\nNew York 40°42'N 74°0'W\n\"A\" 1,5 2,5\n";
    let tours = [Tour, Json].map(|format| written(format, &input("three.csv"), true));
    let others =
        tours.into_iter().chain([matrix, angles, "0 0 1 1 output 1 2 1"].map(String::from));
    samples.map(|path| std::fs::read(path).unwrap()).chain(others.map(Vec::from)).collect()
});

/// Whatever the bytes, each reader gives something that can be used, or a message of one line.
fn assert_handled(bytes: &[u8]) {
    static THREE: LazyLock<Document> = LazyLock::new(|| input("three.csv"));
    let document = try_parse(bytes).map(|document| {
        for &format in OutputFormat::ALL.iter().filter(|format| format.check(&document).is_ok()) {
            assert!(!written(format, &document, true).contains("NaN,NaN"));
        }
    });
    let tour = read_tour("test", bytes, &THREE).map(|tour| assert_eq!(tour.len(), 3));
    let batch = read_batch("test", bytes).map(|batch| assert!(!batch.is_empty()));
    for error in [document, tour, batch].into_iter().filter_map(Result::err) {
        assert!(!error.to_string().contains(char::is_control), "{error}");
    }
}

#[test]
fn every_truncation_is_handled() {
    for file in &*VALID_FILES {
        (0..file.len()).for_each(|length| assert_handled(&file[..length]));
    }
}

fn name() -> impl Strategy<Value = String> {
    let pieces = "a|Ö|東|x|lat|1|,|;|\t|\n| |\"|'|=|-|+|@|#|<b>|&amp;|]]>|°|\\|Total|EOF";
    vec(select(Vec::from_iter(pieces.split('|'))), 0..5)
        .prop_map(|name| name.concat().trim().to_owned())
}

fn places_and_tour() -> impl Strategy<Value = (Vec<(String, f64, f64)>, Vec<usize>)> {
    vec((name(), -180.0..=180.0, -90.0..=90.0), 1..12).prop_flat_map(|places| {
        let tour = Just(Vec::from_iter(0..places.len())).prop_shuffle();
        (Just(places), tour)
    })
}

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn tours_read_back_the_same((places, tour) in places_and_tour(), closed: bool) {
        let features = places.iter().map(|(name, x, y)| serde_json::json!({
            "geometry": {"type": "Point", "coordinates": [x, y]},
            "properties": {"name": name, "note": name},
        }));
        let document = parse(serde_json::Value::from_iter(features).to_string());
        let solution = Solution::new(document.instance(), tour.clone(), closed);
        let visited = Vec::from_iter(tour.iter().map(|&city| places[city].clone()));
        for format in [Csv, GeoJson, Gpx] {
            let back = parse(write(format, &document, &solution).unwrap());
            let name = |city| back.name(city).unwrap_or_default().to_owned();
            let found = coordinates(&back).into_iter().zip(0..).map(|((x, y), at)| (name(at), x, y));
            prop_assert_eq!(&Vec::from_iter(found), &visited, "{:?}", format);
            prop_assert_eq!(back.instance().metric(), Metric::GreatCircle);
        }
        for format in [Tour, Json] {
            let bytes = write(format, &document, &solution).unwrap();
            prop_assert_eq!(&read_tour("test", &bytes, &document).unwrap(), &tour);
        }
    }

    #[test]
    fn cities_read_back_the_same(points in vec((-1e9..1e9, -1e9..1e9), 1..12), digits in 0..10) {
        let scale = |value: f64| value.round() / 10f64.powi(digits);
        let points = Vec::from_iter(points.iter().map(|&(x, y)| Point::new(scale(x), scale(y))));
        let instance = Instance::new(Metric::Euclidean, points).unwrap();
        let tables = ["csv", "tsv", "txt"].map(|extension| write_cities(extension, &instance).unwrap());
        let tour = written(Csv, &instance.clone().into(), true).into_bytes();
        for bytes in tables.into_iter().chain([tour]) {
            let back = parse(bytes);
            prop_assert_eq!(back.instance(), &instance);
        }
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn every_mutation_is_handled(
        file: Index,
        edits in vec((any::<Index>(), 0..4usize, prop_oneof![
            vec(any::<u8>(), 0..3),
            select(Vec::from_iter("\n|\"|,|;|\t| |#|-1|1e999|99999999999|<|&|[|é|°".split('|'))).prop_map(Vec::from),
        ]), 1..5),
    ) {
        let mut bytes = file.get(&VALID_FILES).clone();
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..(start + removed).min(bytes.len()), inserted);
        }
        assert_handled(&bytes);
    }
}
