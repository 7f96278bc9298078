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
use magic_tsp_core::{Point, Solution, is_permutation};

use self::memory::in_memory;
use crate::Document;

/// The file that holds `solution`, a tour of `document`, in `format`.
pub fn write(
    format: OutputFormat,
    document: &Document,
    solution: &Solution,
) -> Result<Vec<u8>, WriteError> {
    write_along(format, document, solution, None)
}

/// The way that a tour takes from stop to stop.
#[doc(hidden)]
pub struct Track {
    /// Longitudes (`x`) and latitudes (`y`).
    pub places: Vec<Point>,
    /// Who is to be credited.
    pub source: String,
}

/// As [`write()`], with a `track` in the formats for maps.
#[doc(hidden)]
pub fn write_along(
    format: OutputFormat,
    document: &Document,
    solution: &Solution,
    track: Option<&Track>,
) -> Result<Vec<u8>, WriteError> {
    format.check(document)?;
    if !is_permutation(&solution.tour, document.instance().cities()) {
        return Err(WriteError::WrongTour);
    }
    Ok(in_memory(|out| match format {
        OutputFormat::Tour => tsplib::write(out, document, solution),
        OutputFormat::Csv => table::write(out, document, solution),
        OutputFormat::Json => json::write(out, document, solution),
        OutputFormat::Svg => svg::write(out, document, solution),
        OutputFormat::Plotter => svg::write_for_plotter(out, document, solution),
        OutputFormat::GeoJson => geojson::write(out, document, solution, track),
        OutputFormat::Gpx => gpx::write(out, document, solution, track),
    }))
}
