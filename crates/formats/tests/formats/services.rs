//! The replies and problems of routing services.

use magic_tsp_core::Route;
use magic_tsp_formats::Unit;

use crate::*;

const INF: f64 = f64::INFINITY;

#[test]
fn each_service_has_its_own_way_to_say_that_there_is_no_route() {
    for reply in [
        "{'rows': [{'elements': [{'duration': {'value': 0}}, {'duration': {'value': 60}}]},
            {'elements': [{'status': 'ZERO_RESULTS'}, {'duration': {'value': 0}}]}]}",
        r#"[{"destinationIndex": 1, "duration": "60s", "condition": "ROUTE_EXISTS"},
            {"originIndex": 1, "condition": "ROUTE_NOT_FOUND"}, {"condition": "ROUTE_EXISTS"},
            {"originIndex": 1, "destinationIndex": 1, "condition": "ROUTE_EXISTS"}]"#,
        r#"{"sources_to_targets": {"durations": [[0, 60], [null, 0]], "distances": [[0, 1], [null, 0]]}}"#,
        r#"{"sources_to_targets": [{"from_index": 0, "to_index": 1, "time": 60},
            {"from_index": 1, "to_index": 0, "time": null}]}"#,
        r#"{"status": 200, "body": {"code": "Ok", "durations": [[0, 60], [null, 0]]}}"#,
    ] {
        let document = parse(reply);
        assert_eq!(rows(&document), [[0.0, 60.0], [INF, 0.0]], "{reply}");
        assert_eq!(document.unit(), Some(Unit::Seconds), "{reply}");
    }
}

#[test]
fn a_reply_between_other_origins_and_destinations_is_refused() {
    let element = r#"{"duration": {"value": 5}}"#;
    let row = format!(r#"{{"elements": [{element}, {element}]}}"#);
    assert_refused(format!(r#"{{"rows": [{row}]}}"#), "1 origins, but 2 destinations");
    let names = r#""origin_addresses": ["A", "B"], "destination_addresses": ["C", "D"]"#;
    assert_refused(format!(r#"{{{names}, "rows": [{row}, {row}]}}"#), "not the destinations");
    let cut_short =
        r#"[{"originIndex": 2, "destinationIndex": 2, "status": {}, "duration": "0s"}]"#;
    assert_refused(cut_short, "3 stops make 9 elements, but there are 1");
    assert_refused(r#"{"error_message": "Bad key", "rows": [], "status": "DENIED"}"#, "Bad key");
}

#[test]
fn a_vroom_problem_has_a_stop_for_each_job_whatever_its_matrix_has() {
    let document = parse(
        r#"{"vehicles": [{"id": 1, "start_index": 2, "capacity": [4]}],
        "jobs": [{"id": 7, "location_index": 0, "time_windows": [[0, 99]], "description": "Mill"}],
        "shipments": [{"pickup": {"id": 8, "location_index": 0}, "delivery": {"id": 9, "location_index": 2}}],
        "matrices": {"car": {"durations": [[0, 1, 5], [1, 0, 1], [6, 1, 0]]}}}"#,
    );
    assert_eq!(labels(&document), ["start", "Mill", "pickup 8", "delivery 9"]);
    assert_eq!(rows(&document)[..2], [[0.0, 6.0, 6.0, 0.0], [5.0, 0.0, 0.0, 5.0]]);
    assert!(document.reading().unwrap().contains("1 of the matrix's places"));
    let notes = document.notes(&Route::default()).join("\n");
    assert!(
        ["`shipments`", "`time_windows`", "`capacity`"].iter().all(|key| notes.contains(key)),
        "{notes}"
    );
}

#[test]
fn a_negative_cost_closes_one_way_of_a_pgrouting_edge() {
    let edges = "id,source,target,cost,reverse_cost\n1,1,2,7,-1\n2,2,3,-1,5\n3,3,1,9,8";
    assert_eq!(rows(&parse(edges)), [[0.0, 7.0, 8.0], [INF, 0.0, INF], [9.0, 5.0, 0.0]]);
    assert_eq!(parse(edges).warnings(), [""; 0]);
}
