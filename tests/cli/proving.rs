use std::io::{BufRead, BufReader};

use serde_json::Value;

use crate::support::*;

#[test]
fn a_proof_finds_the_optimum_whatever_the_search() {
    let folder = Folder::new();
    folder.succeed("generate 120 --seed 4 -o cities.tsp");
    for route in ["", "--open", "--from 3 --to 77"] {
        let [first, second] = ["", "--construct greedy --improve none"]
            .map(|method| folder.json(&format!("solve cities.tsp --prove {route} {method}")));
        assert!(first["optimal"] == true && second["optimal"] == true, "{route}");
        assert_eq!(
            (&first["length"], &first["lower_bound"]),
            (&second["length"], &second["length"])
        );
    }
}

#[test]
fn the_tolerance_for_real_distances_is_kept_out_of_the_bound() {
    let solution = Folder::with_inputs().json("solve plain.csv");
    let (length, bound) = (number(&solution["length"]), number(&solution["lower_bound"]));
    assert!(solution["optimal"] == true && (length * (1.0 - 2e-10)..length).contains(&bound));
}

#[test]
fn huge_whole_distances_are_proved_to_the_unit() {
    let folder = Folder::with_copy_of(&repository().join("crates/formats/tests/reported"));
    let solution = folder.json("solve huge-edges.tsp");
    assert!(solution["optimal"] == true && solution["lower_bound"] == solution["length"]);
    assert_eq!(number(&solution["length"]), 2e15 + 6.0);
}

#[test]
fn a_proof_that_is_cut_short_says_why() {
    let folder = Folder::new();
    for (cities, why) in [(3000, "time limit came before"), (10_001, "up to 10000 cities")] {
        folder.succeed(&format!("generate {cities} -o cities.csv"));
        let solution = folder.json("solve cities.csv --prove --time-limit 1 --construct greedy");
        assert!(
            solution["optimal"] == false && solution["notes"].to_string().contains(why),
            "{cities}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_long_proof_shows_its_progress_and_ctrl_c_keeps_its_bound() {
    let folder = Folder::new();
    folder.succeed("generate 2500 -o cities.tsp");
    let mut child = folder.spawn("solve cities.tsp --prove --json");
    let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    let line = lines.next().unwrap().unwrap();
    let shown: f64 =
        line.strip_prefix("Proving: bound ").unwrap().split(',').next().unwrap().parse().unwrap();
    press_ctrl_c(&child);
    let solution: Value =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert!((shown..number(&solution["length"])).contains(&number(&solution["lower_bound"])));
    assert_eq!(solution["optimal"], false);
}

#[test]
fn many_cities_get_a_bound_too() {
    let folder = Folder::new();
    folder.succeed("generate 40000 -o cities.csv");
    let solution = folder.json("solve cities.csv --construct one-tree --threads 1");
    assert!(
        (0.97..1.0).contains(&(number(&solution["lower_bound"]) / number(&solution["length"])))
    );
}
