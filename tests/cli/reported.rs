//! The kinds of input that users of other solvers report.

use regex_lite::Regex;

use crate::support::*;

pub fn samples(name: &str) -> Folder {
    Folder::with_copy_of(&repository().join("crates/formats/tests").join(name))
}

fn reported() -> Folder {
    samples("reported")
}

#[test]
fn every_row_of_the_expected_table_holds() {
    check_expected_table(&reported());
}

pub fn check_expected_table(folder: &Folder) {
    let table = folder.text("expected.tsv");
    assert!(table.lines().count() > 45);
    for row in table.lines().skip(1) {
        let [file, flags, cities, answer, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let output = folder.run(&format!("solve {file} {flags} --device cpu --json"));
        let messages = String::from_utf8(output.stderr).unwrap().replace(file, "");
        let is_said =
            |pattern: &str| Regex::new(&format!("(?i){pattern}")).unwrap().is_match(&messages);
        if let Some(pattern) = answer.strip_prefix("error:") {
            assert!(output.status.code() == Some(1) && is_said(pattern), "{file}: {messages}");
            continue;
        }
        assert!(output.status.success(), "{file}: {messages}");
        let solution = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(tour(&solution).len().to_string(), cities, "{file}");
        match answer.strip_prefix("warn:") {
            Some(pattern) => assert!(is_said(pattern), "{file}: {messages}"),
            None => assert!(
                (number(&solution["length"]) - answer.parse::<f64>().unwrap()).abs() < 1e-5,
                "{file} {flags}: {solution}"
            ),
        }
    }
}

#[test]
fn guesses_are_named_and_can_be_overruled() {
    let folder = reported();
    for (file, words) in [
        ("one-way-as-tsp.tsp", "asymmetric"),
        ("edges-two-costs.csv", "cost=duration_s"),
        ("outlines.geojson", "centres"),
    ] {
        assert!(
            String::from_utf8(folder.run(&format!("solve {file}")).stderr).unwrap().contains(words),
            "{file}"
        );
    }
    assert_eq!(folder.json("solve matrix-3.csv --read points")["metric"], "euclidean");
    folder.fail("solve matrix-3.csv --read rows", 2, "points, matrix, edges");
}

#[test]
fn no_tour_is_an_error_that_names_the_city_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to,km\nMill,Quay,1\nQuay,Barn,1\nBarn,Mill,1\nBarn,Inn,1\n");
    folder.fail("solve roads.csv -o out.csv", 1, "no tour exists, as `Inn` has only one neighbour");
    assert!(!folder.path("out.csv").exists());
    assert_eq!(folder.json("solve roads.csv --to Inn")["length"], 3.0);
}

#[test]
fn a_one_way_tour_keeps_its_direction_through_every_output() {
    let folder = reported();
    for route in ["", "--from Inn", "--to Inn", "--from Inn --to Mill"] {
        for name in ["out.tour", "out.json"] {
            let solved = folder.json(&format!("solve osrm-table.json {route} -o {name}"));
            let measured = folder
                .json(&format!("solve osrm-table.json {route} --initial {name} --improve none"));
            assert_eq!(
                (tour(&measured), &measured["length"]),
                (tour(&solved), &solved["length"]),
                "{route}"
            );
        }
    }
    folder.succeed("solve osrm-table.json -o out.csv");
    assert!(folder.text("out.csv").trim_end().ends_with(",2350"));
}
