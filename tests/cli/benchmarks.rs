//! Results on the public data sets in the folder that `MAGIC_TSP_DATA` names.

use std::path::PathBuf;

use crate::support::*;

fn data(name: &str) -> Folder {
    let folder = std::env::var_os("MAGIC_TSP_DATA").expect("MAGIC_TSP_DATA names the data folder");
    Folder::with_copy_of(&PathBuf::from(folder).join(name))
}

/// Each instance's name and optimum, if its name ends in a size within `sizes`.
fn optima(folder: &Folder, sizes: std::ops::RangeInclusive<usize>) -> Vec<(String, f64)> {
    let table = folder.text("optima.tsv");
    let rows = table.lines().skip(1).filter_map(|row| row.split_once('\t'));
    // The optimum listed for linhp318 leaves out its fixed edge.
    let is_wanted = |name: &str| {
        name != "linhp318"
            && sizes.contains(&name.trim_start_matches(char::is_alphabetic).parse().unwrap())
    };
    rows.filter(|(name, _)| is_wanted(name))
        .map(|(name, optimum)| (name.to_owned(), optimum.parse().unwrap()))
        .collect()
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn every_tsplib_instance_up_to_200_cities_is_proved_at_its_optimum() {
    let folder = data("tsplib");
    let instances = optima(&folder, 1..=200);
    assert!(instances.len() > 45);
    for (name, optimum) in instances {
        let solution = folder.json(&format!("solve {name}.tsp --prove --threads 1"));
        assert_eq!(number(&solution["length"]), optimum, "{name}");
        assert_eq!(number(&solution["lower_bound"]), optimum, "{name}");
    }
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn no_bound_exceeds_a_published_optimum() {
    for folder in [data("tsplib"), data("national")] {
        let instances = optima(&folder, 201..=1000);
        assert!(instances.len() > 2);
        for (name, optimum) in instances {
            let solution = folder.json(&format!("solve {name}.tsp --threads 1"));
            // ts225 was built to defeat this bound, which reaches only 91% there.
            let floor = if name == "ts225" { 0.9 } else { 0.95 };
            let bound = number(&solution["lower_bound"]);
            assert!((floor * optimum..=optimum).contains(&bound), "{name}: {bound}");
            assert!((optimum..1.002 * optimum).contains(&number(&solution["length"])), "{name}");
        }
    }
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn the_papers_method_gives_valid_tours_of_real_instances() {
    let folder = data("tsplib");
    for (name, cities, optimum) in
        [("berlin52", 52, 7542.0), ("a280", 280, 2579.0), ("pr1002", 1002, 259045.0)]
    {
        let solution =
            folder.json(&format!("solve {name}.tsp --construct magic --improve combined"));
        assert_eq!(tour(&solution).len(), cities);
        assert!((optimum..1.2 * optimum).contains(&number(&solution["length"])), "{name}");
    }
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn the_shipped_networks_meet_their_gaps_at_200_cities() {
    let folder = data("uniform");
    for (model, gap) in [("magic", 1.0765), ("edge", 1.0065)] {
        let report = folder
            .json(&format!("eval tsp200.txt --construct {model} --improve combined --no-control"));
        assert!(number(&report["mean_length"]) <= gap * 10.719, "{model}");
    }
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn the_edge_network_beats_its_untrained_control() {
    let folder = data("uniform");
    let [learned, untrained] = ["edge", "one-tree"].map(|start| {
        let report = folder.json(&format!(
            "eval tsp500.txt --count 48 --iterations 3 --construct {start} --improve combined --no-control"
        ));
        number(&report["mean_length"]) / number(&report["mean_reference_length"]) - 1.0
    });
    assert!(learned < 0.0065 && learned < 0.85 * untrained, "{learned} and {untrained}");
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn every_one_way_instance_is_proved_at_its_optimum() {
    let folder = data("atsp");
    let table = folder.text("optima.tsv");
    assert_eq!(table.lines().count(), 20);
    for (name, optimum) in table.lines().skip(1).filter_map(|row| row.split_once('\t')) {
        let (solution, optimum) = (
            folder.json(&format!("solve {name}.atsp --prove --threads 1")),
            optimum.parse::<f64>().unwrap(),
        );
        assert!(solution["length"] == optimum && solution["lower_bound"] == optimum, "{name}");
    }
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn a_day_of_visits_is_served_whole_and_no_longer_than_by_or_tools() {
    let visits =
        PathBuf::from(std::env::var_os("MAGIC_TSP_DATA").unwrap()).join("rules/visits.csv");
    let folder = Folder::new();
    folder.write("visits.csv", std::fs::read(visits).unwrap());
    let schedule = folder.json("schedule visits.csv --routes 2 --speed 30 --threads 1");
    assert_eq!(schedule["unserved"], serde_json::json!([]));
    assert!(number(&schedule["length"]) <= 150.93, "{schedule}");
}

#[test]
#[ignore = "needs MAGIC_TSP_DATA"]
fn one_command_makes_the_table_of_three_networks_on_tsplib() {
    let report = data("tsplib").json(
        "eval . --optima optima.tsv --max-cities 100 --weights magic --weights gpn --weights edge --improve none",
    );
    let rows = report["rows"].as_array().unwrap();
    let methods = Vec::from_iter(rows.iter().map(|row| row["method"].as_str().unwrap()));
    assert_eq!(
        methods,
        ["magic", "greedy", "one-tree", "gpn", "greedy", "one-tree", "edge", "one-tree"]
    );
    for row in rows {
        assert_eq!(row["with_reference"], row["instances"]);
        assert!((0.0..30.0).contains(&number(&row["mean_gap_percent"])), "{row}");
    }
}
