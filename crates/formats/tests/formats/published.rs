//! Other people's data, from the folder in `MAGIC_TSP_DATA`.

use std::collections::HashMap;
use std::fs;

use magic_tsp_formats::{read_batch, read_tour};

use crate::*;

fn data(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("MAGIC_TSP_DATA").expect("MAGIC_TSP_DATA is not set")).join(path)
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(data(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn all_instances_load_with_their_own_metric() {
    let paths = [files("tsplib", "tsp"), files("national", "tsp")].concat();
    assert_eq!(paths.len(), 108);
    for path in paths {
        let document = read_file(&path).unwrap();
        assert!(document.instance().is_integral(), "{path:?}");
        assert_eq!(document.warnings(), [""; 0], "{path:?}");
    }
    let fixed = read_file(&data("tsplib/linhp318.tsp")).unwrap();
    assert_eq!(fixed.instance().fixed_edges(), [(0, 213)]);
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn optimal_tours_measure_their_published_length() {
    let optima = fs::read_to_string(data("tsplib/optima.tsv")).unwrap();
    let optima: HashMap<_, _> = optima.lines().filter_map(|line| line.split_once('\t')).collect();
    let tours = files("tsplib", "tour");
    assert_eq!(tours.len(), 32);
    for path in tours {
        let name = path.file_prefix().unwrap().to_str().unwrap();
        let document = read_file(&data(&format!("tsplib/{name}.tsp"))).unwrap();
        let tour = read_tour(name, &fs::read(&path).unwrap(), &document).unwrap();
        assert_eq!(document.instance().length(&tour, true).to_string(), optima[name], "{name}");
    }
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn stored_tours_of_a_test_set_have_the_reference_mean() {
    let batch = read_batch("tsp50.txt", &fs::read(data("uniform/tsp50.txt")).unwrap()).unwrap();
    let lengths =
        batch.iter().map(|entry| entry.instance.length(entry.tour.as_ref().unwrap(), true));
    assert_eq!(batch.len(), 1280);
    assert!((lengths.sum::<f64>() / 1280.0 - 5.6876).abs() < 1e-4);
}
