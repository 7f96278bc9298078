use std::io::{self, Write};

use magic_tsp_core::Solution;
use serde::Serialize;

use super::trip::Trip;
use crate::marks::JSON_VERSION;
use crate::printable::steers;
use crate::{Document, Unit};

#[derive(Serialize)]
struct Saved<'a> {
    format_version: u32,
    #[serde(flatten)]
    solution: &'a Solution,
    /// In the input's order, so that the entries of `tour` index it.
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<Option<&'a str>>>,
    /// That of the lengths, unless it is the metric's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'static str>,
    /// Of a tour on roads.
    #[serde(skip_serializing_if = "Option::is_none")]
    travel_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    travel_km: Option<f64>,
}

pub fn write(out: &mut Vec<u8>, trip: Trip) -> io::Result<()> {
    let Trip { document, solution, .. } = trip;
    let json = serde_json::to_string(&Saved {
        format_version: JSON_VERSION,
        solution,
        names: names(document),
        unit: trip.unit().map(Unit::symbol),
        travel_seconds: trip.totals().map(|[seconds, _]| seconds),
        travel_km: trip.totals().map(|[_, kilometres]| kilometres),
    })?;
    write_safely(out, &json)
}

/// One for each city, if any has a name.
pub fn names(document: &Document) -> Option<Vec<Option<&str>>> {
    let cities = 0..document.instance().cities();
    (!document.names.is_empty()).then(|| cities.map(|city| document.name(city)).collect())
}

/// It may go to a terminal, and JSON itself only escapes some of what steers one.
pub fn write_safely(out: &mut Vec<u8>, json: &str) -> io::Result<()> {
    for part in json.split_inclusive(steers) {
        match part.chars().next_back().filter(|&last| steers(last)) {
            Some(last) => write!(out, "{}\\u{:04x}", part.trim_end_matches(last), last as u32)?,
            None => write!(out, "{part}")?,
        }
    }
    writeln!(out)
}
