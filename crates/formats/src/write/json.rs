use std::io::{self, Write};

use magic_tsp_core::Solution;
use serde::Serialize;

use crate::Document;
use crate::marks::JSON_VERSION;

#[derive(Serialize)]
struct Saved<'a> {
    format_version: u32,
    #[serde(flatten)]
    solution: &'a Solution,
    /// In the input's order, so that the entries of `tour` index it.
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<Option<&'a str>>>,
}

pub fn write(out: &mut Vec<u8>, document: &Document, solution: &Solution) -> io::Result<()> {
    let cities = 0..document.instance().cities();
    let names =
        (!document.names.is_empty()).then(|| cities.map(|city| document.name(city)).collect());
    serde_json::to_writer(&mut *out, &Saved { format_version: JSON_VERSION, solution, names })?;
    writeln!(out)
}
