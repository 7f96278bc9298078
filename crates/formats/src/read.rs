//! From bytes to the reader that their content calls for.

use crate::choice::Choice;
use crate::dialects::dimacs;
use crate::error::Fault;
use crate::format::Format;
use crate::part::Part;
use crate::size::check_size;
use crate::table::{self, Table};
use crate::{
    Document, ReadError, ReadOptions, archive, encoding, geojson, gpx, kml, literal, sheets, tsplib,
};

/// Reads cities from TSPLIB, a table or workbook, lists in JSON or a program, GeoJSON, GPX or KML.
/// `file_name` is only used in messages.
pub fn read(file_name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    read_parts(file_name, &unpack(file_name, bytes)?, options).1
}

/// The texts in a file. Only this needs the libraries for archives and encodings.
#[doc(hidden)]
pub fn unpack<'a>(file_name: &str, bytes: &'a [u8]) -> Result<Vec<Part<'a>>, ReadError> {
    if !archive::is_archive(bytes) {
        return Ok(vec![decode(file_name, bytes)?]);
    }
    check_size(file_name, bytes.len() as u64)?;
    archive::parts(bytes).map_err(|fault| fault.in_file(file_name))
}

/// The text of a file that is no archive.
pub(crate) fn decode<'a>(file_name: &str, bytes: &'a [u8]) -> Result<Part<'a>, ReadError> {
    check_size(file_name, bytes.len() as u64)?;
    let text = encoding::decode(bytes).map_err(|fault| fault.in_file(file_name))?;
    Ok(Part::file(String::new(), text))
}

/// The index of the one of a file's `parts` that holds its cities or is at fault, and what came of it.
pub fn read_parts(
    file_name: &str,
    parts: &[Part],
    options: &ReadOptions,
) -> (usize, Result<Document, ReadError>) {
    let choice = match Choice::parse(options) {
        Ok(choice) => choice,
        Err(fault) => return (0, Err(fault.in_file(file_name))),
    };
    let read = |part: &Part, name: &str| {
        let mut document = part.read(name, |text| match &part.sheet {
            Some(sheet) => sheet.explain(table::read(Table::of_sheet(text), &choice)),
            None => read_any_format(text, &choice),
        })?;
        document.warnings.extend(part.text.warning.clone());
        document.account.cities = document.instance.cities();
        Ok(document)
    };
    sheets::read_best(file_name, parts, &choice, &read)
}

/// The first rows of `part`; none if it is no table.
pub fn first_rows(part: &Part) -> Vec<Vec<String>> {
    let rows = part.read("", |text| {
        if part.sheet.is_some() {
            return Ok(table::excerpt(Table::of_sheet(text)));
        }
        Ok(match Format::of(text)? {
            Format::Table => table::excerpt(Table::new(text)),
            Format::Dialect(rewritten) => table::excerpt(rewritten.table()),
            _ => Vec::new(),
        })
    });
    rows.unwrap_or_default()
}

pub fn read_any_format(text: &str, choice: &Choice) -> Result<Document, Fault> {
    let mut document = match Format::of(text)? {
        Format::Table => return table::read(Table::new(text), choice),
        Format::Dialect(rewritten) => return rewritten.read(choice),
        Format::List => return literal::read(text, choice),
        Format::Dimacs => return dimacs::read(text, choice),
        Format::Gpx if !choice.lists.is_empty() => return gpx::read(text, &choice.lists),
        Format::Gpx => gpx::read(text, &[])?,
        Format::GeoJson => geojson::read(text)?,
        Format::Kml => kml::read(text)?,
        Format::Tsplib => tsplib::read(text)?,
    };
    for flag in &choice.flags {
        document.warnings.push(format!("{flag} was ignored, because this file is not a table"));
    }
    Ok(document)
}
