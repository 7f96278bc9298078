//! Zip archives: workbooks and KMZ.

mod cell;
mod faults;
mod repeats;
mod workbook;

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use self::faults::{damaged, too_large};
use crate::encoding::decode;
use crate::error::Fault;
use crate::part::Part;
use crate::size::MAX_FILE_BYTES;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Whether `bytes` are a zip archive.
pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheets of a workbook that are not empty, or the KML of a KMZ file.
pub fn parts(bytes: &[u8]) -> Result<Vec<Part<'static>>, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = check_unpacked_size(&mut archive)?;
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    if has("xl/workbook.xml") {
        return workbook::xlsx(bytes);
    } else if has("content.xml") {
        repeats::check(&String::from_utf8_lossy(&entry(&mut archive, "content.xml")?))?;
        return workbook::ods(bytes);
    }
    let maps = names.into_iter().filter(|name| name.to_ascii_lowercase().ends_with(".kml"));
    let maps: Vec<Part> = maps
        .map(|name| {
            let text = decode(&entry(&mut archive, &name)?)?.into_owned();
            Ok(Part::file(name, text))
        })
        .collect::<Result<_, Fault>>()?;
    match maps.is_empty() {
        true => Err(Fault::new(
            "this archive is not an xlsx or ods workbook, nor KMZ; unpack it, or save the sheet as CSV",
        )),
        false => Ok(maps),
    }
}

/// The sizes that an archive states may be false, so it is unpacked once, into nothing. Gives the
/// names in it.
fn check_unpacked_size(archive: &mut Archive) -> Result<Vec<String>, Fault> {
    let (mut left, mut names) = (MAX_FILE_BYTES, Vec::new());
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        names.push(file.name().map_err(damaged)?.into_owned());
        let size = if file.size() > left {
            file.size()
        } else {
            io::copy(&mut file.take(left + 1), &mut io::sink()).map_err(damaged)?
        };
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(names)
}

fn entry(archive: &mut Archive, name: &str) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    archive.by_name(name).map_err(damaged)?.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}
