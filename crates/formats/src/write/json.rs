use std::io::{self, Write};

use magic_tsp_core::Solution;
use serde::Serialize;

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
    /// The one that the input states.
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'static str>,
}

pub fn write(out: &mut Vec<u8>, document: &Document, solution: &Solution) -> io::Result<()> {
    let cities = 0..document.instance().cities();
    let names =
        (!document.names.is_empty()).then(|| cities.map(|city| document.name(city)).collect());
    let unit = document.unit().map(Unit::symbol);
    let json =
        serde_json::to_string(&Saved { format_version: JSON_VERSION, solution, names, unit })?;
    // It may go to a terminal, and JSON itself only escapes some of what steers one.
    for part in json.split_inclusive(steers) {
        match part.chars().next_back().filter(|&last| steers(last)) {
            Some(last) => write!(out, "{}\\u{:04x}", part.trim_end_matches(last), last as u32)?,
            None => write!(out, "{part}")?,
        }
    }
    writeln!(out)
}
