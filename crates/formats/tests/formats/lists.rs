//! JSON, and lists pasted from programs.

use magic_tsp_core::Metric;

use crate::*;

#[test]
fn points_from_many_languages_are_the_same() {
    for text in [
        "[[12.5, 80], [-95, 14]]",
        r#"[{"y": 80, "x": 12.5}, {"x": -95, "y": 14, "note": null}]"#,
        r#"{"name": "trip", "data": {"cities": [[12.5, 80], [-95, 14]]}}"#,
        r#"[{"at": {"x": 12.5, "y": 80}}, {"at": {"x": -95, "y": 14}}]"#,
        "{\"x\": 12.5, \"y\": 80}\n{\"x\": -95, \"y\": 14}",
        "(12.5, 80)\n(-95, 14)",
        "# stops\ncities = [\n  (12.5, 80),  # it's first\n  (-95, 14),\n]",
        "{'A': (12.5, 80), 'B': (-95, 14)}",
        "[('A', (12.5, 80)), ('B', (np.float64(-95), 14))]",
        "const stops = [{x: 12.5, y: 80}, {x: -95, y: 14}];",
        "double p[2][2] = {{12.5, 80}, {-95, 14}};",
        "[new City(12.5, 80), new City(-95, 14)]",
        "array([[ 12.5,  80. ],\n       [-95. ,  14. ]])",
        "[12.5 80; -95 14]",
    ] {
        assert_eq!(coordinates(&parse(text)), [(12.5, 80.0), (-95.0, 14.0)], "{text}");
    }
    assert_eq!(labels(&parse("(1) Depot,12,7\n(2) Shop,3,4")), ["(1) Depot", "(2) Shop"]);
    assert_eq!(
        labels(&parse(r##"{"K\u00f6ln": [1, 2], "#2 \"B\"": [3, 4]}"##)),
        ["Köln", "#2 \"B\""]
    );
    assert_eq!(
        coordinates(&parse("x = [1, 9, 4]\ny = [5, 2, 4]")),
        [(1.0, 5.0), (9.0, 2.0), (4.0, 4.0)]
    );
}

#[test]
fn a_matrix_takes_the_names_that_its_record_has() {
    for text in [
        r#"{"names": ["A", "B", "C"], "distance_matrix": [[0, 7, 9], [7, 0, 5], [9, 5, 0]], "depot": 0}"#,
        r#"{"A": {"B": 7, "C": 9}, "B": {"A": 7, "C": 5}, "C": {"A": 9, "B": 5}}"#,
        r#"{"edges": [{"from": "A", "to": "B", "w": 7}, {"from": "A", "to": "C", "w": 9}, {"from": "B", "to": "C", "w": 5}]}"#,
    ] {
        let document = parse(text);
        assert_eq!(rows(&document), [[0.0, 7.0, 9.0], [7.0, 0.0, 5.0], [9.0, 5.0, 0.0]], "{text}");
        assert_eq!(labels(&document), ["A", "B", "C"], "{text}");
    }
}

#[test]
fn a_routing_servers_table_is_drawn_and_named_by_its_waypoints() {
    let reply = r#"{"code": "Ok", "distances": [[0, 900], [800, 0]], "durations": [[0, 60], [null, 0]],
        "sources": [{"name": "Quay", "location": [7.4, 43.7]}, {"name": "", "location": [7.5, 43.8]}]}"#;
    let document = parse(reply);
    assert_eq!(rows(&document), [[0.0, 60.0], [f64::INFINITY, 0.0]]);
    assert_eq!(
        (labels(&document), document.instance().metric()),
        (vec!["Quay".into(), "2".into()], Metric::Explicit)
    );
    assert_warns(&document, "--columns cost=distances");
    let by_distance = choose(reply, "cost=distances").unwrap();
    assert!(written(OutputFormat::GeoJson, &by_distance, true).contains(r#""length":1700"#));
    assert!(
        written(OutputFormat::Gpx, &by_distance, true).contains(r#"<wpt lat="43.7" lon="7.4">"#)
    );
    assert!(written(OutputFormat::Svg, &by_distance, true).contains("rotate("));
}

#[test]
fn faults_name_the_item_or_the_servers_message() {
    for (text, words) in [
        ("[[1, 2], [3, 4], [5, \"six\"]]", "in item 3, y `six`"),
        ("[[1, 2],\n [3, 4", "line 2: the JSON has a fault"),
        (
            r#"{"code": "TooBig", "message": "Too many table coordinates"}"#,
            "Too many table coordinates",
        ),
        (&("[".repeat(5000) + &"]".repeat(5000)), "too deeply"),
    ] {
        assert_refused(text, words);
    }
}

#[test]
fn well_known_text_has_its_longitude_first_and_an_address_may_end_with_its_place() {
    for text in [
        "POINT(5.32 60.39)\nPOINT(10.75 59.91)",
        "MULTIPOINT ((5.32 60.39), (10.75 59.91))",
        "LINESTRING (5.32 60.39, 10.75 59.91)",
        "name,zip,Location\nA,5003,\"1 Quay\n(60.39, 5.32)\"\nB,1152,\"2 Hill\n(59.91, 10.75)\"",
    ] {
        let document = parse(text);
        assert_eq!(document.instance().metric(), Metric::GreatCircle, "{text}");
        assert_eq!(coordinates(&document), [(5.32, 60.39), (10.75, 59.91)], "{text}");
    }
}
