use magic_tsp_core::Metric;

use crate::*;

const POINT: &str = r#"{"type":"Point","coordinates":[8,47]}"#;
const LINE: &str = r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#;

fn feature(geometry: &str) -> String {
    format!(r#"{{"type":"Feature","id":7,"properties":{{"Title":"A"}},"geometry":{geometry}}}"#)
}

fn collection(geometries: &[&str]) -> String {
    let features = Vec::from_iter(geometries.iter().map(|geometry| feature(geometry)));
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}]}}", features.join(",\n"))
}

#[test]
fn geojson_points_are_found_however_they_are_wrapped() {
    for text in [
        collection(&[POINT, POINT]),
        collection(&[r#"{"type":"MultiPoint","coordinates":[[8,47],["8","47"]]}"#]),
        collection(&[&format!(
            r#"{{"type":"GeometryCollection","geometries":[{POINT},{POINT}]}}"#
        )]),
        format!("{0}\n{0}\n", feature(POINT)),
        format!("[{0},{0}]", feature(POINT)),
    ] {
        assert_eq!(coordinates(&parse(&text)), [(8.0, 47.0); 2], "{text}");
        assert_eq!(labels(&parse(&text)), ["A"; 2], "{text}");
    }
    assert_eq!(parse(feature(POINT)).find_city("7"), Ok(0));
}

#[test]
fn other_features_are_not_dropped_silently() {
    let document = parse(collection(&[LINE, POINT, "null"]));
    assert_eq!(document.instance().cities(), 1);
    assert_warns(&document, "lines 2, 4: features that are not points were left out: 2");
    assert_refused(collection(&[LINE]), "there are no points");
}

#[test]
fn projected_geojson_is_a_plane_only_if_it_says_so() {
    let text = collection(&[POINT, &POINT.replace("8,47", "500000,5400000")]);
    assert_refused(&text, "line 3: in point 2, latitude 5400000 is outside");
    let with_crs = |name: &str| {
        text.replacen('{', &format!(r#"{{"crs":{{"properties":{{"name":"{name}"}}}},"#), 1)
    };
    let projected = parse(with_crs("urn:ogc:def:crs:EPSG::25832"));
    assert_eq!(projected.instance().metric(), Metric::Euclidean);
    assert_warns(&projected, "measured as a plane");
    assert_refused(with_crs("urn:ogc:def:crs:OGC:1.3:CRS84"), "outside -90..90");
}

#[test]
fn gpx_prefers_waypoints_to_routes_to_tracks() {
    let waypoint = r#"<wpt lon="2" lat="1"><name>A &amp; <![CDATA[<B>]]> &#233;</name></wpt>"#;
    let route = r#"<rte><name>R</name><rtept lat="3" lon="4"/></rte>"#;
    let track = r#"<trk><trkseg><trkpt lat="5" lon="6"/></trkseg></trk>"#;
    let all = parse(format!("<gpx>{track}{route}{waypoint}</gpx>"));
    assert_eq!((coordinates(&all), all.name(0)), (vec![(2.0, 1.0)], Some("A & <B> é")));
    assert_warns(&all, "route points left out: 1");
    assert_eq!(coordinates(&parse(format!("<gpx>{track}{route}</gpx>"))), [(4.0, 3.0)]);
    assert_warns(&parse(format!("<gpx>{track}</gpx>")), "the track points were taken");
}

#[test]
fn broken_map_files_are_refused() {
    assert_refused("<gpx>\n<wpt lat=\"1\" lon=\"2\"/>\n", "never closed");
    assert_refused("<gpx>\n<wpt lat=\"1\"/></gpx>", "line 2: this point has no `lon`");
    assert_refused("<gpx><wpt lat=\"139\" lon=\"35\"/></gpx>", "swapped");
    assert_refused("<gpx/>", "there are no cities");
    assert_refused("<?xml version=\"1.0\"?><osm/>", "`osm`, not GPX or KML");
    assert_refused("<kml><NetworkLink/></kml>", "only links to a map");
    assert_refused(collection(&[POINT]).trim_end_matches('}'), "line 2: the JSON has a fault");
    assert_refused(format!("// stops\n{POINT}"), "line 1: the JSON has a fault");
    assert_refused(POINT.replace('8', "null"), "is not a position");
}

#[test]
fn a_polygon_is_visited_at_its_centroid_in_geojson_and_kml() {
    // Across the date line, with a hole in its western half.
    let geojson = r#"{"type": "Polygon", "coordinates": [[[178, 0], [-178, 0], [-178, 2], [178, 2], [178, 0]], [[178, 0], [180, 0], [180, 2], [178, 2]]]}"#;
    let ring = |side: &str, corners: &str| {
        format!(
            "<{side}BoundaryIs><LinearRing><coordinates>{corners}</coordinates></LinearRing></{side}BoundaryIs>"
        )
    };
    let rings =
        ring("outer", "178,0 -178,0 -178,2,9 178, 2") + &ring("inner", "178,0 180,0 180,2 178,2");
    let kml = format!("<kml><Placemark><Polygon>{rings}</Polygon></Placemark></kml>");
    for text in [geojson, &kml] {
        assert_eq!(coordinates(&parse(text)), [(-179.0, 1.0)]);
        assert_warns(&parse(text), "centres");
    }
}

#[test]
fn kml_keeps_names_and_data_and_says_what_it_leaves_out() {
    let document = parse(
        r#"<kml><Document><name>Trip</name><Folder><name>Day 1</name>
        <Placemark><Point><coordinates> 8.5,47.25,0 </coordinates></Point><name><![CDATA[A & B]]></name>
        <ExtendedData><Data name="load"><value>4</value></Data></ExtendedData></Placemark>
        <Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></Folder></Document></kml>"#,
    );
    assert_eq!(
        (document.title(), labels(&document), coordinates(&document)),
        (Some("Trip"), vec!["A & B".into()], vec![(8.5, 47.25)])
    );
    assert!(written(OutputFormat::Csv, &document, true).contains("load"));
    assert_warns(&document, "line 4: placemarks without");
}

#[test]
fn the_numbers_tell_a_system_in_degrees_from_a_projected_one() {
    for (code, position, metric) in [
        (7844, "[151.2, -33.9]", Metric::GreatCircle),
        (4258, "[8.5, 47.25]", Metric::GreatCircle),
        (4647, "[32500000, 5600000]", Metric::Euclidean),
        (25832, "[10, 20]", Metric::Euclidean),
    ] {
        let text = format!(
            r#"{{"crs": {{"properties": {{"name": "urn:ogc:def:crs:EPSG::{code}"}}}}, "features": [{{"type": "Point", "coordinates": {position}}}]}}"#
        );
        assert_eq!(parse(text).instance().metric(), metric, "{code}");
    }
}

#[test]
fn properties_keep_their_types_in_geojson() {
    let properties = |document: &Document| {
        let all: serde_json::Value =
            serde_json::from_str(&written(OutputFormat::GeoJson, document, true)).unwrap();
        ["load", "open", "zip", "code"].map(|key| all["features"][0]["properties"][key].to_string())
    };
    let feature = r#"{"geometry": {"type": "Point", "coordinates": [8, 47]}, "properties": {"load": 2.5, "open": true, "zip": "62701", "code": "007"}}"#;
    assert_eq!(properties(&parse(feature))[..3], ["2.5", "true", r#""62701""#]);
    assert_eq!(
        properties(&parse("id,lat,lon,load,open,zip,code\n1,47,8,2.5,true,01234,007")),
        ["2.5", "true", r#""01234""#, r#""007""#]
    );
}

#[test]
fn gpx_keeps_heights_and_times_and_stays_within_its_schema() {
    let details = "<ele>412.5</ele><time>2024-05-01T09:30:00Z</time><name>A</name>";
    let gpx = written(
        OutputFormat::Gpx,
        &parse(format!(r#"<gpx><wpt lat="1" lon="180">{details}</wpt></gpx>"#)),
        true,
    );
    assert!(gpx.contains(&format!(r#"<wpt lat="1" lon="-180">{details}</wpt>"#)), "{gpx}");
    assert!(
        !written(OutputFormat::Gpx, &parse("lat,lon,time,ele\n1,2,15,high"), true).contains("15")
    );
}
