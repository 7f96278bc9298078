use std::io::{self, Write};

use magic_tsp_core::{Point, Solution};
use serde_json::{Value, json};

use super::Track;
use super::stops::{map_places, on_map, other_columns, stops, walk};
use crate::Document;
use crate::marks::{LEG, ORDER, RUNNING, TOUR_ROLE};

/// One feature a line: the stops in visiting order, then the line through them.
pub fn write(
    out: &mut Vec<u8>,
    document: &Document,
    solution: &Solution,
    track: Option<&Track>,
) -> io::Result<()> {
    let places = map_places(document.instance());
    let others = other_columns(document);
    write!(out, r#"{{"type":"FeatureCollection","#)?;
    if let Some(title) = document.title() {
        write!(out, r#""name":{},"#, Value::from(title))?;
    }
    writeln!(out, r#""features":["#)?;
    for stop in stops(document.instance(), solution) {
        let id = document.ids.value(stop.city).unwrap_or_else(|| document.id(stop.city).into());
        let mut properties =
            json!({ORDER: stop.order, "id": id, LEG: stop.leg, RUNNING: stop.running});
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
    let lines = cut_at_date_line(match track {
        Some(track) => track.places.iter().copied().map(on_map).collect(),
        None => walk(solution).map(|city| places[city]).collect(),
    });
    let length = solution.metric.unit().map_or("length".into(), |unit| format!("length_{unit}"));
    let mut properties =
        json!({"role": TOUR_ROLE, length: solution.length, "closed": solution.closed});
    if let Some(unit) = document.unit() {
        properties["unit"] = unit.symbol().into();
    }
    if let Some(track) = track {
        properties["source"] = track.source.as_str().into();
    }
    let line = match &lines[..] {
        [line] => feature("LineString", &json!(line), &properties),
        _ => feature("MultiLineString", &json!(lines), &properties),
    };
    writeln!(out, "{line}\n]}}")
}

fn feature(kind: &str, coordinates: &Value, properties: &Value) -> String {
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
