use std::io::{self, Write};

use magic_tsp_core::Point;
use serde_json::{Value, json};

use super::stops::{map_places, on_map, other_columns, walk};
use super::trip::Trip;

use crate::marks::{ORDER, TOUR_ROLE};

/// One feature a line: the stops in visiting order, then the line through them.
pub fn write(out: &mut Vec<u8>, trip: Trip) -> io::Result<()> {
    let Trip { document, solution, .. } = trip;
    let places = map_places(document.instance());
    let others = other_columns(document);
    write!(out, r#"{{"type":"FeatureCollection","#)?;
    if let Some(title) = document.title() {
        write!(out, r#""name":{},"#, Value::from(title))?;
    }
    writeln!(out, r#""features":["#)?;
    let headers = trip.figure_headers();
    for (stop, figures) in trip.stops() {
        let id = document.ids.value(stop.city).unwrap_or_else(|| document.id(stop.city).into());
        let mut properties = json!({ORDER: stop.order, "id": id});
        for (&header, figure) in headers.iter().zip(figures) {
            properties[header] = figure.into();
        }
        let cells =
            others.iter().map(|(header, column)| (header.as_str(), column.value(stop.city)));
        for (key, cell) in cells.chain([("name", document.names.value(stop.city))]) {
            if let Some(cell) = cell {
                properties[key] = cell;
            }
        }
        let Point { x, y } = places[stop.city];
        writeln!(out, "{},", feature("Point", &json!([x, y]), &properties))?;
    }
    let corners = match trip.way() {
        Some(way) => way.iter().copied().map(on_map).collect(),
        None => walk(solution).map(|city| places[city]).collect(),
    };
    let length = solution.metric.unit().map_or("length".into(), |unit| format!("length_{unit}"));
    let mut properties =
        json!({"role": TOUR_ROLE, length: solution.length, "closed": solution.closed});
    if let Some(unit) = trip.unit() {
        properties["unit"] = unit.symbol().into();
    }
    if let Some((journey, [seconds, kilometres])) = trip.journey.zip(trip.totals()) {
        properties["travel_seconds"] = seconds.into();
        properties["travel_km"] = kilometres.into();
        properties["source"] = journey.source.as_str().into();
    }
    writeln!(out, "{}\n]}}", line_feature(corners, &properties))
}

pub fn line_feature(corners: Vec<Point>, properties: &Value) -> String {
    match &cut_at_date_line(corners)[..] {
        [line] => feature("LineString", &json!(line), properties),
        lines => feature("MultiLineString", &json!(lines), properties),
    }
}

pub fn feature(kind: &str, coordinates: &Value, properties: &Value) -> String {
    let geometry = format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#);
    format!(r#"{{"type":"Feature","geometry":{geometry},"properties":{properties}}}"#)
}

/// Uncut, a leg across the date line would be drawn the long way round the map (RFC 7946, 3.1.9).
fn cut_at_date_line(places: Vec<Point>) -> Vec<Vec<[f64; 2]>> {
    let mut lines = Vec::new();
    let mut line: Vec<[f64; 2]> = Vec::new();
    for Point { x, y } in places {
        if let Some(&[from_x, from_y]) = line.last().filter(|from| (x - from[0]).abs() > 180.0) {
            let edge = 180f64.copysign(from_x);
            let span = x + 2.0 * edge - from_x;
            let share = if span == 0.0 { 0.0 } else { (edge - from_x) / span };
            let latitude = from_y + share * (y - from_y);
            line.push([edge, latitude]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, latitude]]));
        }
        line.push([x, y]);
    }
    lines.extend(Some(line).filter(|line| line.len() > 1));
    lines
}
