//! `schedule`.

use serde_json::{Value, json};

use crate::support::*;

const DAY: &str = "schedule day.csv --routes 2 --speed 25";

fn with_day() -> Folder {
    let folder = Folder::new();
    folder.write("day.csv", std::fs::read(repository().join("docs/deliveries.csv")).unwrap());
    folder
}

fn routes(schedule: &Value) -> Value {
    schedule["routes"].as_array().unwrap().iter().map(|route| route["stops"].clone()).collect()
}

#[test]
fn the_manuals_timetable_is_what_is_printed() {
    let manual = std::fs::read_to_string(repository().join("docs/schedules.md")).unwrap();
    let manual = manual.replace("\r\n", "\n");
    let printed = with_day().succeed(&format!("{DAY} --capacity 12"));
    for line in printed.lines().filter(|line| !line.starts_with("Time")) {
        assert!(manual.lines().any(|it| it == line), "the manual lacks: {line}");
    }
}

#[test]
fn with_no_rule_that_binds_the_answer_is_that_of_solve() {
    let folder = Folder::new();
    folder.succeed("generate 60 -o cities.csv");
    let solved = folder.json("solve cities.csv");
    for flags in ["", "--routes 3", "--longest 1000"] {
        let schedule = folder.json(&format!("schedule cities.csv {flags}"));
        assert_eq!(routes(&schedule), json!([tour(&solved)[1..]]), "{flags}");
        assert_eq!(
            (&schedule["optimal"], &schedule["method"]["name"]),
            (&json!(true), &json!("solve"))
        );
    }
    let balanced = folder.json("schedule cities.csv --routes 2 --balance --time-limit 0.2");
    assert_eq!((&balanced["optimal"], &balanced["lower_bound"]), (&json!(false), &Value::Null));
    assert_eq!(balanced["routes"].as_array().unwrap().len(), 2);
}

#[test]
fn someones_own_routes_are_checked_and_then_bettered() {
    let folder = with_day();
    folder.write("mine.txt", "Café, School, Canteen, Dairy\nHotel\n");
    let checked = folder.run(&format!("{DAY} --initial mine.txt --improve none"));
    let printed = String::from_utf8_lossy(&checked.stdout);
    assert_eq!(checked.status.code(), Some(1));
    assert!(printed.contains("after it closes at 08:30"), "{printed}");
    assert!(
        printed.contains("`Dairy` must come before `Canteen`, but comes after it"),
        "{printed}"
    );

    let bettered = folder.json(&format!("{DAY} --initial mine.txt -o better.xlsx"));
    assert_eq!(bettered["initial"]["broken"].as_array().unwrap().len(), 2);
    assert_eq!((&bettered["broken"], &bettered["unserved"]), (&json!([]), &json!([6])));
    let again = folder.json(&format!("{DAY} --initial better.xlsx --improve none"));
    assert_eq!((routes(&again), &again["optimal"]), (routes(&bettered), &json!(false)));
}

#[test]
fn a_version_1_result_is_read_whole() {
    let folder = with_day();
    let sample = repository().join("tests/cli/samples/version-1/schedule.json");
    folder.write("stored.json", std::fs::read(sample).unwrap());
    let stored: Value = serde_json::from_str(&folder.text("stored.json")).unwrap();
    let checked = folder.json(&format!("{DAY} --initial stored.json --improve none"));
    assert_eq!(routes(&checked), routes(&stored));
    for field in stored.as_object().unwrap().keys() {
        assert!(checked.get(field).is_some(), "{field}");
    }
}

#[test]
fn mistakes_are_refused_before_any_search() {
    let folder = with_day();
    folder.fail("schedule day.csv", 1, "give --speed");
    folder.fail(&format!("{DAY} --longest 8"), 1, "write it like 8h");
    folder.fail(&format!("{DAY} --depart 14:00"), 1, "must end by 13:00, when `Bakery` closes");
    folder.fail(&format!("{DAY} -o day.csv"), 1, "it is an input");
    folder.fail(&format!("{DAY} -o day.tour"), 1, "holds one plain tour");
    folder.fail(&format!("{DAY} --from Nowhere"), 1, "there is no city `Nowhere`");
    folder.fail("schedule day.csv --routes 0", 2, "--routes");
    folder.succeed("generate 5002 -o many.csv");
    folder.fail("schedule many.csv", 1, "at most 5000 stops");
}
