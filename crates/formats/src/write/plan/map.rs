//! A schedule for maps and navigation devices. Each stop is one point, so the file reads back to the
//! same stops, and each route is a line.

use std::io::{self, Write};

use magic_tsp_core::City;
use magic_tsp_routing::Visit;
use serde_json::{Value, json};

use super::Plan;
use super::table::figures;
use crate::marks::{TIMETABLE, TOUR_ROLE};
use crate::write::geojson::{feature, line_feature};
use crate::write::gpx::{attributes, open};
use crate::write::stops::{map_places, other_columns};
use crate::write::xml::escape;

pub fn write_geojson(out: &mut Vec<u8>, plan: Plan) -> io::Result<()> {
    let document = plan.agenda.document();
    let places = map_places(document.instance());
    let mut properties = Vec::from_iter((0..places.len()).map(
        |stop| json!({"id": document.ids.value(stop).unwrap_or_else(|| document.id(stop).into())}),
    ));
    for (header, column) in
        other_columns(document).into_iter().chain([("name".into(), &document.names)])
    {
        for (stop, _) in column.cells() {
            properties[stop][&header] = column.value(stop).into();
        }
    }
    let mut lines = Vec::new();
    for (route, timetable) in (1..).zip(&plan.schedule.routes) {
        for (number, visit) in (1..).zip(&timetable.visits[1..=timetable.stops.len()]) {
            let stop = &mut properties[visit.stop];
            stop[TIMETABLE[0]] = route.into();
            stop[TIMETABLE[1]] = number.into();
            for (header, cell) in figures(plan, Some(visit)) {
                let number = cell.text.parse::<f64>().ok().filter(|_| cell.is_number);
                stop[header] = number.map_or(cell.text.into(), Value::from);
            }
        }
        let about = json!({"role": TOUR_ROLE, "route": route, "length": timetable.length, "unit": plan.unit()});
        lines.push(line_feature(
            timetable.visits.iter().map(|it| places[it.stop]).collect(),
            &about,
        ));
    }
    for (unserved, reason) in plan.schedule.unserved.iter().zip(plan.reasons()) {
        properties[unserved.stop]["unserved_because"] = reason.into();
    }
    let points = places
        .iter()
        .zip(&properties)
        .map(|(at, about)| feature("Point", &json!([at.x, at.y]), about));
    let features = Vec::from_iter(points.chain(lines)).join(",\n");
    writeln!(out, "{{\"type\":\"FeatureCollection\",\"features\":[\n{features}\n]}}")
}

pub fn write_gpx(out: &mut Vec<u8>, plan: Plan) -> io::Result<()> {
    let document = plan.agenda.document();
    let places = map_places(document.instance());
    let point = |out: &mut Vec<u8>, tag: &str, stop: City, remark: &str| {
        write!(out, "  <{tag} {}>", attributes(places[stop]))?;
        if let Some(name) = document.name(stop) {
            write!(out, "<name>{}</name>", escape(name))?;
        }
        if !remark.is_empty() {
            write!(out, "<desc>{}</desc>", escape(remark))?;
        }
        writeln!(out, "</{tag}>")
    };
    let mut remarks = vec![String::new(); places.len()];
    for (unserved, reason) in plan.schedule.unserved.iter().zip(plan.reasons()) {
        remarks[unserved.stop] = format!("Unserved: {reason}");
    }
    open(out, document)?;
    for (stop, remark) in remarks.iter().enumerate() {
        point(out, "wpt", stop, remark)?;
    }
    for (route, timetable) in (1..).zip(&plan.schedule.routes) {
        writeln!(out, "  <rte><name>Route {route}</name>")?;
        for visit in &timetable.visits {
            point(out, "rtept", visit.stop, &remark(plan, visit))?;
        }
        writeln!(out, "  </rte>")?;
    }
    writeln!(out, "</gpx>")
}

/// Such as `arrive 09:05, leave 09:20`.
fn remark(plan: Plan, visit: &Visit) -> String {
    let figures = figures(plan, Some(visit)).into_iter();
    let shown =
        figures.filter(|(header, _)| ["arrive", "leave", "aboard"].contains(&header.as_str()));
    Vec::from_iter(shown.map(|(header, cell)| format!("{header} {}", cell.text))).join(", ")
}
