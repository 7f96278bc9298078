//! Solutions and generated cities to bytes.

mod cities;
mod format;
mod geojson;
mod gpx;
mod json;
mod memory;
mod plan;
mod stops;
mod svg;
mod table;
mod trip;
mod tsplib;
mod xlsx;
mod xml;

pub use cities::write_cities;
pub use format::{OutputFormat, WriteError};
use magic_tsp_core::{Solution, is_permutation};
pub use plan::Plan;
pub use trip::Journey;

use self::memory::in_memory;
use self::trip::Trip;
use crate::Document;

/// The file that holds `solution`, a tour of `document`, in `format`.
pub fn write(
    format: OutputFormat,
    document: &Document,
    solution: &Solution,
) -> Result<Vec<u8>, WriteError> {
    write_along(format, document, solution, None)
}

/// As [`write()`], for a tour on roads.
#[doc(hidden)]
pub fn write_along(
    format: OutputFormat,
    document: &Document,
    solution: &Solution,
    journey: Option<&Journey>,
) -> Result<Vec<u8>, WriteError> {
    format.check(document)?;
    if !is_permutation(&solution.tour, document.instance().cities()) {
        return Err(WriteError::WrongTour);
    }
    let trip = Trip { document, solution, journey };
    Ok(in_memory(|out| match format {
        OutputFormat::Tour => tsplib::write(out, trip),
        OutputFormat::Csv => table::write_csv(out, table::rows(trip)),
        OutputFormat::Xlsx => xlsx::write(out, "Tour", table::rows(trip)),
        OutputFormat::Json => json::write(out, trip),
        OutputFormat::Svg => svg::write(out, trip),
        OutputFormat::Plotter => svg::write_for_plotter(out, trip),
        OutputFormat::GeoJson => geojson::write(out, trip),
        OutputFormat::Gpx => gpx::write(out, trip),
    }))
}
