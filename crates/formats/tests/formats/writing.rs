use magic_tsp_core::{Instance, Metric, Point};
use magic_tsp_formats::OutputFormat::{Csv, GeoJson, Gpx, Svg, Tour};
use magic_tsp_formats::{WriteError, write_cities};
use serde_json::{Value, json};

use crate::*;

#[test]
fn csv_has_the_other_columns_and_the_distances() {
    let document = parse("City,x,y,Load\nA,0,0,-1\n=B1,3,0,@x\nC,3,4,");
    let start = "visit_order,id,name,x,y,Load,leg_to_next,running_distance\n\
                 1,1,A,0,0,-1,3,3\n2,2,'=B1,3,0,'@x,4,7\n";
    assert_eq!(written(Csv, &document, true), format!("{start}3,3,C,3,4,,5,12\n"));
    assert_eq!(written(Csv, &document, false), format!("{start}3,3,C,3,4,,0,7\n"));
}

#[test]
fn saving_a_saved_table_adds_no_columns() {
    let once = written(Csv, &parse("x,y,Remarks\n0,0,a\n1,1,b"), true);
    assert!(once.starts_with("visit_order,id,name,x,y,Remarks,"));
    assert_eq!(written(Csv, &parse(&once), true), once);
}

#[test]
fn unused_coordinates_do_not_make_the_output_ambiguous() {
    let options = ReadOptions::default().with_columns(Some("lat=lat,lon=lon".into()));
    let document = read("test", b"x,y,lat,lon\n1,2,3,4", &options).unwrap();
    assert_eq!(parse(written(Csv, &document, true)).instance(), document.instance());
}

#[test]
fn names_stay_text_in_xml() {
    let document = parse("name,lat,lon\n<b>A</b> & \x01B,1,2");
    for format in [Svg, Gpx] {
        assert!(written(format, &document, true).contains("&lt;b&gt;A&lt;/b&gt; &amp;  B"));
    }
}

#[test]
fn open_routes_do_not_return() {
    let document = input("places.csv");
    for (closed, points, shape) in [(true, 9, "<polygon"), (false, 8, "<polyline")] {
        assert_eq!(written(Gpx, &document, closed).matches("<rtept").count(), points);
        assert!(written(Svg, &document, closed).contains(shape));
    }
}

#[test]
fn geojson_lines_are_cut_at_the_date_line() {
    let text = written(GeoJson, &parse("lat,lon\n0,170\n20,190"), false);
    let line = &serde_json::from_str::<Value>(&text).unwrap()["features"][2]["geometry"];
    let halves = json!([[[170.0, 0.0], [180.0, 10.0]], [[-180.0, 10.0], [-170.0, 20.0]]]);
    assert_eq!(line, &json!({"type": "MultiLineString", "coordinates": halves}));
}

#[test]
fn a_tsplib_tour_uses_the_instances_numbers() {
    let text = written(Tour, &input("no-eof-from-zero.tsp"), true);
    assert!(text.ends_with("TOUR_SECTION\n0\n1\n2\n3\n4\n5\n6\n7\n-1\nEOF\n"));
}

#[test]
fn what_a_format_cannot_hold_is_refused() {
    let document = input("three.csv");
    let solution = Solution::new(document.instance(), vec![0, 1], true);
    assert_eq!(write(Gpx, &document, &solution), Err(WriteError::NotGeographic { format: Gpx }));
    assert_eq!(write(Csv, &document, &solution), Err(WriteError::WrongTour));
    assert!(write_cities("png", document.instance()).unwrap_err().to_string().contains(".png"));
}

#[test]
fn the_unit_square_is_scaled_for_tsplib() {
    let points = vec![Point::new(0.1234567, 1.0), Point::new(0.0, 0.5)];
    let bytes = write_cities("tsp", &Instance::new(Metric::Euclidean, points).unwrap()).unwrap();
    assert_eq!(coordinates(&parse(&bytes)), [(123457.0, 1e6), (0.0, 5e5)]);
    assert!(
        String::from_utf8(bytes).unwrap().contains("COMMENT : The unit square, scaled by 1000000")
    );
}
