//! Jobs, as the page gives them.

use magic_tsp_core::Route;
use magic_tsp_day::{Aim, Answer, Day, Job, Listener, RoadLegs, Timetables, WayOut, answer};
use magic_tsp_formats::{ReadOptions, StoredDocument, read};
use magic_tsp_solver::Solver;

const FILE: &str = "name,lat,lon,Slot,visit_min,collect_before
Base,52.48,-1.90,08:00-18:00,,
Mill,52.43,-1.88,9am-9:30:20am,15,Shop
Shop,52.56,-1.91,,0.5,
";

struct Deaf;

impl Listener for Deaf {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn progress(&self, _best: &dyn Fn() -> Answer) {}
}

fn ask(file: &str, day: &Day, roads: Option<RoadLegs>, aim: Aim) -> Answer {
    let document = read("stops.csv", file.as_bytes(), &ReadOptions::default()).unwrap();
    let cities = serde_json::to_string(&StoredDocument::from(&document)).unwrap();
    let job = Job { cities, route: Route::default(), day: day.clone(), roads, aim };
    pollster::block_on(answer(job, &Solver::new(Default::default(), "cpu"), &Deaf))
}

fn imported() -> Day {
    let mut day = Day::default();
    let Answer::Imported(imported) = ask(FILE, &day, None, Aim::Import) else { panic!() };
    day.stops = imported.stops;
    day.fleet.speed = "30".into();
    day
}

fn search() -> Aim {
    Aim::Search { seed: 0, time_limit: None, initial: None }
}

#[track_caller]
fn planned(answer: Answer) -> Timetables {
    let Answer::Planned(timetables) = answer else { panic!("{answer:?}") };
    timetables
}

#[test]
fn a_files_rules_become_text_that_can_be_edited_and_only_that_text_counts() {
    let mut day = imported();
    let mill = &day.stops[1];
    assert_eq!(
        [&mill.opens, &mill.closes, &mill.stay, &day.stops[2].stay],
        ["09:00", "09:30:20", "15 min", "30 s"]
    );
    assert_eq!(planned(ask(FILE, &day, None, search())).routes[0].lines[1].time, "09:00–09:15");

    day.stops[1].opens = "2pm".into();
    day.stops[1].closes.clear();
    day.stops[1].before.clear();
    day.stops[2].before = vec![1];
    let edited = planned(ask(FILE, &day, None, search()));
    assert_eq!(
        (edited.stops(), edited.routes[0].lines[2].time.as_str()),
        (vec![vec![2, 1]], "14:00–14:15")
    );
}

#[test]
fn on_roads_the_times_are_the_roads_whichever_is_made_least() {
    for (is_by_time, length) in [(true, 1800.0), (false, 6.0)] {
        let roads = RoadLegs { legs: vec![[600.0, 2000.0]; 9], is_by_time };
        let found = planned(ask(FILE, &imported(), Some(roads), search()));
        assert_eq!((found.length, found.routes[0].hours.as_str()), (length, "08:50–09:36"));
    }
}

#[test]
fn saved_routes_that_break_a_rule_are_mended() {
    let restored = planned(ask(FILE, &imported(), None, Aim::Restore(vec![vec![2, 1, 99]])));
    assert_eq!(restored.stops(), [[1, 2]]);
}

#[test]
fn faults_are_in_the_pages_words_and_name_a_column_to_leave_out() {
    let file = FILE.replace("visit_min", "priority");
    let mut day = Day::default();
    let Answer::Refused(fault) = ask(&file, &day, None, Aim::Import) else { panic!() };
    assert_eq!(fault.message, "Column `priority` looks like a rule that is not supported.");
    assert_eq!(fault.way_out, Some(WayOut::LeaveOut("priority".into())));
    day.left_out.push("priority".into());
    assert!(matches!(ask(&file, &day, None, Aim::Import), Answer::Imported(_)));

    let mut day = imported();
    day.fleet.longest = "8".into();
    let Answer::Refused(fault) = ask(FILE, &day, None, search()) else { panic!() };
    assert_eq!(
        fault.message,
        "Longest route `8` is not a length of time; write it like 8h or 450min."
    );
}
