//! Kinds of file that we do not read, and that would otherwise get a puzzling message.

use crate::error::Fault;
use crate::marks::ORDER;

const SIGNATURES: [(&[u8], &str); 9] = [
    (b"PK\x03\x04", "this is a workbook or a zip archive; save the sheet as CSV, or unpack it"),
    (b"\xD0\xCF\x11\xE0", "this is an old Excel workbook; save it as .xlsx, or the sheet as CSV"),
    (b"\x1F\x8B", "this file is compressed with gzip; unpack it first"),
    (b"%PDF-", "this is a PDF document; paste its table into a text file"),
    (b"\x89PNG", "this is a picture; give the cities' coordinates as a table"),
    (b"\xFF\xD8\xFF", "this is a picture; give the cities' coordinates as a table"),
    (b"\x93NUMPY", "this is a NumPy array; save it with numpy.savetxt"),
    (b"\0\0\x27\x0A", "this is a shapefile; export it as GeoJSON"),
    (b"SQLite format", "this is a database or a GeoPackage; export it as CSV or GeoJSON"),
];

/// What a line near the start of each kind begins with. `$` is the end of the line.
const MACHINE_FILES: [(&str, &str); 4] = [
    ("M48$|METRIC,TZ|METRIC,LZ|INCH,TZ|INCH,LZ", "an Excellon drill file"),
    ("%FSLA|%MOMM*|%MOIN*", "a Gerber file"),
    ("G0 X|G00 X|G1 X|G01 X|G0X|G00X|G1X|G01X", "G-code"),
    ("$ACADVER|ENDSEC$", "a DXF drawing"),
];

/// Refuses a file of such a kind, by its name.
pub fn check(bytes: &[u8]) -> Result<(), Fault> {
    if let Some((_, message)) = SIGNATURES.iter().find(|(mark, _)| bytes.starts_with(mark)) {
        return Err(Fault::new(*message));
    }
    if bytes.get(4..10) == Some(b"\0\0\0\0{\"") {
        return Err(Fault::new("this is a network's weights, and holds no cities"));
    }
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    // The names in a table of ours may look like anything.
    if start.trim_start_matches('\u{FEFF}').starts_with(ORDER) {
        return Ok(());
    }
    let begins = |line: &str, mark: &str| {
        mark.strip_suffix('$').map_or(line.starts_with(mark), |whole| line == whole)
    };
    let is_it = |marks: &str| {
        start.lines().any(|line| marks.split('|').any(|mark| begins(line.trim(), mark)))
    };
    match MACHINE_FILES.iter().find(|(marks, _)| is_it(marks)) {
        Some((_, kind)) => Err(Fault::new(format!(
            "this is {kind}, which cannot be read; export its positions as a table of x and y"
        ))),
        None => Ok(()),
    }
}
