use crate::error::Fault;
use crate::size::check_size;
use crate::text::{self, Text};
use crate::{Document, ReadError, geojson, gpx, table, tsplib};

/// What the user says about a file that the file does not say itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Which columns of a table mean what, by header or 1-based position: `x=Easting,y=Northing`
    /// or `lat=3,lon=2,name=1`. The keys are `x`, `y`, `lat`, `lon`, `name` and `id`;
    /// `decimal=comma` or `decimal=point` settles what `1,234` means. Blank text says nothing.
    pub columns: Option<String>,
}

impl ReadOptions {
    /// These options with other [`columns`](Self::columns).
    pub fn with_columns(mut self, columns: Option<String>) -> Self {
        self.columns = columns;
        self
    }
}

/// Reads cities from TSPLIB, a table, GeoJSON or GPX. `file_name` is only used in messages.
pub fn read(file_name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    let columns = options.columns.as_deref().filter(|columns| !columns.trim().is_empty());
    read_text(file_name, bytes, |Text { content, warning }| {
        let mut document = read_any_format(&content, columns)?;
        document.warnings.extend(warning);
        Ok(document)
    })
}

/// Checks and decodes a file for `reader`, and puts the file's name on its faults.
pub(crate) fn read_text<T>(
    file_name: &str,
    bytes: &[u8],
    reader: impl FnOnce(Text) -> Result<T, Fault>,
) -> Result<T, ReadError> {
    check_size(file_name, bytes.len() as u64)?;
    text::decode(bytes).and_then(reader).map_err(|fault| fault.in_file(file_name))
}

fn read_any_format(text: &str, columns: Option<&str>) -> Result<Document, Fault> {
    let mut document = if geojson::is_json(text) {
        geojson::read(text)?
    } else if gpx::is_xml(text) {
        gpx::read(text)?
    } else if tsplib::is_tsplib(text) {
        tsplib::read(text)?
    } else {
        return table::read(text, columns);
    };
    if columns.is_some() {
        document.warnings.push("--columns was ignored, because this file is not a table".into());
    }
    Ok(document)
}
