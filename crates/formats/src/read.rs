//! From bytes to the reader that their content calls for.

use crate::error::{Fault, list, quote};
use crate::part::Part;
use crate::size::check_size;
use crate::table::{self, Choice, Table};
use crate::{
    Document, ReadError, ReadOptions, archive, dialects, encoding, geojson, gpx, kml, literal,
    tsplib, xml,
};

/// Reads cities from TSPLIB, a table or workbook, lists in JSON or a program, GeoJSON, GPX or KML.
/// `file_name` is only used in messages.
pub fn read(file_name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    read_parts(file_name, &unpack(file_name, bytes)?, options)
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
    Ok(Part { name: String::new(), text, is_sheet: false })
}

/// Reads the first of a file's `parts` that holds cities.
#[doc(hidden)]
pub fn read_parts(
    file_name: &str,
    parts: &[Part],
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    let mut first_error = None;
    for part in parts {
        let name = if parts.len() > 1 {
            format!("{file_name}, {}", quote(&part.name))
        } else {
            file_name.into()
        };
        let found = part.read(&name, |text| match part.is_sheet {
            true => table::read(Table::with_tabs(text, 1), &Choice::parse(options)?),
            false => read_any_format(text, &Choice::parse(options)?),
        });
        match found {
            Ok(mut document) => {
                document.warnings.extend(part.text.warning.clone());
                let others = list(
                    parts
                        .iter()
                        .filter(|other| other.name != part.name)
                        .map(|other| quote(&other.name)),
                );
                document.warnings.extend(
                    (parts.len() > 1)
                        .then(|| format!("only {} was read, not {others}", quote(&part.name))),
                );
                return Ok(document);
            }
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or_else(|| Fault::no_cities().in_file(file_name)))
}

/// The first rows of `part`; none if it is no table.
#[doc(hidden)]
pub fn first_rows(part: &Part) -> Vec<Vec<String>> {
    let rows = part.read("", |text| {
        Ok(match text.trim_start() {
            _ if part.is_sheet => table::excerpt(Table::with_tabs(text, 1)),
            start if start.starts_with(['{', '[', '<']) || tsplib::is_tsplib(text) => Vec::new(),
            _ => table::excerpt(Table::new(text)),
        })
    });
    rows.unwrap_or_default()
}

fn read_any_format(text: &str, choice: &Choice) -> Result<Document, Fault> {
    let mut document = if geojson::is_geojson(text) {
        geojson::read(text)?
    } else if let Some((table, first_line)) = dialects::as_table(text) {
        return table::read(Table::with_tabs(&table, first_line), choice);
    } else if let Some(document) = literal::read(text, choice) {
        return document;
    } else if xml::is_xml(text) {
        match &*xml::root(text)? {
            "gpx" => gpx::read(text)?,
            "kml" | "document" | "folder" => kml::read(text)?,
            other => {
                return Err(Fault::new(format!(
                    "this XML is {}, not GPX or KML; export one of those, GeoJSON or CSV",
                    quote(other)
                )));
            }
        }
    } else if tsplib::is_tsplib(text) {
        tsplib::read(text)?
    } else {
        return table::read(Table::new(text), choice);
    };
    document.warnings.extend(
        choice
            .flags
            .iter()
            .map(|flag| format!("{flag} was ignored, because this file is not a table")),
    );
    Ok(document)
}
