//! From bytes to the reader that their content calls for.

use crate::archive::{Part, is_archive, unpack};
use crate::error::{Fault, list, quote};
use crate::size::check_size;
use crate::table::{self, Choice, Table};
use crate::text::{self, Text};
use crate::{Document, ReadError, ReadOptions, foreign, geojson, gpx, kml, literal, tsplib, xml};

/// Reads cities from TSPLIB, a table or workbook, lists in JSON or a program, GeoJSON, GPX or KML.
/// `file_name` is only used in messages.
pub fn read(file_name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    match is_archive(bytes) {
        true => read_parts(file_name, &unpack(file_name, bytes)?, options),
        false => read_plain(file_name, bytes, options),
    }
}

/// As [`read`], for a program that leaves archives and their libraries to another.
#[doc(hidden)]
pub fn read_plain(
    file_name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    read_text(file_name, bytes, |Text { content, warning }| {
        let mut document = read_any_format(&content, &Choice::parse(options)?)?;
        document.warnings.extend(warning);
        Ok(document)
    })
}

/// Reads the first of an archive's `parts` that holds cities.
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
        let found = match part.is_sheet {
            true => read_text(&name, &part.bytes, |text| {
                table::read(Table::with_tabs(&text.content, 1), &Choice::parse(options)?)
            }),
            false => read_plain(&name, &part.bytes, options),
        };
        match found {
            Ok(mut document) => {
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

/// Checks and decodes a file for `reader`, and puts the file's name on its faults.
pub(crate) fn read_text<T>(
    file_name: &str,
    bytes: &[u8],
    reader: impl FnOnce(Text) -> Result<T, Fault>,
) -> Result<T, ReadError> {
    check_size(file_name, bytes.len() as u64)?;
    foreign::check(bytes)
        .and_then(|()| text::decode(bytes))
        .and_then(reader)
        .map_err(|fault| fault.in_file(file_name))
}

fn read_any_format(text: &str, choice: &Choice) -> Result<Document, Fault> {
    let mut document = if geojson::is_geojson(text) {
        geojson::read(text)?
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
