//! What a reading says of its file: the line of what was read, units, and rules that are not kept.

use magic_tsp_core::Route;
use magic_tsp_formats::Unit;

use crate::*;

const INF: f64 = f64::INFINITY;

#[test]
fn one_line_accounts_for_every_column_and_key() {
    for (text, line) in [
        (
            "May\nname,lat,lon,kg\nA,47,8,3\nB,46,7,4",
            "2 cities from `lat` and `lon`, in degrees; carried along: `kg`; left out: line 1",
        ),
        ("12 80", "1 city from columns 1 and 2, in no stated unit"),
        (
            "road,from,to,km\nA1,A,B,7\nA2,B,C,5\nA3,C,A,9",
            "3 cities from edges in `from`, `to` and `km`, in kilometres; left out: `road`",
        ),
        (
            r#"{"made": 2026, "trip": {"unit": "ft", "stops": [[1, 2], [3, 4]], "kg": [5, 6, 7, 8]}}"#,
            "2 cities from columns 1 and 2 under `trip.stops`, in feet; left out: `made`, `trip.kg`",
        ),
    ] {
        assert_eq!(parse(text).reading().unwrap(), line);
    }
}

#[test]
fn cells_in_several_units_are_added_up_in_one() {
    for (cells, distances, unit) in [
        (["4.1 km", "850 m", "1 km"], [4100.0, 850.0, 1000.0], Unit::Metres),
        (["1 hour", "45 mins", "1 h 5 min"], [60.0, 45.0, 65.0], Unit::Minutes),
        (["45m", "2h", "1h 5m"], [45.0, 120.0, 65.0], Unit::Minutes),
        (["0:01:30", "1:00:00", "0:02:00"], [90.0, 3600.0, 120.0], Unit::Seconds),
        (["$4.50", "$7", "$1"], [4.5, 7.0, 1.0], Unit::Dollars),
    ] {
        let [a, b, c] = cells;
        for text in [
            format!("0;{a};{b}\n{a};0;{c}\n{b};{c};0"),
            format!("from;to;cost\nA;B;{a}\nA;C;{b}\nB;C;{c}"),
        ] {
            let document = parse(&text);
            let found = rows(&document);
            assert_eq!(
                ([found[0][1], found[0][2], found[1][2]], document.unit()),
                (distances, Some(unit)),
                "{text}"
            );
        }
    }
    let headed = parse("from,to,km\nA,B,500 m\nB,C,2\nC,A,3 km");
    assert_eq!(
        (&rows(&headed)[0][..], headed.unit()),
        (&[0.0, 0.5, 3.0][..], Some(Unit::Kilometres))
    );
}

#[test]
fn the_unit_reaches_the_results_and_comes_back() {
    let document = parse("x,y\n0mm,0mm\n3mm,0.4cm\n0mm,4mm");
    assert!(written(OutputFormat::Json, &document, true).contains(r#""unit":"mm""#));
    assert!(written(OutputFormat::Svg, &document, true).contains("round trip of 12 mm"));
    let back = parse(written(OutputFormat::Csv, &document, true));
    assert_eq!((back.instance(), back.unit()), (document.instance(), Some(Unit::Millimetres)));
}

#[test]
fn rules_that_a_tour_does_not_keep_are_noted() {
    let matrix = "[[0, 7, 9], [7, 0, 5], [9, 5, 0]]";
    for (text, words) in [
        ("x,y,opens,closes\n1,2,9:00,12:00\n3,4,,".into(), "time windows (`opens`, `closes`)"),
        ("x,y,hours\n1,2,9:00-12:00".into(), "time windows (`hours`)"),
("x,y,Demand\n1,2,0\n3,4,7".into(), "loads (`Demand`)"),
        ("name,x,y,collect_before\nA,1,2,B\nB,3,4,".into(), "ordering rules (`collect_before`)"),
        ("name,x,y,is_depot\nA,1,2,no\nB,3,4,yes".into(), "--from B makes it the start"),
        (format!(r#"{{"matrix": {matrix}, "depot": 2}}"#), "`3` is marked as the depot"),
        (format!(r#"{{"matrix": {matrix}, "time_windows": [[0, 5], [1, 9], [2, 9]]}}"#), "time windows"),
        (format!(r#"{{"matrix": {matrix}, "pickups_deliveries": [[1, 2]]}}"#), "ordering rules"),
        (format!(r#"{{"matrix": {matrix}, "num_vehicles": 4}}"#), "vehicles (`num_vehicles`)"),
        ("DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 7".into(), "loads"),
    ] {
        let notes = parse(&text).notes(&Route::default());
        assert!(matches!(&notes[..], [note] if note.contains(words) && note.contains("schedule")), "{text}: {notes:?}");
    }
    for text in ["x,y,open,delivery\n1,2,yes,back door", "name,x,y\nDepot,1,2\nB,3,4"] {
        assert_eq!(parse(text).notes(&Route::default()), [""; 0], "{text}");
    }
    let from_there = Route { from: Some(1), ..Route::default() };
    assert_eq!(parse("name,x,y\nA,1,2\nDepot,3,4").notes(&from_there), [""; 0]);
}

#[test]
fn a_sum_is_skipped_for_its_arithmetic_and_never_for_its_name() {
    let stops = "name,x,y\nA,11,5\nB,7,20\nC,30,9\nD,2,6\n";
    for (last, cities) in [
        ("Yhteensä,50,40", 4),
        ("Mean,12.5,10", 4),
        ("Mean Street,12.5,10", 5),
        ("Total Wine,50,41", 5),
    ] {
        assert_eq!(parse(format!("{stops}{last}")).instance().cities(), cities, "{last}");
    }
    assert_eq!(parse("x,y\n0,0\n1,0\n0,1\n1,1").warnings(), [""; 0]);
    let with_total = parse(",A,B,C,Total\nA,0,7,9,4\nB,7,0,5,8\nC,9,5,0,6\nTotal,4,8,6,0");
    assert_eq!(labels(&with_total), ["A", "B", "C", "Total"]);
}

#[test]
fn no_list_of_places_is_left_out_in_silence() {
    for key in ["pickups", "vehicles", "extra"] {
        let text = format!(
            r#"{{"stops": [{{"x": 1, "y": 2}}, {{"x": 4, "y": 9}}], "{key}": [{{"at": {{"x": 3, "y": 4}}}}]}}"#
        );
        assert_warns(&parse(text), &format!("only `stops` was read, not `{key}`"));
    }
    let split = parse(r#"{"columns": ["lat", "lon"], "data": [[47, 8], [46, 7]]}"#);
    assert_eq!(coordinates(&split), [(8.0, 47.0), (7.0, 46.0)]);
    assert_refused("+44 20 7946 0958\n+44 20 7946 0123", "ambiguous");
}

#[test]
fn a_declared_city_without_edges_stays() {
    for text in [
        "4 3\n1 2 7\n2 3 5\n3 1 9",
        r#"{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}, {"source": 3, "target": 1}]}"#,
        r#"{"A": ["B", "C"], "B": ["A", "C"], "C": ["A", "B"], "D": []}"#,
    ] {
        assert_eq!(rows(&parse(text))[3], [INF, INF, INF, 0.0], "{text}");
    }
}

#[test]
fn names_that_differ_only_in_composition_are_one_city() {
    let edges = parse("from,to,km\nK\u{F6}ln,B,7\nB,C,5\nC,Ko\u{308}ln,9");
    assert_eq!((edges.instance().cities(), edges.find_city("Ko\u{308}ln")), (3, Ok(0)));
    let shuffled = parse(",B,C,Ko\u{308}ln\nK\u{F6}ln,7,9,0\nB,0,5,7\nC,5,0,9");
    assert_eq!(rows(&shuffled), rows(&edges));
}

#[test]
fn a_result_without_places_is_recognised() {
    let matrix = parse(",A,B,C,D\nA,0,7,9,4\nB,7,0,5,8\nC,9,5,0,6\nD,4,8,6,0");
    for format in [OutputFormat::Csv, OutputFormat::Json, OutputFormat::Tour] {
        assert_refused(written(format, &matrix, true), "this is a result");
    }
    assert_refused(written(OutputFormat::Csv, &matrix, true).replace(',', ";"), "this is a result");
    for format in [OutputFormat::Svg, OutputFormat::Plotter] {
        assert_refused(written(format, &input("three.csv"), true), "drawing");
    }
    assert_refused(
        "epoch,step,seconds,learning_rate,loss\n1,5,0.2,0.001,0.4",
        "result of training",
    );
    let by_road = read_file(&inputs().with_file_name("reported/osrm-table.json")).unwrap();
    assert_warns(&parse(written(OutputFormat::Csv, &by_road, true)), "measured in another way");
}

#[test]
fn control_characters_in_names_spoil_no_file() {
    let document = parse(
        r#"[{"name": "a\u0000b\u001b[2J\u009b\u202e\nM48\nDIMENSION 5", "lat": 47, "lon": 8}, {"name": "\u001a", "lat": 46, "lon": 7}]"#,
    );
    for format in [OutputFormat::Csv, OutputFormat::GeoJson, OutputFormat::Gpx] {
        assert_eq!(parse(written(format, &document, true)).instance(), document.instance());
    }
    let json = written(OutputFormat::Json, &document, true);
    assert!(json.trim_end().chars().all(|c| c.is_ascii_graphic() || c == ' '), "{json}");
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["names"][0].as_str(),
        document.name(0)
    );
}

#[test]
fn a_plotter_gets_one_path_and_nothing_else() {
    let document = input("plain.csv");
    let (closed, open) =
        [true, false].map(|it| written(OutputFormat::Plotter, &document, it)).into();
    assert_eq!(closed.matches('<').count(), 3, "{closed}");
    assert_eq!(
        (closed.matches('M').count(), closed.matches(" L").count() + 1),
        (1, document.instance().cities())
    );
    assert_eq!(closed.replace(" Z", ""), open);
    assert_ne!(closed, open);
}
