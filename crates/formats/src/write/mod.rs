//! Solutions and generated cities to bytes.

mod cities;
mod format;
mod geojson;
mod gpx;
mod json;
mod memory;
mod stops;
mod svg;
mod table;
mod tsplib;
mod xml;

pub use cities::write_cities;
pub use format::{OutputFormat, WriteError};
use magic_tsp_core::{Solution, is_permutation};

use self::memory::in_memory;
use crate::Document;

/// The file that holds `solution`, a tour of `document`, in `format`.
pub fn write(
    format: OutputFormat,
    document: &Document,
    solution: &Solution,
) -> Result<Vec<u8>, WriteError> {
    format.check(document)?;
    if !is_permutation(&solution.tour, document.instance().cities()) {
        return Err(WriteError::WrongTour);
    }
    let writer = match format {
        OutputFormat::Tour => tsplib::write,
        OutputFormat::Csv => table::write,
        OutputFormat::Json => json::write,
        OutputFormat::Svg => svg::write,
        OutputFormat::GeoJson => geojson::write,
        OutputFormat::Gpx => gpx::write,
    };
    Ok(in_memory(|out| writer(out, document, solution)))
}
